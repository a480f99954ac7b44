"""Seeded random scripts with scopes, assumptions and cores, made from the formulas of plain ones.

The formulas come and go in groups. So a check often meets what was learned under assertions that
have since been withdrawn, or negated.
"""
import functools

import function_scripts
import integer_scripts
import real_scripts
import sexpr
import word_scripts
from random_scripts import CHECK, Generator

DECLARATIONS = ("declare-sort", "declare-fun", "define-fun")

# By logic, or "mixed" for functions over all sorts: the generator of plain scripts.
PLAIN = {"QF_LRA": real_scripts.script, "QF_BV": word_scripts.script,
         **{logic: functools.partial(module.script, logic)
            for module in (integer_scripts, function_scripts) for logic in module.LOGICS}}


def parts_of(commands):
    return ([command for command in commands if command[0] in DECLARATIONS],
            [command[1] for command in commands if command[0] == "assert"])


def flags_of(preamble):
    return [command[1] for command in preamble if command[2:] == ((), "Bool")]


def apart_from_words(commands):
    """Other names, and numbers that are reals in any logic."""
    names = {command[1] for command in commands if command[0] in DECLARATIONS}
    return sexpr.map_tokens(commands, lambda token: (
        token + "r" if token in names else token + ".0" if token.isdigit() else token))


class IncrementalScripts(Generator):
    def __init__(self, seed, logic):
        super().__init__(f"incremental {seed}", logic)
        self.redeclares = self.chance(0.5)  # after reset-assertions, as the standard demands
        if logic == "ALL":
            self.mix(parts_of(apart_from_words(real_scripts.script(seed)[1])),
                     parts_of(word_scripts.script(seed)[1]))
        else:
            self.preamble, self.pool = parts_of(PLAIN[logic](seed)[1])
        self.symbols["Bool"] = flags_of(self.preamble) or [self.fresh("Bool")]
        self.share_named = self.pick([0, 0.1, 0.5, 1])
        self.commands = []
        self.kept_names = 0  # the times that reset-assertions was trusted to keep them
        self.levels = []  # for each, the formulas of the pool that it has used
        self.restart()

    def mix(self, *sides):
        """Formulas of one theory stand for Booleans of the other, also within its terms."""
        self.preamble = [command for preamble, _ in sides for command in preamble]
        self.pool = []
        for (preamble, formulas), (_, others) in (sides, sides[::-1]):
            for formula in formulas:
                if self.chance(0.3) and (flags := flags_of(preamble)):
                    formula = ("let", ((self.pick(flags), self.pick(others)),), formula)
                elif self.chance(0.3):
                    formula = (self.pick(["or", "=", "=>"]), self.pick(others), formula)
                self.pool.append(formula)

    def restart(self):
        self.commands += [("set-option", ":produce-unsat-cores", "true"), *self.preamble]
        self.levels = [[]]

    def take(self, share):
        """Some of the formulas that are not in force."""
        used = {index for level in self.levels for index in level}
        left = [index for index in range(len(self.pool)) if index not in used]
        return self.random.sample(left, min(len(left), max(1, round(share * len(left)))))

    def varied(self, index):
        return ("not", self.pool[index]) if self.chance(1 / (len(self.pool) + 3)) \
            else self.pool[index]

    def add(self, formula):
        if self.chance(self.share_named):
            formula = ("!", formula, ":named", f"a{len(self.commands)}")
        self.commands.append(("assert", formula))

    # Steps

    def assertions(self):
        for index in self.take(self.pick([0, 0.5, 0.9, 1])):
            self.levels[-1].append(index)
            self.add(self.varied(index))

    def guarded(self):
        """A name of its own scope, which a later scope may have again."""
        name = f"g{len(self.levels)}_{len(self.levels[-1])}{'_' * self.kept_names}"
        for index in self.take(0):
            self.levels[-1].append(index)
            self.commands.append(("declare-fun", name, (), "Bool"))
            self.add(("=", name, self.varied(index)))
            self.commands.append(("check-sat-assuming", (self.signed(name),)))

    def push(self):
        count = self.pick([1, 1, 1, 2])
        self.commands.append(("push", str(count)))
        self.levels += [[] for _ in range(count)]
        self.assertions()

    def pop(self):
        count = min(self.pick([1, 1, 2, 3]), len(self.levels) - 1)
        self.commands.append(("pop", str(count)))
        del self.levels[len(self.levels) - count:]

    def check(self):
        self.commands.append(CHECK)

    def assume(self):
        formulas = map(self.varied, self.take(self.pick([0, 0.5, 1])))
        self.commands.append(("check-sat-assuming", (
            *self.several(0, 3, self.flag), *(formulas if self.chance(0.6) else ()))))

    def reset_assertions(self):
        self.commands += [("reset-assertions",), *self.preamble * self.redeclares]
        self.kept_names += not self.redeclares
        self.levels = [[]]

    def reset(self):
        self.commands.append(("reset",))
        self.restart()

    def walk(self):
        steps = {self.assertions: 6, self.guarded: 2, self.push: 12, self.pop: 16, self.check: 14,
                 self.assume: 10, self.reset_assertions: 0.5, self.reset: 0.5}
        if self.chance(0.7):
            self.assertions()
        for step in self.random.choices(list(steps), list(steps.values()), k=self.between(6, 24)):
            step()
        return (*self.commands, CHECK)


def script(logic, seed):
    return "incremental", IncrementalScripts(seed, logic).walk()
