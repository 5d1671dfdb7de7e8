"""The inner loops of the engine, on flat arrays of integers.

Each runs as it stands on lists, and compiled by numba on NumPy arrays (see `backend`), so it
keeps to the Python that numba accepts. None runs for long: it returns when its fuel or its room
is used up, and the caller, who can watch the clock and Ctrl-C, resumes it.

The index automaton over `n` generators is one array. A state is the offset of its row, and the
start state is 0. `table[state + letter]` is the next state, or `~rule` if that rule's left side
has just been read. The state after a single letter x is `(x + 1) * n`.

Rule r has the left side `lefts[left_at[r]:left_at[r + 1]]`, and likewise on the right.
`cuts[r]` is the length of its left side, less one.

A tape holds a word under reduction. Cells 1 to `top` hold the states after each letter of its
irreducible prefix; the cells from `at` on hold the letters still to read.
"""

from typing import Any

Array = Any  # a list of ints, or a NumPy array of them
# The reducers' indices. Compiled as unsigned, they need no test for counting from the end.
INDICES = ("top", "at", "end", "cell", "match", "following", "first", "stop", "kept")


def build_table(
    n: int, lefts: Array, left_at: Array, table: Array, depth: Array, last: Array, alive: Array
) -> None:
    """Fill in the Aho–Corasick automaton of the left sides, which come shortest first.

    `depth` and `last` get the length and the last letter of each state's word. A rule is `alive`
    unless its left side contains another.
    """
    for letter in range(n):
        table[letter] = (letter + 1) * n
        depth[letter + 1] = 1
        last[letter + 1] = letter
    states = n + 1
    for rule in range(len(alive)):
        state = 0
        end = left_at[rule + 1] - 1
        for k in range(left_at[rule], end):
            cell = state + lefts[k]
            if table[cell] == 0:
                table[cell] = states * n
                depth[states] = k - left_at[rule] + 1
                last[states] = lefts[k]
                states += 1
            state = table[cell]
            if state < 0:
                break
        if state >= 0 and table[state + lefts[end]] >= 0:
            table[state + lefts[end]] = ~rule

    queue = [(0, 0)]  # each state, with the state of its longest proper suffix
    done = 0
    while done < len(queue):
        state, suffix = queue[done]
        done += 1
        for letter in range(n):
            child = table[state + letter]
            fallback = table[suffix + letter] if state else 0
            if child == 0 or fallback < 0:
                table[state + letter] = fallback
            elif child > 0:
                queue.append((int(child), int(fallback)))
            else:
                alive[~child] = 1


def reduce_letters(
    table: Array,
    cuts: Array,
    rights: Array,
    right_at: Array,
    tape: Array,
    top: int,
    at: int,
    fuel: int,
) -> tuple[int, int]:
    """Apply at most `fuel` rules, leftmost first. Return `top` and `at`."""
    end = len(tape)
    state = tape[top]
    while at < end:
        letter = tape[at]
        cell = state + letter
        target = table[cell]
        # The first letter of a right side often completes another left side, so it is read
        # here and now, with no trip through the tape.
        while target < 0:
            match = ~target
            following = match + 1
            first, stop = right_at[match], right_at[following]
            kept = top - cuts[match]
            if fuel == 0 or at + first < kept + stop:
                tape[at] = letter
                return top, at
            fuel -= 1
            top = kept
            if first == stop:
                target = tape[top]
                top -= 1
                break
            stop -= 1
            while stop > first:
                tape[at] = rights[stop]
                at -= 1
                stop -= 1
            letter = rights[first]
            cell = tape[top] + letter
            target = table[cell]
        at += 1
        top += 1
        tape[top] = state = target
    return top, at


def reduce_runs(
    table: Array,
    cuts: Array,
    rights: Array,
    right_at: Array,
    crossed: Array,
    tape: Array,
    counts: Array,
    top: int,
    at: int,
    margin: int,
    fuel: int,
) -> tuple[int, int]:
    """Reduce a tape whose cell k stands for `counts[k]` copies. Return `top` and `at`.

    `crossed[rule]` is c if the rule is a commutation `c x → x c`, and else -1. Such a rule takes
    a whole run across another in one step, which makes reduction linear on a plactic monoid.
    """
    end = len(tape)
    state = tape[top]
    while at < end:
        letter = tape[at]
        cell = state + letter
        target = table[cell]
        if target == state:
            counts[top] += counts[at]
            at += 1
            continue
        if at - top <= margin or fuel == 0:
            break
        if target >= 0:
            top += 1
            tape[top] = state = target
            cell = target + letter
            if counts[at] == 1 or table[cell] == target:
                counts[top] = counts[at]
                at += 1
            else:
                counts[top] = 1
                counts[at] -= 1
            continue
        fuel -= 1
        match = ~target
        if crossed[match] >= 0:
            copies = counts[at]
            tape[at] = crossed[match]
            counts[at] = counts[top]
            at -= 1
            tape[at] = letter
            counts[at] = copies
            top -= 1
        else:
            if counts[at] == 1:
                at += 1
            else:
                counts[at] -= 1
            surplus = cuts[match]
            while surplus and counts[top] <= surplus:
                surplus -= counts[top]
                top -= 1
            counts[top] -= surplus
            following = match + 1
            first, stop = right_at[match], right_at[following]
            while stop > first:
                stop -= 1
                at -= 1
                tape[at] = rights[stop]
                counts[at] = 1
        state = tape[top]
    return top, at


def prepend(tape: Array, at: int, source: Array, first: int, stop: int) -> int:
    """Write `source[first:stop]` before cell `at`, and return where it starts."""
    while stop > first:
        stop -= 1
        at -= 1
        tape[at] = source[stop]
    return at


def find_pairs(
    n: int,
    table: Array,
    depth: Array,
    last: Array,
    lefts: Array,
    left_at: Array,
    cuts: Array,
    rights: Array,
    right_at: Array,
    done: Array,
    bound: int,
    tail: Array,
    path: Array,
    one: Array,
    two: Array,
    rule: int,
    fuel: int,
) -> tuple[int, bool, list[int], list[int]]:
    """Find the critical pairs that do not join, from `rule` on, until the fuel is used up.

    An overlap is the left side of a rule and a tail that completes a second left side. Only the
    prime ones are visited, those with no third left side strictly inside: the others follow from
    shorter overlaps (Kapur, Musser and Narendran). One is tried if it has at most `bound`
    letters, and more than `done[r]` for one of its two rules r. `tail` and `path` hold the
    letters and the states of the search.

    Return the next rule; whether the bound cut the search short; five numbers a pair (its rules,
    the length of its tail, the lengths of its reduced sides); and the letters of those sides. The
    lengths are -1 if the tapes `one` and `two` or the fuel did not suffice.
    """
    pairs = [0][:0]  # typed as lists of ints, for numba
    letters = [0][:0]
    end = len(one)
    steps = fuel
    cut = False
    while rule < len(done) and fuel > 0:
        first, stop = left_at[rule], left_at[rule + 1]
        size = -1
        if stop - first >= bound:
            cut = True
        else:
            state = 0
            for k in range(first + 1, stop):
                state = table[state + lefts[k]]
            size, path[0], tail[0] = 0, state, -1
        while size >= 0:
            letter = tail[size] = tail[size] + 1
            if letter == n:
                size -= 1
                fuel -= 1
                continue
            target = table[path[size] + letter]
            if target >= 0:
                if depth[target // n] > size + 1:
                    if stop - first + size + 1 < bound:
                        size += 1
                        path[size], tail[size] = target, -1
                    else:
                        cut = True
                continue
            other = ~target
            shared = left_at[other + 1] - left_at[other] - size - 1
            if shared <= 0 or stop - first + size < min(done[rule], done[other]):
                continue

            at = prepend(one, end, tail, 0, size + 1)
            at = prepend(one, at, rights, right_at[rule], right_at[rule + 1])
            top1, at1 = reduce_letters(table, cuts, rights, right_at, one, 0, at, steps)
            at = prepend(two, end, rights, right_at[other], right_at[other + 1])
            at = prepend(two, at, lefts, first, stop - shared)
            top2, at2 = reduce_letters(table, cuts, rights, right_at, two, 0, at, steps)
            fuel -= stop - first + size
            if at1 < end or at2 < end:
                top1 = top2 = -1
                fuel = 0
            elif top1 == top2:
                k = top1
                while k and one[k] == two[k]:
                    k -= 1
                if k == 0:
                    continue
            for number in (int(rule), int(other), size + 1, int(top1), int(top2)):
                pairs.append(number)
            for k in range(1, top1 + 1):
                letters.append(last[one[k] // n])
            for k in range(1, top2 + 1):
                letters.append(last[two[k] // n])
        rule += 1
    return rule, cut, pairs, letters
