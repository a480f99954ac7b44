/* The encoder's arithmetic half: numeric terms become affine sums, and comparisons leaves. */
#include "base/tuning.h"
#include "integrity/encoder.h"

enum {
  /* A longer definition stays an equality, since copies of it would make every row denser. */
  MAX_DEFINITION = 2,
  /* A longer sum of sums gets an unknown, or a chain of n shared sums would cost n squared. */
  MAX_NESTED_SUM = THRESHOLD(8, 2),
  /* So does any shared sum past this length, or each of its users would copy it. */
  MAX_SHARED_SUM = 256
};

static const affine *sum_of(const encoder *e, term t) {
  return &e->sums.at[encoding_of(e, t)->result];
}

static uint32_t add_unknown(encoder *e, term name) {
  const rat one = rat_of(1);
  vec_push(&e->sums, (affine){.constant = RAT_ZERO});
  linear_push(&vec_last(&e->sums).sum, circuit_unknown(e->circuit, name), &one);
  return e->sums.size - 1;
}

static bool is_sum(const encoder *e, term t) {
  return term_kind_of(e->terms, t) == KIND_ADD || term_kind_of(e->terms, t) == KIND_SCALE;
}

/* Replaces the operand at `i`, a sum, by its parts. */
static void expand_operand(encoder *e, uint32_t i) {
  const term_table *tt = e->terms;
  term t = e->operands.at[i].t;
  if (term_kind_of(tt, t) == KIND_SCALE) {
    rat *factor = &e->operands.at[i].factor;
    rat_mul(factor, factor, term_value(tt, term_arg(tt, t, 0)));
    e->operands.at[i].t = term_arg(tt, t, 1);
    return;
  }
  e->operands.at[i].t = term_arg(tt, t, 0);
  for (uint32_t j = 1; j < term_arity(tt, t); j++) {
    operand part = {term_arg(tt, t, j), rat_copy(&e->operands.at[i].factor)};
    vec_push(&e->operands, part);
  }
}

static void drop_operands(encoder *e) {
  vec_each(o, &e->operands)
    rat_clear(&o->factor);
  e->operands.size = 0;
}

/* Takes private sums apart. Returns false, after pushing them, if some operands are not encoded. */
static bool flatten_operands(encoder *e) {
  uint32_t height = e->stack.size;
  for (uint32_t i = 0; i < e->operands.size; i++)
    while (is_sum(e, e->operands.at[i].t) && is_private(e, e->operands.at[i].t))
      expand_operand(e, i);
  for (uint32_t i = e->operands.size; i-- > 0;)
    if (!is_encoded(e, e->operands.at[i].t))
      vec_push(&e->stack, e->operands.at[i].t);
  return e->stack.size == height;
}

static affine add_operands(const encoder *e) {
  affine total = {.constant = RAT_ZERO};
  vec_each(o, &e->operands) {
    linear_push_scaled(&total.sum, &sum_of(e, o->t)->sum, &o->factor);
    rat_addmul(&total.constant, &sum_of(e, o->t)->constant, &o->factor);
  }
  budget_spend(e->budget, (4 + total.sum.size) * rat_ticks(&total.constant));
  linear_normalize(&total.sum);
  return total;
}

/* The literal for `difference rel 0`. Consumes the difference. */
static lit compare_with_zero(encoder *e, affine difference, relation rel) {
  constraint c = {.sum = difference.sum, .rel = rel, .bound = difference.constant};
  rat_neg(&c.bound, &c.bound);
  lit l = circuit_constraint(e->circuit, &c);
  constraint_free(&c);
  return l;
}

lit encode_comparison(encoder *e, term t) {
  drop_operands(e);
  vec_push(&e->operands, (operand){term_arg(e->terms, t, 0), rat_of(1)});
  vec_push(&e->operands, (operand){term_arg(e->terms, t, 1), rat_of(-1)});
  if (!flatten_operands(e))
    return NO_LIT;
  relation rel = term_kind_of(e->terms, t) == KIND_LE ? REL_LE : REL_EQ;
  return compare_with_zero(e, add_operands(e), rel);
}

static bool has_compound_operand(const encoder *e) {
  vec_each(o, &e->operands) {
    if (is_sum(e, o->t) && sum_of(e, o->t)->sum.size > 1)
      return true;
  }
  return false;
}

static uint32_t encode_sum(encoder *e, term t) {
  drop_operands(e);
  vec_push(&e->operands, (operand){t, rat_of(1)});
  expand_operand(e, 0);
  if (!flatten_operands(e))
    return NO_ID;
  affine total = add_operands(e);
  if (total.sum.size <= (has_compound_operand(e) ? MAX_NESTED_SUM : MAX_SHARED_SUM)) {
    vec_push(&e->sums, total);
    return e->sums.size - 1;
  }
  const rat minus_one = rat_of(-1);
  uint32_t name = add_unknown(e, t);
  linear_push_scaled(&total.sum, &e->sums.at[name].sum, &minus_one);
  circuit_assert(e->circuit, (lit[]){compare_with_zero(e, total, REL_EQ)}, 1);
  return name;
}

/* The comparison `t` with its argument at `side`, an ite, replaced by each arm in turn. */
static term distribute(encoder *e, term t, uint32_t side) {
  term_table *tt = e->terms;
  term args[2] = {term_arg(tt, t, 0), term_arg(tt, t, 1)}, arms[2];
  term ite = args[side], condition = term_arg(tt, ite, 0);
  for (uint32_t arm = 0; arm < 2; arm++) {
    args[side] = term_arg(tt, ite, arm + 1);
    arms[arm] = term_rebuild(tt, t, args);
  }
  term lifted = term_ite(tt, condition, arms[0], arms[1]);
  encoder_cover_terms(e);
  encoding_of(e, condition)->uses = encoding_of(e, args[!side])->uses = 2;
  return lifted;
}

static bool is_liftable(const encoder *e, term side, term other) {
  if (term_kind_of(e->terms, side) != KIND_ITE)
    return false;
  return is_private(e, side) ||
         (encoding_of(e, side)->choices && term_kind_of(e->terms, other) == KIND_NUMBER);
}

term lift_comparison(encoder *e, term t) {
  for (uint32_t side = 0; side < 2 && encoding_of(e, t)->replacement == NO_TERM; side++) {
    if (is_liftable(e, term_arg(e->terms, t, side), term_arg(e->terms, t, !side))) {
      term lifted = distribute(e, t, side);
      encoding_of(e, t)->replacement = lifted;
    }
  }
  return encoding_of(e, t)->replacement;
}

/* A stand-in symbol carries the unknown, and `stand_in = ite`, lifted, defines it. */
static uint32_t encode_ite(encoder *e, term ite) {
  term stand_in = term_symbol(e->terms, "", term_sort(e->terms, ite));
  term equality = term_equal(e->terms, ite, stand_in);
  term definition = distribute(e, equality, term_arg(e->terms, equality, 0) != ite);
  vec_push(&e->agenda, definition);
  return encoding_of(e, stand_in)->result = add_unknown(e, ite);
}

uint32_t encode_number(encoder *e, term t) {
  if (is_sum(e, t))
    return encode_sum(e, t);
  if (term_kind_of(e->terms, t) == KIND_ITE)
    return encode_ite(e, t);
  vec_push(&e->sums, (affine){.constant = rat_copy(term_value(e->terms, t))});
  return e->sums.size - 1;
}

uint32_t encode_numeric_symbol(encoder *e, term symbol, term definition) {
  if (definition == NO_TERM || sum_of(e, definition)->sum.size > MAX_DEFINITION)
    return add_unknown(e, symbol);
  const linear *sum = &sum_of(e, definition)->sum;
  if (sum->size == 1 && e->circuit->unknown_names.at[sum->at[0].var] == definition &&
      term_kind_of(e->terms, definition) != KIND_SYMBOL)
    e->circuit->unknown_names.at[sum->at[0].var] = symbol;
  e->circuit->stats->solved_equalities++;
  return encoding_of(e, definition)->result;
}
