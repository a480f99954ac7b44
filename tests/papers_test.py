#!/usr/bin/env python3
"""The files of doc/examples/abstraction give the results that their papers print."""
import unittest

import harness
import sexpr
from best_values import Z3


def words(**values):
    return f"(and {' '.join(f'(= {name} (_ bv{value} 32))' for name, value in values.items())})"


class Endless(str):
    """Some of the infinitely many facts of a join."""


RESULTS = {
    "jump": [words(pc_after=0x1040, eax=2, eax_after=2)],
    "two-diamonds": ["(and (< a0 b0) (< a0 c0) (< a0 a1))", "(< a0 a1 a2)", "false"],
    "two-bits": ["(= x #b11)"],
    "constants": ["(and (= y three) (distinct x one three four))",
                  words(x=13, y=3), words(x=0, z=0),
                  words(x=0, y=2, z=7), "false", words(x=0, z=7), words(x=0, y=7, z=7)],
    "add-byte": ["(and (= (bvmul #x00010000 ebx_after) (bvadd (bvmul #x00010000 ecx_after) "
                 "(bvmul #x01000000 eax_after))) "
                 "(= (bvmul #x01000000 ebx_after) (bvmul #x01000000 ecx_after)))"],
    "push-pop": ["true", words(eax_after=42)],
    "loop": ["(and (= a b) (= x y))"] * 2,
    "herbrand": ["(= x y (f z))", "(= x y)", "(= y (f x))", "(= (f x) (f y))",
                 Endless("(and (= (g x) (g y)) (= (g (f x)) (g (f y))) "
                         "(= (g (f (f x))) (g (f (f y)))))")],
    "logical-product": ["true", "true", "(= y (F (- x 1)))", "(= (+ x y) (+ a b))", "true",
                        Endless("(= (+ x y) (+ a b))"),
                        Endless("(= (+ (F a) (F b)) (+ (F x) (F (- (+ a b) x))))")],
}


def last_assertions(script):
    """Yields the one before each abstraction."""
    last = "true"
    for command in sexpr.parse(script):
        if command[0] == "assert":
            last = sexpr.show(command[1])
        elif command[0] == "get-abstraction":
            yield last


class Papers(unittest.TestCase):
    def check(self, name, method):
        script = (harness.ROOT / "doc" / "examples" / "abstraction" / f"{name}.smt2").read_text()
        replies = sexpr.parse(harness.stalsat(script, f"--method={method}").stdout)
        self.assertEqual(len(replies), 2 * len(RESULTS[name]), replies)
        z3 = Z3()
        self.addCleanup(z3.close)
        z3.tell(sexpr.show_lines(command for command in sexpr.parse(script)
                                 if command[0].startswith(("declare", "define"))))
        for status, definition, expected, premise in zip(replies[::2], replies[1::2], RESULTS[name],
                                                         last_assertions(script)):
            found = sexpr.show(definition[4])
            if isinstance(expected, Endless):
                self.assertEqual(status, "sound")
                self.assertTrue(z3.implies(premise, found), found)
                self.assertTrue(method == "dilemma" or z3.implies(found, expected), found)
                continue
            self.assertTrue(z3.implies(expected, found), found)
            self.assertIn(status, ["best", "sound"] if method == "dilemma" else ["best"])
            self.assertTrue(status == "sound" or z3.implies(found, expected), found)

    def test_every_method(self):
        for name in RESULTS:
            for method in ("auto", "dilemma", "below", "bilateral"):
                with self.subTest(name=name, method=method):
                    self.check(name, method)


if __name__ == "__main__":
    unittest.main()
