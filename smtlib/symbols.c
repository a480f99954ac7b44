#include "smtlib/symbols.h"

#include "smtlib/text.h"

void symbols_free(symbol_table *st) {
  vec_free(&st->all);
  vec_free(&st->text);
  table_free(&st->index);
  vec_free(&st->bindings);
  vec_free(&st->definitions);
}

typedef struct {
  const symbol_table *symbols;
  const char *name;
  uint32_t length;
} name_key;

static bool has_name(const void *key, uint32_t id) {
  const name_key *k = key;
  return k->symbols->all.at[id].length == k->length &&
         memcmp(symbols_name(k->symbols, id), k->name, k->length) == 0;
}

uint32_t symbols_intern(symbol_table *st, const char *name, uint32_t length) {
  uint32_t hash = hash_bytes(name, length);
  uint32_t id = table_find(&st->index, hash, has_name, &(name_key){st, name, length});
  if (id != NO_ID)
    return id;
  id = st->all.size;
  vec_push(&st->all, (symbol){.name = st->text.size,
                              .length = length,
                              .definition = NO_ID,
                              .sort = NO_ID,
                              .binding = NO_ID});
  text_add_bytes(&st->text, name, length);
  st->text.size++; /* keeps the terminator */
  table_insert(&st->index, hash, id);
  return id;
}

bool symbols_define(symbol_table *st, uint32_t id, meaning function, name_role role) {
  symbol *s = &st->all.at[id];
  if (s->function.kind != MEANS_NOTHING) {
    if (s->definition >= st->stale)
      return false;
    st->definitions.at[s->definition].role = ROLE_NONE;
    st->replacements++;
  }
  vec_push(&st->definitions, (definition){id, role});
  s->function = function;
  s->is_overloaded = false;
  s->definition = st->definitions.size - 1;
  symbols_need(st, id);
  return true;
}

static void undefine(symbol_table *st, uint32_t kept) {
  while (st->definitions.size > kept)
    st->all.at[vec_pop(&st->definitions).symbol].function.kind = MEANS_NOTHING;
  st->committed = kept;
  st->stale = st->stale < kept ? st->stale : kept;
}

/* Forgetting costs the size of the table, so it waits until it frees a good part. */
void symbols_restore(symbol_table *st, uint32_t definitions, uint32_t needed) {
  undefine(st, definitions);
  st->needed = needed;
  if (st->all.size - needed <= st->index.capacity / 16)
    return;
  st->text.size = st->all.at[needed].name;
  st->all.size = needed;
  table_truncate(&st->index, needed);
}

void symbols_commit(symbol_table *st) { st->committed = st->definitions.size; }

void symbols_roll_back(symbol_table *st) {
  symbols_unbind(st, 0);
  undefine(st, st->committed);
}

void symbols_push(symbol_table *st, uint32_t id, operand value) {
  vec_push(&st->bindings, (binding){id, NO_ID, value});
}

uint32_t symbols_bind(symbol_table *st, uint32_t first) {
  for (uint32_t i = first; i < st->bindings.size; i++) {
    binding *b = &st->bindings.at[i];
    symbol *s = &st->all.at[b->symbol];
    if (s->binding != NO_ID && s->binding >= first)
      return b->symbol;
    b->hidden = s->binding;
    s->binding = i;
  }
  return NO_ID;
}

void symbols_unbind(symbol_table *st, uint32_t first) {
  while (st->bindings.size > first) {
    binding b = vec_pop(&st->bindings);
    symbol *s = &st->all.at[b.symbol];
    if (s->binding == st->bindings.size)
      s->binding = b.hidden;
  }
}
