#!/usr/bin/env python3
"""Write a formula whose number of paths is exponential in SIZE to standard output.

Each family is a program that cannot run to its end, so its formula is unsatisfiable. An encoding
says how branches are selected and how the program is spelled.
"""
from __future__ import annotations

import argparse
import sys
from typing import Callable, NamedTuple, Optional

import choosers
import spellings
from frames import FRAMES
from program import Chooser, Program, apply, number
from word_families import WORD_ENCODINGS, WORD_FAMILIES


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
    least = 2 * size if p.numbers == "Int" else 0
    p.assume(f"(< {a} (+ {start} {least + 1}))" if sat else f"(< {a} {start})")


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
            choice = choosers.boolean(p, time)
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


class Encoding(NamedTuple):
    chooser: Chooser
    speller: spellings.Speller = spellings.direct
    versions: bool = False


ENCODINGS = {
    "direct": Encoding(choosers.free),
    "let": Encoding(choosers.boolean, spellings.nested_lets),
    "let-phi": Encoding(choosers.boolean, spellings.nested_lets, versions=True),
    "blocks-reach": Encoding(choosers.boolean, spellings.reachability),
    "blocks-backward": Encoding(choosers.boolean, spellings.to_predecessors),
    "blocks-phi": Encoding(choosers.boolean, spellings.to_predecessors, versions=True),
    "blocks-forward": Encoding(choosers.free, spellings.to_successors),
    "blocks-ok": Encoding(choosers.free, spellings.ok_variables),
    "clauses-tseitin": Encoding(choosers.free, spellings.tseitin_clauses),
    "clauses-distributed": Encoding(choosers.free, spellings.distributed_clauses),
    "clauses-conditional": Encoding(choosers.boolean, spellings.distributed_clauses),
    "switch-selector": Encoding(choosers.switch),
    "switch-default": Encoding(choosers.switch_with_default),
    "switch-chain": Encoding(choosers.else_if_chain),
    "data-input": Encoding(choosers.on_inputs),
    "data-state": Encoding(choosers.on_state),
    "data-threshold": Encoding(choosers.on_state_threshold),
    "data-shared": Encoding(choosers.on_shared_input),
    "ranges": Encoding(choosers.free, spellings.with_ranges),
}


# Every family and encoding that go together.
CASES = [*((family, encoding) for family in FAMILIES for encoding in ENCODINGS),
         *((family, name) for family in WORD_FAMILIES for name, encoding in WORD_ENCODINGS.items()
           if family in encoding.families)]


def logic_of(family: str, integers: bool = False) -> str:
    return "QF_BV" if family in WORD_FAMILIES else "QF_LIA" if integers else "QF_LRA"


def formula(family: str, size: int, encoding: str = "direct", sat: bool = False, seed: int = 0,
            width: Optional[int] = None, frame: str = "plain", integers: bool = False) -> str:
    """A whole SMT-LIB script. A width replaces that of the encoding."""
    if family in WORD_FAMILIES:
        dialect, speller, chooser, _ = WORD_ENCODINGS[encoding]
        program = Program(seed, chooser, versions=False)
        WORD_FAMILIES[family](program, dialect._replace(width=width or dialect.width), size, sat)
    else:
        chooser, speller, versions = ENCODINGS[encoding]
        program = Program(seed, chooser, versions, "Int" if integers else "Real")
        FAMILIES[family](program, size, sat)
    assertions = speller(program)
    declarations = [f"(declare-fun {name} () {sort})" for name, sort in program.sorts.items()]
    if seed:
        program.random.shuffle(declarations)
        program.random.shuffle(assertions)
    options = ["(set-option :produce-unsat-cores true)"] if frame == "named" else []
    return "\n".join([*options, f"(set-logic {logic_of(family, integers)})",
                      f"(set-info :status {'sat' if sat else 'unsat'})", *declarations,
                      *program.definitions, *FRAMES[frame](assertions), "(exit)", ""])


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text} is not positive")
    return int(text)


def main() -> None:
    families: dict[str, object] = {**FAMILIES, **WORD_FAMILIES}
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter,
        epilog="families:\n" + "\n".join(f"  {name:9} {f.__doc__}" for name, f in families.items()))
    parser.add_argument("family", choices=families, metavar="FAMILY")
    parser.add_argument("size", type=positive, metavar="SIZE")
    parser.add_argument("--encoding", choices=sorted({*ENCODINGS, *WORD_ENCODINGS}),
                        default="direct", metavar="E", help="one of %(choices)s")
    parser.add_argument("--width", type=int, metavar="BITS",
                        help="of the bit-vectors, in place of the encoding's; at least 4")
    parser.add_argument("--integers", action="store_true", help="with Int for Real")
    parser.add_argument("--frame", choices=FRAMES, default="plain", metavar="F",
                        help="how the assertions are handed over: one of %(choices)s")
    parser.add_argument("--sat", action="store_true",
                        help="loosen the last assumption just enough for a model")
    parser.add_argument("--seed", type=int, default=0, metavar="N",
                        help="picks the constants; any but 0 also renames and shuffles")
    args = parser.parse_args()
    if (args.family, args.encoding) not in CASES:
        parser.error(f"the encodings of {args.family} are "
                     + ", ".join(encoding for family, encoding in CASES if family == args.family))
    if args.width is not None and (args.width < 4 or args.family not in WORD_FAMILIES):
        parser.error("--width takes at least 4 bits, and a family on bit-vectors")
    sys.stdout.write(formula(args.family, args.size, args.encoding, args.sat, args.seed,
                             args.width, args.frame, args.integers))


if __name__ == "__main__":
    main()
