/* The global check, as a linear program that holds only the forms that matter.
 *
 * The unknowns are ranked along the learned facts, so the facts of one step define that step's
 * unknowns and leave a few short rows. The goal that closes the chain comes last and is the one
 * long row. Ranges, and any form that is dear to reduce, stay dormant: they are only evaluated on
 * the solution, and admitted if it breaks them.
 */
#include "theory/conjunction.h"

#include "base/memory.h"
#include "base/tuning.h"
#include "theory/ranking.h"

#include <math.h>

/* In the order of admission. A hub is an unknown that very many forms share, a pin or a range has
 * at most one other unknown, and a wide form has very many. */
enum { TIER_FACT, TIER_EQUALITY, TIER_INEQUALITY, TIER_PIN, TIER_WIDE, TIER_RANGE };

enum {
  /* A hub has this many uses, and four times the average. */
  HUB_USES = THRESHOLD(24, 3),
  WIDE_LENGTH = THRESHOLD(64, 4),
  /* For reducing a form within one step of a chain, and a range. */
  LOCAL_EFFORT = THRESHOLD(600, 2),
  RANGE_EFFORT = THRESHOLD(24, 1),
  /* This many undefined unknowns are better left to pins and goals than to ranges. */
  FEW_FREEDOMS = THRESHOLD(32, 1),
  /* Tried before there is a solution to test dormant forms on. */
  LONG_REDUCTIONS = THRESHOLD(32, 1)
};

typedef struct {
  lit tightest[2]; /* by side, or LIT_TRUE, which is zero */
  bool learned;
} form_bounds;

typedef struct {
  tiered_form form;
  uint32_t slack;
  double excess; /* by how much the solution breaks it */
} dormant_form;

typedef struct {
  const atom_table *atoms;
  lp lp;
  echelon echelon;
  form_bounds *bounds; /* by form */
  tiered_forms forms;
  u32_vec uses; /* by unknown: the forms with it and some other unknown */
  VEC(dormant_form) dormant;
} checker;

static const atom *atom_of(const checker *k, lit l) {
  return &k->atoms->atoms.at[atoms_find(k->atoms, l)];
}

static const linear *sum_of(const checker *k, uint32_t form) {
  return &k->atoms->forms.at[form].sum;
}

static void keep_tightest(checker *k, const conjunction *c) {
  k->bounds = memory_new(k->atoms->forms.size, sizeof *k->bounds);
  for (uint32_t i = 0; i < c->leaves.size; i++) {
    lit l = c->leaves.at[i];
    const atom *a = atom_of(k, l);
    form_bounds *b = &k->bounds[a->form];
    lit *best = &b->tightest[leaf_side(l)];
    if (*best == LIT_TRUE || side_beyond(leaf_side(l), atom_compare(atom_of(k, *best), a)))
      *best = l;
    b->learned |= i >= c->first_fact;
  }
  for (uint32_t form = 0; form < k->atoms->forms.size; form++) {
    const lit *tightest = k->bounds[form].tightest;
    if (tightest[SIDE_LOWER] != LIT_TRUE || tightest[SIDE_UPPER] != LIT_TRUE)
      vec_push(&k->forms, (tiered_form){.form = form});
  }
  budget_spend(k->lp.budget, 3 * (uint64_t)c->leaves.size + k->atoms->forms.size / 4);
}

/* Hubs get the lowest ranks, and the traversal does not pass through them. */
static void place_hubs(checker *k) {
  uint64_t total = 0, used = 0;
  vec_extend(&k->uses, k->atoms->unknowns);
  vec_each(f, &k->forms) {
    const linear *sum = sum_of(k, f->form);
    for (uint32_t i = 0; sum->size > 1 && i < sum->size; i++, total++)
      used += k->uses.at[sum->at[i].var]++ == 0;
  }
  for (uint32_t unknown = 0; unknown < k->uses.size; unknown++) {
    if (k->uses.at[unknown] >= HUB_USES && k->uses.at[unknown] * used >= 4 * total)
      echelon_place(&k->echelon, unknown);
  }
  budget_spend(k->lp.budget, total);
}

static bool is_equality(const checker *k, const form_bounds *b) {
  return b->tightest[SIDE_LOWER] != LIT_TRUE && b->tightest[SIDE_UPPER] != LIT_TRUE &&
         atoms_pin_form(k->atoms, b->tightest[SIDE_UPPER], b->tightest[SIDE_LOWER]);
}

static uint32_t tier_of(const checker *k, uint32_t form) {
  const form_bounds *b = &k->bounds[form];
  const linear *sum = sum_of(k, form);
  if (sum->size >= WIDE_LENGTH)
    return TIER_WIDE;
  uint32_t ordinary = 0;
  vec_each(m, sum)
    ordinary += echelon_var_of(&k->echelon, m->var) == NO_ID;
  /* The bounds of an unknown that only one form uses are as good as bounds on that form. */
  bool dangling = sum->size == 1 && k->uses.at[sum->at[0].var] <= 1;
  if (ordinary <= 1)
    return is_equality(k, b) || dangling ? TIER_PIN : TIER_RANGE;
  if (b->learned)
    return TIER_FACT;
  return is_equality(k, b) ? TIER_EQUALITY : TIER_INEQUALITY;
}

/* Gives every form a slack with its bounds. All forms start dormant. */
static bool bound_slacks(lit_vec *conflict, checker *k) {
  vec_reserve(&k->dormant, k->forms.size);
  vec_each(f, &k->forms) {
    uint32_t slack = echelon_add_slack(&k->echelon);
    vec_push(&k->dormant, (dormant_form){.form = *f, .slack = slack});
    for (side s = SIDE_LOWER; s <= SIDE_UPPER; s++) {
      lit l = k->bounds[f->form].tightest[s];
      if (l != LIT_TRUE && !lp_assert(conflict, &k->lp, slack, atom_of(k, l), l))
        return false;
    }
  }
  return true;
}

static bool admit(checker *k, const dormant_form *d, uint64_t effort) {
  return !budget_exhausted(k->lp.budget) &&
         echelon_admit(&k->echelon, d->slack, sum_of(k, d->form.form), effort);
}

/* Tries up to `tries` of the dormant forms of one tier, and returns how many tries are left. */
static uint32_t admit_tier(checker *k, uint32_t tier, uint64_t effort, uint32_t tries) {
  uint32_t kept = 0;
  vec_each(d, &k->dormant) {
    bool wanted = d->form.tier == tier && tries > 0;
    tries -= wanted;
    if (!wanted || !admit(k, d, effort))
      k->dormant.at[kept++] = *d;
  }
  k->dormant.size = kept;
  return tries;
}

static uint32_t count_freedoms(const checker *k) {
  uint32_t count = 0;
  vec_each(v, &k->echelon.vars)
    count += v->free && !v->count;
  return count;
}

static void admit_first_forms(checker *k) {
  for (uint32_t tier = TIER_FACT; tier <= TIER_INEQUALITY; tier++)
    admit_tier(k, tier, LOCAL_EFFORT, UINT32_MAX);
  admit_tier(k, TIER_PIN, RANGE_EFFORT, UINT32_MAX);
  if (count_freedoms(k) > FEW_FREEDOMS)
    admit_tier(k, TIER_RANGE, RANGE_EFFORT, UINT32_MAX);
  uint32_t tries = LONG_REDUCTIONS;
  for (uint32_t tier = TIER_FACT; tier < TIER_RANGE; tier++)
    tries = admit_tier(k, tier, UINT64_MAX, tries);
}

/* Moves the dormant forms that the solution breaks to the end, and counts them. */
static uint32_t find_broken(checker *k) {
  perturbed gap = PERTURBED_ZERO;
  uint32_t end = k->dormant.size;
  for (uint32_t i = end; i-- > 0;) {
    dormant_form d = k->dormant.at[i];
    echelon_value(&gap, &k->echelon, sum_of(k, d.form.form));
    const lp_bound *broken = lp_broken_by(&k->lp, d.slack, &gap);
    if (!broken) {
      lp_move(&k->lp, d.slack, &gap);
      continue;
    }
    perturbed_sub(&gap, &gap, &broken->value);
    d.excess = fabs(rat_estimate(&gap.real));
    k->dormant.at[i] = k->dormant.at[--end];
    k->dormant.at[end] = d;
  }
  perturbed_clear(&gap);
  return k->dormant.size - end;
}

static int by_urgency(const void *a, const void *b) {
  const dormant_form *x = a, *y = b;
  if (x->form.tier != y->form.tier)
    return x->form.tier > y->form.tier ? -1 : 1;
  if (x->excess != y->excess)
    return x->excess < y->excess ? -1 : 1;
  return u32_compare(&x->slack, &y->slack);
}

/* Mending the worst form often mends the others, so the first rounds admit only a few. */
static verdict refine(lit_vec *conflict, checker *k) {
  for (uint64_t eighths = 8;; eighths += eighths / 8) {
    verdict v = budget_exhausted(k->lp.budget) ? VERDICT_UNFINISHED : lp_check(conflict, &k->lp);
    if (v != VERDICT_CONSISTENT)
      return v;
    echelon_evaluate(&k->echelon);
    uint32_t broken = find_broken(k);
    if (!broken)
      return v;
    qsort(k->dormant.at + k->dormant.size - broken, broken, sizeof(dormant_form), by_urgency);
    budget_spend(k->lp.budget, 10 * (uint64_t)broken);
    for (uint32_t i = 0; i < broken && i < eighths / 8; i++)
      k->dormant.size -= admit(k, &vec_last(&k->dormant), UINT64_MAX);
  }
}

static verdict decide(lit_vec *conflict, checker *k, const conjunction *c) {
  keep_tightest(k, c);
  place_hubs(k);
  vec_each(f, &k->forms)
    f->tier = tier_of(k, f->form);
  rank_unknowns(&k->echelon, &k->forms, k->atoms);
  if (!bound_slacks(conflict, k))
    return VERDICT_CONFLICT;
  admit_first_forms(k);
  return refine(conflict, k);
}

verdict conjunction_check(lit_vec *conflict, rat_vec *point, const conjunction *c, budget *b,
                          statistics *stats) {
  checker k = {.atoms = c->atoms, .lp = lp_start(b, stats)};
  k.echelon.lp = &k.lp;
  verdict v = decide(conflict, &k, c);
  if (v == VERDICT_CONSISTENT)
    echelon_solution(point, &k.echelon, c->atoms->unknowns);
  echelon_free(&k.echelon);
  lp_free(&k.lp);
  memory_free(k.bounds);
  vec_free(&k.forms);
  vec_free(&k.uses);
  vec_free(&k.dormant);
  return v;
}
