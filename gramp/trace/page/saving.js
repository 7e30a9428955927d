// The present picture as an SVG file, which needs nothing of the page's style.

const SAVED_STYLES = {
  shape: "fill fill-opacity opacity stroke stroke-width stroke-dasharray stroke-linecap".split(" "),
  text: "fill font-size font-weight font-style text-anchor".split(" "),
};
const SAVED_FONT = "DejaVu Sans, Helvetica, Arial, sans-serif";

// XML cannot hold most control characters.
const printable = (text) => text.toWellFormed().replace(/[\0-\x1f\ufffe\uffff]/g, "\ufffd");

function standalone(element) {
  const { tagName: tag, children } = element;
  const kept = [...element.attributes].filter(
    ({ name }) => !/^(class|style|data-|aria-)/.test(name),
  );
  const attributes = Object.fromEntries(kept.map(({ name, value }) => [name, value]));
  if (tag === "title") return svg(tag, {}, printable(element.textContent));
  if (tag === "g") return svg(tag, attributes, [...children].map(standalone));
  const style = getComputedStyle(element);
  for (const name of SAVED_STYLES[tag] ?? SAVED_STYLES.shape)
    attributes[name] = style.getPropertyValue(name).replaceAll("px", "");
  if (tag !== "text") return svg(tag, attributes, [...children].map(standalone));
  // Not every editor knows dominant-baseline.
  attributes.y = Number(attributes.y) + 0.35 * attributes["font-size"];
  return svg(tag, attributes, printable(element.textContent));
}

// The layers that are on, in rows under the box; a work list has its items beside its name.
function savedLegend({ layers, strips }, box, em) {
  const swatches = new Map(
    [...byId("legend").children].map((button) => [button.dataset.key, button.firstChild]),
  );
  const shown = layers.filter((layer) => layer.on && !layer.is_idle && !isMarker(layer));
  let [x, y, right] = [box.x, box.y + box.height + 1.5 * em, box.x + box.width];
  const entries = [...new Set([...shown, ...strips])].map((layer) => {
    const text = strips.includes(layer) ? `${layer.name} = ${textOf(layer.id, 60)}` : layer.name;
    const width = 2.5 * em + textWidth(text, 1.1 * em);
    if (x > box.x && x + width > right) [x, y] = [box.x, y + 1.8 * em];
    const entry = svg(
      "g",
      { transform: `translate(${x} ${y - 0.7 * em}) scale(${0.07 * em})` },
      [...swatches.get(layer.name).children].map(standalone),
      svg("text", { x: 35, y: 15, "font-size": 14 }, printable(text)),
    );
    right = Math.max(right, x + width);
    x += width + em;
    return entry;
  });
  return { entries, right, bottom: entries.length ? y + 0.7 * em : box.y + box.height };
}

function savePicture(scene) {
  if (byId("save").disabled) return;
  const em = parseFloat(getComputedStyle(document.body).fontSize);
  const group = byId("picture").firstChild;
  const box = group.getBBox();
  const { entries, right, bottom } = savedLegend(scene, box, em);
  const [x, y] = [box.x - em, box.y - em];
  const [width, height] = [right + em - x, bottom + em - y];
  const root = svg(
    "svg",
    { viewBox: [x, y, width, height].join(" "), width, height, "font-family": SAVED_FONT },
    svg("rect", { x, y, width, height, fill: "#fff" }),
    [...group.children].map(standalone),
    entries,
  );
  const file = new Blob([new XMLSerializer().serializeToString(root)], { type: "image/svg+xml" });
  const stem = RUN.sources[0].name.replace(/\.gramp$/, "").replace(/[^\p{L}\p{N}_]+/gu, " ");
  const href = URL.createObjectURL(file);
  html("a", { href, download: `${stem.trim() || "trace"}-${replay.position + 1}.svg` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}
