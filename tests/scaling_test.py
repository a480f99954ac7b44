"""The Dilemma rule takes a polynomial number of ticks where a search would take 2^60 steps."""
import itertools
import re
import unittest

from harness import formula, stalsat
import equalities
from families import CASES, FAMILIES, FRAMES  # the harness has put it on the path

SIZE = 60
MOST_TICKS = 50_000_000


def rounded_diamonds(size, sort):
    """Each step adds at least 1/2 or 1/3, and so over the integers at least 1. The atoms are
    tight already: only the join, which has no y, can be rounded."""
    lines = [f"(declare-const x{i} {sort}) (declare-const y{i} {sort})" for i in range(size + 1)]
    lines += [f"(assert (or (and (>= (* 2 x{i + 1}) (+ x{i} y{i})) (>= y{i} (+ x{i} 1)))"
              f" (and (>= (* 3 x{i + 1}) (- (* 4 x{i}) y{i})) (<= y{i} (- x{i} 1)))))"
              for i in range(size)]
    return "\n".join(lines) + f"\n(assert (< x{size} (+ x0 {size})))\n(check-sat)\n"


class Scaling(unittest.TestCase):
    def assert_quick(self, script, status, *options):
        done = stalsat(script, "--stats", *options)
        self.assertEqual((done.stdout, done.returncode), (status + "\n", 0), done.stderr)
        ticks = re.findall(r"(?:dilemma|search)-ticks\W+(\d+)", done.stderr)
        self.assertEqual(len(ticks), 2, done.stderr)
        self.assertLessEqual(sum(map(int, ticks)), MOST_TICKS)
        return sum(map(int, ticks))

    def test_the_default_engine_decides_every_family_in_every_encoding(self):
        for (family, encoding), status in itertools.product(CASES, ("unsat", "sat")):
            with self.subTest(family=family, encoding=encoding, status=status):
                self.assert_quick(formula(family, SIZE, encoding, status == "sat", seed=1), status)

    def test_scopes_cores_and_assumptions_keep_the_gain(self):
        for family, frame, status in itertools.product(dict(CASES), FRAMES, ("unsat", "sat")):
            with self.subTest(family=family, frame=frame, status=status):
                self.assert_quick(formula(family, SIZE, sat=status == "sat", seed=1, frame=frame),
                                  status)

    def test_integers_keep_the_gain(self):
        for family, status in itertools.product(FAMILIES, ("unsat", "sat")):
            with self.subTest(family=family, status=status):
                self.assert_quick(formula(family, SIZE, sat=status == "sat", seed=1, integers=True),
                                  status)

    def test_a_long_chain_of_integer_ites_keeps_its_sums_short(self):
        self.assert_quick(formula("wcet", 1000, "let", seed=1, integers=True), "unsat")

    def test_depth_one_alone_refutes_plain_diamonds(self):
        for family in "chi", "equal", "wcet", "budget", "bv-affine", "bv-stack", "bv-max":
            with self.subTest(family=family):
                self.assert_quick(formula(family, SIZE, seed=1), "unsat", "--engine=dilemma",
                                  "-k", "1")

    def test_joins_on_integers_are_tightened(self):
        self.assert_quick(rounded_diamonds(20, "Real"), "sat")
        few, many = (self.assert_quick(rounded_diamonds(size, "Int"), "unsat", "--engine=dilemma",
                                       "-k", "1") for size in (20, 200))
        self.assertLessEqual(many, 15 * few)

    def test_ticks_on_words_grow_with_the_size(self):
        for family, status in itertools.product(("bv-affine", "bv-stack", "bv-max"),
                                                ("unsat", "sat")):
            with self.subTest(family=family, status=status):
                few, many = (self.assert_quick(formula(family, size, sat=status == "sat", seed=1),
                                               status, "--engine=dilemma") for size in (100, 1000))
                self.assertLessEqual(many, 15 * few)

    def test_diamonds_of_equalities_are_linear(self):
        shapes = [("plain", "U"), ("binary", "U"), ("call", "Real"), ("mixed", "Int")]
        for shift, status in enumerate(("unsat", "sat")):
            for i, (step, sort) in enumerate(shapes):
                encoding, end = equalities.ENCODINGS[3 - i], equalities.ENDS[(i + shift) % 2]
                with self.subTest(step=step, status=status):
                    few, many = (self.assert_quick(
                        equalities.script(step, size, sort, encoding, end, status == "sat", 1),
                        status, "--engine=dilemma") for size in (20, 200))
                    self.assertLessEqual(many, 20 * few)

    def test_depth_zero_refutes_no_diamond(self):
        self.assertEqual(stalsat(formula("chi", 3), "--engine=dilemma", "-k", "0").stdout,
                         "unknown\n")


if __name__ == "__main__":
    # An exponential run lasts until the harness gives up on it, so one is enough.
    unittest.main(failfast=True)
