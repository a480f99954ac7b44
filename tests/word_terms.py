"""Random terms in QF_BV, with every operator.

Wide words get only the operators that are easy for any solver, so that z3 stays quick.
"""
from random_scripts import Generator

NARROW = [1, 2, 3, 4, 5]
WIDE = [8, 31, 32, 33, 62, 63, 64, 65, 128, 257]
WIDEST_NONLINEAR = 8

ORDERS = ["bvult", "bvule", "bvugt", "bvuge", "bvslt", "bvsle", "bvsgt", "bvsge"]
ASSOCIATIVE = ["bvadd", "bvadd", "bvand", "bvor", "bvxor"]
BINARY = ["bvsub", "bvsub", "bvnand", "bvnor", "bvxnor"]
SHIFTS = ["bvshl", "bvlshr", "bvashr"]
NONLINEAR = ["bvmul", "bvudiv", "bvurem", "bvsdiv", "bvsrem", "bvsmod"]
OVERFLOWS = {"bvnego": "bvneg", "bvuaddo": "bvadd", "bvsaddo": "bvadd", "bvusubo": "bvsub",
             "bvssubo": "bvsub", "bvumulo": "bvmul", "bvsmulo": "bvmul", "bvsdivo": "bvsdiv"}


def sort_of(width):
    return ("_", "BitVec", str(width))


def indexed(name, *arguments):
    """The indices, and then the one term."""
    return (("_", name, *map(str, arguments[:-1])), arguments[-1])


def overflow_definition(name, width):
    """For a z3 that is older than these predicates: does the result differ at twice the width?"""
    extension = "zero_extend" if name.startswith("bvu") else "sign_extend"
    operator, names = OVERFLOWS[name], "a" if name == "bvnego" else "ab"
    *operands, result = (indexed(extension, width, term) for term in (*names, (operator, *names)))
    body = ("distinct", result, (operator, *operands))
    if name == "bvsdivo":
        body = ("and", ("distinct", "b", ("_", "bv0", str(width))), body)
    return ("define-fun", name, tuple((x, sort_of(width)) for x in names), "Bool", body)


class WordTerms(Generator):
    def __init__(self, seed):
        super().__init__(seed, "QF_BV")
        self.widths = self.several(1, 3, self.pick, NARROW)
        if self.chance(0.2):
            self.widths[0] = self.pick(WIDE)
        self.functions = []
        self.single_use = 0.03  # the chance that a leaf is a symbol of its own

    def declare_some(self, words, flags):
        for width in dict.fromkeys(self.widths):
            self.several(*words, self.declare, sort_of(width))
        self.several(*flags, self.declare, "Bool")

    def literal(self, value, width):
        value %= 2 ** width
        if width <= 8 and self.chance(0.4):
            return f"#b{value:0{width}b}"
        if width % 4 == 0 and self.chance(0.5):
            return f"#x{value:0{width // 4}x}"
        return ("_", f"bv{value + 2 ** width * self.chance(0.05)}", str(width))

    def number(self, width):
        corner = self.pick([0, 0, 0, 2 ** (width - 1), 2 ** self.between(0, width), width])
        near = corner + self.pick([-2, -1, -1, 0, 0, 0, 1, 1, 2, 3])
        return self.literal(near if self.chance(0.8) else self.random.getrandbits(width), width)

    def resized(self, term, width, wanted):
        if wanted < width:
            low = self.pick([0, 0, width - wanted, self.between(0, width - wanted)])
            return indexed("extract", low + wanted - 1, low, term)
        return indexed(self.pick(["zero_extend", "sign_extend"]), wanted - width, term)

    def leaf(self, width):
        if self.chance(self.single_use):
            return self.fresh(sort_of(width))
        if self.chance(0.2):
            return self.number(width)
        source = width if width in self.widths and self.chance(0.9) else self.pick(self.widths)
        name = self.pick(self.symbols[sort_of(source)])
        return name if source == width else self.resized(name, source, width)

    def scaled(self, width, depth):
        factor = self.number(width) if width <= WIDEST_NONLINEAR else self.literal(
            self.pick([-1, 0, 1, 2, 3, 2 ** self.between(0, width - 1)]), width)
        return ("bvmul", *self.random.sample([factor, self.term(width, depth)], 2))

    def nonlinear(self, width, depth):
        if width > WIDEST_NONLINEAR:
            return self.scaled(width, depth)
        operator = self.pick(NONLINEAR + SHIFTS)
        count = 2 + (operator == "bvmul" and self.chance(0.2))
        return (operator, *self.several(count, count, self.term, width, depth))

    def concatenation(self, width, depth):
        cuts = sorted(self.random.sample(range(1, width), min(width - 1, self.between(1, 2))))
        parts = [self.term(end - start, depth) for start, end in zip([0, *cuts], [*cuts, width])]
        return ("concat", *parts) if cuts else parts[0]

    def reshaped(self, width, depth):
        if width == 1 and self.chance(0.6):
            operator, source = self.pick(["bvcomp", "bvredor", "bvredand"]), self.pick(self.widths)
            count = 1 + (operator == "bvcomp")
            return (operator, *self.several(count, count, self.term, source, depth))
        if self.chance(0.2):
            count = self.pick([n for n in range(1, width + 1) if width % n == 0])
            return indexed("repeat", count, self.term(width // count, depth))
        source = self.pick([*self.widths, self.pick(NARROW)])
        return self.resized(self.term(source, depth), source, width)

    def term(self, width, depth):
        if depth <= 0:
            return self.leaf(width)
        depth -= self.between(1, 2)

        def terms(low, high):
            return self.several(low, high, self.term, width, depth)

        return self.pick([
            lambda: (self.pick(["bvnot", "bvneg"]), *terms(1, 1)),
            lambda: (self.pick(ASSOCIATIVE), *terms(2, 2 + self.chance(0.3))),
            lambda: (self.pick(ASSOCIATIVE + BINARY), *terms(2, 2)),
            lambda: (self.pick([*ASSOCIATIVE, "bvsub"]),
                     *self.random.sample([*terms(1, 1), self.number(width)], 2)),
            lambda: (self.pick(SHIFTS), *terms(1, 1), self.literal(self.between(0, width), width)),
            lambda: indexed(self.pick(["rotate_left", "rotate_right"]),
                            self.between(0, 2 * width), *terms(1, 1)),
            lambda: ("ite", self.formula(depth), *terms(2, 2)),
            lambda: self.scaled(width, depth),
            lambda: self.nonlinear(width, depth),
            lambda: self.nonlinear(width, depth),
            lambda: self.concatenation(width, depth),
            lambda: self.reshaped(width, depth),
            lambda: self.reshaped(width, depth),
            lambda: self.indirect(width, depth)])()

    def indirect(self, width, depth):
        """A call of a defined function, or a let. Its name shadows a declared one."""
        if fitting := [(name, takes) for name, takes, gives in self.functions if gives == width]:
            name, takes = self.pick(fitting)
            return (name, self.term(takes, depth))
        bound = self.pick(self.widths)
        binding = (self.pick(self.symbols[sort_of(bound)]), self.term(bound, depth))
        return ("let", (binding,), self.term(width, depth + 1))

    def define_function(self):
        name, takes, gives = f"f{len(self.functions)}", *self.several(2, 2, self.pick, self.widths)
        parameter = (self.pick(self.symbols[sort_of(takes)]), sort_of(takes))
        body = self.term(gives, 2)
        self.preamble.append(("define-fun", name, (parameter,), sort_of(gives), body))
        self.functions.append((name, takes, gives))

    def atom(self, depth):
        width = self.pick(self.widths)
        overflows = [name for name, operator in OVERFLOWS.items()
                     if width <= WIDEST_NONLINEAR or operator not in NONLINEAR]
        relation = self.pick(self.pick([ORDERS] * 3 + [["=", "=", "distinct"]] * 3 + [overflows]))
        count = 1 if relation == "bvnego" else 2
        count += relation in ("=", "distinct") and self.chance(0.1)
        return (relation, *self.several(count, count, self.term, width, depth))

    def formula(self, depth):
        if depth <= 0:
            return self.flag() if self.chance(0.2) else self.signed(self.atom(0))
        depth -= 1
        return self.pick([
            lambda: (self.pick(["and", "or", "or", "=>", "xor", "="]),
                     *self.several(2, 2, self.formula, depth)),
            lambda: ("ite", *self.several(3, 3, self.formula, depth)),
            lambda: self.signed(self.atom(depth + 1)),
            lambda: self.signed(self.atom(depth + 1))])()
