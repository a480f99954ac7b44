/* Equalities between terms behind the interface of a domain: each value is a world. */
#ifndef STALSAT_DOMAIN_HERBRAND_H
#define STALSAT_DOMAIN_HERBRAND_H

#include "domain/domain.h"
#include "domain/world.h"

/* The logical product of the Herbrand and the affine domain. It takes sorts for widths.
 *
 * Inequalities and disequalities only serve to find equalities and bottom, and a join or a
 * projection forgets them. The second operand of `meet` and of `leq` must be the result of one.
 * `constraints` leaves out the equalities with calls. */
extern const domain herbrand_domain;

world *herbrand_world(abstract *a);

/* Appends the nodes of a join whose equalities `known` lacks. */
void herbrand_news(u32_vec *nodes, abstract *join, abstract *known);

#endif
