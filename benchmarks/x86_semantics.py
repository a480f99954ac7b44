"""What the common integer instructions of x86-64 do to a machine."""
from __future__ import annotations

from x86_blocks import Block, Instruction
from x86_machine import PARTS, Machine, Unmodelled, bits, number, width_of

CONDITIONS = {"e": "{z}", "s": "{s}", "o": "{o}", "b": "{c}", "be": "(or {c} {z})",
              "l": "(xor {s} {o})", "le": "(or {z} (xor {s} {o}))"}
OPPOSITES = {"ne": "e", "ns": "s", "no": "o", "ae": "b", "a": "be", "ge": "l", "g": "le"}
LOGIC = {"and": "bvand", "test": "bvand", "or": "bvor", "xor": "bvxor"}
SHIFTS = {"shl": "bvshl", "shr": "bvlshr", "sar": "bvashr"}
VECTOR_MOVES = {"movaps", "movups", "movdqa", "movdqu", "pxor", "punpcklqdq", "movhps"}

# Instructions that are others in disguise; `None` stands for their own operand.
SYNONYMS: dict[str, list[tuple[str, tuple[str | None, ...]]]] = {
    "push": [("lea", ("rsp", "[rsp-8]"))],
    "call": [("lea", ("rsp", "[rsp-8]"))],
    "ret": [("lea", ("rsp", "[rsp+8]"))],
    "pop": [("lea", ("rsp", "[rsp+8]")), ("mov", (None, "QWORD PTR [rsp]"))],
    "leave": [("mov", ("rsp", "rbp")), ("pop", ("rbp",))],
    "cdqe": [("movsx", ("rax", "eax"))],
    "jmp": [],
}


def condition(m: Machine, code: str) -> str:
    if code in OPPOSITES:
        return f"(not {condition(m, OPPOSITES[code])})"
    if code not in CONDITIONS:
        raise Unmodelled(code)
    return CONDITIONS[code].format(**{f: m.flag(f) for f in "zsoc" if "{" + f in CONDITIONS[code]})


def is_negative(term: str, width: int) -> str:
    return f"(bvslt {term} {number(0, width)})"


def set_flags(m: Machine, result: str, width: int, carry: str, overflow: str) -> None:
    m.flags = {"z": f"(= {result} {number(0, width)})", "s": is_negative(result, width),
               "c": carry, "o": overflow}


def add(m: Machine, a: str, b: str, width: int, subtracts: bool, with_carry: bool = False) -> str:
    operator = "bvsub" if subtracts else "bvadd"
    result = m.define(f"({operator} {a} {b})", width)
    low, high = (a, b) if subtracts else (result, a)
    carry = f"(bvult {low} {high})"
    if with_carry:
        one = f"(ite {m.flag('c')} {number(1, width)} {number(0, width)})"
        carry = m.define(f"(ite {m.flag('c')} (bvule {low} {high}) {carry})" if subtracts else
                         f"(or {carry} (and {m.flag('c')} (= {result} {number(-1, width)})))", 0)
        result = m.define(f"({operator} {result} {one})", width)
    signs = [is_negative(term, width) for term in (a, b, result)]
    alike = f"({'xor' if subtracts else '='} {signs[0]} {signs[1]})"
    set_flags(m, result, width, carry, f"(and {alike} (xor {signs[0]} {signs[2]}))")
    return result


def unary(m: Machine, name: str, a: str, width: int) -> str:
    if name == "not":
        return f"(bvnot {a})"
    if name == "neg":
        return add(m, number(0, width), a, width, True)
    if name not in ("inc", "dec"):
        raise Unmodelled(name)
    carry = m.flag("c")
    result = add(m, a, number(1, width), width, name == "dec")
    m.flags["c"] = carry
    return result


def binary(m: Machine, name: str, a: str, source: str, width: int) -> str:
    """Shifts, rotations and products leave the flags unknown."""
    b = m.read(source, width)
    if name in ("add", "adc", "sub", "sbb", "cmp"):
        return add(m, a, b, width, name[0] != "a", name in ("adc", "sbb"))
    if name in LOGIC:
        result = m.define(f"({LOGIC[name]} {a} {b})", width)
        set_flags(m, result, width, "false", "false")
        return result
    if name.startswith("cmov"):
        return f"(ite {condition(m, name[4:])} {b} {a})"
    m.flags = {}
    if name in SHIFTS:
        size = 6 if width == 64 else 5
        return f"({SHIFTS[name]} {a} ((_ zero_extend {width - size}) {bits(b, 0, size)}))"
    if name in ("rol", "ror") and source not in PARTS:
        return f"((_ rotate_{'left' if name == 'rol' else 'right'} {int(source, 0)}) {a})"
    if name == "imul":
        return f"(bvmul {a} {b})"
    raise Unmodelled(name)


def result_of(m: Machine, name: str, target: str, sources: list[str]) -> str:
    width = width_of(target)
    if name in ("mov", "movabs"):
        return m.read(sources[0], width)
    if name in ("movzx", "movsx", "movsxd"):
        extension = "zero_extend" if name == "movzx" else "sign_extend"
        return f"((_ {extension} {width - width_of(sources[0])}) {m.read(sources[0])})"
    if name == "lea":
        return bits(m.address(sources[0]), 0, width)
    if name.startswith("set"):
        return f"(ite {condition(m, name[3:])} #x01 #x00)"
    if not sources:
        return unary(m, name, m.read(target), width)
    return binary(m, name, m.read([target, *sources][-2]), sources[-1], width)


def execute(m: Machine, op: Instruction, jumps: bool) -> None:
    if op.name in SYNONYMS:
        for name, operands in SYNONYMS[op.name]:
            execute(m, Instruction(name, tuple(x or op.operands[0] for x in operands)), jumps)
    elif op.name.startswith("j"):
        taken = condition(m, op.name[1:])
        m.lines.append(f"(assert {taken})" if jumps else f"(assert (not {taken}))")
    elif op.name not in VECTOR_MOVES:
        if not op.operands:
            raise Unmodelled(op.name)
        value = result_of(m, op.name, op.operands[0], list(op.operands[1:]))
        if op.name not in ("cmp", "test"):
            m.write(op.operands[0], value)


def translate(block: Block, jumps: bool) -> tuple[str, list[str]]:
    """The transition along one way out of the block, and its symbols. Raises Unmodelled."""
    m = Machine()
    for op in block:
        execute(m, op, jumps)
    return m.transition()
