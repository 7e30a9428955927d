// A layer's items, taken from its value in the way that its view says.
//
// `items` maps vertices or edges to a label's text or to true, and `tints` maps them to colours.

const LONGEST_LABEL = 12;

function layerItems({ id, name, reads, picks, colours, is_tinted, frame, slot }, panels) {
  const subject = (item) => {
    if (kindOf(item) !== "tuple" || !picks.length) return item;
    const [u, v] = picks.map((at) => partsOf(item)[at]);
    if (v === undefined) return u;
    return panels.map((panel) => panel.between(u, v)).find((edge) => edge !== undefined);
  };
  const layer = { items: new Map(), tints: new Map() };
  const mark = (items) => items.forEach((item) => layer.items.set(item, true));
  const tints = (is_tinted && RUN.tints[`${reads} ${name}`]) || {};
  const entries = () =>
    rowsOf(id)
      .filter(([, value]) => !isNil(value))
      .map(([key, value]) => [subject(key), value]);
  const members = (of) =>
    (isGraph(of) ? [...graphParts(of).weights.keys()] : rowsOf(of).map(([item]) => item))
      .filter((item) => !isNil(item))
      .map(subject);
  switch (reads) {
    case "self":
      mark([id]);
      break;
    case "labels":
      for (const [key, value] of entries()) {
        layer.items.set(key, colours[value] ?? shortLabel(value));
        layer.tints.set(key, RUN.colours[colours[value]?.toLowerCase()] ?? tints[value]);
      }
      break;
    case "true keys":
      mark(entries().flatMap(([key, value]) => (textOf(value) === "true" ? [key] : [])));
      break;
    case "values":
      mark(entries().map(([, edge]) => edge));
      break;
    case "pointers":
      layer.pointers = entries().filter(([v, w]) => v !== w);
      break;
    case "groups":
      partsOf(id).forEach((group, at) => {
        for (const item of members(group)) {
          const earlier = layer.items.get(item);
          layer.items.set(item, earlier ? `${earlier}, ${at}` : String(at));
          layer.tints.set(item, earlier ? undefined : tints[at]);
        }
      });
      break;
    case "calls":
      for (const call of replay.frames.slice(0, frame.depth + 1).slice(-RUN.drawable[0]))
        if (call.routine === frame.routine) mark([call.slots[slot]]);
      break;
    case "items":
      mark(members(id));
      break;
    case "walk":
    case "tour": {
      const stops = members(id);
      mark(stops);
      if (reads === "tour") stops.push(stops[0]);
      layer.along = stops.slice(1).map((v, at) => [stops[at], v]);
    }
  }
  return layer;
}

function shortLabel(id) {
  if (kindOf(id) !== "real" || !Number.isFinite(Number(RUN.values[id][1])))
    return labelOf(id, LONGEST_LABEL);
  const number = Number(RUN.values[id][1]);
  return String(
    Math.abs(number) >= 1000 ? Number(number.toFixed(1)) : Number(number.toPrecision(4)),
  );
}
