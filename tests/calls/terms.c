/* Random terms of every sort, made in both solvers at once.
 *
 * Each random choice has a statement of its own, since compilers order arguments differently.
 */
#include "calls/sequence.h"

#include <inttypes.h>
#include <stdio.h>

/* Z3 is slow to refute products and quotients of more bits than this, so they are rare. */
enum { CHEAP_WIDTH = 8, MAX_WIDTH = 130 };

#define ANY_OF(q, ...) any_of(q, (uint32_t[]){__VA_ARGS__}, COUNT(((uint32_t[]){__VA_ARGS__})))

static uint32_t any_of(sequence *q, const uint32_t *choices, size_t count) {
  return choices[below(q, count)];
}

static uint32_t between(sequence *q, uint32_t least, uint32_t most) {
  return least + below(q, most - least + 1);
}

static bool has_sort(const sequence *q, stalsat_sort sort) {
  for (uint32_t i = 0; i < q->sort_count; i++)
    if (q->sorts[i] == sort)
      return true;
  return false;
}

void choose_sorts(sequence *q) {
  enum { REALS = 1, WORDS = 2, INTEGERS = 4, DECLARED = 8 };
  uint32_t theories = one_in(q, 2)   ? ANY_OF(q, REALS, WORDS, WORDS, REALS | WORDS)
                      : one_in(q, 2) ? ANY_OF(q, INTEGERS, INTEGERS, INTEGERS | REALS, DECLARED)
                                     : between(q, 1, 2 * DECLARED - 1);
  q->has_functions = theories & DECLARED || one_in(q, 4);
  if (theories & REALS)
    q->sorts[q->sort_count++] = stalsat_real_sort(q->ctx);
  if (theories & INTEGERS)
    q->sorts[q->sort_count++] = stalsat_int_sort(q->ctx);
  q->declared = theories & DECLARED ? stalsat_declare_sort(q->ctx, "U") : STALSAT_NO_SORT;
  if (theories & DECLARED) {
    say(q, "(define-sort U () Int) ; declared\n");
    q->sorts[q->sort_count++] = q->declared;
  }
  for (uint32_t i = theories & WORDS ? between(q, 1, 2) : 0; i > 0; i--) {
    uint32_t width = ANY_OF(q, 1, 2, 3, 3, 4, 4, 5, 6, 8, 8, 13, 32, 64, 65);
    q->sorts[q->sort_count++] = stalsat_bv_sort(q->ctx, width);
  }
}

stalsat_sort random_sort(sequence *q) {
  return one_in(q, 6) ? stalsat_bool_sort(q->ctx) : q->sorts[below(q, q->sort_count)];
}

/* Leaves */

static twin declare(sequence *q, stalsat_sort sort) {
  char name[16];
  snprintf(name, sizeof name, "c%u", q->names++);
  say(q, "(declare-const %s %s)\n", name, stalsat_sort_name(q->ctx, sort));
  twin t = {stalsat_declare(q->ctx, sort, name),
            Z3_mk_const(q->z3, Z3_mk_string_symbol(q->z3, name), sort_in_z3(q, sort))};
  REQUIRE(q, stalsat_term_sort(q->ctx, t.ours) == sort);
  return q->constants[q->now.constants++] = t;
}

static twin number(sequence *q, stalsat_sort sort, const char *text) {
  twin t = {stalsat_number(q->ctx, sort, text), number_in_z3(q, sort, text)};
  REQUIRE(q, stalsat_term_op(q->ctx, t.ours) == STALSAT_OP_NUMBER);
  return t;
}

/* It is never zero. */
static twin random_factor(sequence *q, stalsat_sort sort) {
  enum { WHOLE = 6 };
  static const char *const texts[] = {"1",   "-1",  "2",     "-2",   "3", "18446744073709551617",
                                      "0.5", "1/3", "-22/7", "-1.25"};
  return number(q, sort, texts[below(q, sort == stalsat_int_sort(q->ctx) ? WHOLE : COUNT(texts))]);
}

static twin random_number(sequence *q, stalsat_sort sort) {
  uint32_t width = stalsat_sort_width(q->ctx, sort);
  char text[32];
  if (sort == q->declared)
    return number(q, sort, one_in(q, 2) ? "0" : "2");
  if (!width && one_in(q, 4))
    return random_factor(q, sort);
  if (width && one_in(q, 3))
    snprintf(text, sizeof text, "%" PRIu64, rng_next(&q->rng));
  else if (width && width <= 64 && one_in(q, 4))
    snprintf(text, sizeof text, "%" PRIu64, (uint64_t)1 << below(q, width));
  else
    snprintf(text, sizeof text, "%d", (int)below(q, 7) - 2);
  return number(q, sort, text);
}

/* NULL if none has the sort. */
static const twin *pick(sequence *q, const twin *terms, uint32_t count, stalsat_sort sort) {
  const twin *chosen = NULL;
  for (uint32_t i = 0, seen = 0; i < count; i++)
    if (stalsat_term_sort(q->ctx, terms[i].ours) == sort && one_in(q, ++seen))
      chosen = &terms[i];
  return chosen;
}

/* Applications */

static twin apply(sequence *q, stalsat_op op, uint32_t count, const twin *args) {
  stalsat_term ours[MAX_ARGS] = {0};
  Z3_ast theirs[MAX_ARGS] = {0};
  for (uint32_t i = 0; i < count; i++) {
    ours[i] = args[i].ours;
    theirs[i] = args[i].theirs;
  }
  return (twin){stalsat_apply(q->ctx, op, count, ours), apply_in_z3(q->z3, op, count, theirs)};
}

static twin apply_to_random(sequence *q, stalsat_op op, uint32_t count, stalsat_sort sort,
                            unsigned depth) {
  twin args[MAX_ARGS];
  for (uint32_t i = 0; i < count; i++)
    args[i] = random_term(q, sort, depth);
  return apply(q, op, count, args);
}

/* To a word of this width, or for 0 to an integer. */
static twin apply_indexed(sequence *q, stalsat_op op, const uint32_t *indices, uint32_t width,
                          unsigned depth) {
  twin arg =
      random_term(q, width ? stalsat_bv_sort(q->ctx, width) : stalsat_int_sort(q->ctx), depth);
  return (twin){stalsat_apply_indexed(q->ctx, op, stalsat_op_indices(op), indices, arg.ours),
                apply_indexed_in_z3(q->z3, op, indices, arg.theirs)};
}

/* Mostly two. */
static uint32_t random_count(sequence *q, uint32_t least) {
  return one_in(q, 4) ? between(q, least, MAX_ARGS) : 2;
}

static twin random_ite(sequence *q, stalsat_sort sort, unsigned depth) {
  twin args[3];
  args[0] = random_term(q, stalsat_bool_sort(q->ctx), depth);
  args[1] = random_term(q, sort, depth);
  args[2] = random_term(q, sort, depth);
  return apply(q, STALSAT_OP_ITE, 3, args);
}

static bool is_affordable(sequence *q, stalsat_op op, uint32_t width) {
  bool multiplies = (op >= STALSAT_OP_BV_MUL && op <= STALSAT_OP_BV_SMOD) ||
                    op == STALSAT_OP_BV_UMULO || op == STALSAT_OP_BV_SMULO;
  return !multiplies || width <= CHEAP_WIDTH || one_in(q, width);
}

static twin random_atom(sequence *q, unsigned depth) {
  stalsat_sort sort = random_sort(q);
  uint32_t width = stalsat_sort_width(q->ctx, sort);
  bool is_real = sort == stalsat_real_sort(q->ctx), is_integer = sort == stalsat_int_sort(q->ctx);
  if (is_integer && one_in(q, 10))
    return apply_indexed(q, STALSAT_OP_DIVISIBLE, (uint32_t[]){between(q, 1, 4), 0}, 0, depth);
  if (is_real && has_sort(q, stalsat_int_sort(q->ctx)) && one_in(q, 10))
    return apply_to_random(q, STALSAT_OP_IS_INT, 1, sort, depth);
  if ((is_real || is_integer) && !one_in(q, 3)) {
    stalsat_op op = between(q, STALSAT_OP_LT, STALSAT_OP_GE);
    return apply_to_random(q, op, one_in(q, 8) ? 3 : 2, sort, depth);
  }
  stalsat_op op =
      between(q, STALSAT_OP_BV_ULT, one_in(q, 4) ? STALSAT_OP_BV_SDIVO : STALSAT_OP_BV_SGE);
  if (width && one_in(q, 2) && is_affordable(q, op, width))
    return apply_to_random(q, op, op == STALSAT_OP_BV_NEGO ? 1 : 2, sort, depth);
  op = one_in(q, 4) ? STALSAT_OP_DISTINCT : STALSAT_OP_EQUAL;
  return apply_to_random(q, op, one_in(q, 8) ? 3 : 2, sort, depth);
}

static twin random_boolean(sequence *q, unsigned depth) {
  if (one_in(q, 2))
    return random_atom(q, depth);
  stalsat_op op = between(q, STALSAT_OP_NOT, STALSAT_OP_XOR);
  uint32_t least = op == STALSAT_OP_IMPLIES ? 2 : op == STALSAT_OP_XOR;
  uint32_t count = op == STALSAT_OP_NOT ? 1 : random_count(q, least);
  return apply_to_random(q, op, count, stalsat_bool_sort(q->ctx), depth);
}

static twin random_arithmetic(sequence *q, stalsat_sort sort, unsigned depth) {
  bool is_real = sort == stalsat_real_sort(q->ctx);
  stalsat_sort other = is_real ? stalsat_int_sort(q->ctx) : stalsat_real_sort(q->ctx);
  if (has_sort(q, other) && one_in(q, 4))
    return apply_to_random(q, is_real ? STALSAT_OP_TO_REAL : STALSAT_OP_TO_INT, 1, other, depth);
  if (one_in(q, 12))
    return apply_to_random(q, STALSAT_OP_ABS, 1, sort, depth);
  stalsat_op op = between(q, STALSAT_OP_ADD, STALSAT_OP_DIV);
  if (op == STALSAT_OP_ADD || op == STALSAT_OP_SUB)
    return apply_to_random(q, op, random_count(q, 1), sort, depth);
  twin args[2];
  uint32_t factor = op == STALSAT_OP_DIV || one_in(q, 2);
  if (op == STALSAT_OP_DIV && !is_real)
    op = between(q, STALSAT_OP_INT_DIV, STALSAT_OP_REM);
  args[factor] = random_factor(q, sort);
  args[1 - factor] = random_term(q, sort, depth);
  return apply(q, op, 2, args);
}

static twin random_concat(sequence *q, uint32_t width, unsigned depth) {
  twin args[MAX_ARGS];
  uint32_t count = 0;
  for (uint32_t part; width; width -= part) {
    part = count + 1 == MAX_ARGS ? width : between(q, 1, width);
    args[count++] = random_term(q, stalsat_bv_sort(q->ctx, part), depth);
  }
  return apply(q, STALSAT_OP_CONCAT, count, args);
}

/* An operator that moves bits about. */
static twin random_wiring(sequence *q, uint32_t width, unsigned depth) {
  stalsat_op op = between(q, STALSAT_OP_CONCAT, STALSAT_OP_ROTATE_RIGHT);
  uint32_t other = stalsat_sort_width(q->ctx, random_sort(q)), part = between(q, 1, width);
  if (op == STALSAT_OP_CONCAT)
    return random_concat(q, width, depth);
  if (op == STALSAT_OP_ZERO_EXTEND || op == STALSAT_OP_SIGN_EXTEND) {
    part = other && other < width ? other : part;
    return apply_indexed(q, op, (uint32_t[]){width - part, 0}, part, depth);
  }
  if (op == STALSAT_OP_REPEAT && width % part == 0)
    return apply_indexed(q, op, (uint32_t[]){width / part, 0}, part, depth);
  if (op >= STALSAT_OP_ROTATE_LEFT)
    return apply_indexed(q, op, (uint32_t[]){below(q, 2 * width), 0}, width, depth);
  uint32_t whole = other >= width ? other : width + part <= MAX_WIDTH ? width + part : width;
  uint32_t low = between(q, 0, whole - width);
  return apply_indexed(q, STALSAT_OP_EXTRACT, (uint32_t[]){low + width - 1, low}, whole, depth);
}

static twin random_word(sequence *q, stalsat_sort sort, unsigned depth) {
  uint32_t width = stalsat_sort_width(q->ctx, sort), count = 2;
  stalsat_op op = one_in(q, 3) ? between(q, STALSAT_OP_BV_ADD, STALSAT_OP_BV_MUL)
                               : between(q, STALSAT_OP_BV_NOT, STALSAT_OP_BV_ASHR);
  bool reduces = op >= STALSAT_OP_BV_COMP && op <= STALSAT_OP_BV_REDAND;
  if (one_in(q, 8) || (reduces && width > 1) || !is_affordable(q, op, width))
    return random_wiring(q, width, depth);
  if (reduces)
    sort = stalsat_bv_sort(q->ctx, between(q, 1, 4));
  if (op <= STALSAT_OP_BV_NEG || (reduces && op != STALSAT_OP_BV_COMP))
    count = 1;
  else if (op <= STALSAT_OP_BV_XOR || (op >= STALSAT_OP_BV_ADD && op <= STALSAT_OP_BV_MUL))
    count = random_count(q, op == STALSAT_OP_BV_SUB ? 2 : 1);
  return apply_to_random(q, op, count, sort, depth);
}

/* Terms */

static twin random_leaf(sequence *q, stalsat_sort sort) {
  bool is_formula = sort == stalsat_bool_sort(q->ctx);
  if (is_formula && one_in(q, 2))
    return random_atom(q, 0);
  const twin *old = pick(q, q->constants, q->now.constants, sort);
  if ((!old || one_in(q, 4 + 2 * q->now.constants)) && q->now.constants < MAX_CONSTANTS)
    return declare(q, sort);
  if (old && !one_in(q, is_formula ? 32 : 4))
    return *old;
  return is_formula ? apply(q, between(q, STALSAT_OP_TRUE, STALSAT_OP_FALSE), 0, NULL)
                    : random_number(q, sort);
}

twin random_term(sequence *q, stalsat_sort sort, unsigned depth) {
  const twin *old = one_in(q, 5) ? pick(q, q->kept, q->now.kept, sort) : NULL;
  if (old)
    return *old;
  if (!depth)
    return random_leaf(q, sort);
  depth = one_in(q, 3) ? below(q, depth) : depth - 1;
  bool calls = q->has_functions && one_in(q, 3);
  twin t = one_in(q, 6)                        ? random_ite(q, sort, depth)
           : calls || sort == q->declared      ? random_call(q, sort, depth)
           : sort == stalsat_bool_sort(q->ctx) ? random_boolean(q, depth)
           : stalsat_sort_width(q->ctx, sort)  ? random_word(q, sort, depth)
                                               : random_arithmetic(q, sort, depth);
  REQUIRE(q, stalsat_term_sort(q->ctx, t.ours) == sort);
  if (q->now.kept < MAX_KEPT && one_in(q, 2))
    q->kept[q->now.kept++] = t;
  return t;
}

/* A new constant, with a value for each arm of a branch. */
static twin random_assignment(sequence *q) {
  stalsat_sort sort = random_sort(q);
  twin branch[3], sides[2];
  branch[0] = random_term(q, stalsat_bool_sort(q->ctx), 0);
  branch[1] = random_term(q, sort, 1);
  branch[2] = random_term(q, sort, 1);
  sides[0] = q->now.constants < MAX_CONSTANTS ? declare(q, sort) : random_leaf(q, sort);
  if (one_in(q, 2)) {
    sides[1] = one_in(q, 2) ? branch[1] : apply(q, STALSAT_OP_ITE, 3, branch);
    return apply(q, STALSAT_OP_EQUAL, 2, sides);
  }
  for (uint32_t i = 1; i < 3; i++) {
    sides[1] = branch[i];
    branch[i] = apply(q, STALSAT_OP_EQUAL, 2, sides);
  }
  return apply(q, STALSAT_OP_ITE, 3, branch);
}

twin random_formula(sequence *q) {
  if (one_in(q, 4))
    return random_assignment(q);
  return one_in(q, 2) ? random_atom(q, below(q, 3))
                      : random_term(q, stalsat_bool_sort(q->ctx), below(q, 4));
}
