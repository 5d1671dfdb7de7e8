"""Runs each job in a process of its own, and prints a Markdown table."""

import hashlib
import importlib
import json
import pkgutil
import resource
import subprocess
import sys
import time
from typing import NamedTuple

import benchmarks
from benchmarks.cases import Case
from benchmarks.jobs import Missing

PATIENCE = 300  # seconds for our job; a peer's strategy gets a fifth of that
MISSING = 77  # the exit status of a job whose peer is not installed


class Measure(NamedTuple):
    seconds: float
    megabytes: int
    answer: str


def all_cases() -> list[Case]:
    """The `CASES` of every module here."""
    names = [found.name for found in pkgutil.iter_modules(benchmarks.__path__)]
    modules = [importlib.import_module(f"benchmarks.{name}") for name in names if name[0] != "_"]
    return [case for module in modules for case in getattr(module, "CASES", ())]


def digest(answer: object) -> str:
    return hashlib.sha256(repr(answer).encode()).hexdigest()


def measure_here(case: Case, role: str) -> Measure:
    setup = {"ours": case.ours, "check": case.check, **dict(case.peers)}[role]
    assert callable(setup)
    try:
        job = setup()
    except (Missing, ModuleNotFoundError):
        if role == "ours":
            raise
        sys.exit(MISSING)
    times: list[float] = []
    while not times or (case.warm and role != "check" and (len(times) < 4 or sum(times[1:]) < 3)):
        result = None
        started = time.perf_counter()
        result = job.work()
        times.append(job.seconds(result) if job.seconds else time.perf_counter() - started)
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
        except subprocess.CalledProcessError as error:
            if error.returncode != MISSING:
                raise
            print(f"{case.name}: {name} is not installed", file=sys.stderr)
    answers = [peer.answer for peer in peers.values()]
    if case.check is not None:
        answers.append(
            measure(case, "check").answer if callable(case.check) else digest(case.check)
        )
    agree = set(answers) <= {ours.answer}
    cells = [
        case.name + " (ANSWERS DIFFER)" * (not agree) + " (answer not checked)" * (not answers),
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
    cases = {case.name: case for case in all_cases()}
    if args[:1] == ["--job"]:
        print(json.dumps(measure_here(cases[args[1]], args[2])))
        return 0
    # numba compiles the kernels once on a machine. That is not what is measured.
    measure(cases["Completing Coxeter E8, whole process"], "ours")
    print("| Work | Seconds | MB | Peer | Its seconds | Its MB | Ratio |")
    print("| --- | --: | --: | --- | --: | --: | --: |")
    confirmed = True
    for case in cases.values():
        if not args or any(part in case.name for part in args):
            line, agree = row(case)
            confirmed &= agree
            print(line, flush=True)
    return 0 if confirmed else 1


sys.exit(main(sys.argv[1:]))
