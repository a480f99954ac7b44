"""Figure 6 of Thakur and Reps, "A Method for Symbolic Computation of Abstract Operations": the
affine relations between the registers before and after basic blocks of real programs.

Each solver is one process for all blocks. Only the time spent waiting for its replies counts.
"""
from __future__ import annotations

import json
import random
import re
import subprocess
import time
from pathlib import Path
from typing import Iterator, NamedTuple

import congruences
import plot
from bench import Bench, figure, table
from x86_blocks import blocks_of
from x86_machine import Unmodelled
from x86_semantics import translate

METHODS = ["auto", "dilemma", "bilateral", "below"]
BASELINE = "loop over z3"


class Transition(NamedTuple):
    script: str
    names: list[str]


class Result(NamedTuple):
    rows: congruences.Rows
    is_best: bool
    seconds: float


class Dialogue:
    def __init__(self, command: list[str]) -> None:
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                        text=True)
        self.seconds = 0.0
        self.ask("(set-logic QF_BV)(check-sat)")

    def ask(self, commands: str) -> str:
        """The one reply to the commands."""
        assert self.process.stdin and self.process.stdout
        start = time.perf_counter()
        print(commands, file=self.process.stdin, flush=True)
        reply: str = self.process.stdout.readline()
        while reply.count("(") > reply.count(")"):
            reply += self.process.stdout.readline()
        self.seconds += time.perf_counter() - start
        if not reply or reply.startswith("(error"):
            raise OSError(f"the reply to {commands} is '{reply}'")
        return reply.strip()

    def start(self) -> None:
        self.seconds = 0.0


def ask_stalsat(solver: Dialogue, block: Transition, method: str) -> Result:
    solver.start()
    reply = json.loads(solver.ask(f"(push 1){block.script}(get-abstraction :domain (affine) :over "
                                  f"({' '.join(block.names)}) :method {method})(pop 1)"))
    rows = congruences.read([part["smt2"] for part in reply["conjuncts"]], block.names)
    return Result(rows, reply["status"] == "best", solver.seconds)


def climb_with_z3(z3: Dialogue, block: Transition, limit: float) -> Result:
    """From below, as Reps, Sagiv and Yorsh do. Out of time, it knows nothing."""
    z3.start()
    rows, commands = congruences.bottom(len(block.names)), f"(push 1){block.script}"
    while (answer := z3.ask(f"{commands}(set-option :timeout "
                            f"{max(1, int(1000 * (limit - z3.seconds)))})(check-sat)")) == "sat":
        values = re.findall(r"#x(\w+)", z3.ask(f"(get-value ({' '.join(block.names)}))"))
        rows = congruences.join(rows, [int(value, 16) for value in values])
        commands = f"(assert (not {congruences.formula(rows, block.names)}))"
    z3.ask('(pop 1)(echo "done")')
    return Result(rows if answer == "unsat" else [], answer == "unsat", z3.seconds)


def choose_blocks(programs: list[Path], count: int, seed: int) -> tuple[list[Transition], str]:
    dice = random.Random(seed)
    blocks = list(dict.fromkeys(block for program in programs for block in blocks_of(program)))
    modelled = []
    for block in blocks:
        try:
            modelled.append((len(block), Transition(*translate(block, dice.random() < 0.5))))
        except Unmodelled:
            pass
    useful = [pair for pair in modelled if pair[1].names]
    chosen = dice.sample(useful, min(count, len(useful)))
    return [transition for _, transition in chosen], (
        f"{', '.join(program.name for program in programs)} have {len(blocks):,} distinct blocks, "
        f"of which the translator covers {len(modelled):,}. {len(chosen):,} that use a register "
        f"were drawn with seed {seed}; they have {sum(size for size, _ in chosen):,} instructions.")


def compare(bench: Bench, name: str, results: list[Result], baseline: list[Result]) -> list[str]:
    def share(holds: Iterator[bool]) -> str:
        return f"{100 * sum(holds) / len(results):.1f}%"

    orders = [(congruences.implies(a.rows, b.rows), congruences.implies(b.rows, a.rows))
              for a, b in zip(results, baseline)]
    bench.faults += [f"{name} and z3 disagree on block {i}"
                     for i, (a, b, (below, above)) in enumerate(zip(results, baseline, orders))
                     if (a.is_best and not below) or (b.is_best and not above)]
    seconds = sum(result.seconds for result in results)
    return [name, figure(seconds), figure(sum(result.seconds for result in baseline) / seconds),
            share(result.is_best for result in results),
            share(below and not above for below, above in orders),
            share(not below for below, _ in orders)]


def x86(bench: Bench, programs: list[Path], count: int, seed: int, limit: float) -> str:
    blocks, about = choose_blocks(programs, count, seed)
    stalsat = Dialogue([*bench.solvers["stalsat"], "--format=json", f"--timeout={limit}"])
    z3 = Dialogue([*bench.solvers["z3"], "-in"])
    with stalsat.process, z3.process:
        results = {method: [ask_stalsat(stalsat, block, method) for block in blocks]
                   for method in METHODS}
        results[BASELINE] = [climb_with_z3(z3, block, limit) for block in blocks]
    bench.record += [[f"block {i}", name, "best" if result.is_best else "sound",
                      f"{result.seconds:.4f}", "", ""]
                     for name, column in results.items() for i, result in enumerate(column)]
    bench.save(".svg", plot.cactus("Best affine transformers", "blocks", "seconds for each", {
        name: [result.seconds for result in column if result.is_best]
        for name, column in results.items()}))
    return f"{about} The limit is {limit:g} s for each.\n\n" + table(
        ["method", "seconds", "times faster", "`best`", "more precise", "less precise"],
        [compare(bench, name, column, results[BASELINE]) for name, column in results.items()])
