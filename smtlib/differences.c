#include "smtlib/differences.h"

#include "smtlib/print.h"
#include "smtlib/text.h"

/* constants[0] - constants[1] + numbers[0] - numbers[1], of which any may be absent. */
typedef struct {
  stalsat_context *ctx;
  stalsat_term constants[2], numbers[2];
} difference;

static bool add_summand(difference *d, stalsat_term t, bool negated) {
  if (stalsat_term_op(d->ctx, t) == STALSAT_OP_MUL &&
      strcmp(leaf_text(d->ctx, stalsat_term_arg(d->ctx, t, 0)), "-1") == 0) {
    t = stalsat_term_arg(d->ctx, t, 1);
    negated = !negated;
  }
  stalsat_op op = stalsat_term_op(d->ctx, t);
  stalsat_term *place = op == STALSAT_OP_CONSTANT ? &d->constants[negated]
                        : op == STALSAT_OP_NUMBER ? &d->numbers[negated]
                                                  : NULL;
  if (!place || *place != STALSAT_NO_TERM)
    return false;
  *place = t;
  return true;
}

static bool add_side(difference *d, stalsat_term side, bool negated) {
  if (stalsat_term_op(d->ctx, side) != STALSAT_OP_ADD)
    return add_summand(d, side, negated);
  for (size_t i = 0; i < stalsat_term_arity(d->ctx, side); i++)
    if (!add_summand(d, stalsat_term_arg(d->ctx, side, i), negated))
      return false;
  return true;
}

/* The logic has numerals only. */
static void add_number(char_vec *text, const char *number) {
  bool negative = *number == '-';
  const char *digits = number + negative, *slash = strchr(digits, '/');
  text_add(text, slash ? "(/ " : "");
  text_add(text, negative ? "(- " : "");
  text_add_bytes(text, digits, strcspn(digits, "/"));
  text_add(text, negative ? ")" : "");
  if (slash) {
    text_add(text, " ");
    text_add(text, slash + 1);
    text_add(text, ")");
  }
}

/* What the constant on this side, less the other, is compared with. */
static const char *bound_text(const difference *d, bool side) {
  stalsat_term zero = stalsat_number(d->ctx, stalsat_real_sort(d->ctx), "0");
  stalsat_term args[] = {d->numbers[!side], d->numbers[side]};
  for (size_t i = 0; i < 2; i++)
    args[i] = args[i] == STALSAT_NO_TERM ? zero : args[i];
  return leaf_text(d->ctx, stalsat_apply(d->ctx, STALSAT_OP_SUB, 2, args));
}

bool text_add_difference(char_vec *text, stalsat_context *ctx, stalsat_term atom) {
  difference d = {ctx, {STALSAT_NO_TERM, STALSAT_NO_TERM}, {STALSAT_NO_TERM, STALSAT_NO_TERM}};
  if (!add_side(&d, stalsat_term_arg(ctx, atom, 0), false) ||
      !add_side(&d, stalsat_term_arg(ctx, atom, 1), true))
    return false;
  bool side = d.constants[0] == STALSAT_NO_TERM;
  if (d.constants[side] == STALSAT_NO_TERM)
    return false;
  bool has_both = d.constants[!side] != STALSAT_NO_TERM;
  text_add(text, stalsat_term_op(ctx, atom) == STALSAT_OP_EQUAL ? "(= " : side ? "(>= " : "(<= ");
  text_add(text, has_both ? "(- " : "");
  text_add_name(text, leaf_text(ctx, d.constants[side]));
  if (has_both) {
    text_add(text, " ");
    text_add_name(text, leaf_text(ctx, d.constants[!side]));
  }
  text_add(text, has_both ? ") " : " ");
  add_number(text, bound_text(&d, side));
  text_add(text, ")");
  return true;
}
