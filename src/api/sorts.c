/* Sorts, their widths and their names. */
#include "api/context.h"
#include "base/bv.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

stalsat_sort stalsat_bool_sort(stalsat_context *ctx) {
  (void)ctx;
  return SORT_BOOL;
}

stalsat_sort stalsat_real_sort(stalsat_context *ctx) {
  (void)ctx;
  return SORT_REAL;
}

stalsat_sort stalsat_int_sort(stalsat_context *ctx) {
  (void)ctx;
  return SORT_INT;
}

static void add_sort(stalsat_context *ctx, const char *name) {
  size_t size = strlen(name) + 1;
  vec_reserve(&ctx->declared_sorts, (size_t)ctx->declared_sorts.size + 1);
  vec_push(&ctx->declared_sorts, memcpy(memory_new(size, 1), name, size));
}

stalsat_sort stalsat_declare_sort(stalsat_context *ctx, const char *name) {
  if (!context_may_change(ctx))
    return STALSAT_NO_SORT;
  if (!name || (FIRST_DECLARED_SORT + ctx->declared_sorts.size) >> SORT_BITS) {
    context_fail(ctx, name ? STALSAT_UNSUPPORTED : STALSAT_INVALID,
                 name ? "there is no room for another sort" : "a sort needs a name");
    return STALSAT_NO_SORT;
  }
  GUARDED(ctx, STALSAT_NO_SORT, add_sort(ctx, name));
  return FIRST_DECLARED_SORT + ctx->declared_sorts.size - 1;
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
  if (s < FIRST_DECLARED_SORT + ctx->declared_sorts.size)
    return true;
  if (s != STALSAT_NO_SORT || ctx->error == STALSAT_OK)
    context_fail(ctx, STALSAT_INVALID, "%u is not a sort of this context", s);
  return false;
}

uint32_t stalsat_sort_width(stalsat_context *ctx, stalsat_sort s) {
  return context_has_sort(ctx, s) ? sort_width(s) : 0;
}

/* For a sort that is not of words. */
static const char *plain_name(const stalsat_context *ctx, sort s) {
  if (sort_is_declared(s))
    return ctx->declared_sorts.at[s - FIRST_DECLARED_SORT];
  return s == SORT_BOOL ? "Bool" : s == SORT_REAL ? "Real" : "Int";
}

sort_text context_sort_text(const stalsat_context *ctx, sort s) {
  sort_text name;
  if (sort_width(s))
    (void)snprintf(name.text, sizeof name.text, "(_ BitVec %u)", sort_width(s));
  else
    (void)snprintf(name.text, sizeof name.text, "%s", plain_name(ctx, s));
  return name;
}

static void keep_name(stalsat_context *ctx, sort s) {
  vec_extend(&ctx->sort_names, (size_t)s + 1);
  if (ctx->sort_names.at[s])
    return;
  ctx->sort_names.at[s] = memory_new(1, sizeof(sort_text));
  *ctx->sort_names.at[s] = context_sort_text(ctx, s);
}

const char *stalsat_sort_name(stalsat_context *ctx, stalsat_sort s) {
  if (!context_has_sort(ctx, s))
    return NULL;
  if (!sort_width(s))
    return plain_name(ctx, s);
  GUARDED(ctx, NULL, keep_name(ctx, s));
  return ctx->sort_names.at[s]->text;
}
