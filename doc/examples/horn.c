/* Proves x <= 10 in the loop for (x = 0; x < 10; x += 2), and shows why x != 6 fails. It prints:
 *
 *     x <= 10 holds
 *     x = 0
 *     x = 2
 *     x = 4
 *     x = 6
 */
#include <stalsat.h>

#include <stdio.h>

static stalsat_term binary(stalsat_context *ctx, stalsat_op op, stalsat_term a, stalsat_term b) {
  return stalsat_apply(ctx, op, 2, (stalsat_term[]){a, b});
}

int main(void) {
  stalsat_context *ctx = stalsat_new();
  stalsat_horn *program = ctx ? stalsat_horn_new(ctx) : NULL;
  if (!program)
    return 1;
  stalsat_sort whole = stalsat_int_sort(ctx);
  stalsat_function loop = stalsat_declare_function(ctx, "loop", 1, &whole, stalsat_bool_sort(ctx));
  stalsat_term x = stalsat_declare(ctx, whole, "x"), zero = stalsat_number(ctx, whole, "0");
  stalsat_term ten = stalsat_number(ctx, whole, "10"), here = stalsat_call(ctx, loop, 1, &x);
  stalsat_term next = binary(ctx, STALSAT_OP_ADD, x, stalsat_number(ctx, whole, "2"));
  stalsat_term goes_on = binary(ctx, STALSAT_OP_AND, here, binary(ctx, STALSAT_OP_LT, x, ten));

  stalsat_horn_add_predicate(program, here);
  stalsat_horn_add_clause(program, 0, NULL, stalsat_call(ctx, loop, 1, &zero));
  stalsat_horn_add_clause(
      program, 1, &x, binary(ctx, STALSAT_OP_IMPLIES, goes_on, stalsat_call(ctx, loop, 1, &next)));
  stalsat_horn_add_clause(
      program, 1, &x, binary(ctx, STALSAT_OP_IMPLIES, here, binary(ctx, STALSAT_OP_LE, x, ten)));
  int is_safe = stalsat_horn_check(program) == STALSAT_SAT;
  puts(is_safe ? "x <= 10 holds" : "x <= 10 is not proved");

  stalsat_term not_six = binary(ctx, STALSAT_OP_DISTINCT, x, stalsat_number(ctx, whole, "6"));
  stalsat_horn_add_clause(program, 1, &x, binary(ctx, STALSAT_OP_IMPLIES, here, not_six));
  int has_bug = stalsat_horn_check(program) == STALSAT_UNSAT;
  const stalsat_step *step;
  for (size_t i = 0; has_bug && (step = stalsat_horn_step(program, i)); i++)
    if (stalsat_term_op(ctx, step->fact) == STALSAT_OP_CALL)
      printf("x = %s\n", stalsat_term_text(ctx, stalsat_term_arg(ctx, step->fact, 0)));

  stalsat_horn_free(program);
  stalsat_free(ctx);
  return is_safe && has_bug ? 0 : 1;
}
