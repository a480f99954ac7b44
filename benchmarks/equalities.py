#!/usr/bin/env python3
"""Prints a chain of equality diamonds.

Each diamond takes x to the next x by one of two ways, so the last x is the same term of the first
on all 2^n paths. The script denies that. In its satisfiable twin one way in the middle differs.
"""
from __future__ import annotations

import argparse
import random

# The next x, of a value that equals this x.
STEPS = {
    "plain": "{0}",
    "call": "(f {0})",
    "nested": "(f (g {0}))",
    "binary": "(h {0} (g {0}))",
    "offset": "(+ (f {0}) 1)",
    "shifted": "(f (+ {0} 1))",
    "mixed": "(+ (h (+ {0} 2) k) (* 2 (g {0})) k)",
}
NUMERIC_STEPS = ("offset", "shifted", "mixed")
LOGICS = {"U": "QF_UF", "Int": "QF_UFLIA", "Real": "QF_UFLRA"}
ENCODINGS = ("or", "ite", "implications", "tseitin")
ENDS = ("term", "chain")


def branch(encoding: str, name: str, ways: list[tuple[str, str]], after: str) -> list[str]:
    """Assertions for two ways, each a condition and the value that it gives `after`."""
    (first, one), (second, other) = ways
    if encoding == "or":
        return [f"(or (and {first} (= {after} {one})) (and {second} (= {after} {other})))"]
    if encoding == "ite":
        return [f"(ite p{name} {first} {second})", f"(= {after} (ite p{name} {one} {other}))"]
    guards = f"p{name}", f"q{name}" if encoding == "tseitin" else f"(not p{name})"
    rules = [f"(=> {guard} {fact})" for guard, (condition, value) in zip(guards, ways)
             for fact in (condition, f"(= {after} {value})")]
    if encoding == "tseitin":
        rules += [f"(or {guard} (not {condition}) (not (= {after} {value})))"
                  for guard, (condition, value) in zip(guards, ways)]
        rules.append(f"(or p{name} q{name})")
    return rules


def script(step: str, size: int, sort: str = "U", encoding: str = "or", end: str = "term",
           sat: bool = False, seed: int | None = None) -> str:
    """`end` is what the last x is compared with. A seed shuffles the commands."""
    symbols = [f"(declare-const k {sort})"]
    assertions = []
    for chain in "xu" if end == "chain" else "x":
        symbols += [f"(declare-const {chain}{i} {sort})" for i in range(size + 1)]
        for i in range(size):
            name = f"{chain}{i}"
            symbols += [f"(declare-const {letter}{name} {its_sort})" for letter, its_sort
                        in zip("yzpq", (sort, sort, "Bool", "Bool"))]
            ways = [(f"(= {name} {via}{name})", STEPS[step].format(via + name)) for via in "yz"]
            if sat and name == f"x{size // 2}":
                ways[1] = ways[1][0], f"(g {ways[1][1]})"
            assertions += branch(encoding, name, ways, f"{chain}{i + 1}")
    if end == "chain":
        assertions += ["(= x0 u0)", f"(distinct x{size} u{size})"]
    else:
        lets = f"(let ((t {STEPS[step].format('t')})) " * size
        assertions.append(f"(let ((t x0)) {lets}(distinct x{size} t){')' * size})")
    if seed is not None:
        for commands in symbols, assertions:
            random.Random(seed).shuffle(commands)
    lines = [f"(set-logic {LOGICS[sort]})", *["(declare-sort U 0)"] * (sort == "U"),
             f"(declare-fun f ({sort}) {sort})", f"(declare-fun g ({sort}) {sort})",
             f"(declare-fun h ({sort} {sort}) {sort})", *symbols,
             *(f"(assert {a})" for a in assertions), "(check-sat)"]
    return "\n".join(lines) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("step", choices=STEPS)
    parser.add_argument("size", type=int)
    parser.add_argument("--sort", choices=LOGICS, default="U")
    parser.add_argument("--encoding", choices=ENCODINGS, default="or")
    parser.add_argument("--end", choices=ENDS, default="term",
                        help="compare with the nested term, or with a second chain of diamonds")
    parser.add_argument("--sat", action="store_true")
    parser.add_argument("--seed", type=int, help="shuffle the declarations and assertions")
    args = parser.parse_args()
    if args.size < 1:
        parser.error("the size must be at least 1")
    if args.step in NUMERIC_STEPS and args.sort == "U":
        parser.error(f"the step {args.step} needs --sort Int or --sort Real")
    print(script(**vars(args)), end="")


if __name__ == "__main__":
    main()
