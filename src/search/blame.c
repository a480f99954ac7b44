#include "search/blame.h"

#include "term/word.h"

typedef struct {
  const term_table *terms;
  model *model;
  term subject;
  uint32_t index, width; /* of the argument that is blamed */
  rng *rng;
} inquiry;

/* All terms are evaluated, so the pointer stays valid. */
static const fmpz *argument(const inquiry *q, uint32_t i) {
  return &model_number(q->model, term_arg(q->terms, q->subject, i))->num;
}

static bool is_suspect(const inquiry *q, uint32_t i, const fmpz *wanted) {
  term arg = term_arg(q->terms, q->subject, i);
  if (term_kind_of(q->terms, q->subject) == KIND_AND && !fmpz_is_zero(wanted))
    return !model_holds(q->model, arg);
  return !term_is_number(q->terms, arg);
}

static void choose_argument(inquiry *q, const fmpz *wanted) {
  for (uint32_t i = 0, suspects = 0; i < term_arity(q->terms, q->subject); i++)
    if (is_suspect(q, i, wanted) && !rng_below(q->rng, ++suspects))
      q->index = i;
}

static void choose_in_ite(inquiry *q, fmpz *wanted) {
  bool condition = model_holds(q->model, term_arg(q->terms, q->subject, 0));
  q->index = condition ? 1 : 2;
  if (term_is_number(q->terms, term_arg(q->terms, q->subject, q->index)) || !rng_below(q->rng, 3)) {
    q->index = 0;
    fmpz_set_ui(wanted, !condition);
  }
}

/* A step of any size from the other side, that does not wrap around. */
static void invert_order(fmpz *wanted, const inquiry *q) {
  bool is_strict = fmpz_is_zero(wanted), goes_down = (q->index == 0) != is_strict;
  fmpz room = 0;
  fmpz_set(&room, argument(q, !q->index));
  if (term_kind_of(q->terms, q->subject) == KIND_BV_SLE)
    fmpz_combit(&room, q->width - 1);
  if (!goes_down)
    bv_not(&room, &room, q->width);
  bv_random(wanted, q->rng, rng_below(q->rng, 2) ? q->width : 1 + rng_below(q->rng, q->width));
  if (!fmpz_is_zero(&room)) {
    fmpz_add_ui(&room, &room, !is_strict);
    fmpz_mod(wanted, wanted, &room);
    fmpz_add_ui(wanted, wanted, is_strict);
  }
  (goes_down ? fmpz_sub : fmpz_add)(wanted, argument(q, !q->index), wanted);
  fmpz_clear(&room);
}

/* The operator on all the other arguments. */
static void combine_others(fmpz *rest, const inquiry *q) {
  for (uint32_t i = 0, count = 0; i < term_arity(q->terms, q->subject); i++)
    if (i != q->index)
      word_operator_step(rest, term_operator(q->terms, q->subject), count++, argument(q, i),
                         q->width);
}

static void invert_associative(fmpz *wanted, const inquiry *q, term_kind kind) {
  fmpz rest = 0;
  combine_others(&rest, q);
  if (kind == KIND_BV_ADD) {
    fmpz_sub(wanted, wanted, &rest);
  } else if (kind == KIND_BV_XOR) {
    fmpz_xor(wanted, wanted, &rest);
  } else if (kind != KIND_BV_MUL) {
    /* The bits that the others decide keep their values. */
    if (kind == KIND_BV_OR)
      bv_not(&rest, &rest, q->width);
    fmpz_xor(wanted, wanted, argument(q, q->index));
    fmpz_and(wanted, wanted, &rest);
    fmpz_xor(wanted, wanted, argument(q, q->index));
  } else if (!fmpz_is_zero(&rest)) {
    ulong zeros = fmpz_val2(&rest);
    fmpz_fdiv_q_2exp(wanted, wanted, zeros);
    fmpz_fdiv_q_2exp(&rest, &rest, zeros);
    bv_inverse(&rest, &rest, q->width);
    fmpz_mul(wanted, wanted, &rest);
  }
  fmpz_clear(&rest);
}

static void invert_concatenation(fmpz *wanted, const inquiry *q) {
  for (uint32_t i = q->index + 1; i < term_arity(q->terms, q->subject); i++)
    fmpz_fdiv_q_2exp(wanted, wanted, term_width(q->terms, term_arg(q->terms, q->subject, i)));
}

static void invert_extraction(fmpz *wanted, const inquiry *q) {
  fmpz_xor(wanted, wanted, &model_number(q->model, q->subject)->num);
  fmpz_mul_2exp(wanted, wanted, term_low_bit(q->terms, q->subject));
  fmpz_xor(wanted, wanted, argument(q, 0));
}

/* For shifts and divisions. */
static void invert_binary(fmpz *wanted, const inquiry *q, term_kind kind) {
  if (q->index == 1)
    bv_random(wanted, q->rng, 1 + rng_below(q->rng, FLINT_BIT_COUNT(q->width)));
  else if (kind != KIND_BV_UREM)
    (kind == KIND_BV_UDIV  ? bv_mul
     : kind == KIND_BV_SHL ? bv_lshr
                           : bv_shl)(wanted, wanted, argument(q, 1), q->width);
}

static void invert_on_words(fmpz *wanted, const inquiry *q, term_kind kind) {
  if (kind == KIND_EQUAL && fmpz_is_zero(wanted))
    bv_random(wanted, q->rng, q->width);
  else if (kind == KIND_EQUAL)
    fmpz_set(wanted, argument(q, !q->index));
  else if (kind == KIND_BV_ULE || kind == KIND_BV_SLE)
    invert_order(wanted, q);
  else if (kind == KIND_BV_NOT || kind == KIND_BV_NEG)
    (kind == KIND_BV_NOT ? bv_not : bv_neg)(wanted, wanted, q->width);
  else if (kind == KIND_CONCAT)
    invert_concatenation(wanted, q);
  else if (kind == KIND_EXTRACT)
    invert_extraction(wanted, q);
  else if (kind >= KIND_BV_ADD && kind <= KIND_BV_XOR)
    invert_associative(wanted, q, kind);
  else if (kind >= KIND_BV_UDIV && kind <= KIND_BV_ASHR)
    invert_binary(wanted, q, kind);
  bv_reduce(wanted, wanted, q->width);
}

term blame_argument(fmpz *wanted, model *m, term t, rng *r) {
  inquiry q = {.terms = m->terms, .model = m, .subject = t, .rng = r};
  term_kind kind = term_kind_of(q.terms, t);
  if (term_negated(t))
    fmpz_combit(wanted, 0);
  if (kind == KIND_ITE)
    choose_in_ite(&q, wanted);
  else
    choose_argument(&q, wanted);
  term arg = term_arg(q.terms, t, q.index);
  q.width = term_width(q.terms, arg);
  if (q.width)
    invert_on_words(wanted, &q, kind);
  else if (kind == KIND_XOR && model_holds(m, term_arg(q.terms, t, !q.index)))
    fmpz_combit(wanted, 0);
  return arg;
}
