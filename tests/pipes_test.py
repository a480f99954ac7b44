"""A dialogue over pipes: prompt replies, Ctrl-C, the limit for the run, and a closed pipe."""
import os
import select
import signal
import subprocess
import unittest

from harness import PATIENCE, STALSAT, commands_only, formula

# The search alone takes about 2^200 steps for this.
ENDLESS = ("(set-option :engine search)"
           + commands_only(formula("chi", 200)).replace("(check-sat)", ""))


class Pipes(unittest.TestCase):
    def start(self, *options):
        self.solver = subprocess.Popen(
            [STALSAT, *options], bufsize=0, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        self.addCleanup(self.solver.__exit__, None, None, None)
        self.addCleanup(self.solver.kill)

    def line(self, pipe):
        line = b""
        while not line.endswith(b"\n"):
            self.assertTrue(select.select([pipe], [], [], PATIENCE)[0], f"silence after {line}")
            byte = os.read(pipe.fileno(), 1)
            self.assertTrue(byte, f"the end after {line}")
            line += byte
        return line.decode().rstrip("\n")

    def say(self, text, encoding="utf-8"):
        self.solver.stdin.write(text.encode(encoding))

    def ask(self, text, encoding="utf-8"):
        self.say(text, encoding)
        return self.line(self.solver.stdout)

    def assert_quiet_end(self, status):
        self.assertEqual(self.solver.wait(PATIENCE), status)
        self.assertEqual(self.solver.stderr.read(), b"")

    def test_each_command_is_answered_at_its_closing_parenthesis(self):
        for encoding in "utf-8", "utf-16-le", "utf-16-be", "utf-32-le":
            self.start("--print-success", "--produce-unsat-cores")
            for command, reply in [
                    ("()", r"\(error .*"), ("(set-logic ALL)", "success"),
                    ("(set-info :notes |a ) b|)", "success"), ("(set-option :x 1)", "unsupported"),
                    ("(declare-sort U x)", r"\(error .*"), ("(get-option :seed)", r"\d+"),
                    ("(declare-const x Real)", "success"), ("(push)", "success"),
                    ("(assert (! (= x 2) :named two))", "success"), ("(check-sat)", "sat"),
                    ("(get-value (x))", r"\(\(x 2.0\)\)"), ("(eval (- x))", r"\(- 2.0\)"),
                    ("(assert (< y (+ 1 2)))", r"\(error .*"), ('(echo "")', '""'),
                    ("(check-sat-assuming ((< x 0)))", "unsat"),
                    ("(get-unsat-core)", r"\(two \(< x 0\)\)"), ("(pop 1)", "success"),
                    ("(reset)", "success"), ("(exit)", "success")]:
                self.assertRegex(self.ask(command, encoding), f"^{reply}$", (encoding, command))
            self.assert_quiet_end(0)

    def test_a_command_may_arrive_byte_by_byte(self):
        for encoding in "utf-8-sig", "utf-16", "utf-16-be", "utf-32":
            self.start()
            for byte in '(echo "é \U0001d465")'.encode(encoding):
                self.assertFalse(select.select([self.solver.stdout], [], [], 0.001)[0])
                self.solver.stdin.write(bytes([byte]))
            self.assertEqual(self.line(self.solver.stdout), '"é \U0001d465"')

    def test_ctrl_c_ends_a_check_and_else_the_process(self):
        self.start("--verbose")
        self.say(f"(push 1) {ENDLESS} (check-sat)")
        self.assertRegex(self.line(self.solver.stderr), "conflicts")
        self.solver.send_signal(signal.SIGINT)
        self.assertEqual(self.line(self.solver.stdout), "unknown")
        self.assertEqual(self.ask("(get-info :reason-unknown)"), "(:reason-unknown interrupted)")
        self.assertEqual(self.ask("(pop 1) (check-sat)"), "sat")
        self.solver.send_signal(signal.SIGINT)
        self.assertEqual(self.solver.wait(PATIENCE), -signal.SIGINT)

    def test_the_limit_for_the_run_ends_the_check_and_then_the_process(self):
        self.start("-T:2")
        self.say(f"{ENDLESS} (check-sat) (get-info :reason-unknown) (check-sat)")
        self.assertEqual([self.line(self.solver.stdout) for _ in range(4)],
                         ["unknown", "(:reason-unknown timeout)", "unknown", "timeout"])
        self.assert_quiet_end(0)

    def test_the_limit_for_a_check_lets_the_dialogue_go_on(self):
        self.start("-t:50")
        self.assertEqual(self.ask(f"(push 1) {ENDLESS} (check-sat)"), "unknown")
        self.assertEqual(self.ask("(get-info :reason-unknown)"), "(:reason-unknown timeout)")
        self.assertEqual(self.ask("(pop 1) (set-option :timeout 0) (check-sat)"), "sat")

    def test_a_closed_pipe_ends_the_run_quietly(self):
        self.start()
        self.solver.stdout.close()
        self.say("(check-sat)")
        self.assert_quiet_end(0)
        self.start()
        self.solver.stdin.close()
        self.assert_quiet_end(0)


if __name__ == "__main__":
    unittest.main()
