/* The domains by name. A set of them, as bits by index, stands for their reduced product. */
#ifndef STALSAT_ABSTRACT_CATALOG_H
#define STALSAT_ABSTRACT_CATALOG_H

#include "abstract/lattice.h"

typedef struct {
  const char *name;
  factor_maker *on_numbers, *on_integers, *on_words, *on_any; /* each may be NULL */
  factor_maker *with_affine; /* in place of `on_any`, for a logical product */
  bool takes_predicates;
  /* For a domain with long chains: the part of it that has only short ones. */
  const char *widens_with;
} domain_entry;

typedef uint32_t domain_set;

/* NULL past the last. */
const domain_entry *catalog_at(size_t index);

/* The empty set for an unknown name. */
domain_set catalog_find(const char *name, size_t length);

/* For known names with commas between them. */
domain_set catalog_parse(const char *names);

bool catalog_takes_predicates(domain_set domains);
void catalog_make_factors(factor_vec *out, domain_set domains, const vocabulary *v);

#endif
