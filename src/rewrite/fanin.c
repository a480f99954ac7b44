#include "rewrite/fanin.h"

term fanin_arguments(void *context, term node) {
  (void)context;
  return node;
}

void fanin_clear(fanin *c) {
  numbering_clear(&c->positions);
  numbering_clear(&c->entered);
  c->entries.size = c->path.size = 0;
}

void fanin_free(fanin *c) {
  numbering_free(&c->positions);
  numbering_free(&c->entered);
  vec_free(&c->entries);
  vec_free(&c->path);
}

static void enter(fanin *c, term t, fanin_link *link, void *context) {
  if (numbering_has(&c->entered, term_index(t)))
    return;
  numbering_add(&c->entered, term_index(t));
  term node = term_at(term_index(t));
  vec_push(&c->path, (fanin_entry){node, link(context, node), 0});
}

void fanin_add(fanin *c, term root, fanin_link *link, void *context) {
  enter(c, root, link, context);
  while (c->path.size) {
    fanin_entry *top = &vec_last(&c->path);
    if (top->uses < fanin_successors(c, top)) {
      enter(c, fanin_successor(c, top, top->uses++), link, context);
      continue;
    }
    numbering_add(&c->positions, term_index(top->node));
    vec_push(&c->entries, (fanin_entry){top->node, top->link, 0});
    c->path.size--;
  }
}

void fanin_count_uses(fanin *c, const term_vec *roots) {
  vec_each(root, roots)
    fanin_find(c, *root)->uses++;
  vec_each(e, &c->entries)
    for (uint32_t i = 0; i < fanin_successors(c, e); i++)
      fanin_find(c, fanin_successor(c, e, i))->uses++;
}

void conjuncts_of(term_vec *out, const term_table *tt, const term_vec *formulas) {
  numbering seen = {0};
  term_vec stack = {0};
  for (uint32_t i = formulas->size; i-- > 0;)
    vec_push(&stack, formulas->at[i]);
  while (stack.size) {
    term t = vec_pop(&stack);
    if (numbering_has(&seen, t))
      continue;
    numbering_add(&seen, t);
    bool is_conjunction = term_kind_of(tt, t) == KIND_AND && !term_negated(t);
    for (uint32_t i = is_conjunction ? term_arity(tt, t) : 0; i-- > 0;)
      vec_push(&stack, term_arg(tt, t, i));
    if (!is_conjunction)
      vec_push(out, t);
  }
  vec_free(&stack);
  numbering_free(&seen);
}
