/* Applications: the arguments are fitted to the function, which is then applied. */
#include "smtlib/print.h"
#include "smtlib/reader.h"

static operand convert(reader *r, position at, stalsat_op op, operand o) {
  operand result = macros_apply(&r->macros, (meaning){.kind = MEANS_OPERATOR, .id = op}, &o, 1);
  if (result.term == STALSAT_NO_TERM)
    reader_fail(r, at);
  return result;
}

static bool try_fit(reader *r, position at, operand *o, stalsat_sort sort) {
  stalsat_sort found = stalsat_term_sort(r->ctx, o->term);
  if (found == STALSAT_NO_SORT)
    reader_fail(r, at);
  if (found != stalsat_int_sort(r->ctx) || sort != stalsat_real_sort(r->ctx))
    return found == sort;
  *o = convert(r, at, STALSAT_OP_TO_REAL, *o);
  return true;
}

operand reader_fit(reader *r, position at, operand o, stalsat_sort sort) {
  if (!try_fit(r, at, &o, sort))
    lexer_fail(&r->lex, at, "this term is %.80s, but must be %.80s",
               sort_name(r->ctx, stalsat_term_sort(r->ctx, o.term)), sort_name(r->ctx, sort));
  return o;
}

static void fit_to_macro(reader *r, const frame *f, operand *args, uint32_t count) {
  const char *name = symbols_name(&r->symbols, f->symbol);
  uint32_t arity = r->macros.all.at[f->function.id].arity;
  if (count != arity)
    lexer_fail(&r->lex, f->at, "'%.80s' takes %u argument%s, not %u", name, arity,
               arity == 1 ? "" : "s", count);
  for (uint32_t i = 0; i < count; i++) {
    stalsat_sort expected = macros_parameter_sort(&r->macros, f->function.id, i);
    if (!try_fit(r, f->at, &args[i], expected))
      lexer_fail(&r->lex, f->at, "argument %u of '%.80s' is %.48s, but must be %.48s", i + 1, name,
                 sort_name(r->ctx, stalsat_term_sort(r->ctx, args[i].term)),
                 sort_name(r->ctx, expected));
  }
}

static stalsat_op operator_of(meaning function) {
  bool is_builtin = function.kind == MEANS_OPERATOR || function.kind == MEANS_INDEXED;
  return is_builtin ? (stalsat_op)function.id : STALSAT_OP_NONE;
}

static bool takes_integers(stalsat_op op) {
  return op == STALSAT_OP_DIVISIBLE || op == STALSAT_OP_INT_DIV || op == STALSAT_OP_MOD ||
         op == STALSAT_OP_REM;
}

void reader_note_function(reader *r, meaning function) {
  stalsat_op op = operator_of(function);
  if (op == STALSAT_OP_DIV || op == STALSAT_OP_TO_REAL)
    r->uses |= USES_REALS;
  else if (op == STALSAT_OP_TO_INT || op == STALSAT_OP_IS_INT)
    r->uses |= USES_REALS | USES_INTEGERS;
  else if (takes_integers(op))
    r->uses |= USES_INTEGERS;
}

/* In (let ((n 7)) (mod n 2)), the numeral may have come before any sign of integers. */
static void restore_integers(reader *r, position at, operand *args, uint32_t count) {
  for (uint32_t i = 0; i < count; i++)
    if (stalsat_term_sort(r->ctx, args[i].term) == stalsat_real_sort(r->ctx))
      args[i] = convert(r, at, STALSAT_OP_TO_INT, args[i]);
}

operand reader_apply(reader *r, frame *f, operand *args, uint32_t count) {
  if (f->function.kind == MEANS_MACRO)
    fit_to_macro(r, f, args, count);
  if (f->function.kind == MEANS_INDEXED)
    reader_complete_indexed(r, f, args, count);
  if (r->has_real_numeral && takes_integers(operator_of(f->function)))
    restore_integers(r, f->at, args, count);
  operand result = macros_apply(&r->macros, f->function, args, count);
  if (result.term == STALSAT_NO_TERM)
    reader_fail(r, f->at);
  return f->sort == STALSAT_NO_SORT ? result : reader_fit(r, f->at, result, f->sort);
}
