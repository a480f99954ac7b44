"""The best value of each domain, from plain satisfiability queries to z3.

On words it comes from the list of all models. On reals it comes from suprema: stalsat proposes
each, and z3 confirms both that it is a bound and that models reach it or come very close.
"""
import functools
import itertools
import subprocess
from fractions import Fraction

import harness
import sexpr

# With the generators' small numbers, no supremum lies this close to another, or this far out.
NEAR, FAR = Fraction(1, 10 ** 12), 10 ** 15
TILT = 10 ** 4


class Z3:
    def __init__(self):
        self.process = subprocess.Popen(["z3", "-in"], stdin=subprocess.PIPE,
                                        stdout=subprocess.PIPE, text=True)

    def close(self):
        self.process.communicate()

    def tell(self, text):
        self.process.stdin.write(text + "\n")

    def can_hold(self, formula):
        self.tell(f"(push)(assert {formula})(check-sat)(pop)")
        self.process.stdin.flush()
        answer = self.process.stdout.readline().strip()
        if answer not in ("sat", "unsat"):
            raise RuntimeError(f"z3 says {answer} to {formula}")
        return answer == "sat"

    def implies(self, premise, conclusion):
        return not self.can_hold(f"(and {premise} (not {conclusion}))")


def conjunction(formulas):
    return f"(and true {' '.join(formulas)})"


def disjunction(formulas):
    return f"(or false {' '.join(formulas)})"


def conjuncts(formula):
    whole = sexpr.parse(formula)[0]
    return list(whole[1:]) if whole[0] == "and" else [] if whole == "true" else [whole]


def rational(value):
    text = f"(/ {abs(value.numerator)}.0 {value.denominator}.0)"
    return f"(- {text})" if value < 0 else text


def linear_form(expression):
    """Coefficients by the text of what they multiply; "" stands for 1."""
    if isinstance(expression, str):
        return {"": Fraction(expression)} if expression[0].isdigit() else {expression: Fraction(1)}
    operator, *parts = expression[0], *map(linear_form, expression[1:])
    if operator == "+":
        return {key: sum(part.get(key, 0) for part in parts) for key in set().union(*parts)}
    factor = {"-": -1, "*": parts[0].get(""), "/": 1 / (parts[-1].get("") or 1)}[operator]
    return {key: factor * value for key, value in parts[operator == "*"].items()}


def read_objectives(reply):
    return [None if value[0] == "interval" else linear_form(value) for _, value in reply[1:]]


def confirm_supremum(z3, formula, term, claim):
    """The tightest upper bound on a real term, as a formula. The claim is in Z3's notation."""
    value = claim.get("", Fraction(0))
    if claim.get("oo"):
        bound, witness = "true", f"(> {term} {FAR}.0)"
    elif claim.get("epsilon"):
        bound, witness = f"(< {term} {rational(value)})", f"(> {term} {rational(value - NEAR)})"
    else:
        bound, witness = f"(<= {term} {rational(value)})", f"(= {term} {rational(value)})"
    right = z3.can_hold(f"(and {formula} {witness})") and z3.implies(formula, bound)
    return bound if right else None


class Reference:
    """For a problem whose declarations z3 has, and which has a model."""

    def __init__(self, z3, problem):
        self.z3, self.problem = z3, problem
        self.formula = conjunction(problem.formulas)

    def implied(self, menu):
        return conjunction(item for item in menu if self.z3.implies(self.formula, item))

    def cartesian(self, _):
        return self.implied(text for p in self.problem.predicates for text in (p, f"(not {p})"))

    def predicate(self, _):
        cubes = itertools.product(*((p, f"(not {p})") for p in self.problem.predicates))
        return self.implied(f"(not {conjunction(cube)})" for cube in cubes)


class RealReference(Reference):
    def suprema(self, directions):
        terms = [f"(+ 0 {' '.join(f'(* {rational(c)} {t})' for c, t in zip(d, self.problem.over))})"
                 for d in directions]
        script = self.problem.script + "".join(f"(maximize {term})\n" for term in terms)
        run = harness.stalsat(script + "(check-sat)(get-objectives)", "--opt.priority=box")
        assert run.stdout.startswith("sat\n") and not run.stderr, run.stdout + run.stderr
        claims = read_objectives(sexpr.parse(run.stdout)[1])
        bounds = [confirm_supremum(self.z3, self.formula, *pair) for pair in zip(terms, claims)]
        assert len(bounds) == len(terms) and None not in bounds, f"{terms}\n{run.stdout}"
        return bounds, claims

    def units(self, most):
        return [d for d in itertools.product((-1, 0, 1), repeat=len(self.problem.over))
                if 0 < sum(map(abs, d)) <= most]

    @functools.cached_property
    def box(self):
        return self.suprema(self.units(1))

    def interval(self, _):
        return conjunction(self.box[0])

    def octagon(self, _):
        return conjunction(self.suprema(self.units(2))[0])

    def constant(self, _):
        return self.implied(f"(= {self.problem.over[d.index(1)]} {rational(claim.get('', 0))})"
                            for d, claim in zip(self.units(1), self.box[1]) if 1 in d)

    def sign(self, _):
        return self.implied(f"({order} {t} 0)" for t in self.problem.over
                            for order in ("<", "<=", ">", ">="))

    def normal(self, atom):
        """Its outward direction. The terms must be symbols."""
        left, right = map(linear_form, atom[1:])
        return [left.get(x, 0) - right.get(x, 0) for x in self.problem.over]

    def polyhedra(self, results):
        """The bounds of the formula across each face of the result, and when tilted along it."""
        size = len(self.problem.over)
        normals = [self.normal(atom) for atom in conjuncts(results["polyhedra"]) if atom[0] != "="]
        directions = set()
        for count in range(size + 1):
            for face in itertools.combinations(normals, count):
                across = tuple(sum(normal[i] for normal in face) for i in range(size))
                directions.add(across)
                directions.update(tuple(TILT * a + e for a, e in zip(across, unit))
                                  for unit in self.units(1) if count < size)
        return conjunction([results["polyhedra"], *self.suprema(sorted(directions))[0]])

    def affine(self, results):
        """The equalities of the best polyhedron, once it is seen to hide no others."""
        atoms = conjuncts(results["polyhedra"])
        inside = [atom if atom[0] == "=" else ("<", *atom[1:]) for atom in atoms]
        assert self.z3.can_hold(conjunction(map(sexpr.show, inside))), "a hidden equality"
        return conjunction(sexpr.show(atom) for atom in atoms if atom[0] == "=")


class WordReference(Reference):
    def equal(self, index, value):
        return f"(= {self.problem.over[index]} (_ bv{value} {self.problem.widths[index]}))"

    def one_of(self, indices, points):
        return disjunction(conjunction(map(self.equal, indices, point)) for point in points)

    @functools.cached_property
    def points(self):
        found = [()]
        self.z3.tell(f"(push)(assert {self.formula})")
        for width in self.problem.widths:
            found = [(*point, value) for point in found for value in range(2 ** width)
                     if self.z3.can_hold(self.one_of(range(len(point) + 1), [(*point, value)]))]
        self.z3.tell("(pop)")
        return found

    def each_word(self, closure):
        """The closure takes the values of a word and its number of values."""
        return conjunction(
            self.one_of([i], zip(closure({point[i] for point in self.points}, 2 ** width)))
            for i, width in enumerate(self.problem.widths))

    def constant(self, _):
        return self.each_word(lambda values, size: values if len(values) == 1 else range(size))

    def interval(self, _):
        return self.each_word(lambda values, _: range(min(values), max(values) + 1))

    def signed_interval(self, _):
        def closure(values, size):
            shifted = [value ^ size // 2 for value in values]
            return [value ^ size // 2 for value in range(min(shifted), max(shifted) + 1)]

        return self.each_word(closure)

    def bits(self, _):
        def closure(values, size):
            free = functools.reduce(int.__or__, (value ^ min(values) for value in values))
            return [value for value in range(size) if (value ^ min(values)) & ~free == 0]

        return self.each_word(closure)

    def affine(self, _):
        parts = []
        for width in set(self.problem.widths):
            indices = [i for i, other in enumerate(self.problem.widths) if other == width]
            origin, *others = ([point[i] for i in indices] for point in self.points)
            coset = {tuple(origin)}
            for other in others:
                if tuple(other) not in coset:
                    coset = {tuple((x + k * (y - o)) % 2 ** width
                                   for x, y, o in zip(point, other, origin))
                             for point in coset for k in range(2 ** width)}
            parts.append(self.one_of(indices, coset))
        return conjunction(parts)

    def sign(self, _):
        return self.implied(f"({order} {t} (_ bv0 {width}))"
                            for t, width in zip(self.problem.over, self.problem.widths)
                            for order in ("bvslt", "bvsle", "bvsgt", "bvsge"))

    def order(self, _):
        pairs = itertools.permutations(zip(self.problem.over, self.problem.widths), 2)
        return self.implied(f"({order} {a} {b})" for (a, width), (b, other) in pairs
                            for order in ("bvult", "bvule", "bvslt", "bvsle") if width == other)
