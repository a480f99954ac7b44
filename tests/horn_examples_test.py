#!/usr/bin/env python3
"""The files of doc/examples/horn give the results that their sources print."""
import json
import unittest

import harness
import sexpr
from best_values import Z3

FOLDER = harness.ROOT / "doc" / "examples" / "horn"

ANSWERS = {"compare": [], "not-injective": ["sat", "unsat"], "some-clause-fails": ["sat", "unsat"]}

EVEN = "(= (bvmul #x80000000 x) #x00000000)"

# The domains, whether the result must be proved the best, and the invariants.
RESULTS = {
    "twins": ("affine", True, dict.fromkeys(["loop", "done"], "(and (= a b) (= x y))")),
    "summaries": ("affine", True, {
        "enter-halve": EVEN, "halve": "(= x (bvmul #x00000002 result))",
        "enter-increase": f"(not {EVEN})",
        "increase": f"(and (not {EVEN}) (= result (bvadd (bvmul #x00000003 x) #x00000001)))"}),
    "add-byte": ("affine", True, {
        "before": "(= ebx ecx)",
        "after": "(and (= (bvmul #x00010000 ebx) (bvadd (bvmul #x00010000 ecx) "
                 "(bvmul #x01000000 eax))) (= (bvmul #x01000000 ebx) (bvmul #x01000000 ecx)))"}),
    "push-pop": ("affine", True, {"one-by-one": "true", "at-once": "(= eax #x0000002a)"}),
    "same-call": ("herbrand", False, {"between": "(= x (f z))", "done": "(= x y (f z))"}),
    "one-ahead": ("herbrand", False, {"loop": "(= y (f x))"}),
    "countdown": ("interval", False, {
        "at1": "true", "at2": "(= x 5)", "at3": "(and (= x 5) (>= y 7))",
        "at4": "(and (= x 5) (>= y 7) (>= i 0))", "at5": "(and (= x 5) (>= y 8) (>= i 0))",
        "at6": "(and (= x 5) (>= y 8) (>= i (- 1)))", "at7": "(and (= x 5) (>= y 7) (< i 0))"}),
    "compare": ("interval", True, {"inside": "(and (<= 0 x 4) (<= 3 y 5))"}),
    "points-to": ("predicate", True, {"done": "(and (= p A) (= q C) (= x null) (= z A) (= f B))"}),
}


def source(name):
    return (FOLDER / f"{name}.smt2").read_text()


class Examples(unittest.TestCase):
    def z3_for(self, script):
        """It knows all but the predicates."""
        z3 = Z3()
        self.addCleanup(z3.close)
        z3.tell(sexpr.show_lines(
            command for command in sexpr.parse(script) if command[0].startswith("define")
            or (command[0].startswith("declare") and command[0] != "declare-candidates"
                and command[-1] != "Bool")))
        return z3

    def test_answers(self):
        for name in sorted(path.stem for path in FOLDER.glob("*.smt2")):
            with self.subTest(name=name):
                lines = harness.stalsat(source(name), "--format=json").stdout.splitlines()
                statuses = [json.loads(line)["status"] for line in lines]
                self.assertEqual([status for status in statuses if status != "best"],
                                 ANSWERS.get(name, ["sat"]))

    def test_invariants(self):
        for name, (domains, is_best, expected) in RESULTS.items():
            z3 = self.z3_for(source(name))
            for method in ("auto", "below", "bilateral"):
                with self.subTest(name=name, method=method):
                    status, *definitions = sexpr.parse(harness.stalsat(
                        source(name), f"--abstract={domains}", f"--method={method}").stdout)
                    self.assertIn(status, ["best"] if is_best else ["best", "sound"])
                    found = {definition[1]: definition for definition in definitions}
                    for predicate, formula in expected.items():
                        _, _, parameters, _, body = found[predicate]
                        differs = ("exists", parameters, ("distinct", body, formula))
                        self.assertFalse(z3.can_hold(sexpr.show(differs)), sexpr.show(body))


if __name__ == "__main__":
    unittest.main()
