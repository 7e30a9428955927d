// Moving through the run, by buttons, keys and the pointer; and the start of the page.

const OUTPUT_LINES = 4;
const ZOOMS = [0.4, 40];

let scene = null;
let before = null; // what was remembered of the step that changes are counted from
let chosen = null; // the call whose line and variables are shown
let watched = null; // the variable that N follows
let playing = null;

function render(frame = chosen, source = undefined) {
  chosen = frame;
  scene = sceneAt(frame);
  drawNotice();
  drawSource(frame, before, source);
  drawVariables(frame, scene.working, before);
  drawCalls(frame);
  drawStrips(scene, before);
  drawOutput(before);
  drawPicture(scene, before);
  drawLegend(scene);
  const { position } = replay;
  byId("slider").value = position + 1;
  const ending = RUN.stopped ? "limit" : RUN.error ? "failed" : "finished";
  byId("count").textContent =
    `${position === LAST ? ending : "step"} ${(position + 1).toLocaleString("en")} of ${(LAST + 1).toLocaleString("en")}${RUN.stopped ? "+" : ""}`;
  for (const id of ["start", "back"]) byId(id).disabled = position === 0;
  for (const id of ["step", "over", "out", "end"]) byId(id).disabled = position === LAST;
}

// Whatever differs from the step `since` is marked as changed.
function goTo(target, since = target - 1) {
  target = Math.max(0, Math.min(target, LAST));
  replay.seek(target);
  const frames = new Set(replay.frames.slice(-CALLS_LISTED));
  for (const frame of frames) if (frame.around) frames.add(frame.around);
  if (replay.frames.length) frames.add(replay.frames[0]);
  replay.seek(Math.max(0, Math.min(since, target - 1)));
  before = remember(
    [...frames].filter((frame) => replay.frames[frame.depth] === frame),
    sceneAt(replay.frames.at(-1)),
  );
  if (target === 0) before.point = null;
  replay.seek(target);
  render(replay.frames.at(-1) ?? null);
}

function move(target, since) {
  pause();
  goTo(target, since);
  rememberStep();
}

// In the address, for a bookmark or a link. Browsers limit how often that may change.
function rememberStep() {
  clearTimeout(rememberStep.timer);
  rememberStep.timer = setTimeout(() => {
    try {
      history.replaceState(null, "", `#${replay.position + 1}`);
    } catch {} // a mail program's preview has no address
  }, 400);
}

function goToAddress() {
  goTo((parseInt(location.hash.slice(1), 10) || 1) - 1);
}

function stepOver(direction, outward = 0) {
  const depth = (chosen?.depth ?? 0) + 1 - outward;
  const target =
    findStep(direction, (at) => survey.depths[at] <= depth) ?? (direction > 0 ? LAST : 0);
  move(target, direction > 0 ? replay.position : undefined);
}

function moveOrSay(target, otherwise) {
  if (target !== null) return move(target);
  const toast = byId("toast");
  Object.assign(toast, { textContent: otherwise, hidden: false });
  clearTimeout(toast.timer);
  toast.timer = setTimeout(() => (toast.hidden = true), 2000);
}

function goToLine(line, direction) {
  const onLine = (at) =>
    POINTS[RUN.steps[at][0]]?.line === line && POINTS[RUN.steps[at][0]].source === listing.source;
  const ever = RUN.steps.some((_, at) => onLine(at));
  const reason =
    direction > 0 ? "does not run again; Shift-click goes back to it" : "has not run before";
  moveOrSay(
    findStep(direction, onLine),
    `Line ${line} ${ever ? reason : "has no step in this run"}.`,
  );
}

function goToChange(variable, direction) {
  // Its value may have been replaced since it was chosen.
  const frame = replay.frames.findLast((each) => each.routine === variable.routine);
  watched = (frame && listed(frame).find(({ name }) => name === variable.name)) ?? variable;
  render();
  const reason = direction > 0 ? "does not change again" : "has not changed before";
  moveOrSay(findChange(direction, watched), `${watched.name} ${reason}.`);
}

function watchNext(direction) {
  const variables = [...byId("variables").querySelectorAll(".variable")].map(
    (element) => element.variable,
  );
  const at = variables.findIndex(
    ({ name, routine }) => name === watched?.name && routine === watched.routine,
  );
  watched =
    variables.at((Math.max(at, direction > 0 ? -1 : 0) + direction) % variables.length) ?? null;
  render();
}

function pause() {
  if (playing) (cancelAnimationFrame(playing), rememberStep());
  playing = null;
  byId("play").textContent = "Play";
}

function playOrPause() {
  if (playing) return pause();
  if (replay.position === LAST) goTo(0);
  let [last, due] = [performance.now(), 1];
  const tick = (now) => {
    due += (Math.min(Math.max(now - last, 0), 1000) / 1000) * Number(byId("speed").value);
    last = now;
    if (due >= 1) goTo(replay.position + Math.floor(due), replay.position);
    due %= 1;
    playing = requestAnimationFrame(tick);
    if (replay.position === LAST) pause();
  };
  playing = requestAnimationFrame(tick);
  byId("play").textContent = "Pause";
}

function changeSpeed(by) {
  const speed = byId("speed");
  speed.selectedIndex = Math.max(0, Math.min(speed.selectedIndex + by, speed.length - 1));
}

// The point (x, y), measured from the picture's middle, stays where it is.
function zoomBy(factor, x = 0, y = 0) {
  const zoom = Math.max(ZOOMS[0], Math.min(camera.zoom * factor, ZOOMS[1]));
  factor = zoom / camera.zoom;
  Object.assign(camera, { zoom, x: x + (camera.x - x) * factor, y: y + (camera.y - y) * factor });
  drawPicture(scene, before);
}

const ACTIONS = {
  start: () => move(0),
  back: () => move(replay.position - 1),
  step: () => move(replay.position + 1),
  over: () => stepOver(1),
  out: () => stepOver(1, 1),
  end: () => move(LAST),
  play: playOrPause,
  keys: () => byId("help").showModal(),
  save: () => savePicture(scene),
  smaller: () => zoomBy(1 / 1.3),
  larger: () => zoomBy(1.3),
  fit: () => (Object.assign(camera, { zoom: 1, x: 0, y: 0 }), drawPicture(scene, before)),
};

const KEYS = {
  ArrowRight: ACTIONS.step,
  PageDown: ACTIONS.step,
  ArrowLeft: ACTIONS.back,
  PageUp: ACTIONS.back,
  ArrowDown: ACTIONS.over,
  ArrowUp: () => stepOver(-1),
  o: (direction) => stepOver(direction, 1),
  Home: ACTIONS.start,
  End: ACTIONS.end,
  " ": playOrPause,
  "[": () => changeSpeed(-1),
  "]": () => changeSpeed(1),
  "+": ACTIONS.larger,
  "=": ACTIONS.larger,
  "-": ACTIONS.smaller,
  f: ACTIONS.fit,
  s: ACTIONS.save,
  "?": ACTIONS.keys,
  v: watchNext,
  n: (direction) =>
    watched ? goToChange(watched, direction) : moveOrSay(null, "Choose a variable with V first."),
  l: () =>
    (
      byId("source").querySelector(".current") ?? byId("source").querySelector("[tabindex]")
    )?.focus(),
};

// While a line has the focus, the arrows choose among the lines that ever run.
function chooseLine(event, line) {
  const lines = [...byId("source").querySelectorAll("[tabindex]")];
  const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (by) lines[lines.indexOf(line) + by]?.focus();
  else if (event.key === "Enter") goToLine(Number(line.dataset.line), event.shiftKey ? -1 : 1);
  else if (event.key !== "Shift") line.blur();
  return Boolean(by) || event.key === "Enter";
}

function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || byId("help").open) return;
  const { key, target } = event;
  const action = KEYS[key.length === 1 ? key.toLowerCase() : key];
  if (target.matches(".line") && chooseLine(event, target)) event.preventDefault();
  else if (/^[1-9]$/.test(key)) byId("legend").children[key - 1]?.click();
  else if (action && !(target.matches("select") && /Up|Down/.test(key))) {
    event.preventDefault();
    action(event.shiftKey ? -1 : 1);
  }
}

// `begin` is given the first event, and gives the function that hears of each move.
function onDrag(element, begin) {
  element.addEventListener("pointerdown", (first) => {
    const moved = begin(first);
    let last = first;
    element.setPointerCapture(first.pointerId);
    element.onpointermove = (event) => {
      moved(event.clientX - last.clientX, event.clientY - last.clientY, event);
      last = event;
    };
    element.onlostpointercapture = () => (element.onpointermove = null);
    first.preventDefault();
  });
}

function dragInPicture({ target }) {
  if (target.dataset.vertex === undefined)
    return (dx, dy) => ((camera.x += dx), (camera.y += dy), pan());
  const { places, geometry } = scene.panels[target.closest("[data-panel]").dataset.panel];
  const place = places.get(Number(target.dataset.vertex));
  return (dx, dy) => {
    place.x += dx / geometry.scales.x;
    place.y += dy / geometry.scales.y;
    camera.moves++;
    drawPicture(scene, before);
  };
}

function listen() {
  for (const [id, action] of Object.entries(ACTIONS)) byId(id).addEventListener("click", action);
  byId("slider").addEventListener("input", ({ target }) => move(target.value - 1));
  byId("speed").addEventListener("change", ({ target }) => target.blur());
  byId("source").addEventListener("click", ({ target, shiftKey }) => {
    const line = target.closest(".line");
    if (!line || (!shiftKey && !getSelection().isCollapsed)) return;
    if (shiftKey) getSelection().removeAllRanges();
    line.blur();
    goToLine(Number(line.dataset.line), shiftKey ? -1 : 1);
  });
  byId("picture").addEventListener(
    "wheel",
    (event) => {
      const { left, top, width, height } = byId("picture").getBoundingClientRect();
      const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
      event.preventDefault();
      zoomBy(
        Math.exp(-pixels / 500),
        event.clientX - left - width / 2,
        event.clientY - top - height / 2,
      );
    },
    { passive: false },
  );
  onDrag(byId("picture"), dragInPicture);
  const resize = (name, share) =>
    document.body.style.setProperty(name, `${Math.max(12, Math.min(100 * share, 85))}%`);
  onDrag(byId("columns"), () => (dx, dy, event) => resize("--program", event.clientX / innerWidth));
  onDrag(
    byId("rows"),
    () => (dx, dy, event) =>
      resize("--state", (innerHeight - event.clientY) / byId("program").offsetHeight),
  );
  addEventListener("keydown", onKey);
  addEventListener("hashchange", goToAddress);
  new ResizeObserver(() => drawPicture(scene, before)).observe(byId("canvas"));
}

function start() {
  surveyRun();
  // A key that is a set has no members before the step that makes it, so heads are read last.
  Object.values(RUN.tables).flat(2).forEach(headOf);
  // Room is kept for whatever the run will need, so that the picture does not move.
  byId("strips").style.setProperty("--strips", RUN.strips);
  byId("printed").hidden = !survey.prints;
  byId("printed").style.setProperty("--lines", Math.min(survey.prints, OUTPUT_LINES));
  const hasPicture = Object.keys(RUN.tables).length || RUN.values.some((_, id) => isGraph(id));
  document.body.classList.toggle("no-picture", !hasPicture);
  byId("slider").max = LAST + 1;
  byId("count").style.minWidth = `${2 * (LAST + 1).toLocaleString("en").length + 10}ch`;
  refill(
    byId("files"),
    RUN.sources.map(({ name }, at) => html("button", { click: () => render(chosen, at) }, name)),
  );
  goToAddress();
  listen();
}

start();
