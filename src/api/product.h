/* Products and quotients, as far as they are linear.
 *
 * Besides a number, a factor or divisor may be a choice: a small tree of ites whose leaves are
 * numbers. The operation then moves to the leaves, so (ite c 2 3) * x is (ite c 2x 3x).
 */
#ifndef STALSAT_API_PRODUCT_H
#define STALSAT_API_PRODUCT_H

#include "api/context.h"

/* They take one or more terms of one numeric sort, and return NO_TERM after recording a failure. */
term product_multiply(stalsat_context *ctx, const term *args, uint32_t count);
term product_divide(stalsat_context *ctx, const term *args, uint32_t count);
term product_div(stalsat_context *ctx, const term *args, uint32_t count);
term product_mod(stalsat_context *ctx, const term *args, uint32_t count);
term product_rem(stalsat_context *ctx, const term *args, uint32_t count);

/* Like term_to_real and term_to_int, but a choice stays one. */
term product_make_real(stalsat_context *ctx, term t);
term product_to_int(stalsat_context *ctx, const term *args, uint32_t count);

#endif
