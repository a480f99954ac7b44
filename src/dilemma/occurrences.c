#include "dilemma/occurrences.h"

enum { MAX_BOUND_FORMS = 16 };

static void prepend(occurrences *o, occurrence_list *list, uint32_t item, uint32_t hub_size) {
  vec_push(&o->links, (occurrence){item, list->first});
  list->first = o->links.size - 1;
  if (++list->count > hub_size)
    list->is_hub = true;
}

static void list_form(occurrences *o, const linear *sum, uint32_t id) {
  vec_each(m, sum)
    prepend(o, &o->of_unknown.at[m->var], id, HUB_FORMS);
  occurrence_list *bounds = &o->bounds_of_unknown.at[sum->at[0].var];
  if (sum->size == 1 && !bounds->is_hub)
    prepend(o, bounds, id, MAX_BOUND_FORMS);
}

void occurrences_update(occurrences *o, const circuit *c) {
  vec_extend(&o->links, 1);
  vec_extend(&o->of_var, c->vars.size);
  vec_extend(&o->of_unknown, c->atoms.unknowns);
  vec_extend(&o->bounds_of_unknown, c->atoms.unknowns);
  for (; o->clauses < c->clauses.size; o->clauses++) {
    const circuit_clause *added = &c->clauses.at[o->clauses];
    for (uint32_t i = 0; i < added->size; i++)
      prepend(o, &o->of_var.at[lit_var(circuit_literals(c, added)[i])], o->clauses, HUB_CLAUSES);
  }
  for (; o->forms < c->atoms.forms.size; o->forms++)
    list_form(o, &c->atoms.forms.at[o->forms].sum, o->forms);
  vec_extend(&o->in_calls, c->atoms.unknowns);
  for (; o->calls < c->calls.all.size; o->calls++) {
    const call *added = &c->calls.all.at[o->calls];
    o->in_calls.at[added->result]++;
    for (uint32_t i = 0; i < added->arity; i++)
      o->in_calls.at[call_args(&c->calls, added)[i]]++;
  }
}

void occurrences_free(occurrences *o) {
  vec_free(&o->of_var);
  vec_free(&o->of_unknown);
  vec_free(&o->bounds_of_unknown);
  vec_free(&o->in_calls);
  vec_free(&o->links);
}
