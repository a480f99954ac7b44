#include "invariant/thinning.h"

#include "invariant/normal.h"
#include "invariant/system.h"

typedef struct {
  uint32_t age;
  term inequality;
} facet;

static int oldest_first(const void *a, const void *b) {
  const facet *x = a, *y = b;
  return x->age != y->age ? u32_compare(&x->age, &y->age)
                          : u32_compare(&x->inequality, &y->inequality);
}

/* Two directions with one hash merely share their age. */
static bool is_any(const void *key, uint32_t id) {
  (void)key, (void)id;
  return true;
}

static uint32_t age_of(thinner *t, const term_table *tt, term inequality) {
  constraint c = CONSTRAINT_EMPTY;
  comparison_constraint(&c, tt, inequality);
  uint32_t hash = 0;
  if (c.sum.size)
    linear_make_primitive(&c.bound, &c.sum);
  vec_each(m, &c.sum)
    hash = hash_mix(hash, rat_hash(&m->coeff));
  constraint_free(&c);
  if (table_find(&t->ages, hash, is_any, NULL) == NO_ID)
    table_insert(&t->ages, hash, t->ages.count);
  return table_find(&t->ages, hash, is_any, NULL);
}

term thin_out(thinner *t, term_table *tt, term value, uint32_t room) {
  term_vec conjuncts = {0};
  VEC(facet) facets = {0};
  split_conjunction(&conjuncts, tt, value);
  vec_each(conjunct, &conjuncts) {
    if (term_kind_of(tt, *conjunct) != KIND_LE)
      continue;
    vec_push(&facets, (facet){age_of(t, tt, *conjunct), *conjunct});
    *conjunct = TERM_TRUE;
  }
  if (facets.size > room) {
    vec_sort(&facets, oldest_first);
    for (uint32_t i = 0; i < room; i++)
      vec_push(&conjuncts, facets.at[i].inequality);
    value = term_and_in_order(tt, &conjuncts);
  }
  vec_free(&conjuncts);
  vec_free(&facets);
  return value;
}
