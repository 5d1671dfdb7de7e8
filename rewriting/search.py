"""A direct search for a chain of relations, for when there is no complete system."""

import heapq
import time
from collections.abc import Sequence

from plactic.rewriting import Letters, Relation
from plactic.rewriting.matching import Matcher, replaced
from plactic.rewriting.proofs import Step, reverse

MAX_LETTERS = 30_000_000  # in all the words kept


def connect(
    relations: Sequence[Relation], u: Letters, v: Letters, seconds: float, room: int = MAX_LETTERS
) -> tuple[bool | None, list[Step]]:
    """Search from both words at once, shortest words first.

    Gives True with a chain from u to v; False if the whole class of one was listed without
    meeting the other; and None if time or room ran out.
    """
    moves = Matcher(
        (old, (index, new))
        for index, (left, right) in enumerate(relations)
        for old, new in ((left, right), (right, left))
    )
    # On each side: for each word reached, the step that leads back from it.
    back: list[dict[Letters, Step | None]] = [{u: None}, {v: None}]
    queues = [[(len(u), 0, u)], [(len(v), 0, v)]]
    deadline = time.monotonic() + seconds
    if u == v:
        return True, []
    while all(queues):
        side = len(back[1]) < len(back[0])
        _, distance, word = heapq.heappop(queues[side])
        for position, old, (index, new) in moves.matches(word):
            if room < 0 or time.monotonic() > deadline:
                return None, []
            found = replaced(word, position, old, new)
            if found not in back[side]:
                back[side][found] = Step(index, position, word)
                if found in back[not side]:
                    return True, reverse(found, _path(back[0], found)) + _path(back[1], found)
                heapq.heappush(queues[side], (len(found), distance + 1, found))
                room -= len(found) + 50
    return False, []


def _path(back: dict[Letters, Step | None], word: Letters) -> list[Step]:
    steps = []
    while step := back[word]:
        steps.append(step)
        word = step.word
    return steps
