"""Seeded random scripts in QF_LRA and QF_RDL, of which about half end in sat.

Each shape aims at one part of the solver. Constants are mostly tiny, so that bounds often meet
and strictness decides the answer.
"""
import itertools

import harness
import sexpr
from random_scripts import Generator

ORDERS = ["<", "<=", ">", ">="]


def integer(n):
    return str(n) if n >= 0 else ("-", str(-n))


class RealScripts(Generator):
    def __init__(self, seed, logic="QF_LRA", sort="Real"):
        super().__init__(seed, logic)
        self.sort = sort
        self.symbols = {self.sort: [], "Bool": []}
        self.functions = []
        self.huge = self.chance(0.15)

    def declare_some(self, reals, flags):
        self.several(*reals, self.declare, self.sort)
        self.several(*flags, self.declare, "Bool")

    # Terms

    def number(self):
        if self.huge and self.chance(0.3):
            big = 2 ** self.pick([31, 32, 62, 63, 64, 130]) + self.between(-2, 2)
            return self.pick([integer(big), integer(-big), ("/", "3", str(big))])
        if self.chance(0.15):
            return self.pick(["0.5", "2.25", "1.0", ("/", integer(self.between(-7, 7)), "3")])
        return integer(self.between(-3, 3))

    def variable(self):
        return self.pick(self.symbols[self.sort])

    def linear(self):
        parts = [x if self.chance(0.5) else ("*", self.number(), x)
                 for x in self.several(1, 3, self.variable)]
        return ("+", *parts) if len(parts) > 1 else parts[0]

    def constant_ite(self, depth):
        if depth <= 0 or self.chance(0.3):
            return self.number()
        return ("ite", self.formula(0), self.constant_ite(depth - 1), self.constant_ite(depth - 1))

    def cancelling(self, depth):
        x = self.variable()
        return self.pick([("-", ("+", x, self.term(depth)), x), ("*", "0", x), ("-", x, x)])

    def quotient(self, depth):
        return ("/", self.term(depth), self.pick(["2", "3", ("-", "4"), "0.5"]))

    def term(self, depth):
        if depth <= 0:
            return self.pick([self.variable, self.variable, self.number, self.linear])()
        depth -= self.between(1, 2)
        return self.pick([
            lambda: ("+", *self.several(2, 3, self.term, depth)),
            lambda: ("-", *self.several(1, 3, self.term, depth)),
            lambda: ("*", *self.random.sample([self.number(), self.term(depth)], 2)),
            lambda: self.quotient(depth),
            lambda: ("ite", self.formula(depth), self.term(depth), self.term(depth)),
            lambda: ("ite", self.formula(depth), self.term(depth), self.term(depth)),
            lambda: self.constant_ite(3),
            lambda: self.cancelling(depth),
            lambda: self.indirect(self.sort, depth)])()

    def relation(self):
        return self.pick(ORDERS * 2 + ["=", "=", "distinct"])

    def formula(self, depth):
        if depth <= 0:
            if self.chance(0.3):
                return self.flag() if self.chance(0.95) else self.pick(["true", "false"])
            return (self.relation(), self.term(0), self.term(0))
        depth -= 1
        return self.pick([
            lambda: ("not", self.formula(depth)),
            lambda: ("and", *self.several(2, 3, self.formula, depth)),
            lambda: ("or", *self.several(2, 3, self.formula, depth)),
            lambda: (self.pick(["=>", "xor", "=", "distinct"]),
                     *self.several(2, 2 + self.chance(0.2), self.formula, depth)),
            lambda: ("ite", *self.several(3, 3, self.formula, depth)),
            lambda: (self.relation(), *self.several(2, 3, self.term, depth)),
            lambda: (self.relation(), self.term(depth + 1), self.term(depth)),
            lambda: self.indirect("Bool", depth)])()

    def of_sort(self, sort, depth):
        return self.term(depth) if sort == self.sort else self.formula(depth)

    def indirect(self, sort, depth):
        """A call of a defined function, or a let. Its names shadow declared ones."""
        if self.chance(0.5) and (fitting := [f for f in self.functions if f[2] == sort]):
            name, parameters, _ = self.pick(fitting)
            arguments = [self.of_sort(wanted, depth) for _, wanted in parameters]
            return (name, *arguments) if arguments else name
        bindings = tuple((name, self.of_sort(wanted, depth)) for name, wanted in self.shadows(1))
        return ("let", bindings, self.of_sort(sort, depth))

    def shadows(self, fewest):
        names = [(name, sort) for sort, names in self.symbols.items() for name in names]
        return tuple(self.random.sample(names, self.between(fewest, 2)))

    def define_function(self):
        name, parameters = f"f{len(self.functions)}", self.shadows(0)
        sort = self.pick([self.sort, "Bool"])
        self.preamble.append(("define-fun", name, parameters, sort, self.of_sort(sort, 2)))
        self.functions.append((name, parameters, sort))

    def linear_atom(self):
        return (self.relation(), self.linear(), self.number())

    def difference_atom(self):
        return (self.relation(), ("-", *self.random.sample(self.symbols[self.sort], 2)),
                integer(self.between(-4, 4) * (2 ** 61 if self.huge else 1)))

    # Shapes, which return the formulas to assert

    def small(self):
        self.declare_some((2, 3), (1, 2))
        atoms = self.several(3, 6, self.linear_atom) + self.symbols["Bool"]
        return [*self.several(5, 11, self.clause, atoms, 2), *self.several(1, 2, self.formula, 1)]

    def mixed(self):
        self.declare_some((2, 5), (1, 3))
        self.several(0, 2, self.define_function)
        return self.several(3, 9, self.formula, 3)

    def clauses(self):
        self.declare_some((3, 7), (0, 4))
        atoms = self.several(12, 36, self.linear_atom) + self.symbols["Bool"]
        return self.several(2 * len(atoms), 3 * len(atoms), self.clause, atoms, 3)

    def differences(self):
        self.logic = "QF_RDL" if self.sort == "Real" else "QF_IDL"
        self.declare_some((3, 9), (0, 0))
        count = len(self.symbols[self.sort])
        return self.several(3 * count, 6 * count, lambda: (
            "or", *self.several(2, 2, lambda: self.signed(self.difference_atom()))))

    def definitions(self):
        """Equalities to solve. Any variable may occur on either side, so some are cyclic."""
        def definition():
            sort = self.pick([self.sort, self.sort, "Bool"])
            sides = [self.pick(self.symbols[sort]), self.of_sort(sort, self.between(0, 2))]
            return ("=", *self.random.sample(sides, 2))

        self.declare_some((3, 7), (2, 4))
        return [*self.several(2, 6, definition), *self.several(1, 3, self.formula, 2)]

    def hub(self):
        """Booleans and a number that occur too often for a window to take all their clauses."""
        hubs = self.several(1, 2, self.declare, "Bool")
        centre = self.declare(self.sort)
        formulas = [("=>", self.pick(hubs), formula) for formula in self.diamonds()]
        for hub in hubs:
            sign = self.signed(hub)
            for _ in range(self.between(65, 80)):
                spoke = self.declare(self.sort)
                formulas.append(("or", sign, (self.pick(ORDERS), spoke, centre),
                                 (self.relation(), spoke, self.number())))
        return [*formulas, ("and", *hubs) if self.chance(0.7) else ("or", *hubs)]

    def diamonds(self):
        """Branches that move a few variables, and a claim close to the least total move."""
        def step(old, new, move):
            relation = self.pick([">=", ">=", ">", "="] if self.chance(0.98) else ["<", "distinct"])
            if self.chance(0.7):
                return (relation, new, ("+", old, integer(move)))
            middle = self.declare(self.sort)
            return ("and", (">=", middle, ("+", old, integer(move))), (relation, new, middle))

        def total(state):
            return ("+", "0", *(("*", str(weight), x) for weight, x in zip(weights, state)))

        weights = self.several(1, 3, self.between, 1, 3)
        start = state = [self.declare(self.sort) for _ in weights]
        self.declare_some((0, 1), (1, 3))
        formulas, least = [], 0
        for _ in range(self.between(1, 5)):
            condition = self.pick([self.flag, self.linear_atom])()
            before, state = state, [self.declare(self.sort) for _ in weights]
            moves = self.several(2, 3, lambda: [self.between(-2, 2) for _ in weights])
            least += min(sum(w * m for w, m in zip(weights, move)) for move in moves)
            arms = [("and", "true", *map(step, before, state, move)) for move in moves]
            formulas.append(("or", *arms) if self.chance(0.6)
                            else ("ite", condition, arms[0], ("or", "false", *arms[1:])))
        claim = (self.pick(["<", "<=", "="]), ("-", total(state), total(start)),
                 integer(least + self.between(-1, 1)))
        return [*formulas, claim]

    def tables(self):
        """A 0-1 program whose weighted sums are spelled out in cases, a few of them wrongly."""
        def table():
            result = self.declare(self.sort)
            selectors = self.random.sample(flags, self.between(1, 3))
            weights = [self.between(-4, 4) for _ in selectors]
            cases = []
            for row in itertools.product((0, 1), repeat=len(selectors)):
                value = sum(w * bit for w, bit in zip(weights, row)) + self.chance(0.02)
                condition = [flag if bit else ("not", flag) for flag, bit in zip(selectors, row)]
                if self.chance(0.98):
                    cases.append((("and", "true", *condition), ("=", result, integer(value))))
            if self.chance(0.7):
                return [("=>", *case) for case in cases]
            return [("or", "false", *(("and", *case) for case in cases))]

        self.declare_some((1, 2), (4, 7))
        flags = [*self.symbols["Bool"], self.linear_atom()]
        formulas = [formula for group in self.several(6, 10, table) for formula in group]
        return [*formulas, *self.several(3, 6, self.linear_atom)]

    def family(self):
        """A benchmark family in any encoding, with a few of its comparisons and numbers changed."""
        name = self.pick(list(harness.FAMILIES))
        commands = sexpr.parse(harness.formula(
            name, self.between(1, 2 if name == "nested" else 4), self.pick(list(harness.ENCODINGS)),
            self.chance(0.35), self.between(0, 10 ** 6)))
        self.preamble = [command for command in commands if command[0] == "declare-fun"]
        formulas = tuple(command[1] for command in commands if command[0] == "assert")
        spots = [(path, part) for path, part in sexpr.places(formulas)
                 if isinstance(part, str) and (part in ORDERS or part.isdigit())]
        for path, part in self.random.sample(spots, min(len(spots), self.between(0, 2))):
            formulas = sexpr.splice(formulas, path, self.relation() if part in ORDERS
                                    else str(abs(int(part) + self.pick([-1, 1]))))
        return list(formulas)


SHAPES = {RealScripts.small: 4, RealScripts.mixed: 3, RealScripts.clauses: 2,
          RealScripts.differences: 2, RealScripts.definitions: 3, RealScripts.diamonds: 4,
          RealScripts.family: 3, RealScripts.hub: 1, RealScripts.tables: 2}


def script(seed):
    return RealScripts(seed).script(SHAPES, chance_of_more_checks=0.3)
