"""benchmarks/run.py measures and scores rightly, when shell commands stand in for solvers."""
import csv
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

from harness import ROOT, STALSAT, formula

# A build with ASan reserves terabytes of address space.
MEGABYTES = 2 ** 30


class Runner(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def run_experiment(self, name, *arguments):
        """Returns the exit status, the report, and the raw runs."""
        done = subprocess.run(
            [sys.executable, "-B", ROOT / "benchmarks" / "run.py", name, "--stalsat", STALSAT,
             *([] if name == "deadlines" else ["--peers="]),
             f"--memory={MEGABYTES}", "--output", self.folder, *arguments],
            capture_output=True, text=True, check=False)
        self.assertEqual(done.stdout, (self.folder / f"{name}.md").read_text(), done.stderr)
        self.assertRegex(ElementTree.parse(self.folder / f"{name}.svg").getroot().tag, "svg$")
        lines = (self.folder / f"{name}.tsv").read_text().splitlines()
        return done.returncode, done.stdout, list(csv.DictReader(lines, delimiter="\t"))

    def test_a_solver_is_dropped_after_its_first_timeout(self):
        status, _, runs = self.run_experiment("diamonds", "--sizes=1,2", "--timeout=0.2",
                                              "--solver", "slow=sh -c 'sleep 60'")
        self.assertEqual(status, 0)
        self.assertEqual([run["answer"] for run in runs if run["solver"] == "slow"], ["timeout"])

    def test_peak_memory_is_the_solvers_own(self):
        large = f"{sys.executable} -c 'block = bytes(1) * 10 ** 8; print(\"unsat\")'"
        _, _, runs = self.run_experiment("diamonds", "--sizes=2", "--solver", f"large={large}",
                                         "--solver", "tiny=sh -c 'echo unsat'")
        megabytes = {run["solver"]: float(run["megabytes"]) for run in runs}
        self.assertLess(megabytes["tiny"], 6)
        self.assertGreater(megabytes["large"], 95)

    def test_a_folder_is_scored_and_a_disagreement_fails(self):
        for name, sat in ("yes", True), ("no", False):
            (self.folder / name).mkdir()
            (self.folder / name / "chi.smt2").write_text(formula("chi", 2, sat=sat))
        status, report, _ = self.run_experiment(
            "folder", self.folder, "--timeout=30", "--solver", "eager=sh -c 'echo sat'",
            "--solver", "broken=sh -c 'echo \"(error)\"; echo sat'")
        self.assertEqual(status, 1)
        self.assertRegex(report, r"\| all \| 2 \| 2 \| \S+ \| 2 \| \S+ \| 0 \| 60.0 \|")
        self.assertIn("disagreement on no/chi.smt2", report)
        self.assertNotIn("disagreement on yes", report)

    def test_a_late_end_and_a_wrong_answer_are_faults(self):
        solver = self.folder / "solver"
        solver.write_text('#!/bin/sh\ngrep -q "check-sat.*late" "$2" && sleep 0.8\necho sat\n')
        solver.chmod(0o755)
        (self.folder / "late.smt2").write_text("(check-sat) ; late")
        (self.folder / "wrong.smt2").write_text("(set-info :status unsat) (check-sat)")
        status, report, _ = self.run_experiment("deadlines", self.folder, "--timeout=0.01",
                                                "--stalsat", solver)
        self.assertEqual(status, 1)
        self.assertIn("late.smt2 takes", report)
        self.assertIn("disagreement on wrong.smt2", report)

    def test_a_peer_gets_the_script_before_and_after_preprocessing(self):
        status, report, runs = self.run_experiment(
            "preprocess", "--family=chi", "--encoding=direct", "--size=3", "--no-sat", "--solver",
            "needy=sh -c 'grep -q learned \"$0\" && echo unsat || echo unknown'")
        self.assertEqual(status, 0)
        self.assertEqual([run["answer"] for run in runs], ["unknown", "unsat"])
        self.assertRegex(report, r"\| chi direct unsat \| \S+ \| 1\.\d+ \| unknown \| [0-9.]+ \|")

    def test_a_logic_selects_the_files(self):
        for family in "chi", "bv-max", "bv-stack":
            (self.folder / f"{family}.smt2").write_text(formula(family, 1))
        status, _, runs = self.run_experiment("folder", self.folder, "--logic=QF_BV")
        self.assertEqual(status, 0)
        self.assertEqual([run["problem"] for run in runs], ["bv-max.smt2", "bv-stack.smt2"])


if __name__ == "__main__":
    unittest.main()
