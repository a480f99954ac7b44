#include "theory/word_entailed.h"

#include "base/table.h"

enum {
  FEW_SUSPECTS = 2,     /* so many disequalities are reduced without a sample */
  SAMPLED_BITS = 40,    /* of each word, over all samples */
  MAX_SAMPLES = 16,     /* however narrow the words are */
  REDUCTION_SHARE = 4,  /* the reductions for equalities get this many times the samples' ticks, */
  FREE_TICKS = 1 << 16, /* and so many more */
};

/* Disequalities */

static void keep_violated(u32_vec *suspects, word_facts *f, const rat *point) {
  uint32_t kept = 0;
  vec_each(i, suspects) {
    const constraint *c = word_fact(f, *i);
    if (!budget_allows(f->budget, (c->sum.size + 1) * word_ticks(c->width)) ||
        !constraint_holds(c, point))
      suspects->at[kept++] = *i;
  }
  suspects->size = kept;
}

void word_check_disequalities(word_echelon *e, rng *r) {
  word_facts *f = e->facts;
  u32_vec suspects = {0};
  for (uint32_t i = 0; i < f->given->size; i++)
    if (f->given->at[i].read == READ_MODULAR && f->given->at[i].rel == REL_NE)
      vec_push(&suspects, i);
  rat_vec point = {0};
  while (suspects.size && !word_facts_done(f)) {
    if (suspects.size > FEW_SUSPECTS) {
      rat_vec_extend(&point, f->widths->size);
      word_echelon_sample(point.at, e, r);
      keep_violated(&suspects, f, point.at);
    }
    if (!suspects.size)
      break;
    uint32_t suspect = vec_pop(&suspects), reason;
    if (word_echelon_entails(&reason, e, word_fact(f, suspect)))
      word_facts_refute(f, word_facts_both(f, reason, suspect));
  }
  rat_vec_free(&point);
  vec_free(&suspects);
}

/* Equalities */

typedef struct {
  uint32_t var;
  uint32_t hash; /* of its width and its values in the samples */
  fmpz value;    /* in the first sample */
  bool varies;
} candidate;

typedef VEC(candidate) candidates;

/* Whether there is a congruence that the orders cannot read for themselves. */
static bool has_sums(const word_facts *f) {
  vec_each(c, f->given)
    if (c->read == READ_MODULAR && (c->rel == REL_EQ || c->width == 1) &&
        !word_facts_compares_bits(c) && !(c->rel == REL_EQ && word_facts_compares_words(f, c)))
      return true;
  return false;
}

/* Last steps first, so that each reduction ends at the steps that were shortened before it. */
static void list_candidates(candidates *all, const word_echelon *e) {
  const word_facts *f = e->facts;
  for (uint32_t i = e->steps.size; i-- > 0;) {
    uint32_t var = e->steps.at[i].var;
    if (f->members.at[var].parent == var && f->members.at[var].ordered)
      vec_push(all, (candidate){.var = var, .hash = f->widths->at[var]});
  }
}

static void sample_candidates(candidates *all, const word_echelon *e, rng *r) {
  const u32_vec *widths = e->facts->widths;
  uint32_t narrowest = MAX_WIDTH;
  vec_each(c, all)
    narrowest = FLINT_MIN(narrowest, widths->at[c->var]);
  rat_vec point = {0};
  rat_vec_extend(&point, widths->size);
  for (uint32_t i = 0; i < FLINT_MIN(3 + SAMPLED_BITS / narrowest, MAX_SAMPLES); i++) {
    word_echelon_sample(point.at, e, r);
    vec_each(c, all) {
      const rat *value = &point.at[c->var];
      if (i == 0)
        fmpz_set(&c->value, &value->num);
      c->varies |= !fmpz_equal(&c->value, &value->num);
      c->hash = hash_mix(c->hash, rat_hash(value));
    }
  }
  rat_vec_free(&point);
}

typedef struct {
  const u32_vec *widths;
  uint32_t width;
} width_key;

static bool has_width(const void *key, uint32_t var) {
  const width_key *k = key;
  return k->widths->at[var] == k->width;
}

/* Overwrites `guess` with what the samples suggest about a word, if they suggest anything. */
static bool make_guess(constraint *guess, table *seen, const candidate *c, const u32_vec *widths) {
  uint32_t width = widths->at[c->var];
  if (!c->varies) {
    word_make_low_bits(guess, c->var, &c->value, width);
    return true;
  }
  uint32_t twin = table_find(seen, c->hash, has_width, &(width_key){widths, width});
  if (twin == NO_ID)
    table_insert(seen, c->hash, c->var);
  else
    word_make_equality(guess, c->var, twin, width);
  return twin != NO_ID;
}

void word_derive_equalities(word_echelon *e, rng *r) {
  word_facts *f = e->facts;
  candidates all = {0};
  if (has_sums(f))
    list_candidates(&all, e);
  uint64_t start = f->budget->ticks;
  if (all.size)
    sample_candidates(&all, e, r);
  uint64_t end = f->budget->ticks + REDUCTION_SHARE * (f->budget->ticks - start) + FREE_TICKS;
  table seen = {0};
  constraint guess = CONSTRAINT_EMPTY;
  vec_each(c, &all) {
    uint32_t reason;
    if (f->budget->ticks < end && make_guess(&guess, &seen, c, f->widths) &&
        word_echelon_entails(&reason, e, &guess)) {
      word_echelon_shorten(e, &guess, reason);
      word_facts_derive(f, &guess, reason);
    }
    fmpz_clear(&c->value);
  }
  constraint_free(&guess);
  table_free(&seen);
  vec_free(&all);
}
