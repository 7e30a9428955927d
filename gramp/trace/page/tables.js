// Values with rows and columns: a list of lists, a map of maps, and a map with pair keys.
//
// A table's `rows` and `columns` map keys to their headings, and `cells` maps `cellKey`s to texts.

const cellKey = (row, column) => `${row}\n${column}`;
const setKey = (keys) => `{${[...new Set(keys)].sort()}}`;

const heads = new Map();

// The texts of a set's members, or false for any other value.
const membersOf = (id) =>
  ["set", "range"].includes(kindOf(id)) && partsOf(id).map((each) => textOf(each));

// A head is a value's number, or a list's index as text. Equal sets have one key, in any order.
function headOf(id) {
  if (typeof id === "string") return { key: id, text: id };
  if (!heads.has(id)) {
    const members = membersOf(id);
    heads.set(id, { key: members ? setKey(members) : textOf(id), text: labelOf(id) });
  }
  return heads.get(id);
}

// Each is [head, value].
const entriesOf = (id) =>
  kindOf(id) === "list" ? partsOf(id).map((value, at) => [String(at), value]) : rowsOf(id);

function tableOf({ id, reads }) {
  const [rowHeads, columnHeads, widest] = RUN.tables[id] ?? [[], [], ""];
  const [rows, columns] = [rowHeads, columnHeads].map(
    (axis) => new Map(axis.map(headOf).map(({ key, text }) => [key, text])),
  );
  const [cells, rowKeys] = [new Map(), new Map()];
  const fill = (i, j, value) => cells.set(cellKey(headOf(i).key, headOf(j).key), shortLabel(value));
  for (const [head, value] of entriesOf(id)) {
    if (reads === "pairs") fill(...partsOf(head), value);
    else {
      rowKeys.set(value, headOf(head).key);
      for (const [column, cell] of entriesOf(value)) fill(head, column, cell);
    }
  }
  return { rows, columns, cells, rowKeys, widest };
}

// What a key in the code comes to now: a text, a set's texts, or undefined if that is not known.
// gramp/trace/lookups.py describes the format.
function evaluated(code, valueOf) {
  const [kind, ...parts] = code ?? [];
  if (kind === "value") return parts[0];
  if (kind === "name") {
    const id = valueOf(parts[0]);
    return id === undefined ? undefined : membersOf(id) || textOf(id);
  }
  const values = parts.map((part) => evaluated(part, valueOf));
  if (!kind || values.includes(undefined)) return undefined;
  if (kind === "set") return values;
  const [a, b] = values;
  if (!Array.isArray(a)) return String(Number(a) + (kind === "-" ? -b : Number(b)));
  return kind === "-" ? a.filter((each) => ![b].flat().includes(each)) : a.concat(b);
}

// The cells that the next line uses, and the variables that stand at each row and column.
function lookupsIn(table, frame) {
  const variables = withThoseAround(frame).flatMap(variablesOf);
  const valueOf = (name) => {
    const variable = variables.find((each) => each.name === name);
    return variable && !isLeftOver(variable) ? variable.id : undefined;
  };
  const keyOf = (code) => {
    const value = evaluated(code, valueOf);
    return Array.isArray(value) ? setKey(value) : value;
  };
  const { start, stop } = POINTS[frame.point];
  const [used, markers] = [new Set(), [new Map(), new Map()]];
  for (const [offset, name, ...codes] of frame.routine.lookups) {
    const id = valueOf(name);
    const isOfRow = codes.length === 1 && table.rowKeys.has(id);
    if (!isOfRow && !(codes.length === 2 && id === table.id)) continue;
    const [row, column] = isOfRow ? [table.rowKeys.get(id), keyOf(codes[0])] : codes.map(keyOf);
    if (start <= offset && offset < stop && row !== undefined)
      for (const each of column === undefined ? table.columns.keys() : [column])
        if (each === column || table.cells.has(cellKey(row, each))) used.add(cellKey(row, each));
    [isOfRow ? null : codes[0], codes.at(-1)].forEach((code, axis) => {
      const key = [row, column][axis];
      if (code?.[0] === "name" && key !== undefined)
        markers[axis].set(key, new Set([...(markers[axis].get(key) ?? []), code[1]].sort()));
    });
  }
  return { used, markers };
}
