"""Loop-free programs in single-assignment form.

A program is a block of assumptions and branches, and stands for the formula "some path runs to
the end". Terms and atoms are SMT-LIB text. Blocks may be long, but they nest only a few deep.
"""
from __future__ import annotations

import random
from dataclasses import dataclass, field
from typing import Callable, Iterator, Union


@dataclass
class Choice:
    """What selects the arm of a branch.

    With no conditions, any arm may be taken. With one fewer than there are arms, they are tested
    in turn, as by if, else if and else. With one for each arm, they are the labels of cases.
    """
    arms: int
    conditions: list[str]

    @property
    def is_chain(self) -> bool:
        return len(self.conditions) == self.arms - 1

    def guard(self, arm: int) -> list[str]:
        """The literals that hold on entry to an arm."""
        failed = [negation(c) for c in self.conditions[:arm]] if self.is_chain else []
        return failed + self.conditions[arm:arm + 1]


@dataclass
class Block:
    """Statements, and the values that this arm gives to the variables that its branch assigns."""
    statements: list[Union[str, Branch]] = field(default_factory=list)
    results: dict[str, str] = field(default_factory=dict)

    def assignments(self) -> list[str]:
        return [f"(= {variable} {value})" for variable, value in self.results.items()]


@dataclass
class Branch:
    choice: Choice
    arms: list[Block]


def number(n: int) -> str:
    return str(n) if n >= 0 else f"(- {-n})"


def negation(literal: str) -> str:
    return literal[len("(not "):-1] if literal.startswith("(not ") else f"(not {literal})"


def apply(operator: str, operands: list[str]) -> str:
    """Writes `and` or `or` of any number of operands, or another operator of two or more."""
    if len(operands) > 1:
        return f"({operator} {' '.join(operands)})"
    return operands[0] if operands else {"and": "true", "or": "false"}[operator]


class Program:
    """A program under construction. Any seed but 0 hides the meaning of its names."""

    def __init__(self, seed: int, chooser: Chooser, versions: bool, numbers: str = "Real") -> None:
        self.random = random.Random(seed)
        self.numbers = numbers  # their sort
        self.sorts: dict[str, str] = {}
        self.definitions: list[str] = []  # commands, whose order matters
        self.body = Block()
        self.inputs: list[str] = []
        self._seed = seed
        self._chooser = chooser
        self._versions = versions
        self._uses: dict[str, int] = {}
        self._block = self.body

    def variable(self, stem: str, sort: str = "") -> str:
        index = self._uses[stem] = self._uses.get(stem, -1) + 1
        name = f"{stem}{index}"
        while self._seed and (name := f"v{self.random.getrandbits(32):08x}") in self.sorts:
            pass
        self.sorts[name] = sort or self.numbers
        return name

    def input(self) -> str:
        self.inputs.append(self.variable("input"))
        return self.inputs[-1]

    def assume(self, *atoms: str) -> None:
        self._block.statements += atoms

    def assign(self, variable: str, value: str) -> None:
        """Gives a value that is read only after the branch. Every arm must do so."""
        self._block.results[variable] = value

    def update(self, variable: str, relation: str, value: str) -> None:
        """Like assign, for any value in that relation to the given one.

        With versions, the arm constrains a copy of its own, and the copies meet in a phi node.
        """
        if not self._versions:
            self.assume(f"({relation} {variable} {value})")
        elif relation == "=":
            self.assign(variable, value)
        else:
            version = self.variable("version")
            self.assume(f"({relation} {version} {value})")
            self.assign(variable, version)

    def choice(self, state: str) -> Choice:
        """A new choice in the program's style, which may look at the running state."""
        return self._chooser(self, state)

    def flags(self, arms: int, count: int) -> Choice:
        """A choice by `count` new Booleans."""
        return Choice(arms, [self.variable("p", "Bool") for _ in range(count)])

    def branch(self, choice: Choice) -> Iterator[int]:
        """Yields the index of each arm in turn, while statements go into that arm."""
        outer = self._block
        branch = Branch(choice, [Block() for _ in range(choice.arms)])
        outer.statements.append(branch)
        for index, arm in enumerate(branch.arms):
            self._block = arm
            yield index
        self._block = outer


Chooser = Callable[[Program, str], Choice]
