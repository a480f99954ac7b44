"""Seeded random scripts with uninterpreted functions, of which about half end in sat.

Terms are drawn from small pools, and numbers from short ranges, so that arguments often meet and
congruence decides the answer.
"""
import itertools

import sexpr
from random_scripts import Generator
from real_scripts import ORDERS, integer
from word_terms import sort_of

WORDS = [sort_of(width) for width in (1, 2, 2, 3, 8, 65)]
DECLARED = ["U", "V", ("P", "U", "Bool")]
NUMBERS = ("Int", "Real")

# By logic: the sorts that a script picks its first from, and those for its others.
SORTS = {"QF_UF": (["U"], DECLARED), "QF_UFLRA": (["Real"], ["Real", "U"]),
         "QF_UFLIA": (["Int"], ["Int", "U"]), "QF_UFIDL": (["Int"], ["Int", "U"]),
         "QF_UFBV": (WORDS, [*WORDS, "U", "U"]),
         "mixed": (["Int", "Real", "U", WORDS[1]], [*NUMBERS, *NUMBERS, *WORDS[:4], *DECLARED])}


class FunctionScripts(Generator):
    def __init__(self, seed, logic):
        super().__init__(f"{logic} {seed}", logic if logic != "mixed" else "ALL")
        first, others = SORTS[logic]
        self.sort = self.pick(first)
        extra = self.several(*((1, 3) if logic == "mixed" else (0, 1)), self.pick, others)
        self.sorts = list(dict.fromkeys([self.sort, *extra]))
        if any(sort in DECLARED for sort in self.sorts):
            self.preamble += [("declare-sort", *pair) for pair in zip("UVP", "002")]
        self.functions = {}  # by the sort of the result
        self.entries = []  # of the tables of an algebra

    def function(self, parameters, result):
        name = f"f{len(self.preamble)}"
        self.preamble.append(("declare-fun", name, tuple(parameters), result))
        self.functions.setdefault(result, []).append((name, parameters))
        return name

    def any_sort(self):
        return self.pick([self.sort, *self.sorts, *self.sorts, "Bool"])

    def declare_some(self, low, high):
        for sort in *self.sorts, "Bool":
            self.several(*((low, high) if sort == self.sort else (2, 2)), self.declare, sort)
        for result in self.sort, *self.several(1, 3, self.any_sort):
            self.function(self.several(1, self.pick([1, 2, 3]), self.any_sort), result)

    def define_function(self):
        """Its parameters shadow constants."""
        sorts = list(dict.fromkeys(self.several(1, 2, self.any_sort)))
        parameters = tuple((self.pick(self.symbols[sort]), sort) for sort in sorts)
        name, result = f"m{len(self.preamble)}", self.any_sort()
        self.preamble.append(("define-fun", name, parameters, result, self.term(result, 2)))
        self.functions.setdefault(result, []).append((name, sorts))

    # Terms

    def number(self, sort, value):
        if sort == "Real":
            return f"{value}.0" if value >= 0 else ("-", f"{-value}.0")
        if sort == "Int":
            return integer(value)
        return ("_", f"bv{value % 2 ** int(sort[2])}", sort[2])

    def shifted(self, sort, term, offset):
        return ("+" if sort in NUMBERS else "bvadd", term, self.number(sort, offset))

    def at_most(self, sort, *terms):
        return ("<=" if sort in NUMBERS else "bvule", *terms)

    def operation(self, sort, depth):
        a, b = self.several(2, 2, self.term, sort, depth)
        if self.logic == "QF_UFIDL" or self.chance(0.4):
            return self.shifted(sort, a, self.pick([-1, 1, 1, 2]))
        if sort not in NUMBERS:
            return (self.pick(["bvadd", "bvsub", "bvand", "bvor", "bvxor"]), a, b)
        choices = [("+", a, b), ("-", a, b), ("*", self.number(sort, self.pick([-1, 2, 3])), a)]
        if sort == "Int":
            choices.append((self.pick(["div", "mod"]), a, "2"))
        if sort == "Real" and "Int" in self.sorts:
            choices += [("to_real", self.term("Int", depth))] * 2
        return self.pick(choices)

    def term(self, sort, depth):
        is_interpreted = sort not in (*DECLARED, "Bool")
        if depth <= 0 or self.chance(0.15):
            if is_interpreted and self.chance(0.2):
                return self.number(sort, self.between(-1, 2))
            return self.pick(self.symbols[sort])
        depth -= 1
        if sort in self.functions and self.chance(0.65):
            name, parameters = self.pick(self.functions[sort])
            return (name, *(self.term(wanted, self.between(0, depth)) for wanted in parameters))
        if sort == "Bool":
            return self.signed(self.atom(depth))
        if is_interpreted and self.chance(0.7):
            return self.operation(sort, depth)
        return ("ite", self.term("Bool", depth), *self.several(2, 2, self.term, sort, depth))

    def compare(self, sort, a, b):
        if sort in (*DECLARED, "Bool") or self.chance(0.5):
            return ("=", a, b)
        return (self.pick(ORDERS if sort in NUMBERS else ["bvult", "bvule", "bvsle"]), a, b)

    def atom(self, depth):
        sort = self.any_sort()
        return self.compare(sort, *self.several(2, 2, self.term, sort, depth))

    def equal(self, a, b):
        """In a theory, often by means that only the theory understands."""
        if self.sort in DECLARED or self.chance(0.3):
            return ("=", *self.random.sample([a, b], 2))
        if self.chance(0.5):
            return ("and", self.at_most(self.sort, a, b), self.at_most(self.sort, b, a))
        return ("=", self.shifted(self.sort, a, 1), self.shifted(self.sort, b, 1))

    # Shapes

    def mixed(self):
        def formula():
            parts = self.several(1, 3, lambda: self.signed(self.atom(self.between(1, 3))))
            return (self.pick(["and", "and", "or", "xor"]), self.signed(self.atom(1)), *parts)

        self.declare_some(2, 3)
        self.several(0, 2, self.define_function)
        return self.several(3, 8, formula)

    def clauses(self):
        self.declare_some(2, 4)
        pools = {sort: list(dict.fromkeys(self.symbols[sort] + self.several(
            4, 8, self.term, sort, 2))) for sort in self.sorts}
        atoms = self.several(2, 4, self.term, "Bool", 2) + [
            self.compare(sort, *self.random.sample(pools[sort], 2))
            for sort in self.several(10, 30, self.pick, [self.sort, *self.sorts])]
        return self.several(5 * len(atoms) // 2, 7 * len(atoms) // 2, self.clause, atoms, 3)

    def congruences(self):
        """Some constants are equal, and a term differs from a copy with constants exchanged."""
        def exchange(token):
            return self.pick(constants) if token in constants and self.chance(0.5) else token

        def difference():
            term = self.term(self.any_sort(), 3)
            while not set(constants) & {part for _, part in sexpr.places(term)}:
                term = self.term(self.sort, 3)
            copies = (sexpr.map_tokens(term, exchange) for _ in itertools.count())
            return ("distinct", term, next(copy for copy in copies if copy != term))

        self.declare_some(3, 4)
        constants = self.symbols[self.sort]
        links = self.several(2, 4, lambda: self.equal(*self.random.sample(constants, 2)))
        return [*(link if self.chance(0.7) else ("or", link, self.atom(1)) for link in links),
                *self.several(1, 2, difference)]

    def cycles(self):
        def power(count):
            return (step, power(count - 1)) if count else start

        start, step = self.declare(self.sort), self.function([self.sort], self.sort)
        return [*self.several(2, 2, lambda: self.equal(power(self.between(2, 8)), start)),
                ("distinct", *map(power, self.random.sample(range(5), 2)))]

    def diamonds(self):
        """Each branch equates the next constant with the last, or with its image."""
        def arm(old, new):
            if self.chance(flaws):
                old = self.pick(self.symbols[self.sort])
            middle = self.declare(self.sort)
            return ("and", self.equal(middle, old), self.equal(new, image(middle)))

        def image(term):
            return (step, term) if goes_through else term

        step, goes_through = self.function([self.sort], self.sort), self.chance(0.6)
        expected = last = self.declare(self.sort)
        length = self.between(1, 5)
        formulas, flaws = [], 0.6 / length
        for _ in range(length):
            new = self.declare(self.sort)
            formulas.append(("or", *self.several(2, 3, arm, last, new)))
            last, expected = new, image(expected)
        return [*formulas, ("distinct", (step, last), (step, expected))]

    def crowd(self):
        """Distinct images of arguments that have about as many values: no one equality follows."""
        count = self.between(2, 4)
        room = count - self.between(0, 1)
        arguments = [self.declare(self.sort) for _ in range(count)]
        step = self.function([self.sort], self.pick(self.sorts))
        if self.sort in DECLARED:
            values = [self.fresh(self.sort) for _ in range(room)]
        else:
            values = [self.number(self.sort, value) for value in range(room)]
        if self.sort in (*DECLARED, "Real"):
            ranges = [("or", "false", *(self.equal(x, v) for v in values)) for x in arguments]
        else:
            ranges = [self.at_most(self.sort, *pair) for x in arguments
                      for pair in ((values[0], x), (x, values[-1]))]
        return [*ranges, ("distinct", *((step, x) for x in arguments))]

    def symmetric(self):
        """Laws of a finite algebra, at every tuple of its elements. So they can be exchanged."""
        def law_term(depth):
            if depth <= 0 or self.chance(0.2):
                return self.pick(["?a", "?a", "?b", "?b", *others])
            name, parameters = self.pick(self.functions[self.sort])
            return (name, *(law_term(depth - 1) for _ in parameters))

        def law():
            return ("or", "false", *self.several(1, 2, lambda: self.signed(
                ("=", law_term(2), law_term(1)))))

        def instances(formula):
            return dict.fromkeys(
                sexpr.map_tokens(formula, lambda token: {"?a": a, "?b": b}.get(token, token))
                for a, b in itertools.permutations(elements, 2))

        self.symbols[self.sort] = elements = self.several(2, 4, self.fresh, self.sort)
        others = self.several(0, 2, self.fresh, self.sort)
        entries = list(others)
        for arity in self.pick([[1], [1, 1], [2], [2, 1]]):
            name = self.function([self.sort] * arity, self.sort)
            entries += [(name, *args) for args in itertools.product(elements, repeat=arity)]
        self.entries = entries
        return [*[("distinct", *elements)] * self.chance(0.9),
                *(("or", *(("=", entry, e) for e in elements)) for entry in entries),
                *(each for formula in self.several(2, 5, law) for each in instances(formula))]

    def nearly_symmetric(self):
        """A few formulas tell the elements apart, or a few that treat them alike are missing."""
        formulas = self.symmetric()
        for _ in range(self.between(1, 3)):
            entry, element = self.pick(self.entries), self.pick(self.symbols[self.sort])
            if self.chance(0.3):
                del formulas[self.random.randrange(len(formulas))]
            else:
                formulas.append(self.signed(("=", entry, element)))
        return formulas


SHAPES = {FunctionScripts.mixed: 4, FunctionScripts.clauses: 4, FunctionScripts.congruences: 4,
          FunctionScripts.cycles: 1, FunctionScripts.diamonds: 3, FunctionScripts.crowd: 1}
ALGEBRAS = {FunctionScripts.symmetric: 4, FunctionScripts.nearly_symmetric: 5}
LOGICS = tuple(SORTS)


def script(logic, seed):
    shapes = SHAPES | ALGEBRAS if logic == "QF_UF" else SHAPES
    return FunctionScripts(seed, logic).script(shapes, chance_of_more_checks=0.3)
