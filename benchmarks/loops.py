"""Invariants of a loop whose body is the budget family, as Horn clauses."""
from __future__ import annotations

import json
import random
import subprocess
from typing import Callable, NamedTuple

from bench import Bench, figure, table
from experiments import unit_of_time
from program import number

UNITS = 10
ACCOUNTS = ["x", "y", "z"]


class Loop(NamedTuple):
    """Every arm trades among three accounts at fixed prices, so their value never rises."""
    sort: str
    prices: list[int]
    branches: list[list[list[int]]]  # the changes in each arm
    kept: list[str]                  # the accounts at the start, unless those are empty

    def holds(self, predicate: str, accounts: list[str]) -> str:
        return f"({predicate} {' '.join(accounts + self.kept)})"

    def clause(self, variables: list[str], formula: str, flags: str = "") -> str:
        bound = " ".join(f"({name} {self.sort})" for name in variables + self.kept)
        return f"(assert (forall ({bound}{flags}) {formula}))" if bound else f"(assert {formula})"

    def value(self, accounts: list[str]) -> str:
        return f"(+ {' '.join(f'(* {p} {x})' for p, x in zip(self.prices, accounts))})"

    def is_solvent(self) -> str:
        return f"(<= {self.value(ACCOUNTS)} {self.value(self.kept) if self.kept else 0})"

    def declaration(self, predicate: str) -> str:
        sorts = " ".join(self.sort for _ in ACCOUNTS + self.kept)
        return f"(declare-fun {predicate} ({sorts}) Bool)"


def copy(index: int) -> list[str]:
    return [f"{name}{index}" for name in ACCOUNTS] if index else ACCOUNTS


def trade(index: int, changes: list[int]) -> str:
    return "(and " + " ".join(f"(<= {new} (+ {old} {number(change)}))" for old, new, change in zip(
        copy(index), copy(index + 1), changes)) + ")"


def as_one_clause(loop: Loop, branches: list[str], flags: str) -> list[str]:
    size = len(branches)
    step = "(=> (and " + "\n  ".join([loop.holds("head", ACCOUNTS), *branches]) + ")"
    return [loop.clause([name for i in range(size + 1) for name in copy(i)],
                        f"{step} {loop.holds('head', copy(size))})", flags)]


def direct(loop: Loop) -> list[str]:
    return as_one_clause(loop, [f"(or {trade(i, a)} {trade(i, b)})"
                                for i, (a, b) in enumerate(loop.branches)], "")


def conditional(loop: Loop) -> list[str]:
    return as_one_clause(loop, [f"(ite c{i} {trade(i, a)} {trade(i, b)})"
                                for i, (a, b) in enumerate(loop.branches)],
                         "".join(f" (c{i} Bool)" for i in range(len(loop.branches))))


def blocks(loop: Loop) -> list[str]:
    names = ["head", *(f"block{i}" for i in range(1, len(loop.branches))), "head"]
    return [*map(loop.declaration, names[1:-1]), *(
        loop.clause(copy(0) + copy(1), f"(=> (and {loop.holds(source, copy(0))} {trade(0, arm)}) "
                                       f"{loop.holds(target, copy(1))})")
        for source, target, arms in zip(names, names[1:], loop.branches) for arm in arms)]


ENCODINGS: dict[str, Callable[[Loop], list[str]]] = {
    f.__name__: f for f in (direct, conditional, blocks)}


def new_loop(size: int, seed: int, sort: str, start: str) -> Loop:
    dice = random.Random(seed)
    prices = [dice.randint(2, 7), dice.randint(2, 7), 1]

    def arm() -> list[int]:
        bought = [dice.randint(-9, 9) for _ in prices[:-1]]
        return [*bought, -sum(price * amount for price, amount in zip(prices, bought))]

    return Loop(sort, prices, [[arm(), arm()] for _ in range(size)],
                [f"{name}_start" for name in ACCOUNTS] if start == "any" else [])


def script(loop: Loop, encoding: str) -> str:
    return "\n".join([
        "(set-logic HORN)", loop.declaration("head"),
        loop.clause([], loop.holds("head", loop.kept or ["0"] * len(ACCOUNTS))),
        *ENCODINGS[encoding](loop),
        loop.clause(ACCOUNTS, f"(=> {loop.holds('head', ACCOUNTS)} {loop.is_solvent()})"),
        "(check-sat)", ""])


def proves_solvency(bench: Bench, loop: Loop, text: str, limit: float) -> bool:
    """Whether z3 finds that the invariant of the loop's head bounds the value."""
    output = subprocess.run([*bench.solvers["polyhedra"], "--format=json", f"--timeout={limit:f}"],
                            input=text, capture_output=True, text=True, check=False).stdout
    invariant = json.loads(output)["invariants"][0]["formula"]
    query = "".join(f"(declare-const {name} {loop.sort})" for name in ACCOUNTS + loop.kept) + (
        f"(assert (and {invariant} (not {loop.is_solvent()})))(check-sat)")
    return subprocess.run(["z3", "-in"], input=query, capture_output=True, text=True,
                          check=False).stdout == "unsat\n"


def report(bench: Bench, encodings: list[str], size: int, seed: int, patience: float) -> str:
    bench.solvers["polyhedra"] = [*bench.solvers["stalsat"], "--abstract=polyhedra"]
    unit = unit_of_time(bench)
    limit = patience * UNITS * unit

    def row(case: tuple[str, str, str]) -> list[str]:
        loop = new_loop(size, seed, *case[1:])
        name, text = " ".join(case), script(loop, case[0])
        hull = bench.run_script("polyhedra", name, text, "best", limit)
        cells = [hull.answer]
        if hull.answer in ("best", "sound"):
            cells = [figure(bench.time(hull) / unit) if proves_solvency(bench, loop, text, limit)
                     else "too weak"]
        for solver in ("stalsat", "z3"):
            run = bench.run_script(solver, name, text, "sat", limit)
            cells.append(figure(bench.time(run) / unit) if run.solved else run.answer)
        return [*case, *cells]

    cases = [(encoding, sort, start) for encoding in encodings for sort in ("Real", "Int")
             for start in ("zero", "any")]
    header = ["encoding", "sort", "start", f"polyhedra (≤ {UNITS})", "check-sat", "z3"]
    return (f"A loop with {size:,} branches in a row, seed {seed}. Times are in "
            f"U = {figure(unit)} s, and a run ends at {patience * UNITS:g} U.\n\n"
            + table(header, list(bench.each(row, cases)), text_columns=3))
