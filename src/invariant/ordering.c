/* Each stretch is sorted into its strongly connected parts by Tarjan's method. A part with a cycle
 * keeps its first predicate as the head, and the rest of it is a new stretch. */
#include "invariant/ordering.h"

enum { UNSEEN };
#define OUTSIDE NO_ID

typedef struct {
  uint32_t predicate, next; /* among the clauses that use it */
  uint32_t number;
} visit;

typedef struct {
  const horn_system *system;
  const clause_index *index;
  weak_order order;
  u32_vec low; /* by predicate */
  u32_vec open, roots, stretches;
  VEC(visit) path;
  uint32_t count, end; /* parts are written backwards from `end` */
} sorter;

static void enter(sorter *x, uint32_t p) {
  x->low.at[p] = ++x->count;
  vec_push(&x->open, p);
  vec_push(&x->path, (visit){p, 0, x->count});
}

static bool has_loop(const sorter *x, uint32_t p) {
  vec_each(id, &x->index->out.at[p]) {
    if (x->system->clauses.at[*id].head == p)
      return true;
  }
  return false;
}

static void close_part(sorter *x, uint32_t head) {
  uint32_t end = x->end, p;
  do {
    p = vec_pop(&x->open);
    x->low.at[p] = OUTSIDE;
    x->order.at[--x->end] = (order_entry){p, 0};
  } while (p != head);
  if (end - x->end == 1 && !has_loop(x, head))
    return;
  x->order.at[x->end].end = end;
  vec_push(&x->stretches, x->end + 1);
  vec_push(&x->stretches, end);
}

static void search_from(sorter *x, uint32_t root) {
  for (enter(x, root); x->path.size;) {
    visit *top = &vec_last(&x->path);
    const u32_vec *users = &x->index->out.at[top->predicate];
    uint32_t *low = &x->low.at[top->predicate];
    if (top->next == users->size) {
      if (*low == top->number)
        close_part(x, top->predicate);
      x->path.size--;
      continue;
    }
    uint32_t head = x->system->clauses.at[users->at[top->next]].head;
    if (head != QUERY && x->low.at[head] == UNSEEN) {
      enter(x, head);
      continue;
    }
    if (head != QUERY && x->low.at[head] < *low)
      *low = x->low.at[head];
    top->next++;
  }
}

static void sort_stretch(sorter *x, uint32_t start, uint32_t end) {
  x->roots.size = 0;
  for (uint32_t i = start; i < end; i++) {
    vec_push(&x->roots, x->order.at[i].predicate);
    x->low.at[x->order.at[i].predicate] = UNSEEN;
  }
  x->end = end;
  x->count = 0;
  vec_each(root, &x->roots) {
    if (x->low.at[*root] == UNSEEN)
      search_from(x, *root);
  }
}

static bool has_fact(const sorter *x, uint32_t p) {
  vec_each(id, &x->index->into.at[p]) {
    if (!x->system->clauses.at[*id].body.size)
      return true;
  }
  return false;
}

/* The searches start where the facts enter, so that heads are the entries of loops. */
weak_order weak_order_of(const horn_system *s, const clause_index *index) {
  sorter x = {.system = s, .index = index};
  vec_extend(&x.low, s->predicates.size);
  for (int late = 0; late < 2; late++)
    for (uint32_t p = 0; p < s->predicates.size; p++)
      if (has_fact(&x, p) != late)
        vec_push(&x.order, (order_entry){p, 0});
  sort_stretch(&x, 0, x.order.size);
  while (x.stretches.size) {
    uint32_t end = vec_pop(&x.stretches), start = vec_pop(&x.stretches);
    sort_stretch(&x, start, end);
  }
  vec_free(&x.low);
  vec_free(&x.open);
  vec_free(&x.roots);
  vec_free(&x.stretches);
  vec_free(&x.path);
  return x.order;
}
