"""Basic blocks of x86-64 programs, from the output of objdump."""
from __future__ import annotations

import re
import subprocess
from pathlib import Path
from typing import Iterator, NamedTuple

LINE = re.compile(r"\s*([0-9a-f]+):\s+(?:(?:bnd|notrack|cs|data16) )*(\S+)\s*([^#<]*)")


class Instruction(NamedTuple):
    name: str
    operands: tuple[str, ...]


Block = tuple[Instruction, ...]


def transfers_control(name: str) -> bool:
    return name.startswith("j") or name in ("call", "ret", "hlt", "ud2")


def disassemble(program: Path) -> Iterator[tuple[str, Instruction]]:
    listing = subprocess.run(
        ["objdump", "-d", "-j", ".text", "-M", "intel", "--no-show-raw-insn", str(program)],
        capture_output=True, text=True, check=False)
    if listing.returncode or "x86-64" not in listing.stdout:
        raise OSError(f"objdump finds no x86-64 code in {program}")
    for found in filter(None, map(LINE.match, listing.stdout.splitlines())):
        yield found[1], Instruction(found[2], tuple(filter(None, found[3].strip().split(","))))


def blocks_of(program: Path) -> Iterator[Block]:
    """Without padding, and without the targets of their jumps."""
    code = list(disassemble(program))
    targets = {op.operands[0] for _, op in code if transfers_control(op.name) and op.operands}
    block: list[Instruction] = []
    for address, op in code:
        if block and (address in targets or f"0x{address}" in targets
                      or transfers_control(block[-1].name)):
            yield tuple(block)
            block = []
        if op.name not in ("nop", "endbr64") and op != ("xchg", ("ax", "ax")):
            block.append(Instruction(op.name, ()) if transfers_control(op.name) else op)
