"""The proof checker. It imports nothing from the engine, so that it can be trusted on its own."""

from collections.abc import Iterable, Sequence


def first_fault(
    relations: Iterable[tuple[str, str, str]], start: str, steps: Sequence[tuple[str, int, str]]
) -> tuple[int, str] | None:
    """The number (from 1) of the first wrong step, and why; None if the proof holds.

    A relation is (name, left, right). A step is (name, position, the word after it).
    """
    moves: dict[str, set[tuple[str, str]]] = {}
    for name, left, right in relations:
        moves.setdefault(name, set()).update([(left, right), (right, left)])
    word = start
    for number, (name, position, after) in enumerate(steps, 1):
        if name not in moves:
            return number, f"no rule is named {name}"
        if not 0 <= position <= len(word):
            return number, f"position {position} is outside a word of {len(word)} letters"
        if not any(
            word.startswith(old, position)
            and after == word[:position] + new + word[position + len(old) :]
            for old, new in moves[name]
        ):
            return number, f"no instance of {name} at position {position} gives this word"
        word = after
    return None
