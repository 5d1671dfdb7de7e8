"""Drawings in the weight lattice of G2: weight diagrams, and walks in the dominant chamber."""

import itertools
import math
from collections.abc import Mapping, Sequence

from crystal import Weight
from plactic.output.scene import GLYPH, GREY, PALETTE, WHITE, Disc, Line, Point, Scene, Shape, Text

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
    """The shapes of Q as a path from 0. Each point lists the steps that end there."""
    visits: dict[Weight, list[int]] = {}
    for number, shape in enumerate([(0, 0), *shapes]):
        visits.setdefault(shape, []).append(number)
    unit = 54
    reach = max(2 * a + 3 * b for a, b in visits) + 2
    drawn = _walls(reach / 2 + 0.5, reach / 3 + 0.3, unit)
    points = ((a, b) for b in range(reach // 3 + 1) for a in range((reach - 3 * b) // 2 + 1))
    drawn += [Disc(_point(point, unit), 1.2, GREY, GREY) for point in points]
    for start, end in dict.fromkeys(itertools.pairwise([(0, 0), *shapes])):
        (x0, y0), (x1, y1) = _point(start, unit), _point(end, unit)
        if start != end:
            length = math.hypot(x1 - x0, y1 - y0)
            dx, dy = (x1 - x0) / length, (y1 - y0) / length
            # Each arrow keeps to its right, so that a step and its reverse both show.
            ends = [
                (x + dx * k - 2 * dy, y + dy * k + 2 * dx)
                for x, y, k in ((x0, y0, 6), (x1, y1, -6))
            ]
            drawn.append(Line(ends[0], ends[1], PALETTE[0], True))
    for shape, numbers in visits.items():
        x, y = _point(shape, unit)
        note = ",".join(map(str, numbers))
        note = note if len(note) <= 8 else f"{numbers[0]},…,{numbers[-1]}"
        colour = PALETTE[len(shapes) in numbers]
        drawn += [Disc((x, y), 3.5, colour, colour), Text((x, y + 14), note)]
    return Scene(tuple(drawn))
