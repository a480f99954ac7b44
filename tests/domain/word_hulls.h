/* The best abstraction of a set of points in each domain on words, by its definition. */
#ifndef STALSAT_TESTS_DOMAIN_WORD_HULLS_H
#define STALSAT_TESTS_DOMAIN_WORD_HULLS_H

#include "domain/word_sets.h"

point_set coset_hull(const word_space *s, const point_set *set);
point_set bits_hull(const word_space *s, const point_set *set);
point_set ranges_hull(const word_space *s, const point_set *set);

/* All words must have one width. */
point_set order_hull(const word_space *s, const point_set *set);

#endif
