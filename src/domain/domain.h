/* Abstract domains: lattices as values behind one interface.
 *
 * A value describes a set of points over the dimensions 0 to dims - 1; operands have the same
 * number of dimensions. Every operation is exact unless the value would pass the domain's size
 * limit or the budget is stopped. It then returns a larger set, which is always sound here, and
 * the tests `is_bottom`, `entails` and `leq` may answer false where true is right. Values are not
 * const in tests, since they may bring their representation up to date.
 */
#ifndef STALSAT_DOMAIN_DOMAIN_H
#define STALSAT_DOMAIN_DOMAIN_H

#include "base/budget.h"
#include "base/constraint.h"

typedef struct abstract abstract;

typedef struct {
  const char *name;

  /* `widths` has one for each dimension, and domains of reals ignore it. The value and all that
   * derive from it charge their work to `b`. Both must outlive them. */
  abstract *(*top)(uint32_t dims, const uint32_t *widths, budget *b);
  abstract *(*bottom)(uint32_t dims, const uint32_t *widths, budget *b);
  abstract *(*copy)(abstract *a);
  void (*release)(abstract *a);

  /* Meets `a` with the abstraction of one literal: the micro-alpha of Thakur and Reps. */
  void (*assume)(abstract *a, const constraint *c);
  /* Both leave the result in `a`. */
  void (*meet)(abstract *a, abstract *b);
  void (*join)(abstract *a, abstract *b);
  /* Frees each dimension d with `drop[d]` set from all constraints. */
  void (*project)(abstract *a, const uint8_t *drop);

  /* Whether the size limit has made this value, or one that it came from, larger. */
  bool (*is_relaxed)(abstract *a);

  bool (*is_bottom)(abstract *a);
  bool (*entails)(abstract *a, const constraint *c);
  bool (*leq)(abstract *a, abstract *b);

  /* Appends a minimal conjunction that describes `a`, which is not bottom. */
  void (*constraints)(constraint_vec *out, abstract *a);
} domain;

/* Convex polyhedra over the rationals, with strict inequalities. */
extern const domain polyhedra_domain;

/* The rest are on words. Each takes every constraint on words, and keeps what it can express. */

/* Affine relations modulo powers of two: KS. */
extern const domain congruences_domain;

/* Bits that are known to be 0 or 1. */
extern const domain bits_domain;

/* Unsigned and signed bounds on each word. */
extern const domain ranges_domain;

/* Unsigned and signed comparisons between words of one width. */
extern const domain order_domain;

/* The reduced product of those four. */
extern const domain words_domain;

#endif
