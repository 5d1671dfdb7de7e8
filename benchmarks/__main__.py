"""Runs each job in a process of its own, and prints a Markdown table."""

import hashlib
import json
import resource
import subprocess
import sys
import time
from typing import NamedTuple

from benchmarks.cases import CASES, Case

PATIENCE = 300  # seconds for our job; a peer's strategy gets a fifth of that


class Measure(NamedTuple):
    seconds: float
    megabytes: int
    answer: str


def digest(answer: object) -> str:
    return hashlib.sha256(repr(answer).encode()).hexdigest()


def measure_here(case: Case, role: str) -> Measure:
    setup = {"ours": case.ours, "check": case.check, **dict(case.peers)}[role]
    assert callable(setup)
    job = setup()
    times: list[float] = []
    while not times or (case.warm and role != "check" and (len(times) < 4 or sum(times[1:]) < 3)):
        result = None
        started = time.perf_counter()
        result = job.work()
        times.append(time.perf_counter() - started)
    own, children = (
        resource.getrusage(who).ru_maxrss
        for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)
    )
    peak = max(own, children) >> (20 if sys.platform == "darwin" else 10)
    return Measure(min(times), peak, digest(job.answer(result)))


def measure(case: Case, role: str, patience: float = PATIENCE) -> Measure:
    command = [sys.executable, "-m", "benchmarks", "--job", case.name, role]
    output = subprocess.run(command, stdout=subprocess.PIPE, check=True, timeout=patience).stdout
    return Measure(*json.loads(output.splitlines()[-1]))


def row(case: Case) -> tuple[str, bool]:
    ours, peers = measure(case, "ours"), {}
    for name, _ in case.peers:
        try:
            peers[name] = measure(case, name, PATIENCE / 5)
        except subprocess.TimeoutExpired:
            print(f"{case.name}: {name} did not finish in {PATIENCE / 5:.0f} s", file=sys.stderr)
    answers = [peer.answer for peer in peers.values()]
    if case.check is not None:
        answers.append(
            measure(case, "check").answer if callable(case.check) else digest(case.check)
        )
    agree = set(answers) == {ours.answer}
    cells = [
        case.name + " (ANSWER NOT CONFIRMED)" * (not agree),
        f"{ours.seconds:.3g}",
        str(ours.megabytes),
    ]
    if peers:
        name, best = min(peers.items(), key=lambda item: item[1].seconds)
        ratio = best.seconds / ours.seconds
        cells += [
            name,
            f"{best.seconds:.3g}",
            str(best.megabytes),
            f"{ratio:,.{2 * (ratio < 100)}f}",
        ]
    return "| " + " | ".join(cells + [""] * (7 - len(cells))) + " |", agree


def main(args: list[str]) -> int:
    if args[:1] == ["--job"]:
        print(json.dumps(measure_here(next(c for c in CASES if c.name == args[1]), args[2])))
        return 0
    # numba compiles each kernel once on a machine. That is not what is measured.
    for name in ("Completing Coxeter E8", CASES[0].name):
        measure(next(case for case in CASES if case.name == name), "ours")
    print("| Work | Seconds | MB | Peer | Its seconds | Its MB | Ratio |")
    print("| --- | --: | --: | --- | --: | --: | --: |")
    confirmed = True
    for case in CASES:
        if not args or any(part in case.name for part in args):
            line, agree = row(case)
            confirmed &= agree
            print(line, flush=True)
    return 0 if confirmed else 1


sys.exit(main(sys.argv[1:]))
