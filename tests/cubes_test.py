"""--cubes, and the recipe that solves them with GNU parallel."""
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import examination
import harness
import incremental_scripts
import sexpr

RECIPE = str(harness.ROOT / "packaging" / "stalsat-cubes")
CHAIN = harness.formula("chi", 6, "let", False, 1)
OPEN_CHAIN = harness.formula("chi", 6, "let", True, 1)

# It stands in for ssh, and runs the command in the folder that plays the other machine's home.
# As a login does, it sets SHELL: parallel starts its jobs there with it.
FAKE_SSH = """#!/bin/sh
while [ "$1" != elsewhere ]; do shift; done
shift
[ "$1" = -- ] && shift
cd "$(dirname "$0")/home" && echo "$*" >>../calls && HOME=$PWD SHELL=/bin/sh exec sh -c "$*"
"""


class InAFolder(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def program(self, name, text):
        (self.folder / name).write_text(text)
        (self.folder / name).chmod(0o755)
        return str(self.folder / name)


class Splitting(InAFolder):
    def split(self, script, count, name="cubes"):
        return harness.stalsat(script, f"--cubes={count}", f"--cube-dir={self.folder / name}")

    def texts(self, script, count, name="cubes"):
        done = self.split(script, count, name)
        self.assertEqual((done.returncode, done.stderr), (0, ""), done.stdout)
        return [Path(path).read_text() for path in done.stdout.splitlines()]

    def test_cubes_cover_everything_and_keep_the_answer(self):
        splits = 0
        for seed, logic in enumerate(["QF_LRA", "QF_BV", "QF_LIA", "QF_UFLIA"] * 8):
            commands = incremental_scripts.PLAIN[logic](seed)[1]
            preamble, formulas = incremental_scripts.parts_of(commands)
            script = sexpr.show_lines([*preamble, *(("assert", f) for f in formulas)])
            texts = self.texts(f"{sexpr.show(commands[0])}\n{script}(check-sat)", 2 + seed % 5,
                               str(seed))
            cubes = [sexpr.parse(text.partition("; the cube")[2])[:1] for text in texts]
            splits += len(texts) == 2 + seed % 5
            cover = ("or", "false", *(cube[0][1] if cube else "true" for cube in cubes))
            whole, gap, *parts = harness.z3_answers(
                [script + "(check-sat)",
                 sexpr.show_lines([*preamble, ("assert", ("not", cover)), ("check-sat",)]),
                 *map(harness.commands_only, texts)], examination.z3_prelude(logic))
            with self.subTest(seed=seed):
                self.assertEqual(gap, ["unsat"])
                if ["unknown"] not in [whole, *parts]:
                    self.assertEqual(["sat"] if ["sat"] in parts else parts[0], whole)
        self.assertGreater(splits, 20)

    def test_each_script_has_the_facts_and_a_cube_of_its_own(self):
        texts = self.texts(harness.formula("chi", 40, "direct", True, 1), 5)
        self.assertEqual(len(set(texts)), 5)
        for text in texts:
            self.assertRegex(text, r"(?s); learned by stalsat\n.*; the cube\n.*\n\(check-sat\)")

    def test_a_cube_does_not_claim_the_status_of_the_script(self):
        script = "(set-info :status sat)(set-info :license |mine|)(declare-const p Bool)(check-sat)"
        text, = self.texts(script, 1)
        self.assertEqual((":status" in text, ":license" in text), (False, True))

    def test_words_without_booleans_are_split_by_their_bits(self):
        script = ("(declare-const x (_ BitVec 16))(declare-const y (_ BitVec 16))"
                  "(assert (= (bvmul x y) #x1235))(check-sat)")
        self.assertEqual(len(set(self.texts(script, 8))), 8)

    def test_only_questions_after_the_check_are_kept(self):
        script = '(set-logic QF_LRA); note\n(echo "early")(get-model)(check-sat)(echo "late")'
        self.assertEqual(self.texts(script, 1)[0].splitlines(),
                         ["(set-logic QF_LRA)", "; note", "; the cube", "(assert true)",
                          "(check-sat)", '(echo "late")'])

    def test_nothing_is_written_after_an_error(self):
        for script in ("(check-sat)(check-sat)", "(check-sat)(assert q)", "(assert true)",
                       "(set-logic HORN)(check-sat)"):
            done = self.split(script, 2)
            self.assertEqual(done.returncode, 1)
            self.assertEqual(len((done.stdout + done.stderr).splitlines()), 1)
            self.assertFalse((self.folder / "cubes").exists())

    def test_no_file_is_overwritten(self):
        mine = self.folder / "cube-2-of-2.smt2"
        mine.write_text("mine")
        done = self.split(CHAIN, 2, ".")
        self.assertEqual((done.returncode, done.stdout), (1, ""))
        self.assertEqual([path.read_text() for path in self.folder.iterdir()], ["mine"])


class Recipe(InAFolder):
    def answer(self, script, *options, solver=harness.STALSAT):
        (self.folder / "a script.smt2").write_text(script)
        environment = dict(os.environ, STALSAT=harness.STALSAT, CUBE_SOLVER=solver,
                           HOME=str(self.folder))
        done = subprocess.run(["bash", RECIPE, "4", str(self.folder / "a script.smt2"), *options],
                              env=environment, capture_output=True, text=True,
                              timeout=harness.PATIENCE, check=False)
        return done.stdout.strip()

    def third_cube_does(self, action):
        return self.program("solver", f'#!/bin/sh\ncase $1 in *cube-3-*) {action};; esac\n'
                                      f'exec "{harness.STALSAT}" "$1"\n')

    def test_answers_are_combined(self):
        self.assertEqual(self.answer(CHAIN), "unsat")
        self.assertEqual(self.answer(OPEN_CHAIN, solver="z3"), "sat")

    def test_a_lost_job_is_never_unsat(self):
        for action in ("kill -9 $$", "exit 0", "echo unknown; exit 0"):
            self.assertEqual(self.answer(CHAIN, solver=self.third_cube_does(action)), "unknown")
        slow = self.third_cube_does("exec sleep 20")
        self.assertEqual(self.answer(CHAIN, "--timeout", "0.5", solver=slow), "unknown")
        self.assertEqual(self.answer(CHAIN, "--no-such-option"), "unknown")

    def test_an_echo_is_no_answer(self):
        self.assertEqual(self.answer(f'(echo "unsat"){OPEN_CHAIN}', solver="z3"), "sat")
        gives_up = self.third_cube_does("echo unknown; echo unsat; exit 0")
        self.assertEqual(self.answer(CHAIN, solver=gives_up), "unknown")

    def test_an_answer_after_an_error_does_not_count(self):
        refuses = self.third_cube_does("echo '(error \"no such sort\")'; echo sat; exit 1")
        self.assertEqual(self.answer(CHAIN, solver=refuses), "unknown")

    def test_a_lost_job_can_be_tried_again(self):
        solver = self.third_cube_does(f'mkdir "{self.folder}/once" && exit 1')
        self.assertEqual(self.answer(CHAIN, "--retries", "2", solver=solver), "unsat")

    def test_a_model_ends_the_other_jobs(self):
        solver = self.program("solver", "#!/bin/sh\ncase $1 in *cube-2-*) echo sat;; "
                                        "*) exec sleep 100;; esac\n")
        self.assertEqual(self.answer(OPEN_CHAIN, "--jobs", "2", solver=solver), "sat")

    def test_cubes_go_to_another_machine_and_leave_nothing_there(self):
        (self.folder / "home").mkdir()
        login = f"2/{self.program('ssh', FAKE_SSH)} elsewhere"
        self.assertEqual(self.answer(CHAIN, "--sshlogin", login), "unsat")
        self.assertIn("rsync --server", (self.folder / "calls").read_text())
        self.assertEqual(list((self.folder / "home").rglob("*.smt2")), [])
        login = f"2/{self.program('ssh', '#!/bin/sh' + os.linesep + 'exit 255')} elsewhere"
        self.assertEqual(self.answer(CHAIN, "--sshlogin", login), "unknown")


if __name__ == "__main__":
    unittest.main()
