/* Scopes, assumptions and cores: which wishes for the order of three jobs clash? It prints:
 *
 *     with a deadline of 1: unsat
 *     with a deadline of 2: sat
 *     these clash: test_first ship_first
 */
#include <stalsat.h>

#include <stdio.h>

static stalsat_term apply2(stalsat_context *ctx, stalsat_op op, stalsat_term a, stalsat_term b) {
  return stalsat_apply(ctx, op, 2, (stalsat_term[]){a, b});
}

static stalsat_term number(stalsat_context *ctx, const char *text) {
  return stalsat_number(ctx, stalsat_real_sort(ctx), text);
}

/* Each job takes one unit of time. */
static stalsat_term precedes(stalsat_context *ctx, stalsat_term early, stalsat_term late) {
  return apply2(ctx, STALSAT_OP_LE, apply2(ctx, STALSAT_OP_ADD, early, number(ctx, "1")), late);
}

/* A Boolean that stands for the formula, so that a core can name it. */
static stalsat_term wish(stalsat_context *ctx, const char *name, stalsat_term formula) {
  stalsat_term label = stalsat_declare(ctx, stalsat_bool_sort(ctx), name);
  stalsat_assert(ctx, apply2(ctx, STALSAT_OP_IMPLIES, label, formula));
  return label;
}

int main(void) {
  static const char *const answers[] = {
      [STALSAT_UNKNOWN] = "unknown", [STALSAT_SAT] = "sat", [STALSAT_UNSAT] = "unsat"};
  static const char *const deadlines[] = {"1", "2"};
  stalsat_context *ctx = stalsat_new();
  if (!ctx)
    return 1;

  stalsat_sort real = stalsat_real_sort(ctx);
  stalsat_term build = stalsat_declare(ctx, real, "build");
  stalsat_term test = stalsat_declare(ctx, real, "test");
  stalsat_term ship = stalsat_declare(ctx, real, "ship");
  stalsat_assert(ctx, apply2(ctx, STALSAT_OP_GE, build, number(ctx, "0")));
  stalsat_assert(ctx, precedes(ctx, build, ship));

  /* What a scope asserts ends with it. */
  for (int i = 0; i < 2; i++) {
    stalsat_push(ctx);
    stalsat_assert(ctx, precedes(ctx, ship, number(ctx, deadlines[i])));
    printf("with a deadline of %s: %s\n", deadlines[i], answers[stalsat_check(ctx)]);
    stalsat_pop(ctx);
  }

  /* Assumptions last for one check. */
  stalsat_term wishes[] = {wish(ctx, "test_first", precedes(ctx, test, ship)),
                           wish(ctx, "start_early", precedes(ctx, build, number(ctx, "5"))),
                           wish(ctx, "ship_first", precedes(ctx, ship, test))};
  const stalsat_term *core;
  size_t count;
  if (stalsat_check_assuming(ctx, 3, wishes) == STALSAT_UNSAT &&
      stalsat_core(ctx, &core, &count) == STALSAT_OK) {
    printf("these clash:");
    for (size_t i = 0; i < count; i++)
      printf(" %s", stalsat_term_text(ctx, core[i]));
    printf("\n");
  }

  int status = stalsat_error(ctx) != STALSAT_OK;
  stalsat_free(ctx);
  return status;
}
