"""The irreducible words of a system. When it is complete, they are the monoid's elements."""

from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter

from plactic.rewriting import Letters
from plactic.rewriting.automaton import Automaton


def count(automaton: Automaton) -> int | None:
    """How many there are; None for infinitely many, that is, if the automaton has a cycle."""
    targets: dict[int, list[int]] = {}
    todo = [0]
    while todo:
        if (state := todo.pop()) not in targets:
            targets[state] = [target for _, target in automaton.successors(state)]
            todo += targets[state]
    words: dict[int, int] = {}
    try:
        for state in TopologicalSorter(targets).static_order():
            words[state] = 1 + sum(words[target] for target in targets[state])
    except CycleError:
        return None
    return words[0]


def words(automaton: Automaton) -> Iterator[Letters]:
    """All of them, lazily, in shortlex order."""
    layer = [("", 0)]
    yield ""
    while layer:
        shorter, layer = layer, []
        for word, state in shorter:
            for letter, target in automaton.successors(state):
                layer.append((word + letter, target))
                yield word + letter
