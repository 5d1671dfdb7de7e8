"""Classes of words by trying every relation at every place. It shares no code with the product."""

import itertools
import re

from hypothesis import strategies as st

import plactic


def words_up_to(letters, length):
    return ["".join(w) for k in range(length + 1) for w in itertools.product(letters, repeat=k)]


def neighbours(word, relations):
    """In a relation, `*` stands for any word."""
    for left, right in [*relations, *map(reversed, relations)]:
        for start, stop in itertools.combinations_with_replacement(range(len(word) + 1), 2):
            if match := re.fullmatch(left.replace("*", "(.*)"), word[start:stop]):
                yield word[:start] + right.replace("*", "".join(match.groups())) + word[stop:]


def class_of(word, relations, longest):
    found, queue = {word}, [word]
    for known in queue:
        fresh = {w for w in neighbours(known, relations) if len(w) <= longest} - found
        found |= fresh
        queue += fresh
    return found


def system(letters, relations, more="", **limits):
    def side(word):
        return " ".join(word).replace("*", "w") or "()"

    lines = [
        f"rule r{k}: {side(u)} = {side(v)}{' where w in alphabet*' * ('*' in u)}"
        for k, (u, v) in enumerate(relations)
    ]
    return plactic.loads("\n".join([f"alphabet {' '.join(letters)}", *lines, more]), **limits)


def spelled(value):
    return "".join(value)


@st.composite
def graded(draw, variables=False):
    """Relations on a, b and c that keep the length, or else a degree in which c counts twice."""
    degrees = {"a": 1, "b": 1, "c": draw(st.sampled_from([1, 1, 2]))}
    relations = []
    for _ in range(draw(st.integers(1, 3))):
        degree = draw(st.integers(2, 3))
        fitting = [w for w in words_up_to("abc", 3) if sum(map(degrees.get, w)) == degree]
        sides = [draw(st.sampled_from(fitting)) for _ in "uv"]
        if variables and (not relations or draw(st.booleans())):
            cuts = [draw(st.integers(0, len(side))) for side in sides]
            sides = [f"{side[:k]}*{side[k:]}" for side, k in zip(sides, cuts, strict=True)]
        relations.append(tuple(sides))
    return relations
