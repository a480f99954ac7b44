"""The best value of each domain, from plain satisfiability queries to z3.

On words it comes from the list of all models. On reals it comes from suprema: stalsat proposes
each, and z3 confirms both that it is a bound and that models reach it or come very close.
Equalities and congruences on integers come from joining z3's models until none is left outside.
"""
import functools
import itertools
import subprocess
from fractions import Fraction

import harness
import sexpr

# With the generators' small numbers, no supremum lies this close to another, or this far out.
NEAR, FAR = Fraction(1, 10 ** 12), 10 ** 15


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

    def values(self, formula, terms):
        """Those of some model, or None."""
        self.tell(f"(push)(assert {formula})(check-sat)")
        self.process.stdin.flush()
        answer, text = self.process.stdout.readline().strip(), ""
        assert answer in ("sat", "unsat"), f"z3 says {answer} to {formula}"
        self.tell(f"(get-value ({' '.join(terms)}))(pop)" if answer == "sat" else "(pop)")
        self.process.stdin.flush()
        while answer == "sat" and (not text or text.count("(") > text.count(")")):
            text += self.process.stdout.readline()
        return [linear_form(value)[""] for _, value in sexpr.parse(text)[0]] if text else None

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


def whole(value):
    return f"(- {-value})" if value < 0 else str(value)


def weighted_sum(factors, terms):
    return f"(+ 0 {' '.join(f'(* {factor} {term})' for factor, term in zip(factors, terms))})"


def linear_form(expression):
    """Coefficients by the text of what they multiply; "" stands for 1."""
    if isinstance(expression, str):
        return {"": Fraction(expression)} if expression[0].isdigit() else {expression: Fraction(1)}
    operator, *parts = expression[0], *map(linear_form, expression[1:])
    if operator in ("+", "to_real"):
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
    tilt = 10 ** 4

    @property
    def reals(self):
        return [f"(to_real {t})" if t in self.problem.integers else t for t in self.problem.over]

    def sum_along(self, direction):
        return weighted_sum(map(rational, direction), self.reals)

    def suprema(self, directions):
        terms = list(map(self.sum_along, directions))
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
                directions.update(tuple(self.tilt * a + e for a, e in zip(across, unit))
                                  for unit in self.units(1) if count < size)
        return conjunction([results["polyhedra"], *self.suprema(sorted(directions))[0]])

    def affine(self, results):
        """The equalities of the best polyhedron, once it is seen to hide no others."""
        atoms = conjuncts(results["polyhedra"])
        inside = [atom if atom[0] == "=" else ("<", *atom[1:]) for atom in atoms]
        assert self.z3.can_hold(conjunction(map(sexpr.show, inside))), "a hidden equality"
        return conjunction(sexpr.show(atom) for atom in atoms if atom[0] == "=")


class IntegerReference(RealReference):
    tilt = 20

    def sum_along(self, direction):
        if len(self.problem.integers) < len(direction):
            return super().sum_along(direction)
        return weighted_sum(map(whole, direction), self.problem.over)

    def span(self, terms, is_discrete):
        """A point plus the multiples of some steps, which are kept in echelon form."""
        origin, steps = self.z3.values(self.formula, terms), {}
        while True:
            formula = describe_span(terms, origin, steps, is_discrete)
            point = self.z3.values(f"(and {self.formula} (not {formula}))", terms)
            if point is None:
                return formula
            move = [a - b for a, b in zip(point, origin)]
            for i in range(len(terms)):
                while move[i] and i in steps:
                    times = steps[i][i] // move[i] if is_discrete else steps[i][i] / move[i]
                    steps[i], move = move, [a - times * b for a, b in zip(steps[i], move)]
                if move[i]:
                    steps[i] = move
                    break

    def affine(self, _):
        return self.span(self.reals, False)

    def congruence(self, _):
        return self.span(self.problem.integers, True)

    def few_points(self, formula):
        """All values of the terms, or None."""
        found, over = [], self.problem.over
        for _ in range(40):
            point = self.z3.values(formula, over)
            if point is None:
                return found
            found.append(point)
            formula = f"(and {formula} (not {self.equals(map(whole, point))}))"
        return None

    def equals(self, values):
        return conjunction(f"(= {t} {value})" for t, value in zip(self.problem.over, values))

    def is_between(self, point, corners):
        weights = [f"w{i}" for i in range(len(corners))]
        self.z3.tell("(push)" + "".join(f"(declare-const {w} Real)(assert (>= {w} 0))"
                                        for w in weights))
        rows = zip([1, *point], [[1] * len(corners), *zip(*corners)])
        found = self.z3.can_hold(conjunction(
            f"(= {whole(total)} {weighted_sum(map(whole, row), weights)})" for total, row in rows))
        self.z3.tell("(pop)")
        return found

    def polyhedra(self, results):
        """Where there are few points: those of the result that lie between the models."""
        is_pure = len(self.problem.integers) == len(self.problem.over)
        claimed = self.few_points(results["polyhedra"]) if is_pure else None
        models = claimed and self.few_points(self.formula)
        if not models:
            return super().polyhedra(results)
        return disjunction(self.equals(map(whole, point)) for point in claimed + models
                           if point in models or self.is_between(point, models))


def describe_span(terms, origin, steps, is_discrete):
    number = whole if is_discrete else rational
    rest, parts = [f"(- {t} {number(o)})" for t, o in zip(terms, origin)], []
    for i in range(len(terms)):
        if i in steps:
            times = f"({'div' if is_discrete else '/'} {rest[i]} {number(steps[i][i])})"
            rest = [f"(- {r} (* {number(a)} {times}))" for r, a in zip(rest, steps[i])]
        parts.append(f"(= {rest[i]} 0)")
    return conjunction(parts)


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
