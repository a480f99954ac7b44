#include "rewrite/cone.h"

void cone_clear(cone *c) {
  numbering_clear(&c->positions);
  numbering_clear(&c->entered);
  c->entries.size = c->path.size = 0;
}

void cone_free(cone *c) {
  numbering_free(&c->positions);
  numbering_free(&c->entered);
  vec_free(&c->entries);
  vec_free(&c->path);
}

static void enter(cone *c, term t, cone_link *link, void *context) {
  if (numbering_has(&c->entered, term_index(t)))
    return;
  numbering_add(&c->entered, term_index(t));
  term node = term_at(term_index(t));
  vec_push(&c->path, (cone_entry){node, link(context, node), 0});
}

void cone_add(cone *c, term root, cone_link *link, void *context) {
  enter(c, root, link, context);
  while (c->path.size) {
    cone_entry *top = &vec_last(&c->path);
    if (top->uses < cone_successors(c, top)) {
      enter(c, cone_successor(c, top, top->uses++), link, context);
      continue;
    }
    numbering_add(&c->positions, term_index(top->node));
    vec_push(&c->entries, (cone_entry){top->node, top->link, 0});
    c->path.size--;
  }
}

void cone_count_uses(cone *c, const term_vec *roots) {
  vec_each(root, roots)
    cone_find(c, *root)->uses++;
  vec_each(e, &c->entries)
    for (uint32_t i = 0; i < cone_successors(c, e); i++)
      cone_find(c, cone_successor(c, e, i))->uses++;
}
