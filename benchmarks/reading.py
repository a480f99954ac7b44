"""The time to read a large script.

Each script ends with a reset and a check of nothing, so its answer shows that all was read and
costs no search. Every term is new, and refers to recent ones, as in an unrolled program.
"""
from __future__ import annotations

import itertools
import random
from typing import Callable, Iterator, NamedTuple

from bench import Bench, figure, table
from measure import Run

INPUTS = 1000


class Theory(NamedTuple):
    logic: str
    sort: str
    below: str
    number: Callable[[int], str]
    forms: list[str]  # terms over {a}, {b} and the number {n}


REALS = Theory("QF_LRA", "Real", "<", str,
               ["(+ {a} (* {n} {b}))", "(- {a} {b} {n})", "(ite (<= {a} {n}) {a} {b})"])
WORDS = Theory("QF_BV", "(_ BitVec 32)", "bvult", "(_ bv{} 32)".format,
               ["(bvadd {a} (bvmul {n} {b}))", "(bvxor {a} (bvand {b} {n}))",
                "(ite (bvsle {a} {n}) {a} {b})",
                "(concat ((_ extract 15 0) {a}) ((_ extract 31 16) {b}))"])


def term(theory: Theory, rng: random.Random, a: str, b: str) -> str:
    return rng.choice(theory.forms).format(a=a, b=b, n=theory.number(rng.randrange(2, 10000)))


def recent(rng: random.Random, count: int) -> str:
    return f"x{count - 1 - rng.randrange(INPUTS)}"


# A shape gives the text for the name x{count}, and what must close it at the end of the script.
Shape = Callable[[Theory, random.Random, int], tuple[str, str]]


def assertion(theory: Theory, rng: random.Random, count: int) -> tuple[str, str]:
    value = term(theory, rng, recent(rng, count), recent(rng, count))
    return (f"(declare-fun x{count} () {theory.sort})\n"
            f"(assert (or (= x{count} {value}) ({theory.below} x{count} {recent(rng, count)})))\n",
            "")


def let(theory: Theory, rng: random.Random, count: int) -> tuple[str, str]:
    binding = f"(let ((x{count} {term(theory, rng, f'x{count - 1}', recent(rng, count))}))\n"
    return ("(assert " + binding, "))") if count == INPUTS else (binding, ")")


def definition(theory: Theory, rng: random.Random, count: int) -> tuple[str, str]:
    value = term(theory, rng, f"x{count - 1}", recent(rng, count))
    return f"(define-fun x{count} () {theory.sort} {value})\n", ""


def function(theory: Theory, rng: random.Random, count: int) -> tuple[str, str]:
    sort, body = theory.sort, term(theory, rng, term(theory, rng, "a", "b"), "a")
    return (f"(define-fun f{count} ((a {sort}) (b {sort})) {sort} {body})\n"
            f"(declare-fun x{count} () {sort})\n"
            f"(assert (= x{count} (f{count} {recent(rng, count)} {recent(rng, count)})))\n", "")


SHAPES: dict[str, tuple[Shape, Theory]] = {
    f"{name}-{kind}": (shape, theory)
    for name, shape in [("assertions", assertion), ("let", let), ("definitions", definition),
                        ("functions", function)]
    for kind, theory in [("reals", REALS), ("words", WORDS)]}


def pieces(name: str, size: int, seed: int) -> Iterator[str]:
    (shape, theory), rng = SHAPES[name], random.Random(seed)
    yield f"(set-logic {theory.logic})\n"
    yield from (f"(declare-fun x{i} () {theory.sort})\n" for i in range(INPUTS))
    closings = []
    for count in itertools.count(INPUTS):
        text, closing = shape(theory, rng, count)
        yield text
        closings.append(closing)
        size -= len(text) + len(closing)
        if size <= 0:
            break
    goal = f"({theory.below} x{count} x0)"
    yield goal + "".join(closings) if closings[0] else f"(assert {goal})"
    yield f"\n(reset)\n(set-logic {theory.logic})\n(check-sat)\n"


def report(bench: Bench, shapes: list[str], megabytes: int, seed: int, limit: float) -> str:
    def cell(run: Run) -> str:
        return f"{figure(bench.time(run))} s, {run.megabytes:,.0f} MB" if run.solved else run.answer

    def row(name: str) -> list[str]:
        script = "".join(pieces(name, megabytes * 10 ** 6, seed))
        return [name, *(cell(bench.run_script(solver, name, script, "sat", limit))
                        for solver in bench.solvers)]

    return (f"Time and peak memory to read {megabytes} MB, seed {seed}, in at most {limit:g} s.\n\n"
            + table(["script", *bench.solvers], list(bench.each(row, shapes))))
