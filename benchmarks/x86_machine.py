"""The state of an x86-64 processor as terms of QF_BV: registers, four flags, and no memory."""
from __future__ import annotations

import re
from typing import NamedTuple

SIZES = {"BYTE": 8, "WORD": 16, "DWORD": 32, "QWORD": 64}


class Unmodelled(Exception):
    pass


class Part(NamedTuple):
    register: str
    width: int
    low: int = 0


def register_parts() -> dict[str, Part]:
    names = [(f"r{x}x", f"e{x}x", f"{x}x", f"{x}l") for x in "abcd"]
    names += [(f"r{x}", f"e{x}", x, f"{x}l") for x in ("si", "di", "bp", "sp")]
    names += [(f"r{n}", f"r{n}d", f"r{n}w", f"r{n}b") for n in range(8, 16)]
    parts = {name: Part(row[0], 64 >> i) for row in names for i, name in enumerate(row)}
    return parts | {f"{x}h": Part(f"r{x}x", 8, 8) for x in "abcd"}


PARTS = register_parts()


def number(value: int, width: int) -> str:
    return f"(_ bv{value % 2 ** width} {width})"


def bits(term: str, low: int, width: int) -> str:
    return f"((_ extract {low + width - 1} {low}) {term})"


def sort(width: int) -> str:
    return f"(_ BitVec {width})" if width else "Bool"


def width_of(operand: str) -> int:
    width = PARTS[operand].width if operand in PARTS else SIZES.get(operand.split()[0])
    if not width:
        raise Unmodelled(operand)
    return width


class Machine:
    """A load gives an unknown value, and a store has no effect."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self.registers: dict[str, str] = {}  # those that were used
        self.flags: dict[str, str] = {}  # those that are known

    def unknown(self, width: int) -> str:
        self.lines.append(f"(declare-const u{len(self.lines)} {sort(width)})")
        return f"u{len(self.lines) - 1}"

    def define(self, term: str, width: int) -> str:
        self.lines.append(f"(define-fun t{len(self.lines)} () {sort(width)} {term})")
        return f"t{len(self.lines) - 1}"

    def flag(self, name: str) -> str:
        if name not in self.flags:
            self.flags[name] = self.unknown(0)
        return self.flags[name]

    def read(self, operand: str, width: int = 0) -> str:
        """A number takes the given width."""
        if operand in PARTS:
            register, width, low = PARTS[operand]
            whole = self.registers.setdefault(register, register)
            return whole if width == 64 else bits(whole, low, width)
        if operand[0].isdigit():
            return number(int(operand, 0), width)
        return self.unknown(width_of(operand))

    def write(self, operand: str, value: str) -> None:
        if operand not in PARTS:
            return
        register, width, low = PARTS[operand]
        if width == 32:
            value = f"((_ zero_extend 32) {value})"
        elif width < 32:
            old = self.read(register)
            value = f"(concat {bits(old, low + width, 64 - low - width)} {value})"
            value = f"(concat {value} {bits(old, 0, low)})" if low else value
        self.registers[register] = self.define(value, 64)

    def address(self, operand: str) -> str:
        if "rip" in operand:
            return self.unknown(64)
        total = number(0, 64)
        for sign, base, scale in re.findall(r"([-+[])(\w+)(?:\*(\d))?", operand):
            if base in PARTS and PARTS[base].width != 64:
                raise Unmodelled(operand)
            part = self.read(base, 64)
            part = f"(bvmul {number(int(scale), 64)} {part})" if scale else part
            total = f"({'bvsub' if sign == '-' else 'bvadd'} {total} {part})"
        return total

    def transition(self) -> tuple[str, list[str]]:
        """Declarations and assertions, and the symbols for each register before and after."""
        names = [*self.registers, *(f"{register}_" for register in self.registers)]
        return "\n".join([*(f"(declare-const {name} {sort(64)})" for name in names), *self.lines,
                          *(f"(assert (= {register}_ {value}))"
                            for register, value in self.registers.items())]), names
