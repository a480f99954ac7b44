/* An invariant for `x = y = 0; while (x < 10) { x += 1; y += 2; }`. It prints:
 *
 *     y is at most 20
 */
#include <stalsat.h>
#include <stdio.h>

static stalsat_context *ctx;

static stalsat_term apply(stalsat_op op, stalsat_term a, stalsat_term b) {
  return stalsat_apply(ctx, op, 2, (stalsat_term[]){a, b});
}

static stalsat_term with(stalsat_term a, stalsat_op op, const char *number) {
  return apply(op, a, stalsat_number(ctx, stalsat_real_sort(ctx), number));
}

int main(void) {
  ctx = stalsat_new();
  if (!ctx)
    return 1;
  stalsat_sort real = stalsat_real_sort(ctx);
  stalsat_term x = stalsat_declare(ctx, real, "x"), y = stalsat_declare(ctx, real, "y");
  stalsat_term state[] = {x, y};
  stalsat_term next[] = {stalsat_declare(ctx, real, "x'"), stalsat_declare(ctx, real, "y'")};
  stalsat_term entry =
      apply(STALSAT_OP_AND, with(x, STALSAT_OP_EQUAL, "0"), with(y, STALSAT_OP_EQUAL, "0"));
  stalsat_term steps[] = {with(x, STALSAT_OP_LE, "9"),
                          apply(STALSAT_OP_EQUAL, next[0], with(x, STALSAT_OP_ADD, "1")),
                          apply(STALSAT_OP_EQUAL, next[1], with(y, STALSAT_OP_ADD, "2"))};
  stalsat_term body = stalsat_apply(ctx, STALSAT_OP_AND, 3, steps);

  stalsat_domain *d = stalsat_domain_new(ctx, "polyhedra", 2, state);
  stalsat_domain_set_states(d, 2, state, next);
  stalsat_term value = stalsat_abstract(d, entry), older;
  do {
    older = value;
    value = stalsat_widen(d, older, stalsat_post(d, older, body));
  } while (value != older);
  /* One more step wins back the bound that widening gave up. */
  value = stalsat_join(d, entry, stalsat_post(d, value, body));

  stalsat_term greatest;
  stalsat_assert(ctx, value);
  stalsat_add_objective(ctx, STALSAT_MAXIMIZE, y);
  if (stalsat_error(ctx) != STALSAT_OK)
    fprintf(stderr, "%s\n", stalsat_error_message(ctx));
  else if (stalsat_check(ctx) == STALSAT_SAT &&
           stalsat_optimum(ctx, 0, &greatest) == STALSAT_OPTIMUM_ATTAINED)
    printf("y is at most %s\n", stalsat_term_text(ctx, greatest));

  stalsat_domain_free(d);
  stalsat_free(ctx);
  return 0;
}
