"""The rational function behind the first terms of a power series."""

from collections.abc import Sequence
from operator import mul
from typing import NamedTuple

from plactic.rewriting import budget

MERSENNE = (61, 521, 4423, 44497)  # 2 to these powers, less 1, is prime


class Series(NamedTuple):
    """Coefficients, the constant terms first. That of the denominator is 1."""

    numerator: tuple[int, ...]
    denominator: tuple[int, ...]


def rational(terms: Sequence[int]) -> Series:
    """The function in lowest terms. Both its degrees must be below half the number of terms.

    It is found modulo a prime and then checked exactly: no two such functions share these terms.
    """
    for exponent in MERSENNE:
        bottom = _recurrence(terms, 2**exponent - 1)
        top = _trimmed([_convolved(bottom, terms, k) for k in range(len(terms))])
        if 2 * max(len(top), len(bottom)) <= len(terms):
            return Series(top, bottom)
    raise budget.Exhausted("memory")


def _convolved(polynomial: Sequence[int], terms: Sequence[int], k: int) -> int:
    budget.tick()
    return sum(map(mul, polynomial, reversed(terms[max(0, k + 1 - len(polynomial)) : k + 1])))


def _trimmed(coefficients: list[int]) -> tuple[int, ...]:
    while coefficients and not coefficients[-1]:
        coefficients.pop()
    return tuple(coefficients)


def _recurrence(terms: Sequence[int], prime: int) -> tuple[int, ...]:
    """The shortest linear recurrence, by Berlekamp and Massey, with its least residues."""
    terms = [term % prime for term in terms]
    current, earlier = [1], [1]
    order, gap, earlier_error = 0, 0, 1
    for k in range(len(terms)):
        gap += 1
        if error := _convolved(current, terms, k) % prime:
            factor = error * pow(earlier_error, -1, prime)
            mended = current + [0] * (gap + len(earlier) - len(current))
            for place, c in enumerate(earlier, gap):
                mended[place] = (mended[place] - factor * c) % prime
            if 2 * order <= k:
                earlier, order, gap, earlier_error = current, k + 1 - order, 0, error
            current = mended
    return _trimmed([c - prime if 2 * c > prime else c for c in current])
