#!/usr/bin/env python3
"""Write a formula whose number of paths is exponential in SIZE to standard output.

Each family is a program that cannot run to its end, so its formula is unsatisfiable. An encoding
says how branches are selected and how the program is spelled.
"""
from __future__ import annotations

import argparse
import sys
from typing import Callable, NamedTuple

import spellings
from program import Choice, Chooser, Program, apply, number


def chi(p: Program, size: int, sat: bool) -> None:
    """The diamonds of Thakur and Reps: a grows on every path, yet ends below its start."""
    start = a = p.variable("a")
    for _ in range(size):
        choice = p.choice(a)
        corners = [p.variable(stem) for stem in "bcdefg"[:choice.arms]]
        p.assume(*(f"(< {a} {corner})" for corner in corners))
        a = p.variable("a")
        for arm in p.branch(choice):
            p.update(a, ">", corners[arm])
    p.assume(f"(< {a} (+ {start} 1))" if sat else f"(< {a} {start})")


def equal(p: Program, size: int, sat: bool) -> None:
    """Every arm copies x through a variable of its own, yet x ends up changed."""
    start = x = p.variable("x")
    for _ in range(size):
        before, x = x, p.variable("x")
        for _ in p.branch(p.choice(before)):
            copy = p.variable("y")
            p.assume(f"(= {before} {copy})")
            p.update(x, "=", copy)
    p.assume(f"(not (= {x} (+ {start} 1)))" if sat else f"(not (= {x} {start}))")


def wcet(p: Program, size: int, sat: bool) -> None:
    """Branches come in pairs on one condition, and what is slow in one is fast in the other."""
    time, deadline = p.variable("t"), 0
    p.assume(f"(= {time} 0)")
    for _ in range(size):
        choice = p.choice(time)
        if not choice.conditions:
            choice = boolean(p, time)
        costs = p.random.sample(range(1, 16), choice.arms)
        total = max(costs) + p.random.randint(1, 9)
        for cost_of_arm in costs, [total - cost for cost in costs]:
            before, time = time, p.variable("t")
            for arm in p.branch(choice):
                p.assign(time, f"(+ {before} {cost_of_arm[arm]})")
        deadline += total
    p.assume(f"({'>=' if sat else '>'} {time} {deadline})")


def budget(p: Program, size: int, sat: bool) -> None:
    """Every arm trades among three accounts at fixed prices, yet their value ends up higher."""
    prices = [p.random.randint(2, 7), p.random.randint(2, 7), 1]

    def value(accounts: list[str]) -> str:
        return apply("+", [f"(* {price} {account})" for price, account in zip(prices, accounts)])

    start = accounts = [p.variable(stem) for stem in "xyz"]
    for _ in range(size):
        before, accounts = accounts, [p.variable(stem) for stem in "xyz"]
        for _ in p.branch(p.choice(before[0])):
            bought = [p.random.randint(-9, 9) for _ in prices[:-1]]
            paid = sum(price * amount for price, amount in zip(prices, bought))
            for old, new, change in zip(before, accounts, [*bought, -paid]):
                p.update(new, "<=", f"(+ {old} {number(change)})")
    p.assume(f"({'>=' if sat else '>'} {value(accounts)} {value(start)})")


def nested(p: Program, size: int, sat: bool) -> None:
    """Every arm holds a branch of its own. Each path adds 1 or more to a, yet a falls short."""
    start = a = p.variable("a")
    for _ in range(size):
        before, a = a, p.variable("a")
        for _ in p.branch(p.choice(before)):
            joined = p.variable("j")
            for _ in p.branch(p.choice(before)):
                first, second = p.variable("m"), p.variable("m")
                p.assume(f"(<= (+ {before} 1) {first})", f"(<= {first} {second})")
                p.update(joined, ">=", second)
            p.update(a, ">=", joined)
    p.assume(f"({'<=' if sat else '<'} {a} (+ {start} {size}))")


def guarded(p: Program, size: int, sat: bool) -> None:
    """Either of two modes runs a chain of chi, so no diamond holds before a case split."""
    modes = p.flags(arms=2, count=2)
    p.assume(apply("or", modes.conditions))
    for mode in p.branch(modes):
        chi(p, size, sat and mode == 1)


FAMILIES: dict[str, Callable[[Program, int, bool], None]] = {
    family.__name__: family for family in (chi, equal, wcet, budget, nested, guarded)}


def free(_p: Program, _state: str) -> Choice:
    return Choice(2, [])


def boolean(p: Program, _state: str) -> Choice:
    return p.flags(arms=2, count=1)


def else_if_chain(p: Program, _state: str) -> Choice:
    arms = p.random.randint(3, 6)
    return p.flags(arms, arms - 1)


def switch_with_default(p: Program, _state: str) -> Choice:
    arms, selector = p.random.randint(3, 6), p.input()
    return Choice(arms, [f"(= {selector} {label})" for label in range(arms - 1)])


def switch(p: Program, _state: str) -> Choice:
    arms, selector = p.random.randint(3, 6), p.input()
    labels = [f"(= {selector} {label})" for label in range(arms)]
    p.assume(apply("or", labels))
    return Choice(arms, labels)


def comparison(p: Program, left: str, right: str) -> Choice:
    return Choice(2, [f"({p.random.choice(['<', '<=', '>', '>='])} {left} {right})"])


def threshold(p: Program) -> str:
    """A constant from a range that widens along the program, as the running state may."""
    return str(p.random.randint(0, 3 * len(p.sorts)))


def on_inputs(p: Program, _state: str) -> Choice:
    return comparison(p, p.input(), p.input() if p.random.random() < 0.5 else threshold(p))


def on_state(p: Program, state: str) -> Choice:
    return comparison(p, state, p.input())


def on_state_threshold(p: Program, state: str) -> Choice:
    return comparison(p, state, threshold(p))


def on_shared_input(p: Program, _state: str) -> Choice:
    return comparison(p, p.inputs[0] if p.inputs else p.input(), threshold(p))


class Encoding(NamedTuple):
    chooser: Chooser
    speller: spellings.Speller = spellings.direct
    versions: bool = False


ENCODINGS = {
    "direct": Encoding(free),
    "let": Encoding(boolean, spellings.nested_lets),
    "let-phi": Encoding(boolean, spellings.nested_lets, versions=True),
    "blocks-reach": Encoding(boolean, spellings.reachability),
    "blocks-backward": Encoding(boolean, spellings.to_predecessors),
    "blocks-phi": Encoding(boolean, spellings.to_predecessors, versions=True),
    "blocks-forward": Encoding(free, spellings.to_successors),
    "blocks-ok": Encoding(free, spellings.ok_variables),
    "clauses-tseitin": Encoding(free, spellings.tseitin_clauses),
    "clauses-distributed": Encoding(free, spellings.distributed_clauses),
    "clauses-conditional": Encoding(boolean, spellings.distributed_clauses),
    "switch-selector": Encoding(switch),
    "switch-default": Encoding(switch_with_default),
    "switch-chain": Encoding(else_if_chain),
    "data-input": Encoding(on_inputs),
    "data-state": Encoding(on_state),
    "data-threshold": Encoding(on_state_threshold),
    "data-shared": Encoding(on_shared_input),
    "ranges": Encoding(free, spellings.with_ranges),
}


def formula(family: str, size: int, encoding: str = "direct", sat: bool = False,
            seed: int = 0) -> str:
    """A whole SMT-LIB script."""
    chooser, speller, versions = ENCODINGS[encoding]
    program = Program(seed, chooser, versions)
    FAMILIES[family](program, size, sat)
    assertions = [f"(assert {assertion})" for assertion in speller(program)]
    declarations = [f"(declare-fun {name} () {sort})" for name, sort in program.sorts.items()]
    if seed:
        program.random.shuffle(declarations)
        program.random.shuffle(assertions)
    return "\n".join(["(set-logic QF_LRA)", f"(set-info :status {'sat' if sat else 'unsat'})",
                      *declarations, *assertions, "(check-sat)", "(exit)", ""])


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text} is not positive")
    return int(text)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter,
        epilog="families:\n" + "\n".join(f"  {name:8} {f.__doc__}" for name, f in FAMILIES.items()))
    parser.add_argument("family", choices=FAMILIES, metavar="FAMILY")
    parser.add_argument("size", type=positive, metavar="SIZE")
    parser.add_argument("--encoding", choices=ENCODINGS, default="direct", metavar="E",
                        help="one of %(choices)s")
    parser.add_argument("--sat", action="store_true",
                        help="loosen the last assumption just enough for a model")
    parser.add_argument("--seed", type=int, default=0, metavar="N",
                        help="picks the constants; any but 0 also renames and shuffles")
    args = parser.parse_args()
    sys.stdout.write(formula(args.family, args.size, args.encoding, args.sat, args.seed))


if __name__ == "__main__":
    main()
