"""The families on bit-vectors, and their encodings."""
from __future__ import annotations

from typing import Callable, NamedTuple

import spellings
from choosers import boolean, else_if_chain, free
from program import Choice, Chooser, Program
from words import Dialect


def blur(p: Program, d: Dialect, term: str) -> str:
    """Adds anything to the high half, if the dialect compares only low bits."""
    if not d.residues:
        return term
    return f"(bvadd {term} {d.shifted(d.variable(p, 'noise'), d.width // 2)})"


def assume_changed(p: Program, d: Dialect, start: str, end: str, sat: bool) -> None:
    if d.residues:
        start, end = (d.residue(term, d.width // 2 + sat) for term in (start, end))
    elif sat:
        start = f"(bvadd {start} {d.number(1)})"
    p.assume(f"(distinct {d.result(end)} {d.result(start)})")


def affine(p: Program, d: Dialect, size: int, sat: bool) -> None:
    """Every arm moves a point along one line, with wrap-around, yet it ends up off the line."""
    slope = p.random.randint(2, 7)
    x, y = d.variable(p, "x"), d.variable(p, "y")
    start = d.minus(y, d.times(slope, x))
    for _ in range(size):
        old_x, old_y, x, y = x, y, d.variable(p, "x"), d.variable(p, "y")
        for arm in p.branch(p.choice(old_x)):
            if arm % 2:
                step = d.input(p, "step")
                p.assign(x, d.minus(old_x, step))
                p.assign(y, blur(p, d, d.minus(old_y, d.times(slope, step))))
            else:
                jump = p.random.getrandbits(d.width)
                p.assign(x, f"(bvadd {old_x} {d.number(jump)})")
                p.assign(y, f"(bvadd {old_y} {d.number(slope * jump)})")
    assume_changed(p, d, start, d.minus(y, d.times(slope, x)), sat)


def stack(p: Program, d: Dialect, size: int, sat: bool) -> None:
    """Frames are allocated, and freed in any order, yet the stack pointer ends up elsewhere."""
    start = top = d.variable(p, "sp")
    frames: list[tuple[Choice, list[str]]] = []
    for _ in range(size):
        choice = p.choice(top)
        lengths = [d.number(8 * p.random.randint(1, 64)) if arm % 2 else d.input(p, "length")
                   for arm in range(choice.arms)]
        frames.append((choice, lengths))
        before, top = top, d.variable(p, "sp")
        for arm in p.branch(choice):
            p.assign(top, d.minus(before, lengths[arm]))
    for choice, lengths in p.random.sample(frames, size):
        before, top = top, d.variable(p, "sp")
        for arm in p.branch(choice):
            freed = f"(bvadd {before} {lengths[arm]})"
            p.assign(top, blur(p, d, freed) if arm == 1 else freed)
    assume_changed(p, d, start, top, sat)


def maximum(p: Program, d: Dialect, size: int, sat: bool) -> None:
    """Every branch keeps the greater of two words, yet the last one kept is below the first."""
    start = best = d.variable(p, "best")
    for _ in range(size):
        rivals, best = [d.input(p, "x"), best], d.variable(p, "best")
        if d.comparisons == "bounds":
            p.assume(*(d.beats(best, rival, strict=False) for rival in rivals))
            choice = Choice(2, [])
        else:
            choice = Choice(2, [d.beats(rivals[0], rivals[1], strict=d.comparisons != "weak")])
        for arm in p.branch(choice):
            p.assign(best, rivals[arm])
    p.assume(d.beats(d.result(start), d.result(best), strict=not sat))


WORD_FAMILIES: dict[str, Callable[[Program, Dialect, int, bool], None]] = {
    "bv-affine": affine, "bv-stack": stack, "bv-max": maximum}

AFFINE, SUMS, MAX = ("bv-affine",), ("bv-affine", "bv-stack"), ("bv-max",)


def on_input(p: Program, state: str) -> Choice:
    left, right = (p.variable("input", p.sorts[state]) for _ in range(2))
    return Choice(2, [f"(bvult {left} {right})"])


def on_state(p: Program, state: str) -> Choice:
    return Choice(2, [f"(bvult {state} {p.variable('input', p.sorts[state])})"])


class WordEncoding(NamedTuple):
    dialect: Dialect = Dialect()
    speller: spellings.Speller = spellings.direct
    chooser: Chooser = boolean
    families: tuple[str, ...] = tuple(WORD_FAMILIES)  # those that it makes a difference to


WORD_ENCODINGS = {
    "direct": WordEncoding(),
    "ite-formulas": WordEncoding(speller=spellings.ite_formulas),
    "or-conditional": WordEncoding(speller=spellings.disjunctions),
    "or-free": WordEncoding(chooser=free, families=AFFINE),
    "implications": WordEncoding(speller=spellings.implications),
    "let": WordEncoding(speller=spellings.nested_lets),
    "define-fun": WordEncoding(speller=spellings.definitions),
    "blocks-reach": WordEncoding(speller=spellings.reachability),
    "blocks-backward": WordEncoding(speller=spellings.to_predecessors),
    "clauses-tseitin": WordEncoding(speller=spellings.tseitin_clauses),
    "clauses-conditional": WordEncoding(speller=spellings.distributed_clauses),
    "switch-chain": WordEncoding(chooser=else_if_chain, families=SUMS),
    "data-input": WordEncoding(chooser=on_input, families=SUMS),
    "data-state": WordEncoding(chooser=on_state, families=SUMS),
    **{f"width-{width}": WordEncoding(Dialect(width)) for width in (8, 16, 33, 64, 128, 256)},
    **{f"times-{way}": WordEncoding(Dialect(products=way), families=AFFINE)
       for way in ("shift", "sum", "concat")},
    **{f"minus-{way}": WordEncoding(Dialect(differences=way), families=SUMS)
       for way in ("bvneg", "bvnot")},
    **{f"low-{way}": WordEncoding(Dialect(residues=way), families=SUMS)
       for way in ("product", "shift", "extract", "mask", "bvurem")},
    **{f"extend-{way}": WordEncoding(Dialect(extension=way)) for way in ("zero", "sign")},
    "extend-result": WordEncoding(Dialect(widened=True)),
    "order-unsigned": WordEncoding(Dialect(signed=False), families=MAX),
    "order-minimum": WordEncoding(Dialect(minimum=True), families=MAX),
    **{f"order-{way}": WordEncoding(Dialect(comparisons=way), families=MAX)
       for way in ("weak", "negated", "bounds", "biased")},
    "mixed": WordEncoding(
        Dialect(width=128, products="concat", differences="bvnot", comparisons="negated",
                signed=False, minimum=True, residues="mask"), spellings.disjunctions),
}
