"""Seeded random scripts in QF_BV, of which about half end in sat.

The first shapes aim at the rewriter and the bit-blaster. The others are chains of branches, on
which the Dilemma engine learns facts. Their claims are true by construction, or nearly so.
"""
import sexpr
from word_terms import (ASSOCIATIVE, BINARY, NARROW, ORDERS, SHIFTS, WIDE, WIDEST_NONLINEAR,
                        WordTerms, indexed, sort_of)


class WordScripts(WordTerms):
    def mixed(self):
        self.declare_some((1, 3), (1, 2))
        self.several(0, 1, self.define_function)
        return self.several(3, 8, self.formula, 3 if max(self.widths) in NARROW else 2)

    def clauses(self):
        self.declare_some((2, 3), (1, 2))
        atoms = self.several(4, 9, lambda: self.atom(self.between(0, 1))) + self.symbols["Bool"]
        return self.several(len(atoms), 2 * len(atoms), self.clause, atoms, 2)

    def single_uses(self):
        """Many symbols occur once, and a later assertion may bring one of them back."""
        self.single_use = 0.3
        self.declare_some((1, 2), (1, 1))
        formulas = self.several(2, 5, lambda: self.signed(self.atom(self.between(1, 2))))
        words = [(name, int(sort[2])) for _, name, _, sort in self.preamble if sort != "Bool"]
        self.single_use = 0
        for name, width in self.several(0, 5, self.pick, words):
            formulas.append((self.pick(["=", "=", *ORDERS[:2]]), name, self.leaf(width)))
        return formulas

    def definitions(self):
        """Equalities to solve. Any symbol may occur on either side, so some are cyclic."""
        def definition():
            if self.chance(0.15):
                return ("=", self.flag(), self.formula(1))
            width = self.pick(self.widths)
            name = self.pick(self.symbols[sort_of(width)])
            defined = name if self.chance(0.7) else self.term(width, 1)
            return ("=", *self.random.sample([defined, self.term(width, self.between(0, 2))], 2))

        self.declare_some((2, 5), (1, 2))
        return [*self.several(2, 5, definition), *self.several(1, 2, self.formula, 2)]

    def point(self):
        """One deep term at one point, which tests each operator where its arguments are known."""
        def pinned(name, value):
            between = ("and", ("bvule", name, value), ("bvuge", name, value))
            return self.pick([("=", name, value), between, between])

        self.declare_some((1, 2), (1, 1))
        formulas = [pinned(name, self.number(width)) for width in dict.fromkeys(self.widths)
                    for name in self.symbols[sort_of(width)]]
        return [*formulas, self.signed(self.atom(3))]

    # Chains

    def start_chain(self, count):
        """The width, the first state, and a number of branches that bit-blasting can take."""
        width = self.pick(WIDE) if self.chance(0.2) else self.between(2, 5)
        self.widths = [width]
        self.declare_some((count, count + 1), (1, 2))
        state = self.symbols[sort_of(width)][:count]
        return width, state, self.between(1, 4 if width < 5 else 2 if width < 128 else 1)

    def branch(self, widths, condition, arms):
        """The state after two arms, which are lists of terms, and the formulas that say so."""
        state = [self.fresh(sort_of(width)) for width in widths]
        then, otherwise = (("and", "true", *(("=", *pair) for pair in zip(state, arm)))
                           for arm in arms)
        return state, self.pick([
            [("=", name, ("ite", condition, *values)) for name, *values in zip(state, *arms)],
            [("ite", condition, then, otherwise)],
            [("or", ("and", condition, then), ("and", ("not", condition), otherwise))],
            [("=>", condition, then), ("or", condition, otherwise)]])

    def run(self, state, widths, length, step):
        """Chains the branches that `step` makes, as a condition and two arms, from each state."""
        formulas = []
        for _ in range(length):
            state, more = self.branch(widths, *step(state))
            formulas += more
        return state, formulas

    def condition(self, state, width):
        if self.chance(0.5):
            return self.fresh("Bool") if self.chance(0.7) else self.flag()
        return (self.pick([*ORDERS, "=", "="]), self.pick(state), self.leaf(width))

    def times(self, factor, term, width):
        if factor > 0 and factor.bit_count() == 1 and factor < 2 ** width and self.chance(0.5):
            return ("bvshl", term, self.literal(factor.bit_length() - 1, width))
        return ("bvmul", self.literal(factor, width), term)

    def low_bits(self, term, bits, width, spelling):
        return [indexed("extract", bits - 1, 0, term),
                ("bvand", term, self.literal(2 ** bits - 1, width)),
                ("bvshl", term, self.literal(width - bits, width))][spelling]

    def spoiled(self, formulas):
        """Changes one operator, which may or may not falsify the claim."""
        formulas = tuple(formulas)
        spots = [(path, kin) for path, part in sexpr.places(formulas)
                 for kin in (ORDERS, ASSOCIATIVE, BINARY, SHIFTS) if part in kin]
        if not spots or self.chance(0.3):
            return formulas
        path, kin = self.pick(spots)
        return sexpr.splice(formulas, path, self.pick(kin))

    def affine(self):
        """Every arm keeps the low bits of y - slope * x, where y may be the wider word."""
        def arm(x, y):
            if width > WIDEST_NONLINEAR or self.chance(0.6):
                move = self.between(-4, 4)
                dx, dy = self.literal(move, width), self.literal(slope * move, width)
            else:
                dx = self.leaf(width)
                dy = self.times(slope, dx, width)
            if bits < width and self.chance(0.5):
                dy = ("bvadd", dy, self.times(2 ** bits, self.fresh(sort_of(width)), width))
            operator = self.pick(["bvadd", "bvsub"])
            return [(operator, x, dx),
                    (operator, y, indexed(extension, extra, dy) if extra else dy)]

        def kept(x, y):
            y = indexed("extract", width - 1, 0, y) if extra else y
            gap = ("bvsub", y, self.times(slope, x, width))
            return gap if bits == width else self.low_bits(gap, bits, width, spelling)

        width, (x,), length = self.start_chain(1)
        extra = self.between(1, 3) * self.chance(0.25)
        extension = self.pick(["zero_extend", "zero_extend", "sign_extend"])
        start = [x, self.fresh(sort_of(width + extra))]
        slope = self.pick([1, 2, -1, 3, 4, 6] if width <= WIDEST_NONLINEAR else [1, 2])
        bits, spelling = self.pick([width, self.between(1, width)]), self.between(0, 2)
        anchors = [("=", x, self.number(width))] * (width > WIDEST_NONLINEAR)
        end, formulas = self.run(start, [width, width + extra], length, lambda state: (
            self.condition(state[:1], width), self.several(2, 2, arm, *state)))
        return self.spoiled([*anchors, *formulas, ("distinct", kept(*end), kept(*start))])

    def extremes(self):
        """A running maximum or minimum, which no input exceeds."""
        def step(state):
            inputs.append(self.fresh(sort_of(width)))
            better = self.pick([(beyond + self.pick("te"), inputs[-1], state[0]),
                                ("not", (beyond + self.pick("te"), state[0], inputs[-1]))])
            return better, [inputs[-1:], state]

        width, start, length = self.start_chain(1)
        inputs, beyond = list(start), "bv" + self.pick("us") + self.pick("lg")
        (best,), formulas = self.run(start, [width], length, step)
        claim = ("or", "false", *((beyond + "t", x, best)
                                  for x in self.several(1, 2, self.pick, inputs)))
        return self.spoiled([*formulas, claim])

    def counter(self):
        """Small moves from a range near a wrap, and a claim close to the greatest total."""
        def step(state):
            moves.append(self.several(2, 2, self.between, -1, 2))
            return self.condition(state, width), [
                [("bvadd", *state, self.literal(move, width))] for move in moves[-1]]

        width, start, length = self.start_chain(1)
        kind, moves = "bv" + self.pick("us"), []
        low = self.pick([0, 2 ** (width - 1), 2 ** (width - 2)]) + self.between(-4, 4)
        high = low + self.between(0, 2)
        (end,), formulas = self.run(start, [width], length, step)
        limit = high + sum(map(max, moves)) + self.between(-2, 0)
        return [(kind + "ge", *start, self.literal(low, width)),
                (kind + "le", *start, self.literal(high, width)), *formulas,
                (kind + "gt", end, self.literal(limit, width))]

    def masks(self):
        """Arms that set, clear and move bits, and a claim about a few bits at the end."""
        def arm(x):
            if self.chance(0.3):
                return [(self.pick(SHIFTS), x, self.literal(self.between(0, 2), width))]
            return [(self.pick(["bvand", "bvor", "bvor", "bvxor", "bvadd"]), x, self.number(width))]

        width, start, length = self.start_chain(1)
        (end,), formulas = self.run(start, [width], length, lambda state: (
            self.condition(state, width), self.several(2, 2, arm, *state)))
        high = self.between(0, width - 1)
        low = max(0, high - self.between(0, 3))
        return [("=", ("bvand", *start, self.number(width)), self.literal(0, width)), *formulas,
                ("=", indexed("extract", high, low, end), self.number(high - low + 1))]

    def program(self):
        """Arbitrary assignments, and arbitrary claims about any state."""
        def step(state):
            self.symbols[sort_of(width)] = state
            return self.formula(0), self.several(2, 2, lambda: [
                self.pick([x, self.term(width, 1)]) for x in state])

        width, start, length = self.start_chain(self.between(2, 3))
        before = self.several(1, 2, self.atom, 0)
        end, formulas = self.run(start, [width] * len(start), length, step)
        self.symbols[sort_of(width)] = [*start, *end, *end]
        return [*before, *formulas, *self.several(1, 3, self.atom, self.between(0, 1))]


SHAPES = {WordScripts.mixed: 4, WordScripts.clauses: 2, WordScripts.single_uses: 3,
          WordScripts.definitions: 3, WordScripts.point: 2, WordScripts.affine: 4,
          WordScripts.extremes: 2, WordScripts.counter: 2, WordScripts.masks: 2,
          WordScripts.program: 3}


def script(seed):
    return WordScripts(seed).script(SHAPES, chance_of_more_checks=0.4)
