"""The benchmark families are what they claim to be, by z3's judgement."""
import itertools
import unittest

from harness import ENCODINGS, FAMILIES, commands_only, formula, z3_answers


class Families(unittest.TestCase):
    def test_z3_confirms_each_status(self):
        cases = [(family, size, encoding, sat, seed)
                 for family, encoding, sat in itertools.product(FAMILIES, ENCODINGS, (False, True))
                 for size, seed in ((1, 0), (2, 1))]
        answers = z3_answers([commands_only(formula(*case)) for case in cases])
        for case, answer in zip(cases, answers):
            self.assertEqual(answer, ["sat" if case[3] else "unsat"], case)

    def test_the_seed_alone_decides_the_text(self):
        for family, encoding in itertools.product(FAMILIES, ENCODINGS):
            first, again, other = (formula(family, 3, encoding, seed=seed) for seed in (1, 1, 2))
            self.assertEqual(first, again)
            self.assertNotEqual(first, other)

    def test_a_long_program_needs_no_deep_recursion(self):
        for encoding in ENCODINGS:
            script = formula("chi", 1100, encoding)
            self.assertEqual(script.count("("), script.count(")"))


if __name__ == "__main__":
    unittest.main()
