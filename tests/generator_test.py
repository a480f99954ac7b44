"""The benchmark families are what they claim to be, by z3's judgement."""
import itertools
import unittest

from harness import ENCODINGS, FAMILIES, commands_only, formula, z3_answers
from families import CASES, logic_of  # the harness has put it on the path

WORD_CASES = [case for case in CASES if logic_of(case[0]) == "QF_BV"]


class Families(unittest.TestCase):
    def test_z3_confirms_each_status(self):
        cases = [(family, size, encoding, sat, seed)
                 for family, encoding, sat in itertools.product(FAMILIES, ENCODINGS, (False, True))
                 for size, seed in ((1, 0), (2, 1))]
        answers = z3_answers([commands_only(formula(*case)) for case in cases])
        for case, answer in zip(cases, answers):
            self.assertEqual(answer, ["sat" if case[3] else "unsat"], case)

    def test_z3_confirms_each_status_on_integers(self):
        cases = list(itertools.product(FAMILIES, ENCODINGS, (False, True)))
        answers = z3_answers([commands_only(formula(family, 2, encoding, sat, 1, integers=True))
                              for family, encoding, sat in cases], "(set-logic QF_LIA)\n")
        for case, answer in zip(cases, answers):
            self.assertEqual(answer, ["sat" if case[2] else "unsat"], case)

    def test_z3_confirms_each_status_on_narrow_words(self):
        cases = [(family, size, encoding, sat, seed, width)
                 for (family, encoding), sat in itertools.product(WORD_CASES, (False, True))
                 for size, seed, width in ((1, 0, 4), (2, 1, 4))]
        # In a scope, z3 would not choose that tactic, and be much slower.
        scripts = [commands_only(formula(*case)).replace("(check-sat)", "(check-sat-using qfbv)")
                   for case in cases]
        for case, answer in zip(cases, z3_answers(scripts, "(set-logic QF_BV)\n")):
            self.assertEqual(answer, ["sat" if case[3] else "unsat"], case)

    def test_no_two_encodings_on_words_are_the_same(self):
        scripts = {formula(family, 3, encoding) for family, encoding in WORD_CASES}
        self.assertEqual(len(scripts), len(WORD_CASES))

    def test_the_seed_alone_decides_the_text(self):
        for family, encoding in CASES:
            first, again, other = (formula(family, 3, encoding, seed=seed) for seed in (1, 1, 2))
            self.assertEqual(first, again)
            self.assertNotEqual(first, other)

    def test_a_long_program_needs_no_deep_recursion(self):
        for encoding in ENCODINGS:
            script = formula("chi", 1100, encoding)
            self.assertEqual(script.count("("), script.count(")"))


if __name__ == "__main__":
    unittest.main()
