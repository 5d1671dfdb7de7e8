"""Equations that remember where they came from, so that each can be proved on demand."""

from __future__ import annotations

from dataclasses import dataclass

from plactic.rewriting import Letters


@dataclass(slots=True, eq=False)
class Overlap:
    """The two reducts of a word that starts with one left side and ends with another."""

    first: Equation
    second: Equation
    tail: int  # how many letters follow the first left side

    @property
    def position(self) -> int:
        """Where the second left side starts."""
        return len(self.first.left) + self.tail - len(self.second.left)

    @property
    def left(self) -> Letters:
        return self.first.right + self.second.left[-self.tail :]

    @property
    def right(self) -> Letters:
        return self.first.left[: self.position] + self.second.right


@dataclass(slots=True, eq=False)
class Equation:
    """Two equal words. As a rule, it rewrites `left` to `right`.

    Its sides are those of `origin`, each as it was or reduced by the rules `stage`, and swapped
    if it is `turned`. An integer origin is the index of a declared relation.
    """

    left: Letters
    right: Letters
    origin: Equation | Overlap | int
    stage: tuple[Equation, ...] = ()
    turned: bool = False
