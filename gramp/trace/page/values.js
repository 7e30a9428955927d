// Recorded values, by their numbers: their parts as they are now, and their text.

const BRACKETS = {
  set: ["{", "}"],
  range: ["{", "}"],
  list: ["[", "]"],
  map: ["{", "}"],
  record: ["record(", ")"],
  stack: ["stack[", "]"],
  queue: ["queue[", "]"],
  heap: ["heap[", "]"],
  tuple: ["(", ")"],
};
const PAIRED = new Set(["map", "record", "heap", "graph", "digraph"]);
const WORK_LISTS = new Set(["stack", "queue", "heap"]);

const kindOf = (id) => RUN.values[id]?.[0];
const isCollection = (id) => RUN.values[id]?.length === 1;
const isGraph = (id) => kindOf(id) === "graph" || kindOf(id) === "digraph";
const isEdge = (id) => kindOf(id) === "edge";
const isNil = (id) => kindOf(id) === "nil";
const endsOf = (edge) => RUN.values[edge].slice(1, 3);
const isArc = (edge) => RUN.values[edge][3] === 1;
const originOf = (edge) => RUN.values[edge][4];
const counted = (count, one, many = one + "s") =>
  `${count.toLocaleString("en")} ${count === 1 ? one : many}`;

function partsOf(id) {
  return kindOf(id) === "tuple" ? RUN.values[id].slice(1) : (replay.contents.get(id) ?? []);
}

// Each row is [item] or [key, value]. A work list's come in the order of `pop`.
function rowsOf(id) {
  const parts = partsOf(id);
  const width = PAIRED.has(kindOf(id)) ? 2 : 1;
  return Array.from({ length: parts.length / width }, (_, i) =>
    parts.slice(i * width, (i + 1) * width),
  );
}

// In the order that Gramp prints.
const printedRows = (id) => (kindOf(id) === "stack" ? rowsOf(id).reverse() : rowsOf(id));

function graphParts(id) {
  const rows = rowsOf(id);
  return {
    vertices: rows.filter((row) => row[1] === NOTHING).map((row) => row[0]),
    weights: new Map(rows.filter((row) => row[1] !== NOTHING)),
  };
}

// A string has no quotes here, unless it would pass for a number.
function labelOf(id, room = 24) {
  const text = textOf(id, room);
  const bare =
    kindOf(id) === "string" && Number.isNaN(Number(text.slice(1, -1))) ? text.slice(1, -1) : text;
  const characters = Array.from(bare);
  return characters.length > room ? characters.slice(0, room - 1).join("") + "…" : bare;
}

function rowText(kind, row, room, inside) {
  const [first, second] = row.map((part) => textOf(part, room, inside));
  if (kind === "record") return `${first.slice(1, -1)} := ${second}`;
  return second === undefined ? first : `${first}: ${second}`;
}

// After about `room` characters, a collection just counts the items that it has left.
function textOf(id, room = 200, inside = []) {
  const [kind, text] = RUN.values[id];
  if (kind === "edge")
    return endsOf(id)
      .map((end) => labelOf(end))
      .join(isArc(id) ? "→" : "–");
  if (isGraph(id)) {
    const { vertices, weights } = graphParts(id);
    const [n, m] = replay.sizes.get(id) ?? [vertices.length, weights.size];
    return `${kind} with ${counted(n, "vertex", "vertices")} and ${counted(m, "edge")}`;
  }
  if (kind === "real") return text.replace("infinity", "∞").replace(/(\.\d{6})\d+/, "$1…");
  if (!BRACKETS[kind]) return text;
  if (inside.includes(id) || inside.length > 8) return "…";
  const rows = printedRows(id);
  if (kind === "range" && replay.sizes.get(id)) return replay.sizes.get(id);
  if (kind === "range" && rows.length) return `${textOf(rows[0][0])}..${textOf(rows.at(-1)[0])}`;
  const size = replay.sizes.get(id) ?? rows.length;
  if (kind === "map" && !size) return "{:}";
  const texts = [];
  for (const row of rows) {
    if (room <= 0) break;
    texts.push(rowText(kind, row, room, [...inside, id]));
    room -= texts.at(-1).length + 2;
  }
  if (texts.length < size) texts.push(`… ${(size - texts.length).toLocaleString("en")} more`);
  return BRACKETS[kind][0] + texts.join(", ") + BRACKETS[kind][1];
}
