#!/usr/bin/env python3
"""The domain `herbrand` and its logical product with `affine`, against z3.

STALSAT_TEST_SCALE=N in the environment runs N times as many random formulas.
"""
import itertools
import os
import random
import re
import tempfile
import unittest
from pathlib import Path

import harness
import sexpr
from best_values import Z3, conjunction, disjunction
import equalities  # the harness has put it on the path

COUNT = 12 * int(os.environ.get("STALSAT_TEST_SCALE", 1))
SHOWN, HIDDEN = ["x", "y", "z"], ["u", "v"]
SHALLOW = SHOWN + [f"({function} {x})" for function in "fg" for x in SHOWN]
TERMS = (SHALLOW + [f"({function} {t})" for function in "fg" for t in SHALLOW[len(SHOWN):]]
         + [f"(h {a} {b})" for a in SHOWN for b in SHOWN])


def declarations(sort):
    return (f"(declare-fun f ({sort}) {sort})(declare-fun g ({sort}) {sort})"
            f"(declare-fun h ({sort} {sort}) {sort})"
            + "".join(f"(declare-const {name} {sort})" for name in SHOWN + HIDDEN))


class Generator:
    """The cases of a formula hide the same facts behind other symbols, so that some survive."""

    def __init__(self, seed, sort):
        self.dice, self.sort = random.Random(f"{sort} {seed}"), sort
        self.calls = []  # those that have no hidden symbol

    def term(self, depth, symbols):
        way = self.dice.randrange(7 if self.sort == "U" else 10) if depth else 0
        if way < 2:
            return self.dice.choice(symbols)
        one = self.term(depth - 1, symbols)
        if way == 7:
            return f"(+ {one} {self.dice.randint(1, 2)})"
        if way > 7:
            return f"(+ {one} (* {way - 7} {self.term(0, symbols)}))"
        call = f"(h {one} {self.term(0, symbols)})" if way == 6 else f"({'fg'[way % 2]} {one})"
        if symbols is SHOWN:
            self.calls.append(call)
        return call

    def literal(self):
        symbols = self.dice.choice([SHOWN, SHOWN + HIDDEN])
        relation = self.dice.choice(["="] * 4 + ["distinct"] + ["<=", "<"] * (self.sort != "U"))
        return f"({relation} {self.term(self.dice.randrange(3), symbols)} {self.term(1, symbols)})"

    def case(self, facts):
        shown, hidden = self.dice.choice(SHOWN), self.dice.choice(HIDDEN)
        offset = 0 if self.sort == "U" else self.dice.randrange(3)
        alias = f"(+ {hidden} {offset})" if offset else hidden
        kept = [fact.replace(shown, alias) for fact in facts if self.dice.random() < 0.9]
        return conjunction([f"(= {shown} {alias})", *kept,
                            *(self.literal() for _ in range(self.dice.randrange(4)))])

    def formula(self):
        facts = [f"(= {self.term(self.dice.randrange(3), SHOWN)} {self.term(2, SHOWN)})"
                 for _ in range(self.dice.randint(1, 2))]
        formula = disjunction(self.case(facts) for _ in range(self.dice.randint(1, 3)))
        self.calls = sorted({call for call in self.calls if call in formula})
        return formula


def implied_equalities(z3, formula, terms):
    """Splits the terms into classes by models, until no model splits one."""
    classes = [terms]
    while True:
        equal = conjunction(f"(= {' '.join(members)})" for members in classes if len(members) > 1)
        values = z3.values(f"(and {formula} (not {equal}))", terms)
        if values is None:
            return equal
        value = dict(zip(terms, values))
        classes = [[t for t in members if value[t] == shared] for members in classes
                   for shared in {value[t] for t in members}]


def implied_sums(z3, formula, terms):
    """Each model that breaks a row costs one, which mends the others."""
    rows = [[int(i == j) for j in range(len(terms) + 1)] for i in range(len(terms) + 1)]
    while True:
        sums = conjunction(show_row(row, terms) for row in rows)
        values = z3.values(f"(and {formula} (not {sums}))", terms)
        if values is None:
            return sums
        errors = [sum(a * b for a, b in zip(row, [*values, 1])) for row in rows]
        lost, pivot = next(pair for pair in zip(errors, rows) if pair[0])
        rows = [[a - error / lost * b for a, b in zip(row, pivot)]
                for error, row in zip(errors, rows) if row is not pivot]


def show_row(row, terms):
    products = (f"(* (/ (- {max(a.numerator, 0)} {max(-a.numerator, 0)}) {a.denominator}) {t})"
                for a, t in zip(row, [*terms, "1"]) if a)
    return f"(= (+ 0 {' '.join(products)}) 0)"


class Abstractions(unittest.TestCase):
    def check(self, sort, domain):
        generators = [Generator(seed, sort) for seed in range(COUNT)]
        formulas = [g.formula() for g in generators]
        methods = itertools.cycle(["auto", "below", "bilateral"])
        script = "(declare-sort U 0)" + declarations(sort) + "".join(
            f"(push 1)(assert {formula})(get-abstraction :domain ({domain}) :over (x y z) "
            f":method {method})(pop 1)" for formula, method in zip(formulas, methods))
        done = harness.stalsat(script)
        replies = sexpr.parse(done.stdout)
        self.assertEqual(len(replies), 2 * COUNT, (replies[-2:], done.stderr))
        z3 = Z3()
        self.addCleanup(z3.close)
        z3.tell("(define-sort U () Int)" + declarations(sort))
        for g, formula, status, result in zip(generators, formulas, replies[::2], replies[1::2]):
            found = sexpr.show(result[4])
            with self.subTest(formula=formula, found=found):
                self.assertTrue(z3.implies(formula, found))
                if status == "best":
                    self.assertTrue(z3.implies(found, implied_equalities(z3, formula, TERMS)))
                if status == "best" and "affine" in domain:
                    self.assertTrue(z3.implies(found, implied_sums(z3, formula, SHOWN + g.calls)))
        self.assertGreater(replies[::2].count("best"), 0.7 * COUNT)
        self.assertGreater(sum(bool(re.search(r"\([fgh] ", sexpr.show(r))) for r in replies[1::2]),
                           0.2 * COUNT)

    def test_herbrand(self):
        for sort in "U", "Int":
            self.check(sort, "herbrand")

    def test_logical_product(self):
        for sort in "Real", "Int":
            self.check(sort, "affine herbrand")

    def test_booleans_and_words(self):
        script = """(declare-fun p ((_ BitVec 8)) Bool)(declare-fun f ((_ BitVec 8)) (_ BitVec 8))
            (declare-const x (_ BitVec 8))(declare-const y (_ BitVec 8))
            (declare-const u (_ BitVec 8))
            (assert (and (= x u) (p u)))(get-abstraction :domain (herbrand) :over (x y))
            (assert (= y (f u)))(get-abstraction :domain (herbrand) :over (x y))"""
        replies = sexpr.parse(harness.stalsat(script).stdout)
        self.assertEqual([replies[0], sexpr.show(replies[1][4])], ["best", "(p x)"])
        self.assertEqual([replies[2], sorted(map(sexpr.show, replies[3][4][1:]))],
                         ["sound", ["(= y (f x))", "(p x)"]])


class Lemmas(unittest.TestCase):
    def test_lemmas_of_diamonds_follow_from_their_premises_under_any_assumptions(self):
        for (step, sort), encoding in zip([("binary", "U"), ("mixed", "Int"), ("shifted", "Real"),
                                           ("offset", "Int")], equalities.ENCODINGS):
            script = equalities.script(step, 3, sort, encoding, "chain").replace(
                "(assert (= x0 u0))", "(declare-const same Bool)(assert (=> same (= x0 u0)))"
            ).replace("(check-sat)", "(check-sat-assuming (same))(check-sat)")
            with self.subTest(step=step), tempfile.TemporaryDirectory() as folder:
                lemmas = Path(folder) / "lemmas.smt2"
                for options in [], [f"--lemmas={lemmas}"]:
                    done = harness.stalsat(script, "--engine=dilemma", *options)
                    self.assertEqual(done.stdout.split(), ["unsat", "sat"], done.stderr)
                [answers] = harness.z3_answers([harness.commands_only(lemmas.read_text())], "")
                self.assertGreaterEqual(len(answers), 6)
                self.assertEqual(set(answers), {"unsat"})

    def test_a_merge_of_calls_is_not_reported_by_a_name(self):
        self.confirm("""(declare-const x Real)(declare-const p Bool)(declare-fun f (Real) Real)
            (assert (= x (f x)))(assert (= p (distinct (f (f x)) (f x))))(check-sat)""")

    def test_a_named_equality_is_defined_where_it_is_a_premise(self):
        self.confirm("""(declare-sort U 0)(declare-const x Real)(declare-const y Real)
            (declare-const z Real)(declare-const a U)(declare-const b U)
            (declare-fun f (U) Real)(declare-fun p (Real) Bool)(assert (= (+ x 1.0) (+ y 1.0)))
            (assert (distinct (f (ite (p z) a b)) (f (ite (p y) a b))))
            (assert (= (+ x 1.0) (+ z 1.0)))(declare-const same Bool)
            (assert (= same (and (<= z x) (<= x z))))(check-sat)""", "--seed=2", "-k", "2")

    def confirm(self, script, *options):
        with tempfile.TemporaryDirectory() as folder:
            lemmas = Path(folder) / "lemmas.smt2"
            harness.stalsat(script, "--engine=dilemma", f"--lemmas={lemmas}", *options)
            [answers] = harness.z3_answers([harness.commands_only(lemmas.read_text())], "")
        self.assertEqual(set(answers), {"unsat"})


if __name__ == "__main__":
    unittest.main()
