"""Sets of words of one length: the highest ones of a weight, and plactic classes."""

from collections.abc import Iterator

from crystal import Path, Weight
from crystal.walks import MAX_STEPS, Walks
from grammar.errors import InputError, LimitError
from plactic.output.text import count
from plactic.setting import Setting
from plactic.vertices import Word


class Words:
    """Words that are counted at once, and listed lazily."""

    def __init__(self, setting: Setting, length: int, weight: Weight | None, path: Path) -> None:
        """The highest words of this weight, each lowered along the path; none without a weight."""
        if length < 0:
            raise InputError(f"a length is at least 0, and this is {length}")
        self._setting, self._path = setting, path
        try:
            self._tops = None if weight is None else Walks(setting.need_cartan(), length, weight)
        except MemoryError:
            message = f"counting the words of length {length:,} takes over {MAX_STEPS:,} steps"
            raise LimitError(message) from None

    @property
    def size(self) -> int:
        return self._tops.count if self._tops else 0

    def __iter__(self) -> Iterator[Word]:
        descend = self._setting.need_crystal().descend
        return (Word(self._setting, descend(top, self._path)) for top in self._tops or ())

    def __repr__(self) -> str:
        return f"<{count(self.size, 'word')}>"
