#include "abstract/catalog.h"

#include <string.h>

/* Of conjuncts that say the same, a product keeps that of the earlier domain. Bounds come before
 * polyhedra, which use up a sample. */
static const domain_entry CATALOG[] = {
    {.name = "constant", .on_any = constant_factors},
    {.name = "affine", .on_numbers = real_affine_factors, .on_words = word_affine_factors},
    {.name = "interval",
     .on_numbers = real_interval_factors,
     .on_words = unsigned_interval_factors,
     .widens_with = "constant"},
    {.name = "signed-interval",
     .on_numbers = real_interval_factors,
     .on_words = signed_interval_factors,
     .widens_with = "constant"},
    {.name = "sign", .on_any = sign_factors},
    {.name = "octagon", .on_numbers = octagon_factors, .widens_with = "constant"},
    {.name = "polyhedra", .on_numbers = polyhedra_factors, .widens_with = "affine"},
    {.name = "congruence", .on_integers = congruence_factors, .on_words = word_affine_factors},
    {.name = "bits", .on_words = bit_factors},
    {.name = "order", .on_words = order_factors},
    {.name = "herbrand", .on_any = herbrand_factors, .with_affine = affine_herbrand_factors},
    {.name = "cartesian", .on_any = cartesian_factors, .takes_predicates = true},
    {.name = "predicate", .on_any = predicate_factors, .takes_predicates = true},
};

const domain_entry *catalog_at(size_t index) {
  return index < sizeof CATALOG / sizeof *CATALOG ? &CATALOG[index] : NULL;
}

domain_set catalog_find(const char *name, size_t length) {
  for (size_t i = 0; catalog_at(i); i++)
    if (strlen(CATALOG[i].name) == length && memcmp(CATALOG[i].name, name, length) == 0)
      return 1U << i;
  return 0;
}

domain_set catalog_parse(const char *names) {
  domain_set domains = 0;
  for (size_t length; *names; names += length + (names[length] == ',')) {
    length = strcspn(names, ",");
    domains |= catalog_find(names, length);
  }
  return domains;
}

bool catalog_takes_predicates(domain_set domains) {
  for (size_t i = 0; catalog_at(i); i++)
    if (domains >> i & 1 && CATALOG[i].takes_predicates)
      return true;
  return false;
}

void catalog_make_factors(factor_vec *out, domain_set domains, const vocabulary *v) {
  for (size_t i = 0; catalog_at(i); i++) {
    if (!(domains >> i & 1))
      continue;
    if (CATALOG[i].with_affine && domains & catalog_find("affine", strlen("affine")))
      CATALOG[i].with_affine(out, v);
    else if (CATALOG[i].on_any)
      CATALOG[i].on_any(out, v);
    if (CATALOG[i].on_numbers && v->numbers.size)
      CATALOG[i].on_numbers(out, v);
    if (CATALOG[i].on_integers && v->integers.size)
      CATALOG[i].on_integers(out, v);
    if (CATALOG[i].on_words && v->words.size)
      CATALOG[i].on_words(out, v);
  }
}
