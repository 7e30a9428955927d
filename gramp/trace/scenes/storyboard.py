"""The scene of every step, with the styles, tints and tables' keys that hold for the whole run."""

from __future__ import annotations

import json
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import combinations
from typing import Any

from gramp.pictures.drawing.layers import label_of
from gramp.pictures.style import NAMED_COLOURS, ink_on, styles_for, tints_for
from gramp.trace.recording import Recorder
from gramp.trace.scenes.outlines import Outliner
from gramp.trace.scenes.selection import ASIDE, MOST_SHOWN, Selector, Situation, TraceScene
from gramp.trace.scenes.survey import GRAPHS, Survey

_STYLED = ("vertices", "edges", "vertex labels", "edge labels")
_SENT = (  # the fields of a view that the page gets
    *("name", "kind", "reads", "style", "is_tinted", "is_flow", "is_shades", "picks", "colours"),
    *("is_on", "is_idle", "is_aside", "has_strip", "routine", "slot", "field", "type"),
)


class Storyboard:
    def __init__(self, recorder: Recorder, run: dict[str, Any]) -> None:
        """`run` is the recording's description."""
        self.survey = Survey(recorder, run)
        self.steps: list[TraceScene] = []
        self._replay = replay = Outliner(recorder, self.survey)
        self._left_over = {number: tuple(point[4]) for number, point in run["points"].items()}
        self._tables: set[int] = set()
        self._tinted: defaultdict[tuple[str, str], set[int]] = defaultdict(set)
        self._prominence: Counter[tuple[str, str]] = Counter()
        scene_of = cache(Selector(self.survey).scene)
        place = None
        for position in range(len(recorder.steps)):
            replay.advance_to(position)
            last, place = place, (replay.frames[-1], self._left_over[replay.frames[-1].point])
            if replay.has_changed or place != last:
                situation, numbers = self._situation()
                scene, replay.has_changed = scene_of(situation), False
                self._note(scene, numbers)
            self.steps.append(scene)
        self._scenes = Counter(self.steps)
        self._labels = {key: dict(self._labels_of(*key)) for key in self._tinted}
        self._give_styles()

    def _situation(self) -> tuple[Situation, list[int]]:
        """The present situation, and the number of the value of each of its bindings."""
        replay, values = self._replay, self.survey.table
        addresses: list[tuple[int, int, str | None]] = []
        calls, numbers = [], []
        for frame in [replay.frames[-1], *replay.frames[-1].callers]:
            around = frame.around.routine if frame.around else None
            calls.append((frame.routine, around, self._left_over[frame.point]))
            for slot, number in frame.slots.items():
                addresses.append((frame.routine, slot, None))
                numbers.append(number)
                if values[number][0] == "record":
                    fields = replay.fields(number)
                    addresses += [(frame.routine, slot, key) for key in fields]
                    numbers += fields.values()
        held = sorted({number for number in numbers if len(values[number]) == 1})
        ages, families, subgraphs = {}, [], []
        orders, sizes = (), []
        if held:  # a recursion over numbers comes here at nearly every step, and holds none
            graphs = [number for number in held if values[number][0] in GRAPHS]
            ages = {number: age for age, number in enumerate(dict.fromkeys(graphs + held))}
            families = [replay.outlined(graph).families for graph in graphs]
            orders, edges = zip(*map(replay.graph, graphs), strict=True) if graphs else ((), ())
            sizes = [len(each) for each in edges]
            subgraphs = [
                (a, b)
                for a, b in combinations(range(len(graphs)), 2)
                if families[a] == families[b] and edges[b] and edges[b] <= edges[a]
            ]
        replay.graph_sizes = {*orders, *sizes}
        bindings = []
        for address, number in zip(addresses, numbers, strict=True):
            outline, own = replay.outlined(number)
            fits, fills = 0, ""
            for age, family in enumerate(families):
                fits |= bool(own & family) << age
            if outline.kind in ("set", "list", "range"):
                size = len(content := replay.contents[number])
                if size in replay.graph_sizes and len(set(content)) == size:
                    fills = "V" * (size in orders and size > 2) + "E" * (size in sizes)
            bindings.append((address, outline, ages.get(number, -1), fits, fills))
        return Situation(tuple(calls), tuple(bindings), frozenset(subgraphs)), numbers

    def _note(self, scene: TraceScene, numbers: list[int]) -> None:
        for each, view in scene.views.items():
            layer, number = view.layer, numbers[each.position]
            if layer.kind == "table":
                self._tables.add(number)
            elif layer.is_tinted:
                self._tinted[layer.reads, layer.name].add(number)
            if view.is_on and each.age >= 0 and not view.is_idle:
                self._prominence[layer.kind, layer.name] += 1 + self.survey.longest[number]

    def _labels_of(self, reads: str, name: str) -> Iterator[tuple[int, str]]:
        """Each label that a tinted layer ever has, by its value's number or its group's."""
        survey = self.survey
        for number in self._tinted[reads, name]:
            if reads == "groups":
                count = max(survey.longest[number], len(survey.table[number]) - 1)
                yield from ((group, str(group)) for group in range(count))
            else:
                yield from ((x, label_of(survey.value(x))) for _, x in survey.ever[number])

    def _give_styles(self) -> None:
        """A name keeps its style through the run, and names that appear together differ."""
        beside: defaultdict[tuple[str, str], set[tuple[str, str]]] = defaultdict(set)
        has_tints = False
        for scene in self._scenes:
            shown = [x.layer for x in scene.views.values() if x.is_on and not x.is_idle]
            has_tints |= any(x.is_tinted and x.kind == "vertex labels" for x in shown)
            keys = [(x.kind, x.name) for x in shown if x.kind in _STYLED and not x.is_shades]
            for key in keys:
                beside[key].update(other for other in keys if other[0] == key[0])

        def free_style(kind: str, taken: list[int | None]) -> int:
            styles = styles_for(kind, has_tints)
            # Edge labels start from the other end, so that they differ from those of vertices.
            return min(styles[::-1] if kind == "edge labels" else styles, key=taken.count)

        usual: dict[tuple[str, str], int] = {}
        for key in sorted(beside, key=lambda key: -self._prominence[key]):
            usual[key] = free_style(key[0], [usual.get(other) for other in beside[key]])
        tints = {key: tints_for(labels.values()) for key, labels in self._labels.items()}
        for scene in self._scenes:
            taken: defaultdict[str, list[int | None]] = defaultdict(list)
            for view in sorted(scene.views.values(), key=lambda x: (not x.is_on, x.is_idle)):
                layer = view.layer
                if layer.is_tinted:
                    layer.tints = tints[layer.reads, layer.name]
                    layer.tints |= tints_for(view.colours.values())
                if layer.kind in _STYLED and not layer.is_shades:
                    own, style = taken[layer.kind], usual.get((layer.kind, layer.name))
                    layer.style = (
                        free_style(layer.kind, own) if style in (None, *own) else style or 0
                    )
                    # Layers that are off share styles among themselves rather than with those on.
                    own += [layer.style] * (len(scene.views) if view.is_on else 1)

    def for_page(self) -> dict[str, Any]:
        """The decisions as the page's data, in which each view and each scene stands once."""
        views: dict[str, int] = {}
        scenes: dict[tuple[int, ...], int] = {}
        numbers: dict[TraceScene, int] = {}
        tints: dict[str, dict[int | str, str]] = {}
        strips: Counter[int] = Counter()
        for scene, count in self._scenes.items():
            row = [scene.working]
            for each, view in scene.views.items():
                layer = view.layer
                fields = {**vars(layer), **vars(view), **each.address._asdict()}
                fields |= {"type": each.outline.kind, "is_aside": each.nearness == ASIDE}
                row.append(views.setdefault(json.dumps({k: fields[k] for k in _SENT}), len(views)))
                if layer.is_tinted and (key := f"{layer.reads} {layer.name}") not in tints:
                    labels = self._labels[layer.reads, layer.name]
                    tints[key] = {number: layer.tints[text] for number, text in labels.items()}
            numbers[scene] = scenes.setdefault(tuple(row), len(scenes))
            strips[
                len({x.age for x, v in scene.views.items() if v.has_strip and not v.is_idle})
            ] += count
        # A second strip gets room only if it is there for more than a moment.
        counts = sorted(strips.elements(), reverse=True) or [0]
        room = min(max(min(counts[0], 1), counts[len(counts) // 8]), MOST_SHOWN["strip"])
        return {
            "views": list(map(json.loads, views)),
            "scenes": list(scenes),
            "sceneOfStep": [numbers[scene] for scene in self.steps],
            "strips": room,
            "tints": tints,
            "colours": NAMED_COLOURS,
            "inks": {fill: ink_on(fill) for fill in NAMED_COLOURS.values()},
            "tables": {
                number: [[*axes.rows.values()], [*axes.columns.values()], axes.widest]
                for number in self._tables
                if (axes := self.survey.axes(number))
            },
            "recursive": sorted(self.survey.recursive),
        }
