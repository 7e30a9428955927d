// Tables as SVG. Lengths are in the size of the table's text, until they are drawn.

const ROW_HEIGHT = 1.7;
const MARKER_ROOM = { left: 2.2, top: 1.5 };
const GRID_TEXT = { least: 0.72, most: 1.6 }; // in the page's em
const MOST_BLOCKS = 4;

const lastFocus = new Map(); // by name: the row and column that a large table keeps in view

const widest = (texts) => {
  let width = 0;
  for (const text of new Set(texts)) width = Math.max(width, textWidth(text, 1));
  return width + 0.8;
};

// A tall table is cut into blocks that stand side by side. One that is still too large shows a part.
function gridFor(table, area, em) {
  const [cell, head] = (table.widths ??= [
    Math.max(widest([table.widest, ...table.columns.values()]), 2.2),
    Math.max(widest([table.name, ...table.rows.values()]), 2.2),
  ]);
  const [width, height] = [2 * area.w - em, 2 * area.h - 2.4 * em];
  const widthOf = (columns) => MARKER_ROOM.left + head + columns * cell;
  const heightOf = (rows) => MARKER_ROOM.top + (rows + 1) * ROW_HEIGHT;
  const [allRows, allColumns] = [table.rows.size, table.columns.size];
  const options = Array.from({ length: allRows > 1.5 * allColumns ? MOST_BLOCKS : 1 }, (_, at) => {
    const [blocks, rows] = [at + 1, Math.ceil(allRows / (at + 1))];
    const fits = Math.min(width / (blocks * widthOf(allColumns)), height / heightOf(rows));
    return { blocks, rows, columns: allColumns, fits, size: Math.min(fits, GRID_TEXT.most * em) };
  });
  const grid = least(options, ({ size, blocks }) => -size * 0.85 ** blocks);
  if (grid.size < GRID_TEXT.least * em) {
    const size = GRID_TEXT.least * em;
    const within = (count, most) => Math.max(Math.min(Math.floor(count), most), 1);
    const columns = within((width / size - widthOf(0)) / cell, allColumns);
    const rows = within((height / size - heightOf(0)) / ROW_HEIGHT, allRows);
    const blocks = within(width / size / widthOf(columns), Math.ceil(allRows / rows));
    Object.assign(grid, { size, columns, rows, blocks });
  }
  return { ...grid, cell, head, width: widthOf(grid.columns), height: heightOf(grid.rows) };
}

function partWith(keys, focus, count) {
  const start = Math.floor(Math.max(keys.indexOf(focus), 0) / count) * count;
  return keys.slice(Math.max(Math.min(start, keys.length - count), 0)).slice(0, count);
}

function drawTable(table, area, em, frame, before) {
  const grid = gridFor(table, area, em);
  const size = grid.size * camera.zoom;
  const { used, markers } = lookupsIn(table, frame);
  const old = before.tables.get(table.name) ?? table.cells;
  const fresh = new Set(
    [...table.cells.keys()].filter((key) => old.get(key) !== table.cells.get(key)),
  );
  const [busy] = [...fresh, ...used];
  const last = lastFocus.get(table.name) ?? [];
  const [row, column] =
    busy?.split("\n") ??
    markers.map((own, axis) =>
      own.has(last[axis]) ? last[axis] : ([...own.keys()][0] ?? last[axis]),
    );
  lastFocus.set(table.name, [row, column]);
  const rows = partWith([...table.rows.keys()], row, grid.rows * grid.blocks);
  const columns = partWith([...table.columns.keys()], column, grid.columns);
  const [below, above] = [[], []];
  const box = (x, y, width, text, look, key) => {
    const place = {
      x: x + (width * size) / 2,
      y,
      w: (width * size) / 2,
      h: (ROW_HEIGHT * size) / 2,
    };
    const words = svg("text", { x: place.x, y }, text);
    const attributes = { class: look || undefined, "data-cell": key?.replace("\n", " ") };
    (look === "fresh" ? above : below).push(svg("g", attributes, pill(place, {}, 0, 0), words));
  };
  const marker = (names, place) => {
    if (!names) return;
    const text = [...names].join(",");
    const own = badgeBox(text, 0.8 * size);
    above.push(badge({ ...own, ...place(own) }, text, 0.8 * size, { class: "badge marker" }));
  };
  const top = area.y + (MARKER_ROOM.top + (ROW_HEIGHT - grid.height) / 2) * size - 0.6 * em;
  for (let block = 0; block * grid.rows < rows.length; block++) {
    const left = area.x + ((block - grid.blocks / 2) * grid.width + MARKER_ROOM.left) * size;
    const xOf = (at) => left + (grid.head + at * grid.cell) * size;
    box(left, top, grid.head, table.name, "head");
    columns.forEach((key, at) => {
      box(xOf(at), top, grid.cell, table.columns.get(key), "head");
      marker(markers[1].get(key), () => ({ x: xOf(at + 0.5), y: top - 1.5 * size }));
    });
    rows.slice(block * grid.rows, (block + 1) * grid.rows).forEach((i, down) => {
      const y = top + (down + 1) * ROW_HEIGHT * size;
      box(left, y, grid.head, table.rows.get(i), "head");
      marker(markers[0].get(i), ({ w }) => ({ x: left - w - 0.15 * size, y }));
      columns.forEach((j, at) => {
        const key = cellKey(i, j);
        const look = fresh.has(key) ? "fresh" : used.has(key) && "used";
        box(xOf(at), y, grid.cell, table.cells.get(key), look, key);
      });
    });
  }
  if (rows.length < table.rows.size || columns.length < table.columns.size) {
    const y = top + (grid.rows + 1) * ROW_HEIGHT * size;
    above.push(svg("text", { x: area.x, y }, `part of ${table.rows.size} × ${table.columns.size}`));
  }
  return svg("g", { class: "grid", "data-table": table.name, "font-size": size }, below, above);
}
