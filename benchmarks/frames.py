"""The ways in which clients hand formulas to a solver. Each frame ends with the one check."""
from __future__ import annotations

from typing import Callable


def asserted(formulas: list[str]) -> list[str]:
    return [f"(assert {formula})" for formula in formulas]


def plain(formulas: list[str]) -> list[str]:
    return [*asserted(formulas), "(check-sat)"]


def scoped(formulas: list[str]) -> list[str]:
    """The last third is in a scope."""
    cut = 2 * len(formulas) // 3
    return [*asserted(formulas[:cut]), "(push 1)", *plain(formulas[cut:])]


def stacked(formulas: list[str]) -> list[str]:
    """Each formula opens a scope."""
    return [*(f"(push 1) {command}" for command in asserted(formulas)), "(check-sat)"]


def named(formulas: list[str]) -> list[str]:
    """A core may name each formula."""
    return plain([f"(! {formula} :named |formula {i}|)" for i, formula in enumerate(formulas)])


def selected(formulas: list[str]) -> list[str]:
    """Each formula has a Boolean that switches it on, and the check assumes them all."""
    switches = [f"|switch {i}|" for i in range(len(formulas))]
    return [*(f"(declare-fun {switch} () Bool)" for switch in switches),
            *asserted([f"(=> {switch} {formula})" for switch, formula in zip(switches, formulas)]),
            f"(check-sat-assuming ({' '.join(switches)}))"]


FRAMES: dict[str, Callable[[list[str]], list[str]]] = {
    frame.__name__: frame for frame in (plain, scoped, stacked, named, selected)}
