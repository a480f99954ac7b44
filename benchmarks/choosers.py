"""What selects the arm of a branch. Those that compare numbers do so on reals."""
from __future__ import annotations

from program import Choice, Program, apply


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
