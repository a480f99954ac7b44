"""Seeded random scripts in QF_LIA, QF_IDL and QF_LIRA, of which about half end in sat.

They have the shapes of the scripts on reals, and some whose answer turns on integrality.
"""
from real_scripts import ORDERS, RealScripts, integer

DIVISORS = [2, 2, 3, 3, 4, 5, 7, -2, -3, 1, -1]


class IntegerScripts(RealScripts):
    def __init__(self, seed, logic):
        super().__init__(f"{logic} {seed}", logic, "Int")

    def number(self):
        if self.huge and self.chance(0.1):
            big = 2 ** self.pick([31, 32, 62, 63, 64, 130]) + self.between(-2, 2)
            return integer(self.pick([big, -big]))
        return integer(self.between(-4, 4))

    def divisor(self):
        def number():
            return integer(self.pick(DIVISORS))

        return number() if self.chance(0.9) else ("ite", self.flag(), number(), number())

    def quotient(self, depth):
        if self.chance(0.2):
            return ("abs", self.term(depth))
        return (self.pick(["div", "div", "mod", "mod", "rem"]), self.term(depth), self.divisor())

    def combination(self, variables, point, largest):
        """A sum with larger factors, often with a common divisor, and its value at the point."""
        common = self.pick([1, 1, 1, 2, 3])
        chosen = self.random.sample(variables, self.between(2, min(4, len(variables))))
        factors = {x: common * self.pick([-1, 1]) * self.between(1, largest) for x in chosen}
        return (("+", *(("*", integer(factor), x) for x, factor in factors.items())),
                sum(factor * point[x] for x, factor in factors.items()))

    def fractional_point(self, low, high):
        """Constraints that hold at this point have a real solution, and perhaps no other."""
        self.declare_some((low, high), (1, 1))
        variables = self.symbols[self.sort]
        return variables, {x: self.random.uniform(-6, 6) for x in variables}

    def boxes(self, variables, radius):
        return [("<=", integer(-radius), x, str(radius)) for x in variables]

    # Shapes

    def equations(self):
        variables, point = self.fractional_point(3, 6)

        def equation():
            total, value = self.combination(variables, point, 9)
            return ("=", total, integer(round(value)))

        formulas = self.several(1, len(variables) - 1, lambda: (
            equation() if self.chance(0.7) else ("or", equation(), equation())))
        return formulas + self.boxes(variables, self.pick([8, 30])) * self.chance(0.6)

    def slabs(self):
        """Thin polyhedra, which need cuts or many branches. Some have no bounds."""
        variables, point = self.fractional_point(2, 4)

        def slab():
            total, value = self.combination(variables, point, 12)
            return ("<=", integer(round(value) - self.between(0, 4)), total,
                    integer(round(value) + self.between(0, 4)))

        return self.several(len(variables) - 1, len(variables) + 1, slab)

    def knapsacks(self):
        variables = self.several(3, 8, self.declare, self.sort)
        most = self.pick([1, 1, 3])

        def load():
            weights = [self.between(2, 25) for _ in variables]
            return (self.pick(["=", "=", *ORDERS]),
                    ("+", *(("*", str(w), x) for w, x in zip(weights, variables))),
                    str(most * sum(weights) // 2 + self.between(-3, 3)))

        return [*(("<=", "0", x, str(most)) for x in variables), *self.several(2, 3, load)]

    def residues(self):
        def residue():
            modulus = self.between(2, 6)
            left = (self.pick(["mod", "mod", "div"]), self.linear(), str(modulus))
            right = str(self.between(0, modulus - 1)) if self.chance(0.7) else self.variable()
            return (self.pick(["=", "=", "=", "distinct", "<"]), left, right)

        self.declare_some((2, 3), (1, 1))
        return self.several(3, 6, residue) + self.several(0, 1, self.formula, 1)

    def crowd(self):
        """Distinct integers in a range that has about as many."""
        variables = self.several(3, 5, self.declare, self.sort)
        room = len(variables) - self.between(1, 2)
        return [*(("<=", ("-", x, y), str(room)) for x in variables for y in variables if x != y),
                ("distinct", *variables), *self.several(0, 2, self.difference_atom)]


class MixedScripts(RealScripts):
    """Reals, some of which are made of the integer terms of a second generator, and conversely."""

    def __init__(self, seed):
        super().__init__(f"QF_LIRA {seed}", "QF_LIRA")
        self.huge = False
        self.integers = IntegerScripts(seed, "QF_LIRA")
        self.integers.preamble, self.integers.huge = self.preamble, False
        self.integers.declare_some((2, 3), (1, 1))

    def variable(self):
        if self.chance(0.4):
            return ("to_real", self.integers.variable())
        return super().variable()

    def quotient(self, depth):
        return self.pick([lambda: ("to_real", ("to_int", self.term(depth))),
                          lambda: ("to_real", self.integers.term(depth)),
                          lambda: RealScripts.quotient(self, depth)])()

    def number(self):
        """A decimal, since z3 takes no integer for the body of a real function."""
        return self.pick(["0.0", "1.0", "2.0", "3.0", "0.5", "2.25", ("-", "1.0"), ("-", "2.5"),
                          ("/", "1", "3")])

    def linear_atom(self):
        if self.chance(0.15):
            return ("is_int", self.linear())
        if self.chance(0.15):
            return (self.relation(), ("to_int", self.linear()), self.integers.term(0))
        return super().linear_atom()

    def gaps(self):
        """Sums within short intervals. z3 needs bounds on the integers."""
        def gap():
            low = self.number()
            return (self.pick(["<", "<="]), low, self.linear(),
                    ("+", low, self.pick(["0.25", "0.5", "1.0", "2.0"])))

        self.declare_some((1, 2), (1, 1))
        return [*self.several(2, 3, gap), *self.several(0, 2, self.linear_atom),
                *self.integers.boxes(self.integers.symbols["Int"], 20)]


INTEGER_SHAPES = {
    "QF_LIA": {RealScripts.small: 2, RealScripts.mixed: 4, RealScripts.clauses: 2,
               RealScripts.definitions: 3, RealScripts.diamonds: 3, IntegerScripts.equations: 3,
               IntegerScripts.slabs: 3, IntegerScripts.knapsacks: 2, IntegerScripts.residues: 3},
    "QF_IDL": {RealScripts.differences: 5, IntegerScripts.crowd: 1}}
MIXED_SHAPES = {RealScripts.small: 3, RealScripts.mixed: 3, RealScripts.clauses: 1,
                RealScripts.definitions: 2, RealScripts.diamonds: 1, MixedScripts.gaps: 3}
LOGICS = (*INTEGER_SHAPES, "QF_LIRA")


def script(logic, seed):
    if logic == "QF_LIRA":
        return MixedScripts(seed).script(MIXED_SHAPES, chance_of_more_checks=0.3)
    return IntegerScripts(seed, logic).script(INTEGER_SHAPES[logic], chance_of_more_checks=0.3)
