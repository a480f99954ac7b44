#include "theory/ranking.h"

/* Forms that miss more unknowns than this count as equally far from complete. */
enum { WIDTHS = 21, QUEUES = FOLLOWED_TIERS * WIDTHS };

typedef struct {
  u32_vec items;
  uint32_t head;
} queue;

typedef struct {
  tiered_form form;
  uint32_t missing; /* its unknowns that are not placed */
} candidate;

typedef struct {
  echelon *e;
  const atom_table *atoms;
  VEC(candidate) candidates;
  u32_vec starts, uses; /* the candidates with unknown u are uses[starts[u] .. starts[u + 1]) */
  queue queues[QUEUES];
  uint64_t waiting; /* a bit for each queue that is not empty */
  tiered_forms *complete;
} traversal;

static const linear *sum_of(const traversal *t, const candidate *c) {
  return &t->atoms->forms.at[c->form.form].sum;
}

static void count_uses(traversal *t) {
  vec_extend(&t->starts, (size_t)t->atoms->unknowns + 2);
  vec_each(c, &t->candidates) {
    vec_each(m, sum_of(t, c)) {
      if (echelon_var_of(t->e, m->var) == NO_ID) {
        t->starts.at[m->var + 2]++;
        c->missing++;
      }
    }
    if (!c->missing)
      vec_push(t->complete, c->form);
  }
  for (uint32_t i = 1; i < t->starts.size; i++)
    t->starts.at[i] += t->starts.at[i - 1];
}

static void list_uses(traversal *t) {
  vec_extend(&t->uses, vec_last(&t->starts));
  for (uint32_t i = 0; i < t->candidates.size; i++) {
    vec_each(m, sum_of(t, &t->candidates.at[i])) {
      if (echelon_var_of(t->e, m->var) == NO_ID)
        t->uses.at[t->starts.at[m->var + 1]++] = i;
    }
  }
}

static void place(traversal *t, uint32_t unknown) {
  echelon_place(t->e, unknown);
  for (uint32_t i = t->starts.at[unknown]; i < t->starts.at[unknown + 1]; i++) {
    candidate *c = &t->candidates.at[t->uses.at[i]];
    if (--c->missing == 0) {
      vec_push(t->complete, c->form);
    } else if (c->form.tier < FOLLOWED_TIERS) {
      uint32_t q = c->form.tier * WIDTHS + (c->missing < WIDTHS ? c->missing : WIDTHS) - 1;
      vec_push(&t->queues[q].items, t->uses.at[i]);
      t->waiting |= (uint64_t)1 << q;
    }
  }
}

static void complete(traversal *t, const candidate *c) {
  if (!c->missing)
    return;
  vec_each(m, sum_of(t, c)) {
    if (echelon_var_of(t->e, m->var) == NO_ID)
      place(t, m->var);
  }
}

static void spread_from(traversal *t, const candidate *seed) {
  complete(t, seed);
  while (t->waiting) {
    queue *q = &t->queues[__builtin_ctzll(t->waiting)];
    uint32_t next = q->items.at[q->head++];
    if (q->head == q->items.size) {
      q->head = q->items.size = 0;
      t->waiting &= t->waiting - 1;
    }
    complete(t, &t->candidates.at[next]);
  }
}

void rank_unknowns(echelon *e, tiered_forms *forms, const atom_table *atoms) {
  traversal t = {.e = e, .atoms = atoms, .complete = forms};
  vec_each(f, forms)
    vec_push(&t.candidates, (candidate){.form = *f});
  forms->size = 0;
  count_uses(&t);
  list_uses(&t);
  for (uint32_t tier = 0; forms->size < t.candidates.size; tier++) {
    vec_each(c, &t.candidates) {
      if (c->form.tier == tier)
        spread_from(&t, c);
    }
  }
  budget_spend(e->lp->budget, 4 * (uint64_t)t.uses.size + t.starts.size / 8);
  vec_free(&t.candidates);
  vec_free(&t.starts);
  vec_free(&t.uses);
  for (uint32_t q = 0; q < QUEUES; q++)
    vec_free(&t.queues[q].items);
}
