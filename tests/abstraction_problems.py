"""Seeded formulas for abstraction and optimisation, each with terms and predicates to ask about."""
from typing import NamedTuple

import real_scripts
import sexpr
import word_scripts
from random_scripts import Generator
from real_scripts import RealScripts, integer
from word_scripts import WordScripts
from word_terms import NARROW, sort_of


class Problem(NamedTuple):
    seed: int
    declarations: str
    formulas: list
    over: list  # terms, as text
    widths: list  # of those; 0 for a number
    predicates: list
    integers: tuple = ()  # those among the terms

    @property
    def assertions(self):
        return "".join(f"(assert {formula})\n" for formula in self.formulas)

    @property
    def script(self):
        return self.declarations + self.assertions


class Reals(RealScripts):
    def pieces(self):
        """A union of a few small polyhedra, most of them bounded, some of them flat."""
        def piece():
            atoms = self.several(0, 2, self.linear_atom)
            for x in self.symbols["Real"]:
                low = self.between(-4, 3)
                high = integer(low + self.between(0, 3))
                atoms += self.pick([[("=", x, high)], [("=", x, self.linear())], *[[
                    (self.pick(["<", "<=", "<="]), *sides)
                    for sides in ((integer(low), x), (x, high)) if self.chance(0.9)]] * 4])
            return ("and", "true", *atoms)

        self.declare_some((2, 3), (1, 1))
        return [("or", "false", *self.several(1, 4, piece))]

    def boxed(self):
        self.declare_some((2, 4), (1, 2))
        box = [("<=", integer(-self.between(0, 5)), x, integer(self.between(0, 5)))
               for x in self.symbols["Real"] if self.chance(0.85)]
        return [*box, *self.several(1, 3, self.formula, 2)]

    def walk(self):
        """Branches that move a point from near the origin. Only its end is of interest."""
        state = self.several(2, 3, self.fresh, "Real")
        formulas = [("<=", "0", x, self.pick("001")) for x in state]
        self.declare_some((0, 0), (1, 2))
        for _ in range(self.between(1, 4)):
            before, state = state, [self.fresh("Real") for _ in state]
            self.symbols["Real"] = before
            arms = [("and", *((self.pick(["="] * 8 + ["<", ">="]), new,
                               ("+", old, integer(self.between(-2, 2))))
                              for old, new in zip(before, state))) for _ in range(2)]
            formulas.append(self.pick([("or", *arms), ("ite", self.flag(), *arms),
                                       ("ite", self.linear_atom(), *arms)]))
        self.symbols["Real"] = state
        return formulas

    def interests(self):
        reals = self.symbols["Real"]
        over = self.random.sample(reals, min(len(reals), self.pick([1, 2, 2, 2, 3])))
        if self.chance(0.2):
            over[-1] = self.term(1)
        return over, [0] * len(over)


class Words(WordScripts):
    def few(self):
        self.declare_some((2, 3), (1, 1))
        return self.several(1, 3, self.formula, self.between(1, 2))

    def lines(self):
        """Cases that define some words by others."""
        def case():
            return ("and", "true", *(("=", x, self.pick([self.number(width), self.term(width, 1)]))
                                     for x in names if self.chance(0.7)))

        self.declare_some((2, 3), (1, 1))
        width = self.widths[0]
        names = self.symbols[sort_of(width)]
        return [("or", "false", *self.several(1, 3, case)), *self.several(0, 1, self.formula, 1)]

    def interests(self):
        """Their values have few bits in all, unless there is a wide word among them."""
        pool = [(x, width) for width in dict.fromkeys(self.widths)
                for x in self.symbols[sort_of(width)]]
        chosen = []
        for x, width in self.random.sample(pool, len(pool)):
            if len(chosen) < 3 and (width not in NARROW or width + sum(w for _, w in chosen) <= 6):
                chosen.append((self.term(width, 1) if self.chance(0.15) else x, width))
        return [x for x, _ in chosen], [width for _, width in chosen]


class Integers(Generator):
    """Some have a real too, and some have functions and a declared sort."""

    def __init__(self, seed):
        super().__init__(seed, "ALL")
        self.several(2, 3, self.declare, "Int")
        self.declare("Bool")
        self.real = self.declare("Real") if self.chance(0.3) else None
        self.has_calls = self.chance(0.35)
        if self.has_calls:
            self.preamble += sexpr.parse(
                "(declare-sort U 0)(declare-fun u () U)(declare-fun f (Int) Int)"
                "(declare-fun g (Bool Int U) Int)(declare-fun h (Int) U)(declare-fun q (Int) Bool)")

    def symbol(self):
        return self.pick(self.symbols["Int"])

    def number(self):
        return integer(self.between(-4, 6))

    def linear(self):
        return ("+", *(("*", integer(self.pick([1, 1, 1, -1, -1, 2, -2, 3, 5])), x)
                       for x in self.several(1, 2, self.symbol)), self.number())

    def term(self):
        makers = [self.symbol, self.linear] * 3 + [
            lambda: (self.pick(["div", "mod", "mod"]), self.linear(), self.pick("2346")),
            lambda: ("ite", self.flag(), self.linear(), self.number())]
        if self.real:
            makers += [lambda: ("to_int", ("*", self.pick(["1.0", "1.5"]), self.real))]
        if self.has_calls:
            makers += [lambda: ("f", self.pick([self.symbol, self.number, self.term])()),
                       lambda: ("f", self.symbol()), lambda: ("f", self.symbol()),
                       lambda: ("g", self.flag(), self.symbol(), self.element())]
        return self.pick(makers)()

    def element(self):
        return self.pick(["u", ("h", self.symbol())])

    def formula(self, _=0):
        relation = self.pick(["<", "<=", "<=", ">", "=", "=", "distinct"])
        if self.real and self.chance(0.4):
            return (relation, ("*", self.pick(["1.0", "2.0", "0.5"]), self.real),
                    ("to_real", self.term()))
        if self.has_calls and self.chance(0.25):
            return self.signed(self.pick([("q", self.symbol()),
                                          ("=", self.element(), self.element())]))
        return (relation, self.term(), self.term())

    def pieces(self):
        box = [atom for x in self.symbols["Int"] for atom in (
            ("<=", integer(-self.between(0, 4)), x), ("<=", x, integer(self.between(1, 7))))]
        return [*(box if self.chance(0.6) else self.random.sample(box, self.between(0, 3))),
                ("or", "false", *self.several(1, 3, lambda: (
                    "and", "true", *self.several(1, 3, self.formula))))]

    def interests(self):
        over = self.random.sample(self.symbols["Int"], min(len(self.symbols["Int"]),
                                                           self.pick([1, 2, 2, 2, 3])))
        if self.chance(0.25):
            over[-1] = self.term()
        over = list(dict.fromkeys(over))
        if self.real and self.chance(0.7):
            over = [*over[:2], self.real]
        return over, [0] * len(over)


def describe(seed, maker, formulas):
    over, widths = maker.interests()
    predicates = maker.several(1, 3, maker.formula, 0)
    return Problem(seed, sexpr.show_lines(maker.preamble), list(map(sexpr.show, formulas)),
                   list(map(sexpr.show, over)), widths, list(map(sexpr.show, predicates)))


def on_reals(seed):
    maker = Reals(seed)
    maker.huge = False  # the checks of suprema rely on small numbers
    shape = maker.pick([Reals.pieces, Reals.boxed, Reals.walk] * 3
                       + [real_scripts.RealScripts.small, real_scripts.RealScripts.definitions])
    return describe(seed, maker, shape(maker))


def on_words(seed):
    maker = Words(seed)
    maker.single_use = 0
    if maker.chance(0.7):
        maker.widths = [maker.pick([2, 2, 3, 3, 4])]
    shape = maker.pick([Words.few, Words.lines] * 3
                       + [word_scripts.WordScripts.clauses, word_scripts.WordScripts.definitions])
    return describe(seed, maker, shape(maker))


def on_integers(seed):
    maker = Integers(seed)
    problem = describe(seed, maker, maker.pieces())
    return problem._replace(integers=tuple(t for t in problem.over if t != maker.real))
