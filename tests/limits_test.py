"""Very deep terms are solved on the default stack, and what is past a limit is refused."""
import resource
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import PATIENCE, STALSAT

DEEP = 200000

PRELUDE = """(declare-const p Bool) (declare-const q Bool) (declare-const x Real)
(declare-const y Real) (declare-const v (_ BitVec 4)) (declare-const w (_ BitVec 4))
"""


def nest(opening, core, closing=")", depth=DEEP):
    return opening * depth + core + closing * depth


def default_stack():
    _, hard = resource.getrlimit(resource.RLIMIT_STACK)
    resource.setrlimit(resource.RLIMIT_STACK, (8 << 20, hard))


def run(script, *options):
    return subprocess.run([STALSAT, *options], input=PRELUDE + script, capture_output=True,
                          text=True, timeout=4 * PATIENCE, check=False, preexec_fn=default_stack)


def tower(sort, first, height):
    """Function i applies function i - 1 twice in a row, so the last has 2^height steps."""
    return f"(define-fun f0 ((a {sort})) {sort} {first})" + "".join(
        f"(define-fun f{i + 1} ((a {sort})) {sort} (f{i} (f{i} a)))" for i in range(height))


class Depth(unittest.TestCase):
    def assert_replies(self, script, replies, *options):
        done = run(script, *options)
        self.assertEqual(done.returncode, 0, done.stderr[-500:])
        self.assertTrue(done.stdout == replies, done.stdout[:200] + "..." + done.stdout[-200:])
        return done

    def assert_equal_terms(self, deep, plain, definitions=""):
        """The solver must see that they are equal, and then find a model in which they are."""
        self.assert_replies(
            f"{definitions} (assert (! (= {deep} {plain}) :named a))"
            f"(check-sat) (get-value (a)) (reset) {PRELUDE} {definitions}"
            f"(assert (distinct {deep} {plain})) (check-sat)", "sat\n((a true))\nunsat\n")

    def test_not(self):
        self.assert_equal_terms(nest("(not ", "p"), "p")

    def test_connectives(self):
        self.assert_equal_terms(nest("(or p (and q ", "p", "))", DEEP // 2), "p")

    def test_let(self):
        self.assert_equal_terms(nest("(let ((x (+ x 1))) ", "x"), f"(+ x {DEEP})")

    def test_bvand(self):
        self.assert_equal_terms(nest("(bvand v ", "w"), "(bvand w v)")

    def test_sum(self):
        self.assert_equal_terms(nest("(+ x ", "y"), f"(+ y (* {DEEP} x))")

    def test_ite_on_reals(self):
        self.assert_equal_terms(nest("(ite p x ", "y"), "(ite p x y)")

    def test_ite_on_words(self):
        self.assert_equal_terms(nest("(ite p v ", "w"), "(ite p v w)")

    def test_definitions(self):
        chain = "(define-fun f0 ((a Real)) Real a)" + "".join(
            f"(define-fun f{i + 1} ((a Real)) Real (+ 1 (f{i} a)))" for i in range(DEEP))
        self.assert_equal_terms(f"(f{DEEP} x)", f"(+ x {DEEP})", definitions=chain)

    def test_names_on_every_level(self):
        named = "(! " * DEEP + "false" + "".join(f" :named n{i})" for i in range(DEEP))
        self.assert_replies(f"(assert {named}) (check-sat) (get-unsat-core)",
                            f"unsat\n(n{DEEP - 1})\n", "--produce-unsat-cores")

    def test_values_and_assertions_are_printed(self):
        deep = f"(= #xf {nest('(bvand v ', 'w')})"
        self.assert_replies(f"(assert {deep}) (check-sat) (get-value ({deep})) (get-assertions)",
                            f"sat\n(({deep} true))\n({deep})\n", "--produce-assertions")

    def test_lemmas_and_explanations_are_printed(self):
        deep = nest("(bvudiv v ", "w")
        script = f"""(declare-const a (_ BitVec 4)) (declare-const b (_ BitVec 4))
            (declare-const c (_ BitVec 4)) (define-const d (_ BitVec 4) {deep})
            (assert (or (and (= d a) (= a c)) (and (= d b) (= b c))))
            (assert (distinct d c)) (check-sat)"""
        with tempfile.TemporaryDirectory() as folder:
            lemmas = Path(folder) / "lemmas.smt2"
            done = self.assert_replies(script, "unsat\n", "--explain", f"--lemmas={lemmas}")
            self.assertIn("v /u (v /u ", done.stderr)
            self.assertTrue(deep in lemmas.read_text())


class Limits(unittest.TestCase):
    def assert_refused(self, command, words):
        """The dialogue must go on."""
        self.assertRegex(run(command + "(assert (< x 1)) (check-sat)").stdout,
                         rf'^\(error "<stdin>:3:\d+: .*{words}.*"\)\nsat\n$')

    def test_a_number_may_have_a_million_digits(self):
        number = "7" * 2 ** 20
        self.assertTrue(run(f"(assert (= x {number})) (check-sat) (eval x)").stdout
                        == f"sat\n{number}.0\n")
        for form in "(= x {}7)", "(= x 0.{})", "(= x -1/{})", "(= v (_ bv{}7 4))":
            self.assert_refused(f"(assert {form.format(number)})", "limited to 1048576 digits")

    def test_a_number_cannot_be_squared_for_ever(self):
        for step in "(* a a)", "(* a a a a a a a a a a a a a a a a)":
            squares = nest(f"(let ((a {step})) ", "(< x a)", depth=100)
            self.assert_refused(f"(assert (let ((a 3)) {squares}))", "limited to 4194304 bits")

    def test_large_numbers_cannot_pile_up(self):
        steps = nest("(let ((a (+ a 1))) ", "(< x a)", depth=2000)
        self.assert_refused(f"(assert (let ((a {'7' * 10 ** 6})) {steps}))", "limited to 512 MB")

    def test_an_expansion_cannot_explode(self):
        self.assert_refused(tower("Bool", f"(xor q (and a{' p' * 40}))", 64) + "(assert (f64 p))",
                            "limited to 10000000 steps")

    def test_nesting_has_a_limit(self):
        self.assert_refused(f"(set-info :deep {nest('(', '', depth=10 ** 7)})",
                            "limited to 10000000 parentheses")

    def test_reading_keeps_to_the_limit_on_memory(self):
        """The expansion would go on to its own limit, which is an error."""
        script = f"""(push 1) {tower("Real", "(+ a y)", 64)} (assert (= x (f64 x)))
            (declare-const r Bool) (check-sat-assuming (r)) (get-info :reason-unknown) (pop 1)
            (set-option :memory 0) (assert (< x 1)) (check-sat)"""
        self.assertEqual(run(script, "--memory=30").stdout,
                         "unknown\n(:reason-unknown memout)\nsat\n")

    def test_reading_keeps_to_the_limit_on_time(self):
        """No expansion reaches its own limit, but together they would take many minutes."""
        steps = "".join(f"(assert (f15 (< x {i})))" for i in range(20000))
        script = f"""(push 1) {tower("Bool", f"(xor q (and a{' p' * 100}))", 15)} {steps}
            (check-sat) (get-info :reason-unknown) (pop 1) (assert (< x 1)) (check-sat)"""
        self.assertEqual(run(script, "--timeout=1").stdout,
                         "unknown\n(:reason-unknown timeout)\nsat\n")

    def test_domains_of_pairs_keep_to_the_limit_on_time(self):
        for domain, sort in ("octagon", "Real"), ("order", "(_ BitVec 8)"):
            script = "".join(f"(declare-const c{i} {sort})" for i in range(6000))
            self.assertEqual(run(script, "--timeout=0.1", f"--abstract={domain}").stdout,
                             "sound\n(define-fun abstraction () Bool true)\n")

    def test_an_objective_is_passed_over_with_the_rest_of_the_problem(self):
        script = f"""{tower("Real", "(+ a y)", 64)} (assert (= x (f64 x)))
            (declare-const z Real) (maximize z) (check-sat)"""
        self.assertEqual(run(script, "--memory=30").stdout, "unknown\n")

    def test_a_value_keeps_to_the_limits(self):
        value = nest(f"(+ 1 (* {'7' * 1000} ", "x", "))", depth=10 ** 4)
        for option, limit in ("timeout", 0.1), ("memory", 60):
            script = f"""(define-const long Real {value}) (assert (= x 1)) (check-sat)
                (set-option :{option} {limit}) (get-value (long)) (get-value (x))"""
            self.assertRegex(run(script).stdout,
                             rf'^sat\n\(error ".*{option}.*"\)\n\(\(x 1.0\)\)\n$')


if __name__ == "__main__":
    unittest.main()
