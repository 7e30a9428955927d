// What is shown at one step. gramp/trace/scenes has decided that; the reader may switch it.

const choices = new Map(); // what the reader has switched, by name

function variablesOf(frame) {
  const { routine, slots } = frame;
  const declared = routine.variables.map((variable, slot) => ({ ...variable, slot }));
  declared.push({ name: "result", slot: RESULT });
  return declared
    .map((variable) => ({ ...variable, frame, routine, id: slots[variable.slot] ?? NOTHING }))
    .filter((variable) => variable.id !== NOTHING);
}

const withThoseAround = (frame) => (frame ? [frame, ...withThoseAround(frame.around)] : []);
const uses = (frame, name) => frame.routine.variables.some((variable) => variable.name === name);

const isLeftOver = ({ frame, slot }) => POINTS[frame.point].leftOver.includes(slot);
const isMarker = ({ kind }) => kind === "vertex" || kind === "edge";

const fieldsOf = (id) =>
  new Map(rowsOf(id).map(([field, value]) => [textOf(field).slice(1, -1), value]));

function withFields(variable) {
  if (kindOf(variable.id) !== "record") return [variable];
  const named = ([field, id]) => ({ ...variable, id, name: `${variable.name}.${field}` });
  return [...fieldsOf(variable.id)].map(named);
}

const PLACES = RUN.layouts.map((flat) => {
  const places = new Map();
  for (let i = 0; i < flat.length; i += 3) places.set(flat[i], { x: flat[i + 1], y: flat[i + 2] });
  return places;
});

class Panel {
  constructor({ name, id }) {
    Object.assign(this, { name, id, family: RUN.families[id] }, graphParts(id));
    this.places = PLACES[this.family] ?? new Map();
    this.isBackdrop = RUN.backdrops.includes(this.family);
    this.present = new Set(this.vertices);
    this.ever = survey.everIn.get(id) ?? new Set();
  }

  nameOf(vertex) {
    return RUN.merged[this.id]?.[vertex] ?? labelOf(vertex);
  }

  // This graph's edges that an edge of a related graph stands for, or comes from.
  edgesFor(edge) {
    if (!isEdge(edge)) return [];
    for (let each = edge; each !== NOTHING; each = originOf(each))
      if (this.ever.has(each)) return [each];
    this.derived ??= groupBy(this.weights.keys(), originOf);
    return this.derived.get(edge) ?? [];
  }

  between(u, v) {
    this.joining ??= groupBy(this.weights.keys(), (edge) => endsOf(edge).join());
    return (
      this.joining.get(`${u},${v}`)?.[0] ??
      this.joining.get(`${v},${u}`)?.find((edge) => !isArc(edge))
    );
  }
}

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}

const distinct = (variables) =>
  [...groupBy(variables, (each) => each.id).values()].map((same) => same[0]);

// A waiting call keeps the scene of its last step, less the values that have since changed kind.
function viewsAt(top) {
  const callers = replay.frames.slice(0, top.depth + 1);
  const { step } = callers.findLast((frame) => frame.step !== undefined);
  const [working, ...views] = RUN.scenes[RUN.sceneOfStep[step]];
  const frames = [];
  const frameOf = (number) =>
    (frames[number] ??= callers.findLast((frame) => frame.routine === RUN.routines[number]));
  const bound = (view) => {
    const frame = frameOf(view.routine);
    const whole = frame.slots[view.slot];
    const id = view.field === null ? whole : fieldsOf(whole).get(view.field);
    const on = choices.get(view.name) ?? view.is_on;
    return kindOf(id) === view.type ? [{ ...view, frame, routine: frame.routine, id, on }] : [];
  };
  return { working: frameOf(working), views: views.flatMap((at) => bound(RUN.views[at])) };
}

function chooseStrips(layers) {
  const isWorkList = (layer) => WORK_LISTS.has(layer.type);
  const isList = ({ type, kind }) => type === "list" && ["vertices", "edges"].includes(kind);
  const wanted = (layer) => !layer.is_idle && (choices.get(layer.name) ?? layer.has_strip);
  return distinct([...layers.filter(isWorkList), ...layers.filter(isList)].filter(wanted)).slice(
    0,
    Math.max(RUN.strips, 1),
  );
}

function sceneAt(top) {
  const { views, working } = top ? viewsAt(top) : { views: [] };
  // Graphs and tables stand in the order of their making, so that they do not change places.
  const figures = (kind) =>
    distinct(views.filter((view) => view.kind === kind).sort((a, b) => a.id - b.id || b.on - a.on));
  const graphs = figures("graph");
  const panels = graphs.filter((graph) => graph.on).map((graph) => new Panel(graph));
  const layers = views
    .filter((view) => !["graph", "table", "too large"].includes(view.kind))
    .map((view) => ({ ...view, ...layerItems(view, panels) }));
  return {
    graphs,
    panels,
    layers,
    strips: chooseStrips(layers),
    tables: figures("table").map((view) => (view.on ? { ...view, ...tableOf(view) } : view)),
    tooLarge: views.find((view) => view.kind === "too large" && !view.is_idle),
    frame: top,
    working,
  };
}
