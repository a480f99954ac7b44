/* Slicing: a parameter is needed if a guard reads it, or the argument for a needed parameter. */
#include "invariant/reduction.h"

/* Marks the inputs that the needed terms read. Returns whether that is news. */
static bool mark_inputs(numbering *needed, fanin *nodes, const horn_system *s,
                        const horn_clause *c) {
  fanin_clear(nodes);
  fanin_add(nodes, c->guard, fanin_arguments, NULL);
  for (uint32_t i = 0; i < c->args.size; i++)
    if (numbering_has(needed, params_of(s, c->head)->at[i]))
      fanin_add(nodes, c->args.at[i], fanin_arguments, NULL);
  uint32_t before = needed->members.size, input = 0;
  vec_each(p, &c->body) {
    vec_each(param, params_of(s, *p)) {
      if (fanin_position(nodes, c->inputs.at[input++]) != NO_ID)
        numbering_add(needed, *param);
    }
  }
  return needed->members.size > before;
}

static numbering find_needed(const reduction *r, const u32_vec *live) {
  clause_index index = clause_index_among(r->given, &r->history, live);
  numbering needed = {0};
  fanin nodes = {.terms = r->given->terms};
  u32_vec pending = {0};
  terms_append(&pending, live->at, live->size);
  while (pending.size && !budget_stopped(r->budget)) {
    const horn_clause *c = &r->history.at[vec_pop(&pending)];
    if (mark_inputs(&needed, &nodes, r->given, c))
      vec_each(p, &c->body)
        terms_append(&pending, index.into.at[*p].at, index.into.at[*p].size);
    budget_spend(r->budget, 10 * (uint64_t)nodes.entries.size);
  }
  vec_free(&pending);
  fanin_free(&nodes);
  clause_index_free(&index);
  return needed;
}

static horn_clause slice_clause(const horn_system *s, const horn_clause *c,
                                const numbering *needed) {
  horn_clause sliced = {.head = c->head, .guard = c->guard};
  for (uint32_t i = 0; i < c->args.size; i++)
    if (numbering_has(needed, params_of(s, c->head)->at[i]))
      vec_push(&sliced.args, c->args.at[i]);
  uint32_t input = 0;
  vec_each(p, &c->body) {
    vec_push(&sliced.body, *p);
    vec_each(param, params_of(s, *p)) {
      if (numbering_has(needed, *param))
        vec_push(&sliced.inputs, c->inputs.at[input]);
      input++;
    }
  }
  return sliced;
}

void reduction_slice(reduction *r, const u32_vec *live) {
  horn_system *result = &r->result;
  numbering needed = find_needed(r, live);
  result->terms = r->given->terms;
  vec_each(global, &r->given->globals.members)
    numbering_add(&result->globals, *global);
  vec_each(p, &r->given->predicates) {
    vec_push(&result->predicates, (predicate){0});
    vec_each(param, &p->params) {
      if (numbering_has(&needed, *param))
        vec_push(&vec_last(&result->predicates).params, *param);
    }
  }
  vec_each(id, live) {
    vec_push(&result->clauses, slice_clause(r->given, &r->history.at[*id], &needed));
    vec_last(&result->clauses).origin = *id;
  }
  numbering_free(&needed);
}
