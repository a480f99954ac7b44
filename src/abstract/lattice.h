/* Lattices: what the methods of abstraction need of a domain.
 *
 * A lattice holds a *lower* value, the join of the samples so far, and speaks in formulas over the
 * vocabulary. The lower value is the best one once all its conjuncts are proved. A domain is one or
 * more lattices, its *factors*, and a reduced product is just a longer list of them.
 */
#ifndef STALSAT_ABSTRACT_LATTICE_H
#define STALSAT_ABSTRACT_LATTICE_H

#include "abstract/sample.h"

typedef struct factor factor;
typedef VEC(factor) factor_vec;

typedef struct {
  void (*release)(void *value);

  /* Joins the sample to the lower value, or starts that afresh. Returns whether it grew. */
  bool (*absorb)(void *value, sample *s, bool is_first);

  /* Appends the conjuncts of the lower value, in a fixed order. */
  void (*describe)(term_vec *out, void *value);

  /* The rest is optional. */

  /* Appends formulas that the lower value implies, the *abstract consequences* of Thakur, Lal, Lim
   * and Reps, with NO_TERM for any. Once all are proved, so is the value. By default: describe. */
  void (*conjecture)(term_vec *out, void *value);

  /* A lattice that keeps its own upper value learns which of its conjectures were proved. */
  void (*confirm)(void *value, uint32_t index);
  void (*describe_upper)(term_vec *out, void *value);

  /* It may also learn that the regions of the samples since the first cover all models. */
  void (*confirm_regions)(void *value);

  /* Whether the lower value has grown past the join of the samples, to keep to a limit. */
  bool (*is_relaxed)(void *value);

  /* For a relaxed value: appends cheaper factors, which win back some of what it has lost. */
  void (*supplement)(factor_vec *out, void *value);

  bool widens;     /* it looks at the region of a sample, which costs far more than its model */
  bool is_minimal; /* no conjunct follows from the others, if the terms are independent */
} lattice;

struct factor {
  const lattice *lattice;
  void *value;
  term_vec facts;         /* the conjectures that were proved, unless the lattice keeps them */
  uint32_t earlier_facts; /* this many were proved before the lower value was started */
  bool is_closed;         /* the lower value is proved */
};

static inline void factors_add(factor_vec *out, const lattice *l, void *value) {
  vec_push(out, (factor){.lattice = l, .value = value});
}

/* Each appends factors for what it can say about the vocabulary, which must outlive them. */
typedef void factor_maker(factor_vec *out, const vocabulary *v);

factor_maker constant_factors, sign_factors, order_factors, cartesian_factors; /* menus.c */
factor_maker real_interval_factors, octagon_factors;                           /* real_bounds.c */
factor_maker unsigned_interval_factors, signed_interval_factors;               /* word_bounds.c */
factor_maker real_affine_factors;                                              /* affine.c */
factor_maker polyhedra_factors;                                                /* polyhedra.c */
factor_maker congruence_factors;                                               /* congruence.c */
factor_maker word_affine_factors, bit_factors;                                 /* hulls.c */
factor_maker predicate_factors;                                                /* cubes.c */
factor_maker herbrand_factors, affine_herbrand_factors;                        /* herbrand.c */

#endif
