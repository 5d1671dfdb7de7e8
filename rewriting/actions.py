"""A search for an action on a few points that keeps the relations and tells two words apart."""

import itertools
from collections.abc import Sequence

from plactic.rewriting import Letters, Relation
from plactic.rewriting.budget import Task, tick

_Sides = tuple[list[int], list[int]]
_OPEN = -1


def find_action(
    n: int, relations: Sequence[Relation], u: Letters, v: Letters
) -> Task[list[list[int]]]:
    """The images of the points under each letter, with 0·u ≠ 0·v. It tries ever more points.

    A point is brought in only as the image of an earlier one, so no action is met twice.
    """
    question, *sides = ((list(map(ord, a)), list(map(ord, b))) for a, b in [(u, v), *relations])
    for most in itertools.count(2):
        # The images found, in a row for each point. A point is the offset of its row.
        tables = [[_OPEN] * n]
        while tables:
            yield
            table = tables.pop()
            if (cells := _deduce(table, n, sides)) is None:
                continue
            (one, rest), (two, other_rest) = (_walk(table, 0, word) for word in question)
            if rest or other_rest:
                cells = [one if rest else two]
            elif one == two:
                continue
            elif not cells:  # no relation reaches an open cell, so any image serves
                return [[max(0, image) // n for image in table[x::n]] for x in range(n)]
            if len(table) < most * n:
                tables.append(_with(table, cells[0], len(table)) + [_OPEN] * n)
            tables += [_with(table, cells[0], point) for point in range(0, len(table), n)]
    raise AssertionError


def _with(table: list[int], cell: int, point: int) -> list[int]:
    return [*table[:cell], point, *table[cell + 1 :]]


def _walk(table: list[int], point: int, word: list[int]) -> tuple[int, int]:
    """The image of a point and 0; or the first open cell, and the letters left from it on."""
    rest = len(word)
    for x in word:
        cell = point + x
        if (point := table[cell]) == _OPEN:
            return cell, rest
        rest -= 1
    return point, 0


def _deduce(table: list[int], n: int, relations: Sequence[_Sides]) -> list[int] | None:
    """Fill in what the relations force; None if one fails. Else give the open cell that is
    nearest to settling a relation, if any stands in the way of one.
    """
    while True:
        tick()
        forced, blocked = False, []
        for point in range(0, len(table), n):
            for left, right in relations:
                one, rest = _walk(table, point, left)
                two, other_rest = _walk(table, point, right)
                if rest + other_rest > 1:
                    blocked.append((rest + other_rest, one if rest else two))
                elif rest or other_rest:
                    table[one if rest else two], forced = two if rest else one, True
                elif one != two:
                    return None
        if not forced:
            return [min(blocked)[1]] if blocked else []
