/* Templates: a domain of finite height that is cut to fit one predicate.
 *
 * A value is the join of some states: their affine relations and congruences, the items of a menu
 * that all of them satisfy, and a bound on each of some terms. A bound that keeps growing jumps
 * from one constant of the clauses to the next, and is soon given up.
 */
#ifndef STALSAT_INVARIANT_TEMPLATES_H
#define STALSAT_INVARIANT_TEMPLATES_H

#include "abstract/catalog.h"
#include "invariant/system.h"

typedef struct {
  term subject;
  term_kind order;
  bool is_upper;
  uint32_t parts[2]; /* the gauges of the two variables that it relates, or its own twice */
} gauge;

/* It must not move once started. */
typedef struct {
  vocabulary vocabulary;
  domain_set domains;
  term_vec menu, thresholds;
  VEC(gauge) gauges;
} templates;

void templates_init(templates *t, const solver_setting *setting, const horn_system *s, uint32_t p,
                    const term_vec *candidates);
void templates_free(templates *t);

typedef struct {
  term limit; /* a number, or NO_TERM */
  term first; /* the subject's value in the first state, or NO_TERM once it has had another */
  uint32_t raises;
} gauge_reading;

/* A zeroed value is bottom. */
typedef struct {
  bool is_reached;
  factor_vec factors;
  term_vec menu;
  VEC(gauge_reading) readings;
} template_value;

void template_value_free(template_value *v);

/* Joins the state that the model gives the parameters. */
void template_value_absorb(template_value *v, const templates *t, model *m);

term template_value_formula(const template_value *v, const templates *t);

#endif
