/* The encoder's arithmetic half: numeric terms become affine sums, and comparisons leaves. */
#include "base/tuning.h"
#include "integrity/encoder.h"
#include "integrity/strides.h"
#include "term/integer.h"

enum {
  /* A longer definition stays an equality, since copies of it would make every row denser. */
  MAX_DEFINITION = 2,
  /* A longer sum of sums gets an unknown, or a chain of n shared sums would cost n squared. */
  MAX_NESTED_SUM = THRESHOLD(8, 2),
  /* So does any shared sum past this length, or each of its users would copy it. */
  MAX_SHARED_SUM = 256,
  /* Each constant may be compared with each ite of constants, so their product needs a limit. */
  LIFTS_PER_CHOICE = THRESHOLD(128, 2),
  CASES_PER_LIFT = 16
};

uint32_t encoder_wrap_unknown(encoder *e, uint32_t unknown) {
  vec_push(&e->sums, (affine){.constant = RAT_ZERO});
  linear_push(&vec_last(&e->sums).sum, unknown, &(rat){1, 1});
  return e->sums.size - 1;
}

uint32_t encoder_add_unknown(encoder *e, term name) {
  return encoder_wrap_unknown(e, circuit_unknown(e->circuit, name, term_sort(e->terms, name)));
}

static bool is_sum(const encoder *e, term t) {
  term_kind kind = term_kind_of(e->terms, t);
  return kind == KIND_ADD || kind == KIND_SCALE || kind == KIND_TO_REAL || kind == KIND_MOD ||
         shape_is_linear(e->terms, t);
}

static void push_remainder(encoder *e, term dividend, term divisor) {
  term quotient = term_div(e->terms, dividend, divisor);
  encoder_cover_terms(e);
  encoding_of(e, dividend)->uses = 2;
  vec_push(&e->operands, (operand){dividend, rat_of(1)});
  vec_push(&e->operands, (operand){quotient, RAT_ZERO});
  rat_neg(&vec_last(&e->operands).factor, term_value(e->terms, divisor));
}

static void push_parts(encoder *e, term t) {
  term_table *tt = e->terms;
  if (term_kind_of(tt, t) == KIND_SCALE) {
    vec_push(&e->operands,
             (operand){term_arg(tt, t, 1), rat_copy(term_value(tt, term_arg(tt, t, 0)))});
  } else if (term_kind_of(tt, t) == KIND_MOD) {
    push_remainder(e, term_arg(tt, t, 0), term_arg(tt, t, 1));
  } else if (term_kind_of(tt, t) == KIND_ADD || term_kind_of(tt, t) == KIND_TO_REAL) {
    for (uint32_t i = 1; i <= term_arity(tt, t); i++)
      vec_push(&e->operands, (operand){term_arg(tt, t, i % term_arity(tt, t)), rat_of(1)});
  } else {
    shape_linear_parts(&e->operands, tt, t);
    encoder_cover_terms(e);
  }
}

/* Replaces the operand at `i`, a sum, by its parts. The width is that of the whole, or 0. */
static void expand_operand(encoder *e, uint32_t i, uint32_t width) {
  uint32_t first = e->operands.size;
  push_parts(e, e->operands.at[i].t);
  for (uint32_t j = first; j < e->operands.size; j++) {
    rat *factor = &e->operands.at[j].factor;
    rat_mul(factor, factor, &e->operands.at[i].factor);
    if (width)
      bv_signed(&factor->num, &factor->num, width);
  }
  rat_clear(&e->operands.at[i].factor);
  e->operands.at[i] = vec_pop(&e->operands);
}

static void drop_operands(encoder *e) {
  vec_each(o, &e->operands)
    rat_clear(&o->factor);
  e->operands.size = 0;
}

/* Takes private sums apart. Returns false if the budget stops first, and also, after pushing them,
 * if some operands are not encoded. */
static bool flatten_operands(encoder *e, uint32_t width) {
  uint32_t height = e->stack.size;
  for (uint32_t i = 0; i < e->operands.size; i++) {
    while (is_sum(e, e->operands.at[i].t) && is_private(e, e->operands.at[i].t)) {
      if (!budget_allows(e->budget, bv_extra_ticks(width)))
        return false;
      expand_operand(e, i, width);
    }
  }
  for (uint32_t i = e->operands.size; i-- > 0;)
    encoder_has(e, e->operands.at[i].t);
  return e->stack.size == height;
}

static affine add_operands(const encoder *e, uint32_t width) {
  affine total = {.constant = RAT_ZERO};
  vec_each(o, &e->operands) {
    linear_push_scaled(&total.sum, &encoder_sum(e, o->t)->sum, &o->factor);
    rat_addmul(&total.constant, &encoder_sum(e, o->t)->constant, &o->factor);
  }
  budget_spend(e->budget, (4 + total.sum.size) * rat_ticks(&total.constant));
  linear_normalize(&total.sum);
  if (width) {
    linear_wrap(&total.sum, &(fmpz){1}, width);
    bv_signed(&total.constant.num, &total.constant.num, width);
  }
  return total;
}

/* The literal for `difference rel 0`. Consumes the difference. */
static lit compare_with_zero(encoder *e, affine difference, relation rel, sort s) {
  reading read = sort_width(s) ? READ_MODULAR : sort_is_declared(s) ? READ_IDENTITY : READ_REAL;
  constraint c = {difference.sum, rel, difference.constant, read, sort_width(s)};
  rat_neg(&c.bound, &c.bound);
  lit l = circuit_constraint(e->circuit, &c);
  constraint_free(&c);
  return l;
}

void encoder_assert_equal(encoder *e, uint32_t unknown, const affine *value, uint32_t width) {
  const rat one = rat_of(1), minus_one = rat_of(-1);
  affine difference = {.constant = rat_copy(&value->constant)};
  linear_push_scaled(&difference.sum, &value->sum, &one);
  linear_push(&difference.sum, unknown, &minus_one);
  circuit_assert(e->circuit, (lit[]){compare_with_zero(e, difference, REL_EQ, word_sort(width))},
                 1);
}

void encoder_name_sum(encoder *e, uint32_t index, term name) {
  encoder_add_unknown(e, name);
  affine *sum = &e->sums.at[index];
  encoder_assert_equal(e, vec_last(&e->sums).sum.at[0].var, sum, term_width(e->terms, name));
  linear_free(&sum->sum);
  rat_clear(&sum->constant);
  *sum = vec_pop(&e->sums);
}

lit encode_comparison(encoder *e, term t) {
  sort s = term_sort(e->terms, term_arg(e->terms, t, 0));
  uint32_t width = sort_width(s);
  drop_operands(e);
  vec_push(&e->operands, (operand){term_arg(e->terms, t, 0), rat_of(1)});
  vec_push(&e->operands, (operand){term_arg(e->terms, t, 1), rat_of(-1)});
  if (!flatten_operands(e, width))
    return NO_LIT;
  relation rel = term_kind_of(e->terms, t) == KIND_LE ? REL_LE : REL_EQ;
  return compare_with_zero(e, add_operands(e, width), rel, s);
}

static bool has_compound_operand(const encoder *e) {
  vec_each(o, &e->operands) {
    if (is_sum(e, o->t) && encoder_sum(e, o->t)->sum.size > 1)
      return true;
  }
  return false;
}

static uint32_t encode_sum(encoder *e, term t) {
  uint32_t width = term_width(e->terms, t), index = e->sums.size;
  drop_operands(e);
  vec_push(&e->operands, (operand){t, rat_of(1)});
  expand_operand(e, 0, width);
  if (!flatten_operands(e, width))
    return NO_ID;
  affine total = add_operands(e, width);
  bool is_long = total.sum.size > (has_compound_operand(e) ? MAX_NESTED_SUM : MAX_SHARED_SUM);
  vec_push(&e->sums, total);
  if (is_long)
    encoder_name_sum(e, index, t);
  return index;
}

/* The comparison `t` with its argument at `side`, an ite, replaced by each arm in turn. */
static term distribute(encoder *e, term t, uint32_t side) {
  term_table *tt = e->terms;
  term ite = term_arg(tt, t, side), condition = term_arg(tt, ite, 0), arms[2];
  for (uint32_t arm = 0; arm < 2; arm++)
    arms[arm] = choices_compare(&e->choices, tt, t, side, term_arg(tt, ite, arm + 1));
  term lifted = term_ite(tt, condition, arms[0], arms[1]);
  encoder_cover_terms(e);
  encoding_of(e, condition)->uses = encoding_of(e, term_arg(tt, t, !side))->uses = 2;
  return lifted;
}

/* The conjunctions of a lifted switch are shared by the comparisons with other constants. */
static term lift_switch(encoder *e, term t, uint32_t side) {
  uint32_t first = e->nodes.size;
  term lifted = choices_lift_switch(&e->choices, e->terms, t, side);
  encoder_cover_terms(e);
  for (uint32_t i = first; i < e->nodes.size; i++)
    e->nodes.at[i].uses = 2;
  uint64_t cases = e->choices.labels.members.size;
  budget_spend(e->budget, 4 * cases);
  e->long_lifts += 1 + cases / CASES_PER_LIFT;
  return lifted != NO_TERM ? lifted : distribute(e, t, side);
}

static term lift_side(encoder *e, term t, uint32_t side) {
  term ite = term_arg(e->terms, t, side);
  if (term_kind_of(e->terms, ite) != KIND_ITE)
    return NO_TERM;
  bool against_constant = term_is_number(e->terms, term_arg(e->terms, t, !side));
  if (against_constant && encoding_of(e, ite)->choices)
    return distribute(e, t, side);
  if (against_constant && choices_has(&e->choices, ite) &&
      e->long_lifts < (uint64_t)LIFTS_PER_CHOICE * e->choices.summaries.size)
    return lift_switch(e, t, side);
  return is_private(e, ite) ? distribute(e, t, side) : NO_TERM;
}

term lift_comparison(encoder *e, term t) {
  for (uint32_t side = 0; side < 2 && encoding_of(e, t)->replacement == NO_TERM; side++) {
    term lifted = lift_side(e, t, side);
    encoding_of(e, t)->replacement = lifted;
  }
  if (encoding_of(e, t)->replacement == NO_TERM) {
    term simpler = shape_narrowed(e->terms, t);
    if (simpler == NO_TERM)
      simpler = shape_unflipped(e->terms, t);
    encoder_cover_terms(e);
    encoding_of(e, t)->replacement = simpler;
  }
  return encoding_of(e, t)->replacement;
}

/* A stand-in symbol carries the unknown, and `stand_in = ite`, lifted, defines it. */
static uint32_t encode_ite(encoder *e, term ite) {
  term stand_in = term_symbol(e->terms, "", term_sort(e->terms, ite));
  term equality = term_equal(e->terms, ite, stand_in);
  term definition = distribute(e, equality, term_arg(e->terms, equality, 0) != ite);
  vec_push(&e->agenda, definition);
  return encoding_of(e, stand_in)->result = encoder_add_unknown(e, ite);
}

/* Asserts that a sum without a constant is at most the number, or else not below it. */
static void assert_bound(encoder *e, uint32_t index, relation rel, term number) {
  affine difference = {.constant = RAT_ZERO};
  linear_push_scaled(&difference.sum, &e->sums.at[index].sum, &(rat){1, 1});
  rat_neg(&difference.constant, term_value(e->terms, number));
  lit l = compare_with_zero(e, difference, rel, SORT_INT);
  circuit_assert(e->circuit, (lit[]){lit_not_if(l, rel == REL_LT)}, 1);
}

static uint32_t encode_integer_ite(encoder *e, term ite) {
  term_table *tt = e->terms;
  term form = encoding_of(e, ite)->pinned ? NO_TERM : stride_form(tt, ite);
  encoder_cover_terms(e);
  if (form != NO_TERM)
    return encoder_has(e, form) ? encoding_of(e, form)->result : NO_ID;
  uint32_t index = encode_ite(e, ite);
  if (choices_has(&e->choices, ite)) {
    const choice_summary *range = choices_summary(&e->choices, ite);
    assert_bound(e, index, REL_LT, range->least);
    assert_bound(e, index, REL_LE, range->greatest);
  }
  return index;
}

/* The floor q of t / k is the integer with 0 <= t - kq < k. */
static uint32_t encode_floor(encoder *e, term t) {
  term_table *tt = e->terms;
  term dividend = term_arg(tt, t, 0);
  if (!encoder_has(e, dividend))
    return NO_ID;
  uint32_t index = encoder_add_unknown(e, t);
  const rat *divisor = term_arity(tt, t) == 2 ? term_value(tt, term_arg(tt, t, 1)) : &(rat){1, 1};
  drop_operands(e);
  vec_push(&e->operands, (operand){dividend, rat_of(1)});
  vec_push(&e->operands, (operand){t, RAT_ZERO});
  rat_neg(&vec_last(&e->operands).factor, divisor);
  encoding_of(e, t)->result = index;
  lit is_negative = compare_with_zero(e, add_operands(e, 0), REL_LT, SORT_REAL);
  affine excess = add_operands(e, 0);
  rat_sub(&excess.constant, &excess.constant, divisor);
  circuit_assert(e->circuit, (lit[]){lit_not(is_negative)}, 1);
  circuit_assert(e->circuit, (lit[]){compare_with_zero(e, excess, REL_LT, SORT_REAL)}, 1);
  return index;
}

uint32_t encode_number(encoder *e, term t) {
  if (is_sum(e, t))
    return encode_sum(e, t);
  if (term_kind_of(e->terms, t) == KIND_ITE)
    return term_sort(e->terms, t) == SORT_INT ? encode_integer_ite(e, t) : encode_ite(e, t);
  if (term_kind_of(e->terms, t) == KIND_DIV || term_kind_of(e->terms, t) == KIND_TO_INT)
    return encode_floor(e, t);
  if (sort_is_declared(term_sort(e->terms, t)))
    return encode_element(e, t);
  if (shape_is_opaque(e->terms, t))
    return encoder_add_unknown(e, t);
  if (!term_is_number(e->terms, t))
    return encode_extension(e, t, shape_extension(e->terms, t));
  vec_push(&e->sums, (affine){.constant = rat_copy(term_value(e->terms, t))});
  return e->sums.size - 1;
}

/* An equality with an opaque word stays a leaf, so that micro-alpha can look into it. */
static bool is_plain(const encoder *e, const linear *definition) {
  if (definition->size > MAX_DEFINITION)
    return false;
  vec_each(m, definition) {
    if (shape_is_opaque(e->terms, e->circuit->unknown_names.at[m->var]))
      return false;
  }
  return true;
}

/* A symbol is a better name for an unknown, but the names of calls are made of the old ones. */
uint32_t encode_numeric_symbol(encoder *e, term symbol, term definition) {
  if (definition == NO_TERM || !is_plain(e, &encoder_sum(e, definition)->sum)) {
    encoding_of(e, symbol)->replacement = NO_TERM;
    return encoder_add_unknown(e, symbol);
  }
  const linear *sum = &encoder_sum(e, definition)->sum;
  if (sum->size == 1 && e->circuit->unknown_names.at[sum->at[0].var] == definition &&
      term_arity(e->terms, definition) && !e->circuit->calls.all.size)
    e->circuit->unknown_names.at[sum->at[0].var] = symbol;
  e->circuit->stats->solved_equalities++;
  return encoding_of(e, definition)->result;
}
