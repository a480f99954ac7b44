#include "dilemma/worklist.h"

enum { UNLISTED, POSTPONED, ROUTINE, URGENT };
enum {
  MAX_VISITS = 4,
  MAX_LISTED_ATOMS = 32,
  /* In a region that is not complete, only this many urgent clauses lie close enough to the seed
   * to count as tried. */
  NEAR_SEED = 16
};

void worklist_free(worklist *w) {
  vec_free(&w->status);
  vec_free(&w->stack);
  vec_free(&w->postponed);
}

static void list_clause(worklist *w, uint32_t id, uint8_t priority) {
  const circuit_clause *c = &w->problem->circuit.clauses.at[id];
  budget_spend(w->problem->budget, 2);
  if (c->trigger == NEVER_OBLIGES || c->size > MAX_CLAUSE_SIZE || problem_satisfies(w->problem, c))
    return;
  w->status.at[id].priority = priority;
  vec_push(&w->stack, id);
}

void worklist_add_reduced(worklist *w) {
  const occurrences *o = w->occurrences;
  const trail *t = &w->problem->trail;
  for (; w->scanned < t->lits.size; w->scanned++)
    occurrences_each(link, o, o->of_var.at[lit_var(t->lits.at[w->scanned])])
      list_clause(w, o->links.at[link].item, URGENT);
}

void worklist_add(worklist *w, uint32_t clause) { list_clause(w, clause, URGENT); }

void worklist_rewind(worklist *w, uint32_t length) {
  w->scanned = w->scanned < length ? w->scanned : length;
  while (w->stack.size)
    w->status.at[vec_pop(&w->stack)].priority = UNLISTED;
  while (w->postponed.size)
    w->status.at[vec_pop(&w->postponed)].priority = UNLISTED;
}

/* A clause with an idle literal forces nothing, so it is left to the regions of others. */
static uint8_t first_priority(const problem *p, const circuit_clause *c) {
  bool idle = c->trigger != LIT_TRUE;
  for (uint32_t i = 0; i < c->size; i++) {
    lit l = circuit_literals(&p->circuit, c)[i];
    if (trail_value(&p->trail, l) == IS_FALSE)
      return URGENT;
    idle |= p->circuit.idle.at[l];
  }
  return idle ? UNLISTED : ROUTINE;
}

/* From the back, so that clauses are taken in the input's order, the urgent ones first. */
void worklist_fill(worklist *w, bool summarised_too) {
  const problem *p = w->problem;
  worklist_rewind(w, 0);
  for (int priority = ROUTINE; priority <= URGENT; priority++) {
    for (uint32_t id = p->circuit.clauses.size; id-- > 0;) {
      w->status.at[id].visits = 0;
      if ((summarised_too || !w->status.at[id].summarised) &&
          first_priority(p, &p->circuit.clauses.at[id]) == priority)
        list_clause(w, id, (uint8_t)priority);
    }
  }
  w->scanned = p->trail.lits.size;
}

static void list_form(worklist *w, const form *f) {
  const occurrences *o = w->occurrences;
  for (uint32_t i = 0; i < f->atoms.size && i < MAX_LISTED_ATOMS; i++) {
    lit leaf = w->problem->circuit.atoms.atoms.at[f->atoms.at[i]].leaf;
    if (!leaf_is_live(w->problem, leaf) || o->of_var.at[lit_var(leaf)].is_hub)
      continue;
    occurrences_each(link, o, o->of_var.at[lit_var(leaf)]) {
      if (w->status.at[o->links.at[link].item].visits < MAX_VISITS)
        list_clause(w, o->links.at[link].item, ROUTINE);
    }
  }
}

void worklist_add_neighbours(worklist *w, lit fact) {
  const occurrences *o = w->occurrences;
  const atom_table *at = &w->problem->circuit.atoms;
  if (atoms_find(at, fact) == NO_ID)
    return;
  vec_each(m, &at->forms.at[at->atoms.at[atoms_find(at, fact)].form].sum) {
    if (!o->of_unknown.at[m->var].is_hub)
      occurrences_each(link, o, o->of_unknown.at[m->var])
        list_form(w, &at->forms.at[o->links.at[link].item]);
  }
}

void worklist_settle(worklist *w, const region *r, bool summarised) {
  for (uint32_t i = 0; i < r->core; i++) {
    clause_status *status = &w->status.at[r->sources.members.at[i]];
    if (r->complete || i < NEAR_SEED || status->priority != URGENT)
      status->priority = UNLISTED;
    status->visits += status->visits < MAX_VISITS;
    status->summarised |= summarised && r->complete;
  }
}

void worklist_postpone(worklist *w, uint32_t clause) {
  w->status.at[clause].priority = POSTPONED;
  vec_push(&w->postponed, clause);
}

uint32_t worklist_pop(worklist *w) {
  while (w->stack.size || w->postponed.size) {
    uint8_t least = w->stack.size ? ROUTINE : POSTPONED;
    uint32_t id = w->stack.size ? vec_pop(&w->stack) : vec_pop(&w->postponed);
    if (w->status.at[id].priority < least)
      continue;
    w->status.at[id].priority = UNLISTED;
    if (!problem_satisfies(w->problem, &w->problem->circuit.clauses.at[id]))
      return id;
  }
  return NO_ID;
}
