"""What the generators of random scripts share: dice, declarations, and the order of commands."""
import random

CHECK = ("check-sat",)


class Generator:
    """The shapes of a subclass are methods that return the formulas to assert."""

    def __init__(self, seed, logic):
        self.random = random.Random(seed)
        self.pick, self.between = self.random.choice, self.random.randint
        self.logic = logic
        self.preamble = []
        self.symbols = {}

    def chance(self, probability):
        return self.random.random() < probability

    def several(self, low, high, make, *args):
        return [make(*args) for _ in range(self.between(low, high))]

    def fresh(self, sort):
        """A symbol that no random term will use."""
        name = f"{'p' if sort == 'Bool' else 'x'}{len(self.preamble)}"
        self.preamble.append(("declare-fun", name, (), sort))
        return name

    def declare(self, sort):
        name = self.fresh(sort)
        self.symbols.setdefault(sort, []).append(name)
        return name

    def signed(self, formula):
        return formula if self.chance(0.5) else ("not", formula)

    def flag(self):
        return self.signed(self.pick(self.symbols["Bool"]))

    def clause(self, atoms, width):
        return ("or", *map(self.signed, self.random.sample(atoms, width)))

    def script(self, weights, chance_of_more_checks):
        """The name of one of the weighted shapes, and the commands of a script of that shape."""
        shape = self.random.choices(list(weights), list(weights.values()))[0]
        body = [("assert", formula) for formula in shape(self)]
        self.random.shuffle(body)
        if self.chance(chance_of_more_checks):
            for _ in range(self.between(1, 3)):
                body.insert(self.between(0, len(body)), CHECK)
        return shape.__name__, (("set-logic", self.logic), *self.preamble, *body, CHECK)
