"""What the tests of the command share: running it, asking z3, and the benchmark generator."""
import os
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
STALSAT = os.environ.get("STALSAT", str(ROOT / "build" / "stalsat"))

# Seconds, as a guard against a hang: far above what any test needs.
PATIENCE = 30

sys.path.append(str(ROOT / "benchmarks"))
from families import ENCODINGS, FAMILIES, formula  # noqa: E402, F401


def stalsat(script, *options):
    command = [STALSAT, *options]
    try:
        return subprocess.run(command, input=script, capture_output=True, text=True,
                              timeout=PATIENCE, check=False)
    except subprocess.TimeoutExpired:
        return subprocess.CompletedProcess(command, -signal.SIGKILL, "", f"no end in {PATIENCE} s")


def z3_answers(scripts, prelude="(set-logic QF_LRA)\n"):
    """z3's replies to each script, as lists of lines, from one process.

    Each script runs in a scope of its own, after the prelude, so it must not set the logic or exit.
    """
    text = "".join(f'(push 1)\n{script}\n(pop 1)\n(echo "end")\n' for script in scripts)
    output = subprocess.run(["z3", "-in"], input=prelude + text,
                            capture_output=True, text=True, check=False).stdout
    answers = [replies.splitlines() for replies in output.split("end\n")[:-1]]
    if len(answers) != len(scripts):
        raise RuntimeError(f"z3 answered {len(answers)} of {len(scripts)} scripts")
    return answers


def commands_only(script):
    """Strips a script that has one command a line of what may not occur in a scope."""
    return "\n".join(line for line in script.splitlines()
                     if not line.startswith(("(set-", "(exit")))


def peer_link(folder, name):
    """Makes a link to stalsat by the name of another solver, and returns its path."""
    link = Path(folder) / name
    link.symlink_to(Path(STALSAT).resolve())
    return str(link)
