// Where everything of one graph goes on the screen, in pixels.

const SMALLEST_TEXT = 8; // below this, names and labels are left out until one zooms in
const MOST_PLACED_WITH_CARE = 150; // vertices; finding room for a label looks at the whole graph
const DIRECTIONS = Array.from(
  { length: 16 },
  (_, i) => -Math.PI / 2 + (i % 2 ? 1 : -1) * Math.ceil(i / 2) * (Math.PI / 8),
);

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `600 100px ${getComputedStyle(document.body).fontFamily}`;
const widths = new Map();

function textWidth(text, size) {
  if (!widths.has(text)) widths.set(text, ruler.measureText(text).width / 100);
  return widths.get(text) * size;
}

// A box is its middle, and half its width and height.
function overlap(a, b) {
  const [w, h] = [a.w + b.w - Math.abs(a.x - b.x), a.h + b.h - Math.abs(a.y - b.y)];
  return w > 0 && h > 0 ? (Math.min(w, 2 * a.w) * Math.min(h, 2 * a.h)) / (4 * a.w * a.h) : 0;
}

function crosses(box, from, to) {
  const [dx, dy] = [(to.x - from.x) / 2, (to.y - from.y) / 2];
  const [x, y] = [from.x + dx - box.x, from.y + dy - box.y];
  if (Math.abs(x) > box.w + Math.abs(dx) || Math.abs(y) > box.h + Math.abs(dy)) return false;
  return Math.abs(x * dy - y * dx) <= box.w * Math.abs(dy) + box.h * Math.abs(dx);
}

// The distance from a pill's middle to its outline, in a direction.
function reach({ w, h }, angle) {
  const [cos, sin] = [Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle))];
  const straight = Math.max(w - h, 0);
  if (sin * straight >= h * cos) return h / sin;
  return straight * cos + Math.sqrt(h * h - (straight * sin) ** 2);
}

const toward = (from, angle, length) => ({
  x: from.x + Math.cos(angle) * length,
  y: from.y + Math.sin(angle) * length,
});
const coordinates = ({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`;
const angleOf = (from, to) => Math.atan2(to.y - from.y, to.x - from.x);
const outline = (spot, angle) => toward(spot, angle, reach(spot, angle));
const beside = (spot, angle, box, gap) => ({
  ...box,
  ...toward(spot, angle, reach(spot, angle) + reach(box, angle) + gap),
});

// A cubic curve from the outline of one vertex to that of another.
class Route {
  constructor(from, to, bend, loopAngle) {
    if (from === to) {
      const [start, stop] = [outline(from, loopAngle - 0.5), outline(from, loopAngle + 0.5)];
      this.points = [
        start,
        toward(start, loopAngle - 0.55, bend),
        toward(stop, loopAngle + 0.55, bend),
        stop,
      ];
    } else {
      const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
      const pull = toward(middle, angleOf(from, to) - Math.PI / 2, 2 * bend);
      const [start, stop] = [outline(from, angleOf(from, pull)), outline(to, angleOf(to, pull))];
      const near = (end) => ({ x: (end.x + 2 * pull.x) / 3, y: (end.y + 2 * pull.y) / 3 });
      this.points = [start, near(start), near(stop), stop];
    }
    this.corners = (bend ? [0, 0.25, 0.5, 0.75, 1] : [0, 1]).map((t) => this.at(t));
  }

  at(t) {
    const shares = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
    const mix = (axis) => this.points.reduce((sum, point, i) => sum + shares[i] * point[axis], 0);
    return { x: mix("x"), y: mix("y") };
  }

  // `short` stops it before an arrow's tip.
  path(short = 0) {
    const [a, b, c, d] = this.points;
    const texts = [a, b, c, toward(d, angleOf(d, c), short)].map(coordinates);
    return `M${texts[0]}C${texts.slice(1).join(" ")}`;
  }

  arrow(size, backwards = false) {
    const [tip, before] = backwards ? this.points : this.points.slice(2).reverse();
    const angle = angleOf(tip, before);
    const corners = [tip, toward(tip, angle - 0.4, size), toward(tip, angle + 0.4, size)];
    return `M${corners.map(coordinates).join("L")}Z`;
  }
}

// The size of the layout as it was made, so that dragging a vertex does not move the others.
const EXTENTS = PLACES.map((places) => {
  const range = (axis) => {
    const values = [...places.values()].map((place) => place[axis]).sort((a, b) => a - b);
    return [(values[0] + values.at(-1)) / 2, values.at(-1) - values[0]];
  };
  const [[x, width], [y, height]] = [range("x"), range("y")];
  const all = [...places.values()];
  const nearest = (a) =>
    all.reduce((gap, b) => (a === b ? gap : Math.min(gap, Math.hypot(a.x - b.x, a.y - b.y))), 1);
  const spacing = all
    .slice(0, MOST_PLACED_WITH_CARE)
    .map(nearest)
    .sort((a, b) => a - b)[Math.min(all.length, MOST_PLACED_WITH_CARE) >> 1];
  return { x, y, width, height, spacing };
});

function scalesFor(panel, area, em) {
  const extent = EXTENTS[panel.family] ?? { width: 0, height: 0 };
  const longest = Math.max(
    0,
    ...[...panel.places.keys()]
      .slice(0, MOST_PLACED_WITH_CARE)
      .map((v) => textWidth(panel.nameOf(v), em)),
  );
  const margin = Math.min(3.4 * em, area.h / 4);
  const x =
    Math.max(2 * (area.w - Math.min(margin + longest / 2, area.w / 3)), 1) / (extent.width || 1e-6);
  const y = Math.max(2 * (area.h - margin), 1) / (extent.height || 1e-6);
  const scale = Math.min(x, y, 13 * em);
  const most = RUN.placed.includes(panel.family) ? scale : 1.3 * scale; // given places keep their shape
  return { x: Math.min(x, most), y: Math.min(y, most), scale };
}

class Geometry {
  constructor(panel, area, em, zoom) {
    const scales = scalesFor(panel, area, em);
    this.extent = EXTENTS[panel.family];
    this.scales = { x: scales.x * zoom, y: scales.y * zoom };
    this.area = area;
    this.zoomed = zoom > 1;
    this.careful = panel.places.size <= MOST_PLACED_WITH_CARE;
    this.spots = new Map();
    for (const [vertex, place] of panel.places) {
      const [x, y] = ["x", "y"].map(
        (axis) => area[axis] + (place[axis] - this.extent[axis]) * this.scales[axis],
      );
      this.spots.set(vertex, { x, y, name: panel.nameOf(vertex) });
    }
    this.#sizeVertices(
      [...this.spots].filter(([vertex]) => panel.ever.has(vertex)).map(([, spot]) => spot),
      Math.min(Math.min(0.25, 0.36 * (this.extent?.spacing ?? 1)) * scales.scale * zoom, 1.25 * em),
    );
    this.#route(panel);
    this.boxes = panel.vertices.map((vertex) => this.spots.get(vertex));
    this.weighted = [...panel.weights.values()].some((weight) => textOf(weight) !== "1");
    this.edgeAnchors = new Map();
    this.labelAngles = new Map();
  }

  // As large as they can be without touching.
  #sizeVertices(spots, radius) {
    const resize = (named) =>
      this.spots.forEach((spot) => {
        spot.h = radius;
        spot.w = named
          ? Math.max(radius, textWidth(spot.name, radius) / 2 + 0.35 * radius)
          : radius;
      });
    const touch = () =>
      spots.some((a, i) => a.w > a.h && spots.some((b, j) => i !== j && overlap(a, b) > 0.02));
    const largest = radius;
    for (resize(true); radius >= SMALLEST_TEXT && this.careful && touch(); resize(true))
      radius *= 0.92;
    this.named = radius >= (this.careful ? 1 : 1.5) * SMALLEST_TEXT;
    if (!this.named)
      ((radius = Math.max(Math.min(0.8 * largest, SMALLEST_TEXT), 2)), resize(false));
    this.radius = radius;
    this.textSize = Math.max(0.84 * radius, SMALLEST_TEXT + 2);
  }

  #route(panel) {
    this.routes = new Map();
    const bundles = groupBy(panel.weights.keys(), (edge) =>
      endsOf(edge)
        .sort((a, b) => a - b)
        .join(),
    );
    const taken = groupBy(
      [...bundles.values()].flatMap(([edge]) => [endsOf(edge), endsOf(edge).reverse()]),
      (ends) => ends[0],
    );
    for (const edges of bundles.values()) {
      edges.forEach((edge, at) => {
        const [u, v] = endsOf(edge);
        const [from, to] = [this.spots.get(u), this.spots.get(v)];
        if (u === v) {
          const used = taken
            .get(u)
            .filter(([, w]) => w !== u)
            .map(([, w]) => angleOf(from, this.spots.get(w)));
          const nearness = (angle) => Math.max(-1, ...used.map((other) => Math.cos(angle - other)));
          this.routes.set(
            edge,
            new Route(from, to, this.radius * (2.4 + 1.5 * at), least(DIRECTIONS, nearness)),
          );
        } else {
          const gap = Math.min(
            1.5 * this.radius,
            Math.hypot(to.x - from.x, to.y - from.y) / (edges.length + 1),
          );
          const bend =
            edges.length === 1 && isArc(edge)
              ? this.#wayRound(from, to)
              : (at - (edges.length - 1) / 2) * gap * (u < v ? 1 : -1);
          this.routes.set(edge, new Route(from, to, bend));
        }
      });
    }
  }

  // The least bend that takes an arc clear of the vertices between its ends.
  #wayRound(from, to) {
    if (!this.careful) return 0;
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const length = Math.hypot(dx, dy);
    const between = [...this.spots.values()]
      .map(({ x, y }) => ({
        t: ((x - from.x) * dx + (y - from.y) * dy) / length ** 2,
        off: ((y - from.y) * dx - (x - from.x) * dy) / length,
      }))
      .filter(({ t }) => t > 0.01 && t < 0.99);
    const clears = (bend) =>
      between.every(({ t, off }) => Math.abs(off + 4 * t * (1 - t) * bend) > 1.5 * this.radius);
    return [0, 1, -1, 2, -2, 3, -3, 4, -4].map((times) => times * this.radius).find(clears) ?? 0;
  }

  // Also for an edge that has left the graph, but is still in a set.
  routeOf(edge) {
    const [from, to] = endsOf(edge).map((end) => this.spots.get(end));
    return (
      this.routes.get(edge) ??
      new Route(from, to, from === to ? 2.4 * this.radius : 0, DIRECTIONS[0])
    );
  }

  // How much a box would cover.
  clutter(box, boxes, ownRoute) {
    if (!this.careful) return 0;
    let cost = boxes.reduce((sum, other) => sum + 12 * overlap(box, other), 0);
    for (const route of this.routes.values()) {
      if (route !== ownRoute)
        cost += route.corners.some((to, i) => i && crosses(box, route.corners[i - 1], to));
    }
    return cost + (this.zoomed ? 0 : 12 * (1 - overlap(box, this.area)));
  }

  // These two choose once, for a label of a usual size, so that labels do not jump about.
  edgeAnchor(edge) {
    if (!this.edgeAnchors.size) {
      for (const [each, route] of this.routes) {
        const box = { w: 1.1 * this.textSize, h: 0.7 * this.textSize };
        const options = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74].map((t) => ({
          ...box,
          ...route.at(t),
        }));
        this.edgeAnchors.set(
          each,
          least(options, (option) => this.clutter(option, this.boxes, route)),
        );
        this.boxes.push(this.edgeAnchors.get(each));
      }
    }
    return this.edgeAnchors.get(edge) ?? this.routeOf(edge).at(0.5);
  }

  labelAngle(vertex) {
    if (!this.labelAngles.size) {
      const boxes = [...this.boxes];
      const box = { w: 1.6 * this.textSize, h: 0.75 * this.textSize };
      for (const [each, spot] of this.spots) {
        const angle = least(DIRECTIONS, (option) =>
          this.clutter(beside(spot, option, box, 0.4 * this.radius), boxes),
        );
        this.labelAngles.set(each, angle);
        if (this.careful) boxes.push(beside(spot, angle, box, 0.4 * this.radius));
      }
    }
    return this.labelAngles.get(vertex);
  }
}

// The first of the cheapest.
function least(options, cost) {
  let [best, lowest] = [options[0], Infinity];
  for (const option of options) {
    const own = cost(option);
    if (own < lowest - 1e-6) [best, lowest] = [option, own];
  }
  return best;
}
