// The whole picture: where each graph and table goes.

const ROOMY_EDGE = 7; // in em: a graph at this scale is as legible as a table in the page's type

const camera = { zoom: 1, x: 0, y: 0, moves: 0 };
let bases = new Map(); // the part of each graph's picture that steps seldom change

// An area in parts of those shares, along the axis "x" or "y".
function divided(area, axis, shares) {
  const half = axis === "x" ? "w" : "h";
  const unit = area[half] / shares.reduce((a, b) => a + b, 0);
  let edge = area[axis] - area[half];
  return shares.map((share) => {
    edge += 2 * share * unit;
    return { ...area, [axis]: edge - share * unit, [half]: share * unit };
  });
}

// Of the ways to share the picture, the one in which the smallest figure is largest.
function areasFor(panels, tables, em) {
  const { width, height } = byId("picture").getBoundingClientRect();
  const whole = { x: width / 2, y: height / 2, w: width / 2, h: height / 2 };
  const sizes = [
    ...panels.map((panel) => (area) => scalesFor(panel, area, em).scale / ROOMY_EDGE),
    ...tables.map((table) => (area) => gridFor(table, area, em).fits),
  ];
  const evenly = (area, axis, count) => divided(area, axis, Array(count).fill(1));
  const splits = ["x", "y"].map((axis) => evenly(whole, axis, sizes.length));
  const first = panels.length || 1;
  if (tables.length && sizes.length > first)
    for (const [axis, across] of ["xy", "yx"])
      for (const share of [1, 0.7, 1.4, 0.45]) {
        const [a, b] = divided(whole, axis, [share, 1]);
        splits.push([...evenly(a, across, first), ...evenly(b, across, sizes.length - first)]);
      }
  const best = least(splits, (areas) => -Math.min(...areas.map((area, at) => sizes[at](area))));
  // Each is zoomed about the middle of the whole picture.
  return best.map((area) => ({
    ...area,
    x: whole.x + (area.x - whole.x) * camera.zoom,
    y: whole.y + (area.y - whole.y) * camera.zoom,
  }));
}

function drawPicture(scene, before) {
  const em = parseFloat(getComputedStyle(document.body).fontSize);
  const tables = scene.tables.filter((table) => table.on);
  const areas = areasFor(scene.panels, tables, em);
  const isFresh = (layer, item) =>
    before.labels.get(layer.name)?.get(item) !== layer.items.get(item) &&
    (before.labels.has(layer.name) || layer.items.size === 1);
  const layers = scene.layers.filter((layer) => layer.on && !layer.is_idle);
  const kept = new Map();
  const graphs = scene.panels.map((panel, at) => {
    const area = areas[at];
    const key = [
      panel.family,
      Object.values(area),
      em,
      camera.zoom,
      camera.moves,
      partsOf(panel.id),
      Object.values(RUN.merged[panel.id] ?? {}),
    ].join();
    const base = bases.get(key) ?? drawBase(panel, new Geometry(panel, area, em, camera.zoom));
    kept.set(key, base);
    panel.geometry = base.geometry;
    const painter = new Painter(panel, base.geometry, isFresh);
    const { glow, bands, lines, rings, fills, badges } = painter.paint(layers);
    for (const [vertex, name] of base.nameOf) {
      const ink = painter.inks.get(vertex);
      if (ink) name.setAttribute("style", `fill: ${ink}`);
      else name.removeAttribute("style");
    }
    const caption =
      scene.panels.length > 1 &&
      svg(
        "text",
        { class: "caption", x: area.x - area.w + em, y: area.y - area.h + 1.2 * em },
        panel.name,
      );
    const levels = [
      svg("g", { class: "glow" }, glow),
      ...bands,
      ...rings,
      base.edges,
      ...lines,
      base.discs,
      ...fills,
      base.names,
    ];
    filled(base.group, { "data-panel": at, "data-graph": panel.name }, []);
    return update(base.group, [...levels, svg("g", {}, badges, caption)]);
  });
  bases = kept;
  const grids = tables.map((table, at) =>
    drawTable(table, areas[graphs.length + at], em, scene.frame, before),
  );
  update(byId("picture").firstChild, [...graphs, ...grids]);
  pan();
  byId("remark").textContent = remarkOn(scene);
  byId("remark").className = areas.length ? "aside" : "";
  byId("save").disabled = !areas.length;
}

function pan() {
  byId("picture").firstChild.setAttribute("transform", `translate(${camera.x} ${camera.y})`);
}

function remarkOn({ tooLarge, graphs, panels, tables }) {
  const [vertices, edges] = RUN.drawable.map((limit) => limit.toLocaleString("en"));
  if (tooLarge)
    return `${tooLarge.name} is a ${textOf(tooLarge.id)}. At most ${vertices} vertices and ${edges} edges are drawn.`;
  if (!graphs.length && !tables.length) return "No variable holds a graph or a table at this step.";
  return panels.some((panel) => !panel.geometry.named) ? "Zoom in for names and labels." : "";
}
