"""One run of a solver on a file: its answer, its time and its peak memory. Needs Linux.

A process starts with the peak memory of the one that forked it, and Python with a large formula
in hand outweighs many a run. So a small shell forks the solver and exits, and this process adopts
the orphan. The solver waits for its standard input to close, which keeps all that off the clock.
"""
from __future__ import annotations

import ctypes
import os
import re
import signal
import subprocess
import tempfile
import threading
import time
from pathlib import Path
from typing import IO, NamedTuple

PR_SET_CHILD_SUBREAPER = 36

# $0 is the limit on memory. The solver's replies leave by the shell's standard error.
LAUNCHER = 'exec 3<&0; (read -r _ <&3; ulimit -v "$0"; exec "$@" >&2 2>/dev/null) & echo $!'


class Run(NamedTuple):
    answer: str  # sat, unsat, best, sound, unknown, timeout or error
    seconds: float
    cpu_seconds: float
    megabytes: float

    @property
    def solved(self) -> bool:
        return self.answer in ("sat", "unsat", "best")


def first_answer(replies: IO[bytes]) -> str:
    """An answer that follows an error is to some other problem, and does not count."""
    replies.seek(0)
    found = re.search(rb"^(?:(sat|unsat|best|sound|unknown)\s*$|\(error)", replies.read(),
                      re.MULTILINE)
    return found[1].decode() if found and found[1] else "error"


def measure(command: list[str], file: Path, seconds: float, megabytes: int) -> Run:
    if ctypes.CDLL(None, use_errno=True).prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0):
        raise OSError(ctypes.get_errno(), "cannot adopt the solver's process")
    with tempfile.TemporaryFile() as replies, subprocess.Popen(
            ["sh", "-c", LAUNCHER, str(megabytes * 1024), *command, str(file)],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=replies,
            start_new_session=True) as shell:
        assert shell.stdin and shell.stdout
        solver = int(shell.stdout.readline())
        shell.wait()
        alarm = threading.Timer(seconds, os.killpg, (shell.pid, signal.SIGKILL))
        start = time.perf_counter()
        alarm.start()
        try:
            shell.stdin.close()
            # Left unreaped, the solver keeps its group's id from passing to another process.
            os.waitid(os.P_PID, solver, os.WEXITED | os.WNOWAIT)
            elapsed = time.perf_counter() - start
        finally:
            alarm.cancel()
            alarm.join()
            os.killpg(shell.pid, signal.SIGKILL)
            _, status, usage = os.wait4(solver, 0)
        if elapsed >= seconds:
            answer = "timeout"
        else:
            answer = "error" if os.WIFSIGNALED(status) else first_answer(replies)
    return Run(answer, elapsed, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)
