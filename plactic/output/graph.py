"""Crystal graphs: a layered layout, and DOT."""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from graphlib import TopologicalSorter
from html import escape

from plactic.grammar.errors import printable
from plactic.output.scene import GLYPH, PALETTE, WHITE, Box, Disc, Line, Point, Scene, Shape, Text
from plactic.output.text import unbarred

Rows = tuple[tuple[str, ...], ...]
CELL, GAP = 16, 22
MARK = "FFC8C8"


@dataclass(frozen=True)
class Graph:
    """Vertices as rows of letters' names; arrows as source, target and the index of a colour."""

    vertices: tuple[Rows, ...]
    arrows: tuple[tuple[int, int, int], ...]
    colours: tuple[str, ...]
    title: str = ""
    marked: frozenset[int] = frozenset()

    def layers(self) -> list[list[int]]:
        """The vertices by their distance from the top, ordered so that few arrows cross."""
        above: dict[int, list[tuple[int, int]]] = {k: [] for k in range(len(self.vertices))}
        below: dict[int, list[tuple[int, int]]] = {k: [] for k in above}
        for source, target, colour in self.arrows:
            above[target].append((source, colour))
            below[source].append((target, -colour))
        level: dict[int, int] = {}
        for k in TopologicalSorter({k: [j for j, _ in above[k]] for k in above}).static_order():
            level[k] = max((level[j] + 1 for j, _ in above[k]), default=0)
        by_level = itertools.groupby(sorted(above, key=level.__getitem__), level.__getitem__)
        layers = [list(layer) for _, layer in by_level]
        x = dict.fromkeys(above, 0.0)
        for neighbours, order in [(above, layers), (below, layers[::-1])] * 3 + [(above, layers)]:
            for layer in order:
                for k in layer:  # towards the mean of its neighbours; the colour breaks ties
                    near = [x[j] + colour / 100 for j, colour in neighbours[k]]
                    x[k] = sum(near) / len(near) if near else x[k]
                layer.sort(key=x.__getitem__)
                x.update((k, place - (len(layer) - 1) / 2) for place, k in enumerate(layer))
        return layers


def _cell_width(graphs: Sequence[Graph]) -> float:
    names = (name for graph in graphs for rows in graph.vertices for row in rows for name in row)
    return max([CELL, *(len(unbarred(name)[0]) * (GLYPH + 1.6) + 6 for name in names)])


def scene(graphs: Sequence[Graph], caption: str) -> Scene:
    """The graphs side by side. Every layer is as tall as the tallest vertex, and arrows run in
    the gaps between layers, so none meets a vertex.
    """
    cell = _cell_width(graphs)
    layouts = [graph.layers() for graph in graphs]
    height = CELL * max(len(rows) or 1 for graph in graphs for rows in graph.vertices)
    rise = height + 30 + min(40, 4 * max(len(layer) for layers in layouts for layer in layers))
    shapes: list[Shape] = []
    left = 0.0
    for graph, layers in zip(graphs, layouts, strict=True):
        pitch = cell * max(len(rows[0]) if rows else 1 for rows in graph.vertices) + GAP
        width = max(pitch * max(map(len, layers)), GLYPH * len(graph.title))
        tops = {
            k: (left + width / 2 + pitch * (place - (len(layer) - 1) / 2), float(rise * level))
            for level, layer in enumerate(layers)
            for place, k in enumerate(layer)
        }
        if graph.title:
            shapes.append(Text((left + width / 2, -18), graph.title))
        shapes += _arrows(graph, tops, height)
        for k, rows in enumerate(graph.vertices):
            shapes += _vertex(rows, tops[k], cell, MARK if k in graph.marked else WHITE)
        left += width + GAP
    if caption:
        shapes.append(Text(((left - GAP) / 2, -42), caption))
    return Scene(tuple(shapes))


def _vertex(rows: Rows, top: Point, cell: float, fill: str) -> Iterator[Shape]:
    if not rows:
        yield Disc((top[0], top[1] + CELL / 2), CELL / 2, fill)
        yield Text((top[0], top[1] + CELL / 2), "()")
    for i, row in enumerate(rows):
        for j, name in enumerate(row):
            x, y = top[0] + cell * (j - len(rows[0]) / 2), top[1] + CELL * i
            yield Box((x, y), cell, CELL, fill)
            yield Text((x + cell / 2, y + CELL / 2 + 0.5), name, is_letter=True)


def _arrows(graph: Graph, tops: dict[int, Point], height: float) -> list[Shape]:
    lines: list[Shape] = []
    labels: list[Shape] = []
    taken: dict[float, list[Point]] = {}
    for source, target, i in graph.arrows:
        (x0, y0), (x1, y1) = tops[source], tops[target]
        lean = max(-5, min(5, (x1 - x0) / 6))  # so that two arrows do not end in one point
        line = Line(
            (x0 + lean, y0 + height + 2), (x1 - lean, y1 - 2), PALETTE[i % len(PALETTE)], True
        )
        near = taken.setdefault(y0, [])
        spots = [
            (
                line.start[0] + t * (line.end[0] - line.start[0]),
                line.start[1] + t * (line.end[1] - line.start[1]),
            )
            for t in (0.45, 0.3, 0.6, 0.2, 0.7)
        ]
        spot = max(spots, key=lambda p: min([14, *(math.dist(p, other) for other in near)]))
        near.append(spot)
        lines.append(line)
        labels += [Disc(spot, 5.5, WHITE, WHITE), Text(spot, graph.colours[i], line.colour)]
    return lines + labels


def dot(graphs: Sequence[Graph], caption: str) -> str:
    def label(text: str) -> str:
        """Even in HTML, DOT takes \\N for the name of the node."""
        return "<" + escape(printable(text)).replace("\\", "&#92;" * 2) + ">"

    lines = ["digraph crystal {", "  node [shape=plain];"]
    if caption:
        lines.append(f"  label={label(caption)}; labelloc=t;")
    for number, graph in enumerate(graphs):
        lines += [
            f"  subgraph cluster_{number} {{",
            f"    label={label(graph.title or ' ')}; color=white;",
        ]
        for k, rows in enumerate(graph.vertices):
            cells = [[unbarred(name) for name in row] for row in rows] or [[("()", False)]]
            table = "".join(
                "<tr>"
                + "".join(
                    f"<td>{'<o>' * bar}{label(name)[1:-1]}{'</o>' * bar}</td>" for name, bar in row
                )
                + "</tr>"
                for row in cells
            )
            fill = f' bgcolor="#{MARK}"' * (k in graph.marked)
            lines.append(
                f'    v{number}_{k} [label=<<table border="0" cellborder="1" '
                f'cellspacing="0" cellpadding="4"{fill}>'
                f"{table}</table>>];"
            )
        for source, target, i in graph.arrows:
            colour = f'"#{PALETTE[i % len(PALETTE)]}"'
            lines.append(
                f"    v{number}_{source} -> v{number}_{target} "
                f"[label={label(graph.colours[i])}, color={colour}, fontcolor={colour}];"
            )
        lines.append("  }")
    return "\n".join([*lines, "}\n"])
