"""The matrices of e_i and f_i on the canonical basis of a whole module."""

from typing import NamedTuple

from plactic.canonical.laurent import Laurent
from plactic.canonical.tower import COLOURS, Level, decode
from plactic.crystal.tableaux import Columns

Entry = tuple[int, int, Laurent]  # source, target, coefficient


class Action(NamedTuple):
    """The tableaux in increasing order, and the entries of e and of f for each colour."""

    tableaux: list[Columns]
    e: list[list[Entry]]
    f: list[list[Entry]]


def action(level: Level) -> Action:
    """From a level that is filled to the bottom.

    Lusztig's involution T ↦ T* permutes the canonical basis and, in type G2, swaps e_i with f_i.
    So e_i needs no computation of its own.
    """
    keys = sorted(level.basis)
    index = {key: k for k, key in enumerate(keys)}
    upper = [{target: source for source, target in level.lower[i].items()} for i in COLOURS]
    star = {keys[0]: keys[-1]}
    for key in keys:  # f̃ makes a reading larger, so T is reached before the vertices below it
        for i in COLOURS:
            if key in level.lower[i]:
                star[level.lower[i][key]] = upper[i][star[key]]

    def entries(i: int, name: dict[int, int]) -> list[Entry]:
        found = [
            (name[source], name[target], entry.polynomial)
            for source, row in level.rows[i].items()
            for target, entry in row.items()
        ]
        return sorted(found)  # no two entries share a place, so no polynomials are compared

    mirrored = {key: index[star[key]] for key in keys}
    return Action(
        [decode(key, sum(level.shape)) for key in keys],
        [entries(i, mirrored) for i in COLOURS],
        [entries(i, index) for i in COLOURS],
    )
