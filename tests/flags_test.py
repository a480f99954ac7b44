"""The flags of other solvers, and what changes under their names."""
import json
import subprocess
import tempfile
import unittest
from pathlib import Path

import sexpr
from harness import PATIENCE, STALSAT, formula, peer_link

# Flags, and the option that they set.
FLAGS = [
    ("-t:1500", "timeout", "1.500"), ("-t 7", "timeout", "7"), ("--tlimit=20", "timeout", "0.020"),
    ("--tlimit-per 3000", "timeout", "3.000"), ("timeout=250", "timeout", "0.250"),
    ("-memory:900", "memory", "900"), ("memory_max_size=800", "memory", "800"),
    ("smt.random_seed=3", "seed", "3"), ("SAT.Random-Seed=4", "seed", "4"), ("-rs:5", "seed", "5"),
    ("model=false", "produce-models", "false"), ("model=false -m", "produce-models", "true"),
    ("unsat_core=true", "produce-unsat-cores", "true"), ("-v:2", "verbosity", "2"),
    ("--threads=8", "threads", "8"), ("--threads 2 -in -k 3 -smt2", "depth", "3"),
    ("--se=9", "seed", "9"), ("-model", "dump-models", "true")]

HARMLESS = ("-in -smt2 -nw -T:100 -i --incremental --smt2 --lang smt2 --lang=smt2.6 -q --in "
            "--produce-models --smt2-model-format -v:0 smt.arith.solver=2 auto_config=false")

WRONG = ["-t:soon", "-t:", "-T:1s", "-t", "--lang sygus", "--lang", "--threads=0", "--threads=-1",
         "--threads=x", "--format=xml", "model=maybe", "proof=true", "-dimacs", "colour=red",
         "n.1=2.smt2", "-- -in", "- -- -"]


class Flags(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.own = str(Path(STALSAT).resolve())
        self.z3, self.yices = (peer_link(self.folder, name) for name in ("z3", "yices-smt2"))

    def start(self, command, flags, script=""):
        return subprocess.run([command, *flags.split()], input=script, cwd=self.folder, text=True,
                              capture_output=True, timeout=PATIENCE, check=False)

    def replies(self, command, flags, script=""):
        done = self.start(command, flags, script)
        self.assertEqual((done.returncode, done.stderr), (0, ""), flags)
        return done.stdout

    def test_each_flag_sets_its_option(self):
        for command in self.own, self.yices:
            for flags, option, value in FLAGS:
                self.assertEqual(self.replies(command, flags, f"(get-option :{option})"),
                                 value + "\n", flags)

    def test_the_other_flags_change_nothing(self):
        for command in self.own, self.z3, self.yices:
            self.assertEqual(self.replies(command, HARMLESS, formula("chi", 3)), "unsat\n")

    def test_a_wrong_flag_is_refused(self):
        for flags in WRONG:
            done = self.start(self.z3, flags, "(check-sat)")
            self.assertEqual((done.returncode, done.stdout), (2, ""), flags)
            self.assertNotEqual(done.stderr, "", flags)

    def test_a_file_may_look_like_a_flag(self):
        for name, flags in ("-in", "-smt2 -- -in"), ("smt.a=1", "smt.a=1 -smt2"):
            (self.folder / name).write_text("(assert false) (check-sat)")
            self.assertEqual(self.replies(self.z3, flags, "(check-sat)"), "unsat\n")
        self.assertEqual(self.replies(self.own, "--lemmas -nw", "(get-option :lemmas)"), '"-nw"\n')

    def test_the_version_is_in_the_peers_form_and_names_stalsat(self):
        own = self.replies(self.own, "--version")
        self.assertRegex(own, r"^stalsat \S+\n$")
        self.assertRegex(self.replies(self.z3, "-version"), rf"^Z3 version [\d.]+ - \d+ bit.*{own}")
        self.assertRegex(self.replies(self.yices, "-V"), rf"^Yices [\d.]+\n.*{own}")

    def test_the_timeout_counts_milliseconds_only_as_z3(self):
        script = "(get-option :timeout) (set-option :timeout 40) (get-option :timeout)"
        self.assertEqual(self.replies(self.z3, "--timeout=2", script), "2000\n40\n")
        self.assertEqual(self.replies(self.own, "--timeout=2", script), "2\n40\n")
        endless = "(set-option :timeout 50) (reset)" + formula("chi", 200)
        self.assertEqual(self.replies(self.z3, "--engine=search", endless), "unknown\n")

    def test_z3s_idioms_get_z3s_replies(self):
        script = '''
            (set-option :smt.mbqi false) (set-option :AUTO_CONFIG false) (set-option :rlimit 0)
            (set-option :model.v2 false) (set-option :unsat_core true) (echo "a ""b""")
            (declare-sort U 0) (declare-fun f (U) Int) (declare-const x (_ BitVec 8))
            (assert (! (= (bvmul x #x03) #x01) :named third))
            (check-sat-using (then simplify smt)) (eval (bvneg x) :completion true)
            (check-sat) (get-info :reason-unknown) (assert (= x #x00)) (check-sat) (get-unsat-core)
            (set-option :smtlib2_compliant true) (echo "c")'''
        self.assertEqual(self.replies(self.z3, "-in", script), self.replies("z3", "-in", script))

    def test_a_peers_keywords_hold_only_under_its_name(self):
        script = "(set-option :smt.mbqi false) (set-option :yices-ef-max-iters 9)"
        for command, replies in [(self.own, "unsupported unsupported"),
                                 (self.z3, "success unsupported"),
                                 (self.yices, "unsupported success")]:
            self.assertEqual(self.replies(command, "--print-success", script).split(),
                             replies.split())

    def test_a_peer_claims_no_model_while_a_refused_assertion_is_in_scope(self):
        script = """(declare-const n String) (push 1) (assert (= n n)) (check-sat)
                    (push 1) (assert false) (check-sat) (pop 1) (check-sat) (pop 1) (check-sat)"""
        for command in self.z3, self.yices:
            error, *answers = self.replies(command, "", script).splitlines()
            self.assertIn("'n' needs strings", error)
            self.assertEqual(answers, ["unknown", "unsat", "unknown", "sat"])

    def test_a_model_follows_each_sat_on_request(self):
        script = "(declare-const p Bool) (assert p) (check-sat) (assert (not p)) (check-sat)"
        self.assertEqual(sexpr.parse(self.replies(self.z3, "-model", script)),
                         sexpr.parse("sat ((define-fun p () Bool true)) unsat"))

    def test_the_output_channels_append_to_files(self):
        (self.folder / "replies").write_text("before\n")
        script = """(echo "first") (set-option :regular-output-channel "replies") (check-sat)
                    (set-option :diagnostic-output-channel "notes") (assert y)
                    (set-option :regular-output-channel "no/such/folder")
                    (set-option :regular-output-channel "stdout")
                    (get-option :diagnostic-output-channel)"""
        self.assertEqual(self.replies(self.own, "--stats", script), '"first"\n"notes"\n')
        self.assertRegex((self.folder / "replies").read_text(),
                         r"^before\nsat\n.*unknown constant.*\n.*cannot write.*\n$")
        self.assertIn(":conflicts", (self.folder / "notes").read_text())

    def test_the_formats_hold_the_same_counters(self):
        script = formula("chi", 5) + "(get-info :all-statistics)"
        smt2, text, as_json = (self.start(self.own, flags, script.replace("(exit)", ""))
                               for flags in ("-st", "-st --format=text", "--stats --format=json"))
        words = sexpr.parse(smt2.stderr)[0]
        tables = [{key[1:]: float(value) for key, value in zip(words[::2], words[1::2])},
                  {line.split(": ")[0]: float(line.split(": ")[1])
                   for line in text.stderr.splitlines()},
                  json.loads(as_json.stderr)]
        for table in tables:
            self.assertGreaterEqual(table.pop("time"), 0)
            self.assertEqual(table, tables[0])
        self.assertGreater(tables[0]["leaves"], 0)
        self.assertEqual(sexpr.parse(as_json.stdout)[1][:-1], words[:-1])


if __name__ == "__main__":
    unittest.main()
