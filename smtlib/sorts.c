#include "smtlib/sorts.h"

#include "smtlib/print.h"
#include "smtlib/text.h"

/* Each definition can double both. */
enum { MAX_ITEMS = 1000, MAX_NAME_LENGTH = 100000 };

void sorts_free(sort_table *st) {
  vec_free(&st->definitions);
  vec_free(&st->bodies);
  symbols_free(&st->made);
  vec_free(&st->stack);
  vec_free(&st->expansion);
  vec_free(&st->starts);
  vec_free(&st->name);
}

static void append(sort_code *code, const sort_code *source, uint32_t first, uint32_t end) {
  for (uint32_t i = first; i < end; i++)
    vec_push(code, source->at[i]);
}

void sorts_define(sort_table *st, sort_definition definition) {
  definition.first = st->bodies.size;
  definition.length = st->stack.size;
  append(&st->bodies, &st->stack, 0, st->stack.size);
  vec_push(&st->definitions, definition);
  st->stack.size = st->starts.size = 0;
}

void sorts_truncate(sort_table *st, uint32_t count) {
  if (count < st->definitions.size)
    st->bodies.size = st->definitions.at[count].first;
  st->definitions.size = count;
  st->stale = st->stale < count ? st->stale : count;
}

void sorts_push(sort_table *st, sort_item item) {
  vec_push(&st->starts, st->stack.size);
  vec_push(&st->stack, item);
}

/* `bounds` holds where each argument starts on the stack, and where the last one ends. */
static bool expand(sort_table *st, const sort_definition *d, const uint32_t *bounds) {
  st->expansion.size = 0;
  for (uint32_t i = d->first; i < d->first + d->length; i++) {
    sort_item item = st->bodies.at[i];
    if (item.kind == ITEM_PARAMETER)
      append(&st->expansion, &st->stack, bounds[item.id], bounds[item.id + 1]);
    else
      vec_push(&st->expansion, item);
    if (st->expansion.size > MAX_ITEMS)
      return false;
  }
  st->stack.size = bounds[0];
  append(&st->stack, &st->expansion, 0, st->expansion.size);
  return true;
}

bool sorts_apply(sort_table *st, uint32_t index) {
  const sort_definition *d = &st->definitions.at[index];
  uint32_t first = st->starts.size - d->arity;
  vec_push(&st->starts, st->stack.size);
  if (!d->length)
    vec_push(&st->stack, (sort_item){ITEM_DECLARED, index});
  else if (!expand(st, d, &st->starts.at[first]))
    return false;
  st->starts.size = first + 1;
  return st->stack.size - st->starts.at[first] <= MAX_ITEMS;
}

static stalsat_sort instantiate(sort_table *st, stalsat_context *ctx, const char *name,
                                const sort_item *args, uint32_t count) {
  st->name.size = 0;
  text_add(&st->name, count ? "(" : "");
  text_add_name(&st->name, name);
  for (uint32_t i = 0; i < count; i++) {
    text_add(&st->name, " ");
    text_add(&st->name, sort_name(ctx, args[i].id));
    if (st->name.size > MAX_NAME_LENGTH)
      return STALSAT_NO_SORT;
  }
  text_add(&st->name, count ? ")" : "");
  uint32_t id = symbols_intern(&st->made, st->name.at, st->name.size);
  symbol *known = &st->made.all.at[id];
  if (known->sort == NO_ID)
    known->sort = stalsat_declare_sort(ctx, st->name.at);
  return known->sort;
}

/* The sorts so far overwrite the items that they came from. */
stalsat_sort sorts_evaluate(sort_table *st, stalsat_context *ctx, const symbol_table *names) {
  uint32_t height = 0;
  vec_each(item, &st->stack) {
    stalsat_sort sort = item->id;
    if (item->kind == ITEM_DECLARED) {
      const sort_definition *d = &st->definitions.at[item->id];
      height -= d->arity;
      sort = instantiate(st, ctx, symbols_name(names, d->symbol), &st->stack.at[height], d->arity);
    }
    if (sort == STALSAT_NO_SORT)
      return sort;
    st->stack.at[height++].id = sort;
  }
  return st->stack.at[0].id;
}
