"""Long dialogues: many small rounds of push, assert, check and pop over a common base."""
from __future__ import annotations

import random
from typing import Iterator

from bench import Bench, figure, table

# The number of assertions below the scopes.
BASES = [0, 20, 200]
GROWTH = 10


class Speaker:
    """A client in the manner of a symbolic executor. Its base has a model."""

    def __init__(self, logic: str, base: int, seed: int) -> None:
        self.on_words = logic == "QF_BV"
        self.logic, self.base = logic, base
        self.sort = "(_ BitVec 32)" if self.on_words else "Real"
        self.names = [f"x{i}" for i in range(8 + base // 2)]
        self.random = random.Random(seed)

    def number(self, value: int) -> str:
        return f"#x{value:08x}" if self.on_words else str(value)

    def shifted(self, name: str) -> str:
        offset = self.number(self.random.randrange(1000))
        return f"({'bvadd' if self.on_words else '+'} {name} {offset})"

    def order(self, low: str, high: str) -> str:
        return f"({'bvult' if self.on_words else '<'} {low} {high})"

    def atom(self, name: str) -> str:
        sides = [name, self.shifted(self.random.choice(self.names))]
        return self.order(*self.random.sample(sides, 2))

    def opening(self) -> Iterator[str]:
        yield f"(set-logic {self.logic})"
        yield from (f"(declare-const {name} {self.sort})" for name in self.names)
        for _ in range(self.base):
            pair = sorted(self.random.sample(range(len(self.names)), 2))
            low, high = (self.names[i] for i in pair)
            yield f"(assert (or {self.order(low, self.shifted(high))} {self.atom(low)}))"

    def one_round(self) -> Iterator[str]:
        first, second = self.random.sample(self.names, 2)
        yield f"(push 1)\n(declare-const y {self.sort})"
        yield f"(assert (= y {self.shifted(first)}))"
        yield f"(assert {self.order('y', self.number(self.random.randrange(1000)))})"
        yield f"(assert (or {self.atom('y')} {self.atom(second)}))"
        yield f"(assert {self.atom(first)})"
        yield "(check-sat)\n(pop 1)"

    def script(self, rounds: int) -> str:
        lines = [*self.opening(), "(check-sat)"]
        for _ in range(rounds):
            lines += self.one_round()
        return "\n".join(lines) + "\n"


def dialogues(bench: Bench, rounds: int, seed: int, limit: float) -> str:
    def cell(solver: str, logic: str, base: int, count: int) -> str:
        run = bench.run_script(solver, f"{logic} {base} {count}",
                               Speaker(logic, base, seed).script(count), "sat", limit)
        return f"{figure(bench.time(run))} s, {run.megabytes:.0f} MB" if run.solved else run.answer

    few = max(1, rounds // GROWTH)
    rows = [[logic, str(base), cell("stalsat", logic, base, few),
             *(cell(solver, logic, base, rounds) for solver in bench.solvers)]
            for logic in ("QF_LRA", "QF_BV") for base in BASES]
    return (f"{rounds:,} rounds of push, four assertions, check and pop. Seed {seed}.\n\n"
            + table(["logic", "base", f"stalsat, {few:,} rounds", *bench.solvers], rows))
