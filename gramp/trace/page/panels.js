// The variables, the calls, the legend, the strips and the output.

const ITEMS_LISTED = 24; // of a variable; one that has just changed is listed even beyond these
const SEEN_AT_A_GLANCE = 3; // a larger collection has its size beside it
const CELLS_IN_STRIP = 60;
const CALLS_LISTED = 60;
const SHORT_VALUE = 12; // characters that fit in one cell of the variables' grid

const KIND_NAMES = {
  graph: "a graph",
  table: "a table",
  vertex: "a vertex",
  edge: "an edge",
  vertices: "vertices",
  edges: "edges",
  "vertex labels": "a label on each vertex",
  "edge labels": "a label on each edge",
  strip: "a work list",
};

const note = (text) => html("span", { class: "more" }, text);
const more = (count) => note(`… ${count.toLocaleString("en")} more`);

const isListed = (id) => isCollection(id) && !isGraph(id) && kindOf(id) !== "range";

// A record's fields are listed as variables of their own.
const listed = (frame) =>
  variablesOf(frame).flatMap((each) => (partsOf(each.id).length ? withFields(each) : [each]));

// What is needed to tell, at a later step, what has changed since this one.
function remember(frames, scene) {
  const [values, prints] = [new Map(), new Map()];
  const printOf = (id) => prints.get(id) ?? prints.set(id, fingerprint(id)).get(id);
  for (const frame of frames) {
    values.set(frame, new Map(listed(frame).map(({ name, id }) => [name, printOf(id)])));
  }
  return {
    values,
    point: POINTS[replay.frames.at(-1)?.point],
    labels: new Map(scene.layers.map((layer) => [layer.name, layer.items])),
    tables: new Map(scene.tables.map((table) => [table.name, table.cells])),
    strips: new Map(scene.strips.map((strip) => [strip.id, cellsOf(strip.id)])),
    printed: replay.output.length,
  };
}

// A key for each listed item. What can change is known by its content, and the rest by its number.
function fingerprint(id) {
  const keyOf = (each, depth) =>
    isCollection(each) || kindOf(each) === "tuple"
      ? `(${replay.sizes.get(each) ?? ""} ${depth ? partsOf(each).map((part) => keyOf(part, depth - 1)) : each})`
      : String(each);
  return isListed(id)
    ? printedRows(id).map((row) => row.map((each) => keyOf(each, 2)).join())
    : [keyOf(id, 2)];
}

// For each of `keys`, whether it is one more than `old` had.
function freshness(keys, old) {
  const left = groupBy(old, (key) => key);
  return keys.map((key) => left.get(key)?.pop() === undefined);
}

function valueElement(id, fresh) {
  if (!isListed(id) || !rowsOf(id).length)
    return html("span", { class: !isListed(id) && fresh[0] && "fresh" }, textOf(id));
  const [kind, rows] = [kindOf(id), printedRows(id)];
  const pieces = [];
  let [skipped, freshRoom] = [0, ITEMS_LISTED];
  const skip = () => skipped && pieces.push(more(skipped));
  rows.forEach((row, at) => {
    if (at >= ITEMS_LISTED && !(fresh[at] && fresh.includes(false) && freshRoom-- > 0))
      return skipped++;
    skip();
    skipped = 0;
    pieces.push(html("span", { class: fresh[at] && "fresh" }, rowText(kind, row, 80, [id])));
  });
  const size = replay.sizes.get(id) ?? rows.length;
  skipped += size - rows.length;
  skip();
  const [opening, closing] = BRACKETS[kind];
  const items = pieces.flatMap((piece, at) => [
    html(
      "span",
      { class: "item" },
      at ? "" : opening,
      piece,
      at < pieces.length - 1 ? "," : closing,
    ),
    " ",
  ]);
  return html(
    "span",
    {},
    items,
    size > SEEN_AT_A_GLANCE &&
      kind !== "record" &&
      html("small", {}, `size ${size.toLocaleString("en")}`),
  );
}

function variableElement(variable, before) {
  const { name, id, slot, routine } = variable;
  const [keys, old] = [fingerprint(id), before.values.get(variable.frame)?.get(name)];
  const changed = !old || old.join("\n") !== keys.join("\n");
  const isWatched = watched?.routine === routine && watched.name === name;
  const looks = [
    "variable",
    changed && "changed",
    (isCollection(id) || name.length + textOf(id).length > SHORT_VALUE) && "wide",
    isLeftOver(variable) && "left-over",
  ];
  const click = (event) => goToChange(variable, event.shiftKey ? -1 : 1);
  const title = "Go to its next change; with Shift, to its last";
  const button = html(
    "button",
    { click, title, "aria-pressed": String(isWatched), "data-key": name },
    slot === RESULT ? name.replace(/^result$/, "returns") : name,
  );
  const element = html(
    "div",
    { class: looks.filter(Boolean).join(" "), "data-name": name },
    button,
    valueElement(id, freshness(keys, old ?? [])),
  );
  return Object.assign(element, { variable });
}

function drawVariables(top, working, before) {
  const children = [];
  const frames = new Set([...withThoseAround(top), ...withThoseAround(working)]);
  const isUsed = ({ name }) =>
    [top, working].some((call) => uses(call, name.split(".")[0])) &&
    !children.some((each) => each.dataset.name === name);
  for (const frame of [...frames].sort((a, b) => b.depth - a.depth)) {
    const own = listed(frame).filter(
      (variable) => frame === top || !frame.routine.isFile || isUsed(variable),
    );
    if (frame !== top && own.length) children.push(html("h3", {}, `in ${frame.routine.name}`));
    // Small values first, as they share rows.
    const rank = ({ slot, id }) =>
      slot === RESULT ? -1 : kindOf(id) === "procedure" ? 3 : isCollection(id) + isGraph(id);
    own.sort((a, b) => rank(a) - rank(b));
    children.push(...own.map((variable) => variableElement(variable, before)));
  }
  refill(byId("variables"), children);
  const changed =
    byId("variables").querySelector(".fresh") ?? byId("variables").querySelector(".changed");
  if (changed) reveal(changed, byId("variables"), 0);
}

function callText({ routine, slots }) {
  if (routine.isFile) return routine.name;
  const texts = routine.variables.slice(0, routine.parameters).map(({ name }, slot) => {
    const id = slots[slot] ?? NOTHING;
    return id === NOTHING || isCollection(id) || kindOf(id) === "procedure"
      ? name
      : labelOf(id, 14);
  });
  return `${routine.name}(${texts.join(", ")})`;
}

function drawCalls(chosen) {
  const { frames } = replay;
  const button = (frame) => {
    const attributes = {
      click: () => render(frame),
      "aria-pressed": String(frame === chosen),
      "data-key": frame.depth,
    };
    return html(
      "button",
      { ...attributes, title: `${callText(frame)}, at line ${POINTS[frame.point].line}` },
      callText(frame),
    );
  };
  const children = frames.slice(-CALLS_LISTED).reverse().map(button);
  if (frames.length > CALLS_LISTED + 1)
    children.push(note(`… ${counted(frames.length - CALLS_LISTED - 1, "more call")}`));
  if (frames.length > CALLS_LISTED) children.push(button(frames[0]));
  refill(byId("calls"), children);
}

function swatch({ kind, style, pointers, is_shades }) {
  const box = { x: 15, y: 10, w: 7, h: 7 };
  const route = new Route({ x: 1, y: 10, w: 1, h: 1 }, { x: 29, y: 10, w: 1, h: 1 }, 0);
  const discs = (pills) => svg("g", { class: "discs" }, pills);
  const disc = () => discs(pill(box, {}, -1));
  const plainEdge = () => svg("g", { class: "plain-edges" }, line(route, false, 1.5, 0, {}));
  const look = `${kind} style-${style}`;
  const shade = (name, at) =>
    pill({ ...box, x: 7 + 8 * at }, { style: `fill: ${RUN.colours[name]}` }, -1);
  const shapes = {
    graph: () => [plainEdge(), discs([5, 25].map((x) => pill({ ...box, x }, {}, -3)))],
    vertex: () => [svg("g", { class: "glow" }, pill(box, {}, 3)), disc()],
    edge: () => [
      svg("g", { class: "glow" }, svg("path", { d: "M6 10H24", "stroke-width": 12 })),
      plainEdge(),
    ],
    vertices: () => [
      disc(),
      svg(
        "g",
        { class: look, style: "--width: 2.5px" },
        pill(box, {}, style ? 1.5 : 0, style === 3 ? 1 : undefined),
      ),
    ],
    edges: () => [
      svg(
        "g",
        { class: look + (pointers ? " pointers" : ""), style: "--width: 4px" },
        line(route, Boolean(pointers), pointers ? 3 : 15 * EDGE_WIDTHS[style], 11, {}),
      ),
    ],
    strip: () => discs([6, 15, 24].map((x) => pill({ x, y: 10, w: 4.5, h: 6 }, {}, 0, 0))),
    table: () =>
      discs([9, 21].flatMap((x) => [6, 14].map((y) => pill({ x, y, w: 6, h: 4 }, {}, 0, 0)))),
    shades: () => discs(["white", "gray", "black"].map(shade)),
    weight: () => [badge({ ...box, w: 9, h: 8 }, "5", 13, { class: "badge weight" })],
  };
  const label = () => [
    badge({ ...box, w: 9, h: 8 }, "n", 13, { class: `badge style-${style}` }, style === 1),
  ];
  return svg(
    "svg",
    { viewBox: "0 0 30 20", class: "swatch", "aria-hidden": "true" },
    (shapes[is_shades ? "shades" : kind] ?? label)(),
  );
}

function drawLegend({ graphs, tables, layers, panels }) {
  const order = Object.keys(KIND_NAMES);
  const entries = [...layers].sort(
    (a, b) =>
      a.is_aside - b.is_aside ||
      isMarker(a) - isMarker(b) ||
      order.indexOf(a.kind) - order.indexOf(b.kind) ||
      a.name.localeCompare(b.name, "en"),
  );
  if (panels.some((panel) => panel.geometry.weighted))
    entries.unshift({ name: WEIGHTS, kind: "weight", on: panels.some(showsWeights) });
  refill(
    byId("legend"),
    [...graphs, ...tables, ...entries].map((layer) => {
      const click = () => (choices.set(layer.name, !layer.on), render());
      const attributes = {
        click,
        "aria-pressed": String(layer.on),
        "data-key": layer.name,
        "data-kind": layer.kind,
        title: KIND_NAMES[layer.kind],
      };
      return html(
        "button",
        attributes,
        swatch(layer),
        layer.name === WEIGHTS ? "weights" : layer.name,
      );
    }),
  );
}

const cellsOf = (id) =>
  rowsOf(id).map((row) =>
    row.map((each) => (kindOf(each) === "real" ? shortLabel(each) : labelOf(each))).join("\n"),
  );

function drawStrips({ strips }, before) {
  refill(
    byId("strips"),
    strips.map((layer) => {
      const { id, name } = layer;
      const [kind, cells, old] = [kindOf(id), cellsOf(id), before.strips.get(id)];
      const fresh = freshness(cells, old ?? cells);
      const cell = (text, look) => {
        const [item, priority] = text.split("\n");
        return html(
          "span",
          { class: `cell ${look}` },
          item,
          priority && html("small", {}, priority),
        );
      };
      const elements = cells
        .slice(0, CELLS_IN_STRIP)
        .map((text, at) => cell(text, fresh[at] ? "fresh" : ""));
      const size = replay.sizes.get(id) ?? cells.length;
      if (size > elements.length) elements.push(more(size - elements.length));
      if (!size) elements.push(note("empty"));
      const heading = {
        stack: "stack, top first",
        queue: "queue, front first",
        heap: "heap, least first",
        list: "list",
      }[kind];
      const look = layer.on ? `${layer.kind} style-${layer.style}` : "";
      return html(
        "div",
        { class: `strip ${look}`, "data-name": name },
        html("h3", {}, html("b", {}, name), heading),
        html("div", {}, elements),
      );
    }),
  );
}

function drawOutput(before) {
  const { output } = replay;
  const from = Math.min(before.printed, output.length);
  const [old, added] = [output.slice(0, from).join(""), output.slice(from).join("")];
  const element = byId("output");
  if (element.dataset.shown === `${from} ${output.length}`) return;
  element.dataset.shown = `${from} ${output.length}`;
  element.replaceChildren(old, html("span", { class: "fresh" }, added));
  element.scrollTop = element.scrollHeight;
}
