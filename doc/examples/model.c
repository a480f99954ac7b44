/* Terms and models: two equations over the reals, and one over bytes. It prints:
 *
 *     x = 2/3
 *     y = 1/3
 *     byte = #xab
 *     low half = #xb
 *     error: argument 2 of '+' is (_ BitVec 8), but must be Real
 */
#include <stalsat.h>

#include <stdio.h>

static stalsat_term apply2(stalsat_context *ctx, stalsat_op op, stalsat_term a, stalsat_term b) {
  return stalsat_apply(ctx, op, 2, (stalsat_term[]){a, b});
}

static void print_value(stalsat_context *ctx, const char *name, stalsat_term t) {
  const char *text = stalsat_term_text(ctx, stalsat_value(ctx, t));
  printf("%s = %s\n", name, text ? text : stalsat_error_message(ctx));
}

int main(void) {
  stalsat_context *ctx = stalsat_new();
  if (!ctx)
    return 1;
  stalsat_set_option(ctx, "timeout", "10");

  /* x + y = 1 and x = 2y */
  stalsat_sort real = stalsat_real_sort(ctx);
  stalsat_term x = stalsat_declare(ctx, real, "x"), y = stalsat_declare(ctx, real, "y");
  stalsat_term sum = apply2(ctx, STALSAT_OP_ADD, x, y);
  stalsat_term twice = apply2(ctx, STALSAT_OP_MUL, stalsat_number(ctx, real, "2"), y);

  /* 3 * byte = 1, modulo 256 */
  stalsat_sort bits = stalsat_bv_sort(ctx, 8);
  stalsat_term byte = stalsat_declare(ctx, bits, "byte");
  stalsat_term thrice = apply2(ctx, STALSAT_OP_BV_MUL, stalsat_number(ctx, bits, "3"), byte);

  stalsat_term equations[] = {
      apply2(ctx, STALSAT_OP_EQUAL, sum, stalsat_number(ctx, real, "1")),
      apply2(ctx, STALSAT_OP_EQUAL, x, twice),
      apply2(ctx, STALSAT_OP_EQUAL, thrice, stalsat_number(ctx, bits, "#x01"))};

  /* A term that could not be made fails each call that takes it, so one test is enough. */
  if (stalsat_assert(ctx, stalsat_apply(ctx, STALSAT_OP_AND, 3, equations)) == STALSAT_OK &&
      stalsat_check(ctx) == STALSAT_SAT) {
    print_value(ctx, "x", x);
    print_value(ctx, "y", y);
    print_value(ctx, "byte", byte);
    print_value(ctx, "low half",
                stalsat_apply_indexed(ctx, STALSAT_OP_EXTRACT, 2, (uint32_t[]){3, 0}, byte));
  }

  stalsat_term nonsense = apply2(ctx, STALSAT_OP_LT, apply2(ctx, STALSAT_OP_ADD, x, byte), y);
  if (stalsat_assert(ctx, nonsense) != STALSAT_OK)
    printf("error: %s\n", stalsat_error_message(ctx));

  stalsat_free(ctx);
  return 0;
}
