"""Drawings in the weight lattice of G2: weight diagrams, and walks in the dominant chamber."""

import itertools
import math
from collections.abc import Mapping, Sequence

from plactic.crystal import Weight
from plactic.output.scene import (
    GLYPH,
    GREY,
    PALETTE,
    WHITE,
    Box,
    Disc,
    Line,
    Point,
    Scene,
    Shape,
    Text,
)

TINT = "DCEBF5"


def _point(weight: Sequence[float], unit: float) -> Point:
    """Λ1 is a short root and points right. Λ2 is a long one, 30° above it."""
    a, b = weight
    return unit * (a + 1.5 * b), -unit * b * math.sqrt(3) / 2


def _walls(a: float, b: float, unit: float) -> list[Shape]:
    shapes: list[Shape] = []
    for name, end in (("Λ1", _point((a, 0), unit)), ("Λ2", _point((0, b), unit))):
        shapes += [Line((0, 0), end, GREY, True), Text((end[0] + 12, end[1]), name)]
    return shapes


def weight_diagram(top: Weight, character: Mapping[Weight, int]) -> Scene:
    """Each weight with its multiplicity. The dominant ones are tinted."""
    radius = 4 + GLYPH / 2 * len(str(max(character.values())))
    unit = 2 * radius + 12
    reach = top[0] + 2 * top[1] + 1
    shapes = _walls(reach, reach / math.sqrt(3), unit)
    for weight, multiplicity in character.items():
        centre = _point(weight, unit)
        shapes += [
            Disc(centre, radius, TINT if min(weight) >= 0 else WHITE),
            Text(centre, str(multiplicity)),
        ]
    return Scene(tuple(shapes))


def walk(shapes: Sequence[Weight]) -> Scene:
    """Q as a path from 0. Each point lists the steps that end there, and the last is tinted."""
    visits: dict[Weight, list[int]] = {}
    for number, shape in enumerate([(0, 0), *shapes]):
        visits.setdefault(shape, []).append(number)
    notes = {shape: ",".join(map(str, numbers)) for shape, numbers in visits.items()}
    notes |= {s: f"{visits[s][0]}…{visits[s][-1]}" for s, note in notes.items() if len(note) > 8}
    halves = {shape: GLYPH * len(note) / 2 + 4 for shape, note in notes.items()}
    unit = 2 * max(halves.values()) + 30
    reach = max(2 * a + 3 * b for a, b in visits) + 2
    drawn = _walls(reach / 2 + 0.5, reach / 3 + 0.3, unit)
    points = ((a, b) for b in range(reach // 3 + 1) for a in range((reach - 3 * b) // 2 + 1))
    drawn += [Disc(_point(point, unit), 1.2, GREY, GREY) for point in points]
    for start, end in dict.fromkeys(itertools.pairwise([(0, 0), *shapes])):
        if start != end:  # then the step is a short root, of length `unit`
            (x0, y0), (x1, y1) = _point(start, unit), _point(end, unit)
            dx, dy = (x1 - x0) / unit, (y1 - y0) / unit
            out, back = (12, 12) if dy else (halves[start] + 2, halves[end] + 2)
            # Each arrow keeps to its right, so that a step and its reverse both show.
            tail = x0 + dx * out - 3 * dy, y0 + dy * out + 3 * dx
            head = x1 - dx * back - 3 * dy, y1 - dy * back + 3 * dx
            drawn.append(Line(tail, head, PALETTE[0], True))
    for shape, note in notes.items():
        (x, y), half = _point(shape, unit), halves[shape]
        fill = TINT if len(shapes) in visits[shape] else WHITE
        drawn += [Box((x - half, y - 8), 2 * half, 16, fill), Text((x, y), note)]
    return Scene(tuple(drawn))
