"""Real clients, unchanged, with a link to stalsat in the place of their solver."""
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import PATIENCE, ROOT, peer_link

SOURCES = ROOT / "tests" / "clients"


class Client(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        for name in "z3", "yices-smt2":
            peer_link(self.folder, name)

    def call(self, *command, status=0):
        done = subprocess.run(
            command, cwd=self.folder, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT, text=True, timeout=PATIENCE, check=False,
            env={**os.environ, "PATH": f"{self.folder}{os.pathsep}{os.environ['PATH']}",
                 "SBV_Z3": str(self.folder / "z3")})
        self.assertEqual(done.returncode, status, done.stdout)
        return done.stdout


class Yosys(Client):
    # Unless they are unrolled, the states are of a declared sort, and the wires are functions.
    SOLVERS = ("z3", ()), ("yices", ()), ("yices", ("--unroll", "--logic", "QF_BV"))

    def translate(self, defines=""):
        (self.folder / "counter.sv").write_text((SOURCES / "counter.sv").read_text())
        self.call("yosys", "-q", "-p", f"read_verilog -formal {defines} counter.sv; "
                  "prep -top counter; dffunmap; write_smt2 -wires counter.smt2")

    def check(self, solver, flavour, *options, status=0):
        return self.call("yosys-smtbmc", "-s", solver, *flavour, "--noprogress", "--timeout",
                         str(PATIENCE), "-t", "15", *options, "counter.smt2", status=status)

    def test_a_design_is_proved(self):
        self.translate()
        for solver, flavour in self.SOLVERS:
            self.assertIn("Status: PASSED", self.check(solver, flavour))
            self.assertIn("Temporal induction successful", self.check(solver, flavour, "-i"))

    def test_a_bug_is_found_with_its_trace(self):
        self.translate("-DBUG")
        for solver, flavour in self.SOLVERS:
            log = self.check(solver, flavour, "--dump-vcd", f"{solver}.vcd", status=1)
            self.assertRegex(log, r"Assert failed in counter: counter.sv:1[89]")
            trace = (self.folder / f"{solver}.vcd").read_text()
            wire = re.search(r"\$var wire 4 (\S+) count ", trace)[1]
            counts = [int(bits, 2) for bits in re.findall(rf"^b([01]+) {wire}$", trace, re.M)]
            self.assertEqual(list(dict.fromkeys(counts)), list(range(11)))


class Rumur(Client):
    def test_only_the_dead_branch_is_removed(self):
        self.call("rumur", "--smt-path", self.folder / "z3", "--smt-arg=-smt2", "--smt-arg=-in",
                  f"--smt-arg=-t:{1000 * PATIENCE}", "--smt-bitvectors", "on", "-o", "checker.c",
                  SOURCES / "branches.m")
        checker = (self.folder / "checker.c").read_text()
        self.assertEqual(re.findall(r'if \(VALUE_C\(\d\)\)\s*{\s*put\("(\w+)"', checker), ["dead"])
        self.assertIn('put("alive")', checker)


class CrackNum(Client):
    """It holds a dialogue through the library SBV, which checks every reply."""

    def test_words_are_encoded_and_decoded(self):
        self.assertIn("Hex layout: FFFB", self.call("crackNum", "-i16", "--", "-5"))
        self.assertIn("DECODED = -13 :: Int8", self.call("crackNum", "-i8", "0xf3"))


if __name__ == "__main__":
    unittest.main()
