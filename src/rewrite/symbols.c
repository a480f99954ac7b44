#include "rewrite/symbols.h"

#include "term/word.h"

void symbols_free(symbol_table *st) {
  numbering_free(&st->met);
  vec_free(&st->records);
  vec_free(&st->dropped);
  numbering_free(&st->restored);
}

void symbols_commit(symbol_table *st) {
  st->old_symbols = st->records.size;
  st->old_dropped = st->dropped.size;
  st->old_restorations = st->restored.members.size;
}

static void truncate_numbering(numbering *n, uint32_t size) {
  while (n->members.size > size)
    n->numbers.at[vec_pop(&n->members)] = 0;
}

void symbols_roll_back(symbol_table *st) {
  truncate_numbering(&st->met, st->old_symbols);
  truncate_numbering(&st->restored, st->old_restorations);
  st->records.size = st->old_symbols;
  st->dropped.size = st->old_dropped;
}

symbol_record *symbols_meet(symbol_table *st, term symbol) {
  uint32_t number = numbering_add(&st->met, term_index(symbol));
  if (number == st->records.size)
    vec_push(&st->records, (symbol_record){NO_TERM, NO_ID, NO_TERM});
  return &st->records.at[number];
}

term symbols_fresh(symbol_table *st, sort s) {
  term symbol = term_symbol(st->terms, "", s);
  symbols_meet(st, symbol);
  return symbol;
}

bool symbols_removable(const symbol_table *st, term t) {
  uint32_t number = numbering_find(&st->met, term_index(t));
  return number != NO_ID && number >= st->old_symbols && st->records.at[number].value == NO_TERM;
}

static const symbol_record *valid_record(const symbol_table *st, term node) {
  uint32_t number = numbering_find(&st->met, term_index(node));
  if (number == NO_ID || numbering_has(&st->restored, st->records.at[number].dropped))
    return NULL;
  return &st->records.at[number];
}

term symbols_value(const symbol_table *st, term node) {
  const symbol_record *record = valid_record(st, node);
  return record ? record->value : NO_TERM;
}

bool symbols_has_witness(const symbol_table *st, term node) {
  const symbol_record *record = valid_record(st, node);
  return record && record->dropped != NO_ID;
}

void symbols_define(symbol_table *st, term symbol, term value) {
  symbols_meet(st, symbol)->value = term_not_if(value, term_negated(symbol));
}

void symbols_witness(symbol_table *st, term symbol, term value) {
  symbols_define(st, symbol, value);
  symbols_meet(st, symbol)->dropped = st->dropped.size;
}

void symbols_drop(symbol_table *st, term equation) { vec_push(&st->dropped, equation); }

term symbols_restore(symbol_table *st, term symbol) {
  uint32_t position = symbols_meet(st, symbol)->dropped;
  numbering_add(&st->restored, position);
  return st->dropped.at[position];
}

void symbols_split(symbol_table *st, term symbol, const uint32_t *cuts, uint32_t count) {
  term_vec pieces = {0};
  uint32_t high = term_width(st->terms, symbol);
  while (high) {
    uint32_t low = count ? cuts[--count] : 0;
    if (low < high)
      vec_push(&pieces, symbols_fresh(st, word_sort(high - low)));
    high = low;
  }
  symbols_define(st, symbol, term_bv(st->terms, KIND_CONCAT, pieces.at, pieces.size));
  vec_free(&pieces);
}
