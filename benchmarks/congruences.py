"""Affine relations modulo 2^64, as a client of z3 would write them.

A row holds the coefficients of some words and then a constant, whose sum is zero.
"""
from __future__ import annotations

import re

WIDTH = 64
MODULUS = 1 << WIDTH
Rows = list[list[int]]


def power_in(value: int) -> int:
    return value & -value or MODULUS


def subtract(row: list[int], factor: int, other: list[int]) -> list[int]:
    return [(a - factor * b) % MODULUS for a, b in zip(row, other)]


def scale(factor: int, row: list[int]) -> list[int]:
    return [factor * a % MODULUS for a in row]


def eliminate(rows: Rows, values: list[int]) -> tuple[list[int], Rows]:
    """Given a linear function's values, not all zero: the row on which it is the least power of
    two, and rows that span those on which it vanishes."""
    least, pivot = min(zip(values, rows), key=lambda pair: power_in(pair[0]))
    power = power_in(least)
    pivot = scale(pow(least // power, -1, MODULUS), pivot)
    rest = [subtract(row, value // power, pivot) for value, row in zip(values, rows)]
    return pivot, [row for row in [*rest, scale(MODULUS // power, pivot)] if any(row)]


def bottom(size: int) -> Rows:
    return [[int(i == j) for j in range(size + 1)] for i in range(size + 1)]


def howell(rows: Rows) -> Rows:
    """The canonical form."""
    done: Rows = []
    for column in range(len(rows[0]) if rows else 0):
        if any(row[column] for row in rows):
            pivot, rows = eliminate(rows, [row[column] for row in rows])
            done = [*(subtract(row, row[column] // pivot[column], pivot) for row in done), pivot]
    return bottom(len(done[0]) - 1) if done and not any(done[-1][:-1]) else done


def join(rows: Rows, point: list[int]) -> Rows:
    """For a point that is outside."""
    errors = [sum(a * x for a, x in zip(row, [*point, 1])) % MODULUS for row in rows]
    return howell(eliminate(rows, errors)[1])


def implies(strong: Rows, weak: Rows) -> bool:
    return howell(strong + weak) == howell(strong)


def formula(rows: Rows, names: list[str]) -> str:
    """Each coefficient goes to the side on which it is small."""
    def side(row: list[int], sign: int) -> str:
        parts = [(sign * a % MODULUS, name) for a, name in zip(row, [*names, f"(_ bv1 {WIDTH})"])]
        return f"(bvadd (_ bv0 {WIDTH}) (_ bv0 {WIDTH}) " + " ".join(
            name if a == 1 else f"(bvmul (_ bv{a} {WIDTH}) {name})"
            for a, name in parts if 0 < a < MODULUS // 2 + (sign > 0)) + ")"

    return "(and true " + " ".join(f"(= {side(row, 1)} {side(row, -1)})" for row in rows) + ")"


def read_side(text: str, names: list[str]) -> tuple[list[int], int]:
    """The row for a sum as stalsat prints it, and its width."""
    row, width = [0] * (len(names) + 1), WIDTH
    for literal, high, name in re.findall(
            r"(?:\(bvmul (#\w+) )?(?:\(\(_ extract (\d+) 0\) )?(#\w+|\br\w+)", text):
        digits = literal or (name if name[0] == "#" else "")
        column = -1 if name[0] == "#" else names.index(name)
        row[column] += int("0" + digits[1:], 0) if digits else 1
        if high or digits:
            width = int(high) + 1 if high else (len(digits) - 2) * (4 if digits[1] == "x" else 1)
    return row, width


def read(conjuncts: list[str], names: list[str]) -> Rows:
    rows = []
    for text in conjuncts:
        if text == "false":
            return bottom(len(names))
        middle = next(i for i in range(3, len(text))
                      if text[i] == " " and text.count("(", 3, i) == text.count(")", 3, i))
        left, width = read_side(text[:middle], names)
        right, other = read_side(text[middle:], names)
        rows.append(scale(MODULUS >> min(width, other), subtract(left, 1, right)))
    return howell(rows)
