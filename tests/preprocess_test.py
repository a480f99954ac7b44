"""--preprocess keeps a script's meaning, and with its facts z3 decides what it otherwise cannot.

z3's work is bounded by its rlimit, which does not depend on the machine. For a longer run of the
random scripts, set PREPROCESS_SCRIPTS to their number.
"""
import os
import random
import subprocess
import tempfile
import unittest
from pathlib import Path

import harness
import sexpr
from examination import z3_prelude
from harness import formula, stalsat
from incremental_scripts import PLAIN
from random_scripts import CHECK

# By logic: one script in so many is of it.
RARITY = {"QF_LRA": 2, "QF_BV": 2, "QF_LIA": 8, "QF_IDL": 16, "QF_UF": 8, "mixed": 8}
SCRIPTS = int(os.environ.get("PREPROCESS_SCRIPTS", "64"))
SIZE, RLIMIT = 100, 2_000_000
FAMILIES = [*harness.FAMILIES, "bv-affine", "bv-stack", "bv-max"]
PUSH, POP = ("push", "1"), ("pop", "1")


def z3(script, *options):
    return subprocess.run(["z3", "-in", *options], input=script, capture_output=True, text=True,
                          check=False).stdout


def is_check(command):
    return command[0] in ("check-sat", "check-sat-assuming")


def is_named(command):
    return command[0] == "assert" and command[1][0] == "!"


def with_names(script):
    """The commands before the last, with a name for each assertion."""
    return [("assert", ("!", command[1], ":named", f"n{index}")) if command[0] == "assert"
            else command for index, command in enumerate(sexpr.parse(script)[:-1])]


def incremental_script(logic, seed):
    """A random script, in which some assertions are named or assumed, and some scopes end."""
    dice = random.Random(f"scopes {seed}")
    rate = dice.choice([0, 0, 0.1, 0.3])
    commands, assumed, depth = [], [], 0
    for command in PLAIN[logic](seed)[1]:
        if command == CHECK:
            commands.append(("check-sat-assuming", tuple(assumed)) if assumed else CHECK)
            if depth and dice.random() < 0.7:
                commands += [POP, CHECK]
                assumed, depth = [], depth - 1
        elif command[0] != "assert" or dice.random() >= rate:
            commands.append(command)
        elif (twist := dice.choice(["push", "name", "assume"])) == "push":
            commands += [PUSH, command]
            depth += 1
        elif twist == "name":
            commands.append(("assert", ("!", command[1], ":named", f"n{len(commands)}")))
        else:
            assumed.append(f"g{len(commands)}")
            commands += [("declare-const", assumed[-1], "Bool"),
                         ("assert", ("=", assumed[-1], command[1]))]
    return (*commands, *[POP] * depth)


class Preprocessing(unittest.TestCase):
    def preprocess(self, script, *options):
        done = stalsat(script, "--preprocess", *options)
        self.assertEqual((done.returncode, done.stderr), (0, ""), script + done.stdout)
        return done.stdout

    def compare(self, script, output):
        """Yields each command of the script, and the facts that stand before it in the output."""
        rest = iter(sexpr.parse(output))
        for command in sexpr.parse(script):
            facts = []
            while (added := next(rest)) != command:
                self.assertTrue(added[0] == "assert" and is_check(command), added)
                self.assertNotIn(added[1], ("true", "false"))
                facts.append(added[1])
            yield command, facts
        self.assertEqual(list(rest), [])

    def facts(self, script, *options):
        output = self.preprocess(script, *options)
        return [facts for command, facts in self.compare(script, output) if is_check(command)]

    def proof_of_facts(self, script, output):
        """Queries that are unsat if the assertions without a name imply the facts."""
        proof = []
        for command, facts in self.compare(script, output):
            if facts:
                proof += [PUSH, ("assert", ("not", ("and", "true", *facts))), CHECK, POP]
            if not is_check(command) and not is_named(command):
                proof.append(command)
        return sexpr.show_lines(proof)

    def test_random_scripts_get_only_consequences_and_keep_their_answers(self):
        for logic, rarity in RARITY.items():
            scripts = [sexpr.show_lines(incremental_script(logic, seed))
                       for seed in range(SCRIPTS // rarity)]
            outputs = [self.preprocess(script, "--produce-unsat-cores") for script in scripts]
            proofs = list(map(self.proof_of_facts, scripts, outputs))
            replies = [harness.z3_answers(list(map(harness.commands_only, texts)),
                                          z3_prelude(logic))
                       for texts in (scripts, outputs, proofs)]
            for seed, (before, after, verdicts) in enumerate(zip(*replies)):
                with self.subTest(logic=logic, seed=seed):
                    self.assertLessEqual(set(verdicts), {"unsat", "unknown"}, outputs[seed])
                    self.assertEqual(len(before), len(after), after)
                    for answers in zip(before, after):
                        self.assertIn(set(answers) - {"unknown"}, ({"sat"}, {"unsat"}, set()))
            confirmed = sum(verdicts.count("unsat") for verdicts in replies[2])
            self.assertGreaterEqual(confirmed, (len(scripts) + 1) // 4, logic)

    def assert_z3_answers(self, script, status):
        self.assertEqual(z3(self.preprocess(script), f"rlimit={RLIMIT}"), status + "\n")

    def test_z3_needs_the_facts(self):
        self.assertEqual(z3(formula("chi", SIZE, seed=1), f"rlimit={RLIMIT}"), "unknown\n")

    def test_z3_refutes_every_family(self):
        for family in FAMILIES:
            for encoding in "direct", "blocks-backward":
                with self.subTest(family=family, encoding=encoding):
                    self.assert_z3_answers(formula(family, SIZE, encoding, seed=1), "unsat")

    def test_a_fact_keeps_the_order_of_the_sides(self):
        script = formula("bv-stack", 3)
        for sides in ("sp0", "sp6"), ("sp6", "sp0"):
            turned = script.replace("(distinct sp6 sp0)", "(distinct {} {})".format(*sides))
            self.assertIn(("=", *sides), self.facts(turned)[0])

    def test_z3_finds_a_model_of_every_twin(self):
        for family in FAMILIES:
            with self.subTest(family=family):
                size = SIZE if family in harness.FAMILIES else 4
                self.assert_z3_answers(formula(family, size, sat=True, seed=1), "sat")

    def lemmas(self, script):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "lemmas.smt2")
            self.preprocess(script, f"--lemmas={path}")
            return path.read_text()

    def test_z3_confirms_the_lemmas_of_every_family(self):
        for family in FAMILIES:
            with self.subTest(family=family):
                size = SIZE if family in harness.FAMILIES else 20
                log = self.lemmas(formula(family, size, seed=1))
                queries = log.count("(check-sat)")
                self.assertGreaterEqual(queries, size)
                self.assertEqual(z3(log, f"rlimit={RLIMIT}"), "unsat\n" * queries)

    def test_z3_confirms_the_lemmas_of_random_scripts(self):
        for logic, rarity in RARITY.items():
            for seed in range(SCRIPTS // (4 * rarity)):
                with self.subTest(logic=logic, seed=seed):
                    log = self.lemmas(sexpr.show_lines(incremental_script(logic, seed)))
                    self.assertEqual(z3(log), "unsat\n" * log.count("(check-sat)"))

    def test_hints_are_tautologies(self):
        sums = "direct", "switch-chain", "low-extract", "extend-sign"
        for family, size, encoding in [("bv-max", 5, "direct"), ("bv-max", 5, "order-unsigned"),
                                       *(("bv-affine", 2, encoding) for encoding in sums)]:
            with self.subTest(family=family, encoding=encoding):
                lines = self.lemmas(formula(family, size, encoding, width=4)).splitlines()
                hints = [sexpr.parse(line)[0][1] for comment, line in zip(lines, lines[1:])
                         if comment.endswith("hint")]
                self.assertGreaterEqual(len(hints), 4)
                declarations = "".join(line for line in lines if line.startswith("(declare"))
                claim = sexpr.show_lines([("assert", ("not", ("and", *hints))), CHECK])
                self.assertEqual(z3(declarations + claim), "unsat\n")

    def test_the_output_grows_linearly_when_facts_share_terms(self):
        for family in "wcet", "bv-affine":
            script = formula(family, 1000, "let")
            self.assertLess(len(self.preprocess(script)), 4 * len(script))

    def test_named_assertions_get_facts(self):
        self.assert_z3_answers(sexpr.show_lines(with_names(formula("chi", SIZE))), "unsat")

    def test_named_assertions_stay_in_the_core(self):
        commands = with_names(formula("chi", 5))
        output = self.preprocess("(set-option :produce-unsat-cores true)\n"
                                 + sexpr.show_lines([*commands, ("get-unsat-core",)]))
        self.assertIn("learned", output)
        answer, core = sexpr.parse(z3(output))
        self.assertEqual((answer, set(core)), ("unsat", {c[1][3] for c in commands if is_named(c)}))

    def test_a_fact_is_written_again_only_after_its_scope(self):
        problem = formula("chi", 2).replace("(check-sat)\n(exit)\n", "")
        first, again, after_pop = self.facts(
            problem + "(push 1)(check-sat)(check-sat)(pop 1)(check-sat)")
        self.assertEqual((len(first), again, len(after_pop)), (2, [], 2))

    def test_reals_and_words_in_one_script_both_get_facts(self):
        reals, words = (harness.commands_only(formula(family, 30)).replace("(check-sat)", "")
                        for family in ("chi", "bv-max"))
        (facts,) = self.facts(reals + words + "(check-sat)")
        self.assertLessEqual({"a30", "best30"}, {part for _, part in sexpr.places(tuple(facts))})

    def test_the_copy_has_no_byte_order_mark_and_no_lone_return(self):
        script = "\ufeff; one\r(declare-const |\ufeff| Bool)\n\ufeff(assert\ufeff|\ufeff|)"
        done = subprocess.run([harness.STALSAT, "--preprocess"], input=script.encode("utf-16-le"),
                              capture_output=True, check=True)
        self.assertEqual(done.stdout.decode(),
                         "; one\n(declare-const |\ufeff| Bool)\n(assert |\ufeff|)\n")

    def test_a_timeout_leaves_the_script_whole(self):
        (facts,) = self.facts(formula("budget", 2000), "--timeout=0.000001")
        self.assertLess(len(facts), 2000)


if __name__ == "__main__":
    unittest.main()
