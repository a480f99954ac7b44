"""The ways in which verifiers turn a program into assertions.

A speller returns assertions that are satisfiable exactly if some path runs to the program's end.
It may declare more variables, and it takes back the declarations of those that it binds.
"""
from __future__ import annotations

import itertools
from dataclasses import dataclass, field
from typing import Callable, Union

from program import Block, Branch, Choice, Program, apply, negation

Speller = Callable[[Program], list[str]]


def select(choice: Choice, values: list[str]) -> str:
    """The value of the chosen arm, as nested ite."""
    result = values[-1]
    for condition, value in reversed(list(zip(choice.conditions, values[:-1]))):
        result = f"(ite {condition} {value} {result})"
    return result


def phi_nodes(branch: Branch) -> dict[str, str]:
    return {variable: select(branch.choice, [arm.results[variable] for arm in branch.arms])
            for variable in branch.arms[0].results}


# Formulas with the shape of the program.

@dataclass
class Gate:
    operator: str  # and, or, =>, ite; the first operand of the last two is a literal
    operands: list[Formula]


Formula = Union[str, Gate]


def conjuncts(block: Block, term_ite: bool) -> list[Formula]:
    result: list[Formula] = []
    for statement in block.statements:
        result += [statement] if isinstance(statement, str) else branching(statement, term_ite)
    return [*result, *block.assignments()]


def branching(branch: Branch, term_ite: bool) -> list[Formula]:
    choice = branch.choice
    if term_ite and choice.is_chain and not any(arm.statements for arm in branch.arms):
        return [f"(= {variable} {value})" for variable, value in phi_nodes(branch).items()]
    arms = [conjuncts(arm, term_ite) for arm in branch.arms]
    if len(choice.conditions) == choice.arms:
        return [Gate("=>", [label, part])
                for label, arm in zip(choice.conditions, arms) for part in arm]
    bodies = [arm[0] if len(arm) == 1 else Gate("and", arm) for arm in arms]
    if not choice.conditions:
        return [Gate("or", bodies)]
    result = bodies.pop()
    for condition, body in reversed(list(zip(choice.conditions, bodies))):
        result = Gate("ite", [condition, body, result])
    return [result]


def text(formula: Formula) -> str:
    if isinstance(formula, str):
        return formula
    return apply(formula.operator, [text(operand) for operand in formula.operands])


def direct(program: Program) -> list[str]:
    return [text(formula) for formula in conjuncts(program.body, term_ite=True)]


def with_ranges(program: Program) -> list[str]:
    """Direct, and every number lies in the range of a 32-bit integer."""
    return direct(program) + [f"(and (<= (- {2 ** 31}) {name}) (<= {name} {2 ** 31 - 1}))"
                              for name, sort in program.sorts.items() if sort == program.numbers]


def ite_formulas(program: Program) -> list[str]:
    return [text(formula) for formula in conjuncts(program.body, term_ite=False)]


def by_cases(program: Program, outer: str, inner: str) -> list[str]:
    """Writes each ite formula as its two cases, each joined to its condition by `inner`."""
    def expand(formula: Formula) -> Formula:
        if isinstance(formula, str):
            return formula
        operands = [expand(operand) for operand in formula.operands]
        if formula.operator != "ite":
            return Gate(formula.operator, operands)
        condition = text(operands[0])
        return Gate(outer, [Gate(inner, [condition, operands[1]]),
                            Gate(inner, [negation(condition), operands[2]])])

    return [text(expand(formula)) for formula in conjuncts(program.body, term_ite=False)]


def disjunctions(program: Program) -> list[str]:
    return by_cases(program, "or", "and")


def implications(program: Program) -> list[str]:
    return by_cases(program, "and", "=>")


def path_condition(program: Program, block: Block, bind: Callable[[dict[str, str]], None]) -> str:
    """Has `bind` name the path condition so far and the phi nodes, at every branch."""
    parts: list[str] = []
    for statement in block.statements:
        if isinstance(statement, str):
            parts.append(statement)
            continue
        if any(arm.statements for arm in statement.arms):
            arms = [path_condition(program, arm, bind) for arm in statement.arms]
            name = program.variable("path", "Bool")
            bind({name: apply("and", [*parts, select(statement.choice, arms)])})
            parts = [name]
        if statement.arms[0].results:
            bind(phi_nodes(statement))
    return apply("and", parts)


def nested_lets(program: Program) -> list[str]:
    lets: list[str] = []

    def bind(values: dict[str, str]) -> None:
        lets.append(f"(let ({' '.join(f'({name} {value})' for name, value in values.items())})\n")
        for name in values:
            del program.sorts[name]

    body = path_condition(program, program.body, bind)
    return ["".join(lets) + body + ")" * len(lets)]


def definitions(program: Program) -> list[str]:
    def bind(values: dict[str, str]) -> None:
        program.definitions += [f"(define-fun {name} () {program.sorts.pop(name)} {value})"
                                for name, value in values.items()]

    return [path_condition(program, program.body, bind)]


# Clauses.

def distribute(formula: Formula) -> list[list[str]]:
    if isinstance(formula, str):
        return [[formula]]
    parts = [distribute(operand) for operand in formula.operands]
    if formula.operator == "and":
        return [clause for part in parts for clause in part]
    if formula.operator == "or":
        return [sum(clauses, []) for clauses in itertools.product(*parts)]
    condition = text(formula.operands[0])
    return [[escape, *clause] for escape, part in zip((negation(condition), condition), parts[1:])
            for clause in part]


def distributed_clauses(program: Program) -> list[str]:
    return [apply("or", clause) for formula in conjuncts(program.body, term_ite=False)
            for clause in distribute(formula)]


def tseitin_clauses(program: Program) -> list[str]:
    clauses: list[list[str]] = []

    def define(formula: Formula) -> str:
        if isinstance(formula, str):
            return formula
        inputs = [define(operand) for operand in formula.operands]
        output = program.variable("gate", "Bool")
        if formula.operator == "ite":
            for escape, value in zip((negation(inputs[0]), inputs[0]), inputs[1:]):
                clauses.append([escape, negation(value), output])
                clauses.append([escape, value, negation(output)])
            return output
        some = output
        if formula.operator == "and":
            some, inputs = negation(output), [negation(literal) for literal in inputs]
        elif formula.operator == "=>":
            inputs[0] = negation(inputs[0])
        clauses.append([negation(some), *inputs])
        clauses.extend([some, negation(literal)] for literal in inputs)
        return output

    roots = [define(formula) for formula in conjuncts(program.body, term_ite=False)]
    return [apply("or", clause) for clause in clauses] + roots


# A Boolean for each basic block.

@dataclass
class BasicBlock:
    name: str
    guard: list[str]
    predecessors: list[str]
    successors: list[str] = field(default_factory=list)
    constraints: list[str] = field(default_factory=list)

    def entered(self) -> str:
        return apply("and", [apply("or", self.predecessors), *self.guard])

    def guarded_constraints(self) -> list[str]:
        return [f"(=> {self.name} {constraint})" for constraint in self.constraints]


def control_flow(program: Program) -> list[BasicBlock]:
    """The basic blocks, from the entry to the exit."""
    graph: list[BasicBlock] = []

    def start(guard: list[str], predecessors: list[BasicBlock]) -> BasicBlock:
        name = program.variable("block", "Bool")
        graph.append(BasicBlock(name, guard, [node.name for node in predecessors]))
        for node in predecessors:
            node.successors.append(name)
        return graph[-1]

    def walk(block: Block, node: BasicBlock) -> BasicBlock:
        for statement in block.statements:
            if isinstance(statement, str):
                node.constraints.append(statement)
            else:
                node = start([], [walk(arm, start(statement.choice.guard(index), [node]))
                                  for index, arm in enumerate(statement.arms)])
        node.constraints += block.assignments()
        return node

    walk(program.body, start([], []))
    return graph


def reachability(program: Program) -> list[str]:
    """A block is reached exactly if control enters it, as in CBMC."""
    graph = control_flow(program)
    return [graph[0].name, *(f"(= {node.name} {node.entered()})" for node in graph[1:]),
            *(c for node in graph for c in node.guarded_constraints()), graph[-1].name]


def to_predecessors(program: Program) -> list[str]:
    """The exit is on the path, and each block on it needs a predecessor, as in SeaHorn."""
    graph = control_flow(program)
    return [*(f"(=> {node.name} {node.entered()})" for node in graph[1:]),
            *(c for node in graph for c in node.guarded_constraints()), graph[-1].name]


def to_successors(program: Program) -> list[str]:
    """The entry is on the path, and each block on it needs a successor."""
    graph = control_flow(program)
    return [graph[0].name,
            *(f"(=> {node.name} {apply('or', node.successors)})" for node in graph[:-1]),
            *(f"(=> {node.name} {literal})" for node in graph for literal in node.guard),
            *(c for node in graph for c in node.guarded_constraints())]


def ok_variables(program: Program) -> list[str]:
    """A block is ok if no path from it runs to the end, as in Boogie. The entry is not."""
    graph = control_flow(program)
    assertions = []
    for node in graph:
        ok = apply("and", node.successors) if node.successors else "false"
        if assumed := node.guard + node.constraints:
            ok = f"(=> {apply('and', assumed)} {ok})"
        assertions.append(f"(= {node.name} {ok})")
    return [*assertions, negation(graph[0].name)]
