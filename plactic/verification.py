"""The report of `verify`: is each rule true, are they enough, and do they rewrite well?"""

from collections.abc import Iterator, Set
from typing import Any

from canonical.laurent import ONE
from grammar.presentation import WedgeRule, WordRule
from plactic import checker, directions
from plactic.checker import Failure
from plactic.monoid import Monoid
from plactic.output.shown import Shown
from plactic.output.text import count
from plactic.sufficiency import Sufficiency, redundancy, sufficiency
from plactic.vector import as_written
from plactic.vertices import Word
from plactic.wedges import Wedges


def check_rules(
    monoid: Monoid, wedges: Wedges, known: Set[WordRule | WedgeRule] = frozenset()
) -> tuple[list[checker.Family], int]:
    """The families that can be checked, and how many instances cannot, apart from `known`."""
    words = [rule for rule in monoid.presentation.rules if rule not in known]
    linear = [rule for rule in wedges.presentation.wedge_rules if rule not in known]
    families = []
    if monoid.setting.crystal:
        families += [checker.check_words(monoid.setting, rules) for rules in checker.by_name(words)]
    if linear and wedges.truth:
        families += [checker.check_wedges(wedges, rules) for rules in checker.by_name(linear)]
    return families, len(words) + len(linear) - sum(f.checked - f.undecided for f in families)


class Verification(Shown):
    """True just when `ok` is. `ok` is None where there is nothing to check against.

    >>> report = plactic.load("g2-printed").verify()
    >>> report.ok, report.checked, [failure.expected for failure in report.failures]
    (False, 99, [-1 -3 -2, 1 1 0])
    """

    def __init__(self, monoid: Monoid, wedges: Wedges, redundant: bool) -> None:
        self._setting = monoid.setting
        self._families, self._unchecked = check_rules(monoid, wedges)
        found = {"directed": directions.of_words(monoid), "wedges": directions.of_wedges(wedges)}
        self._directions = {key: value for key, value in found.items() if value}
        about_words = monoid.relations or not wedges.presentation.wedge_rules
        self._sufficiency = sufficiency(monoid) if about_words and monoid.sound else None
        rules = wedges.presentation.wedge_rules
        self._true_wedges = wedges if rules and all(map(wedges.holds, rules)) else None
        self._redundant = redundancy(monoid) if redundant else None

    @property
    def checked(self) -> int:
        return sum(family.checked for family in self._families)

    @property
    def failures(self) -> tuple[Failure, ...]:
        return tuple(failure for family in self._families for failure in family.failures)

    @property
    def ok(self) -> bool | None:
        if self.failures or any(found.fails for found in self._directions.values()):
            return False
        return None if self._unchecked or not self._setting.crystal else True

    def __bool__(self) -> bool:
        return self.ok is True

    @property
    def enough(self) -> bool | None:
        """Whether the rules, all true, present the plactic monoid, and the ∧-rules span N.

        None unless that is exact.
        """
        if self._true_wedges and self._true_wedges.missing:
            return False
        if self.failures or self._unchecked:
            return None
        if found := self._sufficiency:
            return found.holds if found.length is None else None
        return True if self._true_wedges else None

    @property
    def redundant(self) -> dict[str, bool | None] | None:
        """If it was asked for: whether each family follows from the others, None for undecided."""
        return None if self._redundant is None else dict(self._redundant)

    def lines(self) -> Iterator[str]:
        for family in self._families:
            yield f"{family.name}: {family.summary}"
        for failure in self.failures[:20]:
            yield from failure.lines()
        if len(self.failures) > 20:
            yield f"… and {len(self.failures) - 20:,} more, which --json lists."
        if not self._setting.crystal:
            yield "No crystal is declared, so there is nothing to check the rules against."
        else:
            verdict = (
                f"{len(self.failures):,} false"
                if self.failures
                else "none false"
                if self._unchecked
                else "all true"
            )
            yield f"{count(self.checked, 'instance')} checked, {verdict}."
            if self._unchecked:
                yield f"For {count(self._unchecked, 'instance')} the crystal gives no verdict."
        if self._sufficiency:
            yield self._enough_line(self._sufficiency)
        if wedges := self._true_wedges:
            if rule := wedges.missing:
                left, right = as_written(wedges, {rule.left: ONE}), as_written(wedges, rule.right)
                yield f"The ∧-rules are not enough (exact): {left} = {right} does not follow."
            else:
                yield "The ∧-rules are enough (exact): they span N."
        for found in self._directions.values():
            yield from found.message.split("\n")
        for name, verdict_on in (self._redundant or {}).items():
            yield (
                f"{name} "
                + {
                    True: "is redundant: it follows from the other rules.",
                    False: "is needed: it does not follow from the other rules.",
                    None: "may be needed: whether it follows from the other rules is undecided.",
                }[verdict_on]
            )

    def _enough_line(self, found: Sufficiency) -> str:
        u, v = map(self._setting.alphabet.show, found.pair or ("", ""))
        if found.holds is False:
            return (
                f"The rules are not enough (exact): the crystal identifies {u} and {v}, "
                "and they do not."
            )
        if found.holds is None:
            open_case = f": no proof of {u} = {v} was found" if found.pair else ""
            return f"Whether the rules are enough is undecided{open_case}."
        if found.length is not None:
            return (
                f"The rules are enough for words of length up to {found.length}; beyond, "
                "it is undecided."
            )
        return "The rules are enough (exact): they present the plactic monoid of the crystal."

    def to_json(self) -> dict[str, Any]:
        data: dict[str, Any] = {
            "ok": self.ok,
            "checked": self.checked,
            "failures": [failure.to_json() for failure in self.failures],
            "families": [
                {"rule": f.name, "instances": f.checked, "summary": f.summary}
                for f in self._families
            ],
            "enough": self.enough,
        }
        if not self._setting.crystal:
            data["reason"] = "no crystal is declared, so there is nothing to check against"
        if found := self._sufficiency:
            if found.length is not None:
                data["enough_up_to_length"] = found.length
            if found.pair:
                data["missing"] = [Word(self._setting, word).to_json() for word in found.pair]
        data |= {key: found.data for key, found in self._directions.items()}
        return data if self._redundant is None else data | {"redundant": self._redundant}
