"""Drawings as a few kinds of shape, and their SVG. They are in points, with y down."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from html import escape
from typing import NamedTuple

from plactic.grammar.errors import printable
from plactic.output.text import unbarred

Point = tuple[float, float]
FONT = 10
GLYPH = 6.4  # the width allowed for a character
BLACK, GREY, WHITE = "000000", "B0B0B0", "FFFFFF"
# Okabe and Ito's colours, which colour-blind readers can tell apart.
PALETTE = ("0072B2", "D55E00", "009E73", "CC79A7", "E69F00", "56B4E9")


class Box(NamedTuple):
    corner: Point
    width: float
    height: float
    fill: str = WHITE
    stroke: str = BLACK


class Disc(NamedTuple):
    centre: Point
    radius: float
    fill: str = WHITE
    stroke: str = BLACK


class Line(NamedTuple):
    start: Point
    end: Point
    colour: str = BLACK
    arrow: bool = False


class Text(NamedTuple):
    centre: Point
    content: str
    colour: str = BLACK
    is_letter: bool = False  # if so, a leading minus is drawn as a bar


Shape = Box | Disc | Line | Text


def extent(shape: Shape) -> tuple[Point, Point]:
    if isinstance(shape, Line):
        return shape.start, shape.end
    if isinstance(shape, Box):
        return shape.corner, (shape.corner[0] + shape.width, shape.corner[1] + shape.height)
    x, y = shape.centre
    dx, dy = (
        (shape.radius,) * 2 if isinstance(shape, Disc) else (len(shape.content) * GLYPH / 2, FONT)
    )
    return (x - dx, y - dy), (x + dx, y + dy)


def arrowhead(line: Line) -> list[Point]:
    (x0, y0), (x1, y1) = line.start, line.end
    angle = math.atan2(y1 - y0, x1 - x0)
    barbs = [(x1 - 6 * math.cos(angle + a), y1 - 6 * math.sin(angle + a)) for a in (0.35, -0.35)]
    return [line.end, *barbs]


@dataclass(frozen=True)
class Scene:
    shapes: tuple[Shape, ...]

    def bounds(self) -> tuple[float, float, float, float]:
        """Left, top, width and height, with a margin."""
        xs, ys = zip(*(point for shape in self.shapes for point in extent(shape)), strict=True)
        return min(xs) - 8, min(ys) - 8, max(xs) - min(xs) + 16, max(ys) - min(ys) + 16

    def svg(self) -> str:
        x, y, width, height = self.bounds()
        return "\n".join(
            [
                f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}pt" '
                f'height="{height:.0f}pt" '
                f'viewBox="{x:.1f} {y:.1f} {width:.1f} {height:.1f}" font-family="serif" '
                f'font-size="{FONT}" text-anchor="middle" stroke-width="0.7">',
                *_svg(Box((x, y), width, height, WHITE, WHITE)),
                *(element for shape in self.shapes for element in _svg(shape)),
                "</svg>\n",
            ]
        )


def _svg(shape: Shape) -> Iterator[str]:
    if isinstance(shape, Text):
        x, y = shape.centre
        content, barred = unbarred(shape.content) if shape.is_letter else (shape.content, False)
        yield (
            f'<text x="{x:.1f}" y="{y + 3.8:.1f}" '
            f'fill="#{shape.colour}">{escape(printable(content))}</text>'
        )
        if barred:
            half = len(content) * GLYPH / 2
            yield from _svg(Line((x - half, y - 5.3), (x + half, y - 5.3), shape.colour))
    elif isinstance(shape, Line):
        (x0, y0), (x1, y1) = shape.start, shape.end
        yield (
            f'<line x1="{x0:.1f}" y1="{y0:.1f}" x2="{x1:.1f}" y2="{y1:.1f}" '
            f'stroke="#{shape.colour}"/>'
        )
        if shape.arrow:
            points = " ".join(f"{x:.1f},{y:.1f}" for x, y in arrowhead(shape))
            yield f'<polygon points="{points}" fill="#{shape.colour}"/>'
    else:
        paint = f'fill="#{shape.fill}" stroke="#{shape.stroke}"'
        if isinstance(shape, Disc):
            x, y = shape.centre
            yield f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{shape.radius:.1f}" {paint}/>'
        else:
            x, y = shape.corner
            yield (
                f'<rect x="{x:.1f}" y="{y:.1f}" width="{shape.width:.1f}" '
                f'height="{shape.height:.1f}" {paint}/>'
            )
