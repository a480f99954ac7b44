#include "abstract/gap.h"

#include "abstract/mutation.h"
#include "base/tuning.h"

enum {
  FIRST_PATIENCE = THRESHOLD(5000000, 2000), /* in ticks, for one consequence */
  CONJECTURES_PER_REGION = THRESHOLD(4, 1),  /* a region costs about as much as these */
  MAX_IDLE_REGIONS = 16,                     /* that add nothing */
  MAX_DUDS = 12                              /* mutants in a row that add nothing */
};

typedef struct {
  factor *factor;
  uint32_t index;
  term formula;
} conjecture;

typedef struct {
  gap *gap;
  oracle *oracle;
  budget *budget;
  mutator mutator;
  VEC(conjecture) open;
  term_vec formulas;
  bool is_covering;
  term_vec outside; /* while it is: the negations of the regions so far */
  uint64_t patience;
  numbering listed;    /* conjectures, in the order in which they came up */
  numbering postponed; /* the conjectures that have exhausted it */
} closing;

void gap_free(gap *g) {
  vec_each(f, &g->factors) {
    f->lattice->release(f->value);
    vec_free(&f->facts);
  }
  vec_free(&g->factors);
  numbering_free(&g->proved);
}

/* From below */

typedef enum { FIRST_MODEL, NEXT_MODEL, MUTANT } origin;

static bool absorb(closing *c, model *m, origin from) {
  sample s = {.vocabulary = c->gap->vocabulary, .formulas = &c->oracle->formulas, .model = m};
  bool grew = false;
  vec_each(f, &c->gap->factors) {
    if (!f->is_closed && (from != MUTANT || !f->lattice->widens))
      grew |= f->lattice->absorb(f->value, &s, from == FIRST_MODEL);
  }
  if (c->is_covering && from != MUTANT)
    vec_push(&c->outside, term_not(sample_formula(&s)));
  sample_free(&s);
  return grew;
}

static bool wants_mutants(const gap *g) {
  vec_each(f, &g->factors) {
    if (!f->is_closed && !f->lattice->widens)
      return true;
  }
  return false;
}

static void absorb_mutants(closing *c) {
  if (!c->mutator.vocabulary)
    mutator_init(&c->mutator, c->gap->vocabulary, &c->oracle->formulas);
  mutator_adopt(&c->mutator, oracle_model(c->oracle));
  for (int duds = 0; duds < MAX_DUDS && !budget_stopped(c->budget);)
    duds = mutator_try(&c->mutator) && absorb(c, &c->mutator.mutant, MUTANT) ? 0 : duds + 1;
}

static bool absorb_model(closing *c, origin from) {
  bool grew = absorb(c, oracle_model(c->oracle), from);
  if (wants_mutants(c->gap))
    absorb_mutants(c);
  return grew;
}

/* From above */

static void list_conjectures(closing *c, factor *f) {
  const lattice *l = f->lattice;
  uint32_t before = c->open.size;
  c->formulas.size = 0;
  (l->conjecture ? l->conjecture : l->describe)(&c->formulas, f->value);
  budget_spend(c->budget, 20 * (uint64_t)c->formulas.size);
  for (uint32_t i = 0; i < c->formulas.size; i++) {
    term formula = c->formulas.at[i];
    if (formula != NO_TERM && (l->confirm || !numbering_has(&c->gap->proved, formula)))
      vec_push(&c->open, (conjecture){f, i, formula});
  }
  f->is_closed = c->open.size == before && !budget_stopped(c->budget);
}

static void confirm(closing *c, const conjecture *proved) {
  factor *f = proved->factor;
  numbering_add(&c->gap->proved, proved->formula);
  if (f->lattice->confirm)
    f->lattice->confirm(f->value, proved->index);
  else
    vec_push(&f->facts, proved->formula);
}

static outcome try_together(closing *c, const conjecture *first, uint32_t count) {
  c->formulas.size = 0;
  for (uint32_t i = 0; i < count; i++)
    vec_push(&c->formulas, first[i].formula);
  term outside = term_not(term_and(c->oracle->setting.terms, c->formulas.at, count));
  outcome result = oracle_ask(c->oracle, &outside, 1);
  for (uint32_t i = 0; result == OUTCOME_REFUTED && i < count; i++)
    confirm(c, &first[i]);
  return result;
}

/* A facet that many samples have failed to move is likely to stay, and should not wait for those
 * that come and go. */
static void prefer_oldest(closing *c) {
  conjecture *oldest = NULL;
  vec_each(next, &c->open) {
    const lattice *l = next->factor->lattice;
    if (!l->widens || l->confirm || numbering_has(&c->postponed, next->formula))
      continue;
    uint32_t age = numbering_add(&c->listed, next->formula);
    if (!oldest || age < numbering_find(&c->listed, oldest->formula))
      oldest = next;
  }
  if (!oldest)
    return;
  conjecture first = c->open.at[0];
  c->open.at[0] = *oldest;
  *oldest = first;
}

/* Up to the first that has a counterexample. */
static outcome try_one_by_one(closing *c) {
  bool tried = false;
  prefer_oldest(c);
  vec_each(next, &c->open) {
    if (numbering_has(&c->postponed, next->formula) || budget_stopped(c->budget))
      continue;
    tried = true;
    budget_limits outer = budget_limit(c->budget, c->open.size > 1 ? c->patience : NO_LIMIT, 1);
    outcome result = try_together(c, next, 1);
    budget_unlimit(c->budget, outer);
    if (result == OUTCOME_MODEL)
      return result;
    if (result == OUTCOME_OPEN)
      numbering_add(&c->postponed, next->formula);
  }
  if (!tried) {
    c->patience *= 4;
    numbering_clear(&c->postponed);
  }
  return OUTCOME_OPEN;
}

static bool takes_regions(const gap *g) {
  vec_each(f, &g->factors) {
    if (f->lattice->confirm_regions)
      return true;
  }
  return false;
}

static uint32_t count_bounds(closing *c) {
  vec_each(f, &c->gap->factors) {
    if (f->lattice->confirm_regions)
      list_conjectures(c, f);
  }
  return c->open.size;
}

static void cover_with_regions(closing *c) {
  uint32_t worth = count_bounds(c) / CONJECTURES_PER_REGION;
  outcome result = OUTCOME_MODEL;
  for (uint32_t idle = 0; result == OUTCOME_MODEL && c->outside.size < worth &&
                          idle < MAX_IDLE_REGIONS && !budget_stopped(c->budget);) {
    budget_limits outer = budget_limit(c->budget, c->patience, 1);
    result = oracle_ask(c->oracle, c->outside.at, c->outside.size);
    budget_unlimit(c->budget, outer);
    idle += result == OUTCOME_MODEL && !absorb_model(c, NEXT_MODEL);
  }
  vec_each(f, &c->gap->factors) {
    if (result == OUTCOME_REFUTED && f->lattice->confirm_regions)
      f->lattice->confirm_regions(f->value);
  }
  c->is_covering = false;
}

static bool close_factors(closing *c, bool is_bilateral) {
  while (!budget_stopped(c->budget)) {
    c->open.size = 0;
    vec_each(f, &c->gap->factors) {
      if (!f->is_closed)
        list_conjectures(c, f);
    }
    if (!c->open.size)
      return !budget_stopped(c->budget);
    outcome result = is_bilateral ? try_one_by_one(c) : try_together(c, c->open.at, c->open.size);
    if (result == OUTCOME_MODEL)
      absorb_model(c, NEXT_MODEL);
  }
  return false;
}

bool gap_close(gap *g, oracle *o, bool is_bilateral) {
  outcome first = g->is_bottom ? OUTCOME_REFUTED : oracle_ask(o, NULL, 0);
  g->is_bottom = first == OUTCOME_REFUTED;
  if (first != OUTCOME_MODEL)
    return g->is_bottom;
  vec_each(f, &g->factors) {
    f->is_closed = false;
    f->earlier_facts = f->facts.size;
  }
  closing c = {.gap = g, .oracle = o, .budget = o->setting.budget, .patience = FIRST_PATIENCE};
  c.is_covering = is_bilateral && takes_regions(g);
  absorb_model(&c, FIRST_MODEL);
  if (c.is_covering)
    cover_with_regions(&c);
  bool closed = close_factors(&c, is_bilateral);
  mutator_free(&c.mutator);
  vec_free(&c.open);
  vec_free(&c.outside);
  vec_free(&c.formulas);
  numbering_free(&c.listed);
  numbering_free(&c.postponed);
  return closed;
}
