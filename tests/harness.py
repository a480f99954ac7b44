"""What the tests of the command share: running it, asking z3, and the benchmark generator."""
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
STALSAT = os.environ.get("STALSAT", str(ROOT / "build" / "stalsat"))

# A guard against a hang, far above what any test needs.
PATIENCE = 120

sys.path.append(str(ROOT / "benchmarks"))


def stalsat(script, *options):
    return subprocess.run([STALSAT, *options], input=script, capture_output=True, text=True,
                          timeout=PATIENCE, check=False)


def z3_answers(scripts):
    """z3's replies to each script, as lists of lines, from one process.

    A script is a list of commands without set-logic and exit. It runs in a scope of its own.
    """
    text = "".join(f'(push 1)\n{script}\n(pop 1)\n(echo "end")\n' for script in scripts)
    output = subprocess.run(["z3", "-in"], input="(set-logic QF_LRA)\n" + text,
                            capture_output=True, text=True, check=False).stdout
    answers = [replies.splitlines() for replies in output.split("end\n")[:-1]]
    if len(answers) != len(scripts):
        raise RuntimeError(f"z3 answered {len(answers)} of {len(scripts)} scripts")
    return answers


def commands_only(script):
    """Strips a script that has one command a line of what may not occur in a scope."""
    return "\n".join(line for line in script.splitlines()
                     if not line.startswith(("(set-", "(exit")))
