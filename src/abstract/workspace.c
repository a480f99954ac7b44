#include "abstract/workspace.h"

#include "rewrite/fanin.h"
#include "term/function.h"
#include "term/word.h"

static bool is_same(const void *key, uint32_t id) { return *(const term *)key == id; }

static void note(workspace *w, table *seen, term t) {
  term node = term_at(term_index(t));
  if (table_find(seen, hash_mix(0, node), is_same, &node) != NO_ID)
    return;
  table_insert(seen, hash_mix(0, node), node);
  vec_push(&w->originals, node);
}

static void list_originals(workspace *w, term_vec *const *lists) {
  table seen = {0};
  note(w, &seen, TERM_TRUE);
  for (; *lists; lists++)
    vec_each(t, *lists)
      note(w, &seen, *t);
  for (uint32_t i = 0; i < w->originals.size; i++) {
    term t = w->originals.at[i];
    for (uint32_t j = 0; j < term_arity(w->outer, t) + term_is_call(w->outer, t); j++)
      note(w, &seen, term_arg(w->outer, t, j));
  }
  vec_sort(&w->originals, u32_compare);
  table_free(&seen);
}

static term copy_of(const workspace *w, term t) {
  term node = term_at(term_index(t));
  const term *place = bsearch(&node, w->originals.at, w->originals.size, sizeof node, u32_compare);
  return term_not_if(term_at((uint32_t)(place - w->originals.at)), term_negated(t));
}

/* Nothing is folded, so each original makes exactly one node. `args` is scratch. */
static void copy_node(workspace *w, term t, term_vec *args) {
  const term_table *from = w->outer;
  term_kind kind = term_kind_of(from, t);
  sort s = term_sort(from, t);
  args->size = 0;
  for (uint32_t i = 0; i < term_arity(from, t) + (kind == KIND_CALL); i++)
    vec_push(args, copy_of(w, term_arg(from, t, i)));
  for (uint32_t i = 0; kind == KIND_FUNCTION && i < function_arity(from, t); i++)
    vec_push(args, function_parameter(from, t, i));
  if (kind == KIND_EXTRACT)
    vec_push(args, term_low_bit(from, t));
  if (kind == KIND_SYMBOL)
    term_symbol(&w->terms, term_name(from, t), s);
  else if (kind == KIND_NUMBER)
    term_constant(&w->terms, term_value(from, t), s);
  else if (kind == KIND_FUNCTION)
    term_function(&w->terms, function_name(from, t), args->at, args->size, s);
  else
    term_intern(&w->terms, kind, s, args->at, term_arity(from, t));
}

void workspace_enter(workspace *w, const solver_setting *setting, term_vec *const *lists) {
  *w = (workspace){.setting = *setting, .outer = setting->terms};
  if (setting->trace->event)
    return;
  w->setting.terms = &w->terms;
  w->setting.outermost = setting->outermost ? setting->outermost : setting->terms;
  term_table_init(&w->terms);
  list_originals(w, lists);
  term_vec args = {0};
  for (uint32_t i = 1; i < w->originals.size; i++)
    copy_node(w, w->originals.at[i], &args);
  vec_free(&args);
  for (; *lists; lists++)
    vec_each(t, *lists)
      *t = copy_of(w, *t);
}

/* The way back */

static term stop_at_copies(void *context, term node) {
  const workspace *w = context;
  return term_index(node) < w->originals.size ? NO_TERM : node;
}

static term original_of(const workspace *w, term t) {
  return term_not_if(w->originals.at[term_index(t)], term_negated(t));
}

static term rebuild_outside(const workspace *w, term t, term_vec *args) {
  const term_table *from = &w->terms;
  term_kind kind = term_kind_of(from, t);
  if (kind == KIND_NUMBER)
    return term_constant(w->outer, term_value(from, t), term_sort(from, t));
  if (kind == KIND_EQUAL)
    return term_equal(w->outer, args->at[0], args->at[1]);
  if (kind == KIND_XOR)
    return term_xor(w->outer, args->at[0], args->at[1]);
  if (kind >= KIND_BV_NOT)
    return term_apply(w->outer, term_operator(from, t), args->at, args->size);
  if (kind == KIND_CALL)
    vec_push(args, original_of(w, term_callee(from, t)));
  return term_intern(w->outer, kind, term_sort(from, t), args->at, term_arity(from, t));
}

/* Older nodes go first, so that the arguments of each keep their order. */
static term copy_back(workspace *w, term root) {
  fanin all = {.terms = &w->terms};
  fanin_add(&all, root, stop_at_copies, w);
  term_vec *nodes = &all.positions.members, args = {0};
  vec_sort(nodes, u32_compare);
  vec_extend(&w->originals, w->terms.nodes.size);
  vec_each(index, nodes) {
    term t = term_at(*index);
    if (fanin_find(&all, t)->link == NO_TERM)
      continue;
    args.size = 0;
    for (uint32_t i = 0; i < term_arity(&w->terms, t); i++)
      vec_push(&args, original_of(w, term_arg(&w->terms, t, i)));
    w->originals.at[*index] = rebuild_outside(w, t, &args);
  }
  vec_free(&args);
  fanin_free(&all);
  return original_of(w, root);
}

term workspace_leave(workspace *w, term result) {
  if (w->setting.terms != w->outer)
    result = copy_back(w, result);
  term_table_free(&w->terms);
  vec_free(&w->originals);
  return result;
}
