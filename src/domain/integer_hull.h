/* Integer hulls: the least polyhedron around those points of another whose integers are whole.
 *
 * It has the same directions, so it starts as one such point with all of those. Branch and
 * bound finds the other vertices, and looks only at parts that reach beyond the hull so far.
 */
#ifndef STALSAT_DOMAIN_INTEGER_HULL_H
#define STALSAT_DOMAIN_INTEGER_HULL_H

#include "domain/domain.h"

/* Both take a value of polyhedra_domain. */

/* Both arrays are by dimension, and `point` is one of those points. Variables that it would take
 * too long for keep their constraints, and the value is then relaxed. */
void polyhedra_integer_hull(abstract *a, const uint8_t *is_integer, const rat *point);

/* Projects the value on its first dimensions, and takes the others away. */
void polyhedra_truncate(abstract *a, uint32_t dims);

#endif
