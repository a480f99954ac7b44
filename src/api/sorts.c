/* Sorts, their widths and their names. */
#include "api/context.h"
#include "base/bv.h"

#include <inttypes.h>
#include <stdio.h>

stalsat_sort stalsat_bool_sort(stalsat_context *ctx) {
  (void)ctx;
  return SORT_BOOL;
}

stalsat_sort stalsat_real_sort(stalsat_context *ctx) {
  (void)ctx;
  return SORT_REAL;
}

bool context_has_width(stalsat_context *ctx, uint64_t width) {
  if (!width)
    context_fail(ctx, STALSAT_INVALID, "a bit-vector needs at least 1 bit");
  else if (width > MAX_WIDTH)
    context_fail(ctx, STALSAT_UNSUPPORTED, "bit-vectors are limited to %d bits, not %" PRIu64,
                 MAX_WIDTH, width);
  return width && width <= MAX_WIDTH;
}

stalsat_sort stalsat_bv_sort(stalsat_context *ctx, uint32_t width) {
  return context_has_width(ctx, width) ? word_sort(width) : STALSAT_NO_SORT;
}

bool context_has_sort(stalsat_context *ctx, stalsat_sort s) {
  if (sort_width(s) <= MAX_WIDTH)
    return true;
  if (s != STALSAT_NO_SORT || ctx->error == STALSAT_OK)
    context_fail(ctx, STALSAT_INVALID, "%u is not a sort of this context", s);
  return false;
}

uint32_t stalsat_sort_width(stalsat_context *ctx, stalsat_sort s) {
  return context_has_sort(ctx, s) ? sort_width(s) : 0;
}

sort_text context_sort_text(sort s) {
  if (!sort_width(s))
    return s == SORT_BOOL ? (sort_text){"Bool"} : (sort_text){"Real"};
  sort_text name;
  (void)snprintf(name.text, sizeof name.text, "(_ BitVec %u)", sort_width(s));
  return name;
}

static void keep_name(stalsat_context *ctx, sort s) {
  vec_extend(&ctx->sort_names, (size_t)s + 1);
  if (ctx->sort_names.at[s])
    return;
  ctx->sort_names.at[s] = memory_new(1, sizeof(sort_text));
  *ctx->sort_names.at[s] = context_sort_text(s);
}

const char *stalsat_sort_name(stalsat_context *ctx, stalsat_sort s) {
  if (!context_has_sort(ctx, s))
    return NULL;
  if (!sort_width(s))
    return s == SORT_BOOL ? "Bool" : "Real";
  GUARDED(ctx, NULL, keep_name(ctx, s));
  return ctx->sort_names.at[s]->text;
}
