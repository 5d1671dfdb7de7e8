"""What every result can do: print as text, as JSON and as LaTeX."""

from collections.abc import Iterable
from typing import Any

from plactic.output import latex

MAX_DISPLAYED = 100_000  # characters


class Shown:
    """`str` is the plain form. `lines` is the fuller one that the command line prints."""

    __slots__ = ()

    def lines(self) -> Iterable[str]:
        raise NotImplementedError

    def to_json(self) -> Any:
        """The value as `--json` prints it."""
        raise NotImplementedError

    def latex(self) -> str:
        """A formula that needs only amsmath."""
        return latex.stack(map(latex.text, self.lines()))

    def __str__(self) -> str:
        return "\n".join(self.lines())

    def __repr__(self) -> str:
        return str(self)

    def _latex_(self) -> str:
        """For Sage's `latex` and `show`."""
        return self.latex()

    def _repr_latex_(self) -> str | None:
        """None lets a notebook fall back on text, where a formula would stall the browser."""
        formula = self.latex()
        return f"$\\displaystyle {formula}$" if len(formula) <= MAX_DISPLAYED else None
