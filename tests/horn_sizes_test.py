#!/usr/bin/env python3
"""Large systems of Horn clauses end soon after the timeout, and get no wrong answer."""
import time
import unittest

import harness

SIZE = 20000
PATIENCE = 8  # seconds

P = "(set-logic HORN)(declare-fun P (Int) Bool)"


def each(pattern, count=SIZE):
    return " ".join(pattern.format(i=i, next=(i + 1) % count) for i in range(count))


class Sizes(unittest.TestCase):
    def reply(self, script, *flags, timeout=0.2):
        start = time.monotonic()
        lines = harness.stalsat(script, f"--timeout={timeout}", *flags).stdout.splitlines()
        self.assertLess(time.monotonic() - start, PATIENCE)
        return lines[0]

    def ends(self, script, answer, timeout=0.2):
        self.assertIn(self.reply(script + "(check-sat)", timeout=timeout), [answer, "unknown"])
        self.assertIn(self.reply(script, "--abstract=cartesian"), ["best", "sound"])

    def test_many_premises(self):
        self.ends(f"{P}(assert (forall ((x Int)) (P x)))"
                  f"(assert (not (and {each('(P {i})')})))", "unsat")

    def test_parameters_that_are_needed_one_by_one(self):
        self.ends(f"(set-logic HORN)(declare-fun P ({each('Int')}) Bool)(assert (P {each('0')}))"
                  f"(assert (forall ({each('(x{i} Int)')}) (=> (P {each('x{i}')})"
                  f" (and (>= x0 0) (P {each('(+ 1 x{next})')})))))", "sat")

    def test_many_heads_under_a_large_guard(self):
        self.ends(f"{P}(assert (forall ((x Int)) (=> (or {each('(= x {i})')})"
                  f" (and {each('(P (+ x {i}))')}))))(assert (not (P (- 1))))", "sat")

    def test_many_uses_of_a_large_definition(self):
        facts = each("(P {i}0)", SIZE // 2)
        self.ends(f"{P}(assert (and {facts}))(assert (not (P 7)))", "sat", timeout=2)

    def test_long_counterexample_by_a_clause_with_many_variables(self):
        script = (f"{P}(declare-const n Int)(assert (P n))"
                  f"(assert (forall ((x Int) {each('(y{i} Int)')}) (=> (P x) (P (+ x 1)))))"
                  "(assert (=> (= n 0) (not (P 3000))))")
        self.ends(script, "unsat", timeout=1)

    def test_cases_with_long_paths(self):
        cases = f"{each('(ite (= x {i}) (P {i})')} (P 0){')' * SIZE}"
        script = f"{P}(assert (forall ((x Int)) {cases}))"
        self.assertIn("too many Horn clauses", self.reply(script))


if __name__ == "__main__":
    unittest.main()
