// The graphs with their layers, as SVG. Each style has the colours of `draw`'s.

const EDGE_WIDTHS = [0.27, 0.8, 0.22, 0.3]; // of each style, in vertex radii

const WEIGHTS = "edge weights"; // in the legend; no variable can have this name
const MOST_WEIGHTS = 45; // shown by default; more would hide the layers
const showsWeights = (panel) =>
  choices.get(WEIGHTS) ?? (panel.weights.size <= MOST_WEIGHTS && !panel.isBackdrop);

function pill({ x, y, w, h }, attributes = {}, grown = 0, corner = h + grown) {
  return svg("rect", {
    x: x - w - grown,
    y: y - h - grown,
    width: 2 * (w + grown),
    height: 2 * (h + grown),
    rx: corner,
    ...attributes,
  });
}

const badgeBox = (text, size) => ({
  w: Math.max(textWidth(text, size) / 2 + 0.3 * size, 0.62 * size),
  h: 0.66 * size,
});

function badge(box, text, size, attributes, round = false) {
  const words = svg("text", { x: box.x, y: box.y, "font-size": size }, text);
  return svg("g", attributes, pill(box, {}, 0, round ? box.h : 0.2 * size), words);
}

function line(route, directed, width, arrowSize, attributes) {
  const head = directed && svg("path", { d: route.arrow(arrowSize), class: "head" });
  return svg(
    "g",
    attributes,
    svg("path", { d: route.path(directed ? 0.7 * arrowSize : 0), "stroke-width": width }),
    head,
  );
}

function drawBase(panel, geometry) {
  const { radius, spots } = geometry;
  const edges = [...geometry.routes].map(([edge, route]) =>
    line(route, isArc(edge), Math.max(0.09 * radius, 0.7), 0.72 * radius, {
      "data-edge": textOf(edge),
    }),
  );
  const discs = panel.vertices.map((vertex) =>
    filled(pill(spots.get(vertex), { "data-vertex": vertex }), {}, [
      svg("title", {}, textOf(vertex)),
    ]),
  );
  const names = new Map(
    (geometry.named ? panel.vertices : []).map((vertex) => {
      const { x, y, name } = spots.get(vertex);
      return [vertex, svg("text", { x, y }, name)];
    }),
  );
  return {
    geometry,
    group: svg("g"),
    edges: svg("g", { class: `plain-edges${panel.isBackdrop ? " backdrop" : ""}` }, edges),
    discs: svg("g", { class: "discs", "stroke-width": Math.max(0.09 * radius, 0.8) }, discs),
    names: svg("g", { class: "names", "font-size": radius }, [...names.values()]),
    nameOf: names,
  };
}

class Painter {
  constructor(panel, geometry, isFresh) {
    Object.assign(this, { panel, geometry, isFresh, radius: geometry.radius });
    this.levels = { glow: [], bands: [], lines: [], rings: [], fills: [], badges: [] };
    this.covered = [];
    this.inks = new Map(); // for the names on named colours
  }

  paint(layers) {
    const ofKind = (kind) =>
      layers.filter((layer) => layer.kind === kind).sort((a, b) => a.style - b.style);
    this.alone = ofKind("edges").length === 1;
    ofKind("edges").forEach((layer) => this.#edges(layer, this.#edgesOf(layer)));
    ofKind("vertices").forEach((layer) => this.#vertices(layer));
    this.#edgeLabels(ofKind("edge labels"));
    this.#labels(ofKind("vertex labels"));
    this.#markers(ofKind("vertex"), ofKind("edge"));
    return this.levels;
  }

  // A layer's elements last as long as the geometry does, since a step changes few of them.
  #kept(key) {
    const kept = (this.geometry.kept ??= new Map());
    if (!kept.has(key)) kept.set(key, { group: svg("g"), elements: new Map() });
    const { group, elements } = kept.get(key);
    return {
      group,
      made: (item, make) => elements.get(item) ?? elements.set(item, make()).get(item),
    };
  }

  #edgesOf(layer) {
    return [...layer.items.keys()].flatMap((edge) => this.panel.edgesFor(edge));
  }

  #verticesOf(layer) {
    return [...layer.items.keys()].filter((vertex) => this.panel.present.has(vertex));
  }

  #edges(layer, edges, look = `edges style-${layer.style}`) {
    const { geometry, radius, panel } = this;
    const isBand = look === "edges style-1";
    const width = Math.max(
      radius * (look.startsWith("edges") ? EDGE_WIDTHS[layer.style] : 0.27),
      1.6,
    );
    const { group, made } = this.#kept(`${look} ${layer.name}`);
    const lines = edges.map((edge) =>
      made(edge, () =>
        line(geometry.routeOf(edge), isArc(edge) && !isBand, width, 0.95 * radius, {
          "data-edge": textOf(edge),
        }),
      ),
    );
    for (const ends of layer.links ?? []) {
      if (ends[0] === ends[1] || !ends.every((end) => panel.present.has(end))) continue;
      const route = new Route(...ends.map((end) => geometry.spots.get(end)), 0);
      lines.push(
        line(route, false, width, 0, { "data-edge": ends.map((end) => labelOf(end)).join("–") }),
      );
    }
    for (const [v, w] of layer.pointers ?? []) {
      if (!panel.present.has(v) || !panel.present.has(w)) continue;
      // Beside an arc or a coloured edge, so that the two are not taken for each other.
      const edge = panel.between(v, w) ?? panel.between(w, v);
      const bend = edge !== undefined && !isArc(edge) && this.alone ? 0 : 0.9 * radius;
      const route = new Route(geometry.spots.get(v), geometry.spots.get(w), bend);
      lines.push(
        line(route, true, Math.max(0.2 * radius, 1.4), 0.9 * radius, {
          "data-pointer": `${labelOf(v)}→${labelOf(w)}`,
        }),
      );
    }
    const attributes = {
      class: look + (layer.pointers ? " pointers" : ""),
      "data-layer": layer.name,
      style: `--width: ${width}px`,
    };
    this.levels[isBand ? "bands" : "lines"].push(
      update(filled(group, attributes, []), [...new Set(lines)]),
    );
  }

  #vertices(layer) {
    const grown = this.radius * [0, 0.2, 0.42, 0.3][layer.style];
    const { group, made } = this.#kept(`${layer.style} ${layer.name}`);
    const shapes = this.#verticesOf(layer).map((vertex) => {
      const spot = this.geometry.spots.get(vertex);
      return made(vertex, () =>
        pill(spot, { "data-name": spot.name }, grown, layer.style === 3 ? 2 : undefined),
      );
    });
    const attributes = {
      class: `vertices style-${layer.style}`,
      "data-layer": layer.name,
      style: `--width: ${0.2 * this.radius}px`,
    };
    this.levels[layer.style ? "rings" : "fills"].push(
      update(filled(group, attributes, []), shapes),
    );
    if (!layer.along) return;
    // Points that have no edges at all are joined by the walk alone.
    const edges = layer.along.map((ends) => this.panel.between(...ends));
    this.#edges(
      { ...layer, links: this.panel.weights.size ? [] : layer.along },
      edges.filter((edge) => edge !== undefined),
      `along vertices style-${layer.style}`,
    );
  }

  // Badges side by side. `place` is given the box of them all, and says where it goes.
  #row(entries, place) {
    const size = this.geometry.textSize;
    const boxes = entries.map(({ text }) => badgeBox(text, size));
    const whole = { w: boxes.reduce((sum, box) => sum + box.w + 1, -1), h: boxes[0].h };
    const { x, y } = place(whole);
    this.covered.push({ ...whole, x, y });
    let left = x - whole.w;
    entries.forEach(({ text, layer, item }, at) => {
      const look = layer
        ? `style-${layer.style}${this.isFresh(layer, item) ? " fresh" : ""}`
        : "weight";
      const attributes = {
        class: `badge ${look}`,
        "data-layer": layer?.name,
        "data-name": labelOf(item),
      };
      this.levels.badges.push(
        badge(
          { ...boxes[at], x: left + boxes[at].w, y },
          text,
          size,
          attributes,
          layer?.style === 1,
        ),
      );
      left += 2 * boxes[at].w + 2;
    });
  }

  #edgeLabels(layers) {
    const { geometry, panel } = this;
    const weighted = geometry.weighted && showsWeights(panel);
    const entries = layers.flatMap((layer) =>
      [...layer.items].flatMap(([item, text]) =>
        panel.edgesFor(item).map((edge) => ({ edge, item, text, layer })),
      ),
    );
    for (const { edge, item, text, layer } of entries) {
      if (layer.is_flow ? text === "0" : !layer.tints.get(item)) continue;
      const attributes = layer.is_flow
        ? { class: "flowing" }
        : { class: "tinted", style: `stroke: ${layer.tints.get(item)}` };
      this.levels.bands.push(line(geometry.routeOf(edge), false, 0.6 * this.radius, 0, attributes));
    }
    if (!geometry.named) return;
    const ofEdge = groupBy(entries, (entry) => entry.edge);
    for (const [edge, weight] of panel.weights) {
      const row = ofEdge.get(edge) ?? [];
      const flow = row.find((entry) => entry.layer.is_flow);
      if (weighted && flow) flow.text += `/${shortLabel(weight)}`;
      else if (weighted) row.unshift({ text: shortLabel(weight), item: edge });
      if (row.length) this.#row(row, () => geometry.edgeAnchor(edge));
    }
  }

  #labels(layers) {
    const { geometry } = this;
    const entries = layers.flatMap((layer) =>
      this.#verticesOf(layer).map((item) => ({ item, layer, text: layer.items.get(item) })),
    );
    for (const { item, layer } of entries) {
      const tint = layer.tints.get(item);
      if (!tint) continue;
      this.inks.set(item, RUN.inks[tint]);
      this.levels.fills.push(
        pill(
          geometry.spots.get(item),
          { style: `fill: ${tint}`, "data-tint": labelOf(item) },
          -0.05 * this.radius,
        ),
      );
    }
    if (!geometry.named) return;
    const written = entries.filter((entry) => !entry.layer.is_shades);
    for (const [vertex, row] of groupBy(written, (entry) => entry.item)) {
      this.#row(row, (box) =>
        beside(geometry.spots.get(vertex), geometry.labelAngle(vertex), box, 0.4 * this.radius),
      );
    }
  }

  #markers(atVertices, atEdges) {
    const { geometry, radius } = this;
    const size = Math.max(geometry.textSize, 12);
    const marked = (layers, itemsOf) =>
      groupBy(
        layers.flatMap((layer) => itemsOf(layer).map((item) => [item, layer])),
        ([item]) => item,
      );
    const tag = (item, pairs, options) => {
      const text = pairs.map(([, layer]) => layer.name).join(", ");
      const boxes = [
        ...this.covered,
        ...this.panel.vertices.map((vertex) => geometry.spots.get(vertex)),
      ];
      const box = least(options(badgeBox(text, size)), (option) => geometry.clutter(option, boxes));
      this.covered.push(box);
      this.levels.badges.push(
        badge(box, text, size, { class: "badge marker", "data-name": labelOf(item) }),
      );
    };
    for (const [vertex, pairs] of marked(atVertices, (layer) => this.#verticesOf(layer))) {
      const spot = geometry.spots.get(vertex);
      this.levels.glow.push(pill(spot, {}, Math.max(0.62 * radius, 5)));
      tag(vertex, pairs, (box) =>
        DIRECTIONS.map((angle) => beside(spot, angle, box, 0.25 * radius)),
      );
    }
    for (const [edge, pairs] of marked(atEdges, (layer) => this.#edgesOf(layer))) {
      const route = geometry.routeOf(edge);
      const across = angleOf(route.at(0.4), route.at(0.6)) + Math.PI / 2;
      // The edge that a call came by must not outshine the one that it is looking at.
      const isGiven = pairs.every(
        ([, { slot, routine }]) => routine.recurs && slot >= 0 && slot < routine.parameters,
      );
      this.levels.glow.push(
        svg("path", {
          d: route.path(),
          "stroke-width": Math.max(1.15 * radius, 8),
          opacity: isGiven ? 0.4 : 1,
        }),
      );
      tag(edge, pairs, (box) =>
        [0.5, 0.3, 0.7].flatMap((t) =>
          [-1, 1].map((side) => ({
            ...box,
            ...toward(route.at(t), across, side * (reach(box, across) + 0.35 * radius)),
          })),
        ),
      );
    }
  }
}
