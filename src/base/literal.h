/* Literals: a Boolean variable and a sign in one word. Variable 0 is the constant true. */
#ifndef STALSAT_BASE_LITERAL_H
#define STALSAT_BASE_LITERAL_H

#include "base/vec.h"

#include <stdbool.h>

typedef uint32_t lit;
typedef u32_vec lit_vec;

#define LIT_TRUE ((lit)0)
#define LIT_FALSE ((lit)1)
#define NO_LIT NO_ID

/* A value of the Cartesian domain for one literal: one of the three below. */
typedef int8_t truth;
enum { IS_FALSE = -1, IS_OPEN = 0, IS_TRUE = 1 };

static inline lit lit_of(uint32_t var) { return var << 1; }
static inline uint32_t lit_var(lit l) { return l >> 1; }
static inline bool lit_negated(lit l) { return l & 1; }
static inline lit lit_not(lit l) { return l ^ 1; }
static inline lit lit_not_if(lit l, bool negate) { return l ^ (lit)negate; }

#endif
