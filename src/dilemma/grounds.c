#include "dilemma/grounds.h"

#include "dilemma/hints.h"
#include "trail/leaves.h"

void grounds_free(grounds *g) {
  vec_free(&g->steps);
  numbering_free(&g->needed);
  numbering_free(&g->cited);
}

static reporter *reporter_of(const grounds *g) { return g->global->writer->reporter; }
static const trail *trail_of(const grounds *g) { return &g->global->writer->problem->trail; }

case_record grounds_record(grounds *g) {
  const trail *t = trail_of(g);
  uint32_t first = vec_last(&t->levels), start = g->steps.size;
  for (uint32_t i = first + 1; i < t->lits.size && reporter_is_heard(reporter_of(g)); i++) {
    uint32_t height = g->steps.size;
    leaves_antecedents(&g->steps, t, NULL, lit_var(t->lits.at[i]));
    vec_push(&g->steps, t->lits.at[i]);
    uint32_t size = g->steps.size - height;
    vec_push(&g->steps, size);
  }
  return (case_record){t->lits.at[first], start, g->steps.size};
}

/* Cites the steps that lead to the needed literals, then the literals that have no step. */
static void cite_needed(grounds *g, case_record in) {
  numbering derived = {0};
  numbering_add(&derived, in.decision);
  for (uint32_t end = in.end; end > in.start;) {
    uint32_t size = g->steps.at[end - 1];
    end -= size + 1;
    const lit *step = &g->steps.at[end];
    if (!numbering_has(&g->needed, step[size - 1]))
      continue;
    numbering_add(&derived, step[size - 1]);
    reporter_cite_disjunction(reporter_of(g), step, size);
    for (uint32_t i = 0; i + 1 < size; i++)
      numbering_add(&g->needed, lit_not(step[i]));
  }
  vec_each(l, &g->needed.members) {
    if (numbering_has(&derived, *l) || numbering_has(&g->cited, *l))
      continue;
    numbering_add(&g->cited, *l);
    reporter_cite_literals(reporter_of(g), l, 1);
  }
  numbering_clear(&g->needed);
  numbering_free(&derived);
}

void grounds_cite_join(grounds *g, const case_record cases[2], lit in_first, lit in_second) {
  numbering_clear(&g->cited);
  for (int i = 0; i < 2 && reporter_is_heard(reporter_of(g)); i++) {
    numbering_add(&g->needed, i ? in_second : in_first);
    cite_needed(g, cases[i]);
  }
}

/* The clauses behind the leaves hold the branches that the joins have summarised, and would send
 * another solver down every path. So each leaf is cited as following from the decision. */
static void cite_leaves(grounds *g) {
  const trail *t = trail_of(g);
  const lit_vec *leaves = &g->global->conflict;
  lit decision = t->lits.at[vec_last(&t->levels)];
  vec_each(l, leaves) {
    bool is_inside = trail_level_of(t, *l) == trail_level(t);
    reporter_cite_disjunction(reporter_of(g), (lit[]){*l, lit_not(decision)}, 1 + is_inside);
  }
  hints_report_conflict(reporter_of(g), leaves);
}

void grounds_cite_conflict(grounds *g) {
  if (!reporter_is_heard(reporter_of(g)))
    return;
  if (global_has_conflict(g->global)) {
    cite_leaves(g);
    return;
  }
  const lit_vec *conflict = &trail_of(g)->conflict;
  case_record refuted = grounds_record(g);
  reporter_cite_disjunction(reporter_of(g), conflict->at, conflict->size);
  vec_each(l, conflict)
    numbering_add(&g->needed, lit_not(*l));
  numbering_clear(&g->cited);
  cite_needed(g, refuted);
  g->steps.size = refuted.start;
}
