"""Random programs as Horn clauses: on a few bits, or on numbers and uninterpreted functions.

A program has a spine of predicates, each given by those before it, and a few clauses that lead
back. So it has loops, chains that can be inlined, and arguments that no query depends on.
"""
from typing import NamedTuple

import sexpr
from random_scripts import Generator


class Clause(NamedTuple):
    variables: dict  # their sorts
    premises: list   # calls, each a tuple that starts with the predicate
    guard: tuple
    head: tuple      # a call, or QUERY


QUERY = ("false",)


def call(atom):
    return atom if len(atom) > 1 else atom[0]


def quantified(binder, variables, body):
    return (binder, tuple(variables.items()), body) if variables else body


def mentioned(expression):
    return {part for _, part in sexpr.places(expression) if isinstance(part, str)}


class Program(Generator):
    """A subclass gives sorts, values, arithmetic and comparisons."""

    def __init__(self, seed):
        super().__init__(seed, "HORN")
        self.variables = {}
        self.is_linear = self.chance(0.6)

    def build(self):
        self.predicates = {f"P{i}": self.signature(i) for i in range(self.between(1, 4))}
        names = list(self.predicates)
        self.clauses = [self.rule([], names[0])]
        for i, name in enumerate(names[1:], 1):
            self.clauses += self.several(1, 1 + self.chance(0.3), self.rule_from, names[:i], name)
        for _ in range(self.between(1, 3)):
            source = self.between(0, len(names) - 1)
            target = self.pick([source, self.between(0, source)])
            self.clauses.append(self.rule_from([names[source]], names[target]))
        if self.chance(0.15):
            self.clauses.append(self.rule([], self.pick(names)))
        self.random.shuffle(self.clauses)
        self.queries = [self.query() for _ in range(3)]
        self.candidates = {name: self.candidates_for(name) for name in names}

    def rule_from(self, sources, target):
        body = [self.pick(sources)]
        if not self.is_linear and self.chance(0.5):
            body.append(self.pick(list(self.predicates)))
        return self.rule(body, target)

    def of_sort(self, sort):
        return [name for name, other in self.variables.items() if other == sort]

    def variable(self, sort):
        """A new one, while there is room."""
        if self.of_sort(sort) and (self.is_full() or self.chance(0.05)):
            return self.pick(self.of_sort(sort))
        name = f"{'b' if sort == 'Bool' else 'v'}{len(self.variables)}"
        self.variables[name] = sort
        return name

    def premises(self, body):
        self.variables = {}
        return [(name, *(self.variable(sort) if self.chance(0.95) else self.term(sort, 1)
                         for sort in self.predicates[name])) for name in body]

    def leaf(self, sort):
        if self.of_sort(sort) and self.chance(0.85):
            return self.pick(self.of_sort(sort))
        return self.pick(["true", "false"]) if sort == "Bool" else self.value(sort)

    def term(self, sort, depth):
        if sort == "Bool":
            return self.formula(depth)
        if depth <= 0:
            return self.leaf(sort)
        if self.chance(0.15):
            return ("ite", self.formula(0), *self.several(2, 2, self.term, sort, depth - 1))
        return self.operation(sort, self.term(sort, depth - 1))

    def formula(self, depth):
        if depth > 0 and self.chance(0.4):
            return (self.pick(["and", "or", "xor"]), *self.several(2, 2, self.formula, depth - 1))
        sort = self.pick([*self.variables.values()] or ["Bool"])
        if sort == "Bool":
            return self.signed(self.leaf(sort))
        other = self.value(sort) if self.chance(0.6) else self.term(sort, depth)
        return self.signed((self.comparison(sort), self.pick(self.of_sort(sort)), other))

    def update(self, sort, old):
        """Mostly the argument in the same place, or a step from it."""
        if self.chance(0.1) or (old is None and self.chance(0.25)):
            return self.variable(sort)
        if old is None or self.chance(0.25):
            return self.term(sort, self.between(0, 2) if self.variables else 0)
        if self.chance(0.35):
            return old
        return ("not", old) if sort == "Bool" else self.step(sort, old)

    def rule(self, body, target):
        premises = self.premises(body)
        olds = dict(zip(enumerate(self.predicates[body[0]]), premises[0][1:])) if body else {}
        head = (target, *(self.update(sort, olds.get((i, sort)))
                          for i, sort in enumerate(self.predicates[target])))
        guard = self.formula(1) if self.variables and self.chance(0.6) else "true"
        return Clause(self.variables, premises, guard, head)

    def query(self):
        count = 1 + (not self.is_linear and self.chance(0.3))
        premises = self.premises(self.several(count, count, self.pick, list(self.predicates)))
        pins = [("=", name, "true" if sort == "Bool" else self.value(sort))
                for name, sort in self.variables.items() if self.chance(0.5)]
        extra = self.several(not pins, 1, self.formula, 1) if self.variables else []
        return Clause(self.variables, premises, ("and", "true", *pins, *extra), QUERY)

    def candidates_for(self, name):
        self.variables = {f"a{i}": sort for i, sort in enumerate(self.predicates[name])}
        return self.several(1, 4, self.formula, 0) if self.variables else []

    def parameters(self, name):
        return tuple(f"a{i}" for i in range(len(self.predicates[name])))

    # Spelling

    def with_plain_head(self, clause):
        """As in the files of CHC-COMP."""
        names = {f"n{i}": sort for i, sort in enumerate(self.predicates.get(clause.head[0], ()))}
        links = [("=", name, term) for name, term in zip(names, clause.head[1:])]
        return Clause({**clause.variables, **names}, clause.premises,
                      ("and", "true", clause.guard, *links), (clause.head[0], *names))

    def spell(self, clause):
        variables, premises, guard, head = (
            self.with_plain_head(clause) if self.chance(0.5) else clause)
        calls, head = list(map(call, premises)), call(head)
        body = ("and", "true", *calls, guard)

        def split(used):
            return [{name: sort for name, sort in variables.items() if (name in used) == wanted}
                    for wanted in (True, False)]

        in_head, only_in_body = split(mentioned(head))
        in_premises, later = split(mentioned(tuple(calls)))
        return ("assert", self.pick([
            *[quantified("forall", variables, ("=>", body, head))] * 4,
            quantified("forall", variables, ("or", head, *(("not", x) for x in (guard, *calls)))),
            ("not", quantified("exists", variables, (*body, ("not", head)))),
            quantified("forall", in_head, ("=>", quantified("exists", only_in_body, body), head)),
            quantified("forall", in_premises, (
                "=>", "true", *calls, quantified("forall", later, ("=>", guard, head))))]))

    def candidate_lists(self):
        return tuple(((name, *self.parameters(name)), *formulas)
                     for name, formulas in self.candidates.items() if formulas)

    def commands(self):
        """All but the queries."""
        return [("set-logic", "HORN"), *self.preamble,
                *(("declare-fun", name, sorts, "Bool") for name, sorts in self.predicates.items()),
                *map(self.spell, self.clauses)]


class WordProgram(Program):
    """A predicate has at most 64 states, and a clause about 10 bits of variables."""

    def __init__(self, seed):
        super().__init__(seed)
        self.width = self.pick([2, 3, 3])
        self.word = ("_", "BitVec", str(self.width))
        self.shared = self.new_signature()
        self.build()

    def new_signature(self):
        words = self.between(1, 6 // self.width)
        sorts = [self.word] * words + ["Bool"] * self.between(0, min(2, 6 - words * self.width))
        return tuple(self.random.sample(sorts, len(sorts)))

    def signature(self, index):
        if index and self.chance(0.1):
            return ()
        return self.shared if self.chance(0.7) else self.new_signature()

    def is_full(self):
        return sum(1 if sort == "Bool" else self.width for sort in self.variables.values()) >= 8

    def value(self, _):
        return f"#b{self.between(0, 2 ** self.width - 1):0{self.width}b}"

    def step(self, sort, old):
        return ("bvadd", old, self.value(sort)) if self.chance(0.7) else self.operation(sort, old)

    def operation(self, sort, operand):
        if self.chance(0.15):
            return (self.pick(["bvneg", "bvnot"]), operand)
        return (self.pick(["bvadd", "bvadd", "bvsub", "bvmul", "bvand", "bvor", "bvxor", "bvshl",
                           "bvlshr", "bvudiv", "bvurem"]),
                operand, self.value(sort) if self.chance(0.6) else self.leaf(sort))

    def comparison(self, _):
        return self.pick(["=", "bvult", "bvule", "bvslt", "bvsle"])


class NumberProgram(Program):
    def __init__(self, seed):
        super().__init__(seed)
        self.sorts = self.pick([["Int"], ["Int"], ["Real"], ["Int", "Real"]])
        self.has_functions = self.chance(0.35)
        for sort in self.sorts if self.has_functions else []:
            self.preamble += [("declare-fun", f"f{sort}", (sort,), sort),
                              ("declare-fun", f"c{sort}", (), sort)]
        self.shared = self.new_signature()
        self.build()

    def new_signature(self):
        return (*self.several(1, 3, self.pick, self.sorts), *["Bool"] * self.chance(0.3))

    def signature(self, index):
        if index and self.chance(0.1):
            return ()
        return self.shared if self.chance(0.7) else self.new_signature()

    def is_full(self):
        return len(self.variables) >= 8

    def numeral(self, sort):
        size = self.pick([0, 1, 1, 2, 3, 5, 8])
        text = str(size) if sort == "Int" else f"{size}.{self.pick('0005')}"
        return ("-", text) if self.chance(0.25) else text

    def value(self, sort):
        return f"c{sort}" if self.has_functions and self.chance(0.15) else self.numeral(sort)

    def step(self, sort, old):
        if self.has_functions and self.chance(0.5):
            return (f"f{sort}", old)
        return ("+", old, self.numeral(sort)) if self.chance(0.8) else self.operation(sort, old)

    def operation(self, sort, operand):
        if self.has_functions and self.chance(0.3):
            return (f"f{sort}", operand)
        if sort == "Int" and self.chance(0.15):
            return (self.pick(["mod", "div"]), operand, self.pick("23"))
        if sort == "Real" and self.of_sort("Int") and self.chance(0.2):
            return ("+", operand, ("to_real", self.leaf("Int")))
        if self.chance(0.2):
            return ("*", self.numeral(sort), operand)
        return (self.pick("+-"), operand, self.leaf(sort))

    def comparison(self, _):
        return self.pick(["=", "<", "<="])
