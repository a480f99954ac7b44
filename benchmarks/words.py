"""The ways to write arithmetic and comparisons on bit-vectors. Terms are SMT-LIB text."""
from __future__ import annotations

from typing import NamedTuple

from program import Program, apply


def low_bits(term: str, count: int) -> str:
    return f"((_ extract {count - 1} 0) {term})"


class Dialect(NamedTuple):
    """One choice among equivalent spellings for each operation."""
    width: int = 32
    products: str = "bvmul"     # or shift, sum, concat
    differences: str = "bvsub"  # or bvneg, bvnot
    comparisons: str = "strict"  # or weak, negated, bounds, biased
    signed: bool = True
    minimum: bool = False       # whether every order is turned round
    residues: str = ""          # how low bits are compared: product, shift, extract, mask, bvurem
    extension: str = ""         # how inputs of half the width are widened: zero, sign
    widened: bool = False       # whether the last assumption extends its operands

    def variable(self, p: Program, stem: str) -> str:
        return p.variable(stem, f"(_ BitVec {self.width})")

    def input(self, p: Program, stem: str) -> str:
        if not self.extension:
            return self.variable(p, stem)
        half = self._replace(width=self.width // 2)
        return f"((_ {self.extension}_extend {self.width - half.width}) {half.variable(p, stem)})"

    def number(self, value: int) -> str:
        return f"(_ bv{value % 2 ** self.width} {self.width})"

    def minus(self, left: str, right: str) -> str:
        if self.differences == "bvneg":
            return f"(bvadd {left} (bvneg {right}))"
        if self.differences == "bvnot":
            return f"(bvadd (bvadd {left} (bvnot {right})) {self.number(1)})"
        return f"(bvsub {left} {right})"

    def shifted(self, term: str, distance: int) -> str:
        if not distance:
            return term
        if self.products == "concat":
            return f"(concat {low_bits(term, self.width - distance)} #b{'0' * distance})"
        return f"(bvshl {term} {self.number(distance)})"

    def times(self, factor: int, term: str) -> str:
        """The factor is positive and small."""
        if self.products == "bvmul":
            return f"(bvmul {self.number(factor)} {term})"
        if self.products == "sum":
            return apply("bvadd", [term] * factor)
        return apply("bvadd", [self.shifted(term, bit) for bit in range(factor.bit_length())
                               if factor >> bit & 1])

    def residue(self, term: str, bits: int) -> str:
        """A term that tells the low bits, and nothing else."""
        return {
            "product": f"(bvmul {term} {self.number(2 ** (self.width - bits))})",
            "shift": self.shifted(term, self.width - bits),
            "extract": low_bits(term, bits),
            "mask": f"(bvand {term} {self.number(2 ** bits - 1)})",
            "bvurem": f"(bvurem {term} {self.number(2 ** bits)})",
        }[self.residues]

    def result(self, term: str) -> str:
        """An operand of the last assumption."""
        if not self.widened:
            return term
        return f"((_ {'sign' if self.signed else 'zero'}_extend {self.width}) {term})"

    def beats(self, left: str, right: str, strict: bool) -> str:
        """Whether the left one is greater, or less in the dialect of minima."""
        if self.comparisons == "biased":
            sign = self.number(2 ** (self.width - 1))
            plain = self._replace(comparisons="strict", signed=not self.signed)
            return plain.beats(f"(bvxor {left} {sign})", f"(bvxor {right} {sign})", strict)
        negated = self.comparisons == "negated"
        operator = ("bv" + ("s" if self.signed else "u") + ("g" if self.minimum == negated else "l")
                    + ("e" if strict == negated else "t"))
        return f"(not ({operator} {left} {right}))" if negated else f"({operator} {left} {right})"
