#include "rewrite/ledger.h"

#include "term/word.h"

void ledger_free(ledger *l) {
  numbering_free(&l->met);
  vec_free(&l->records);
  vec_free(&l->dropped);
  numbering_free(&l->restored);
}

void ledger_commit(ledger *l) {
  l->old_symbols = l->records.size;
  l->old_dropped = l->dropped.size;
  l->old_restorations = l->restored.members.size;
}

void ledger_roll_back(ledger *l) {
  numbering_truncate(&l->met, l->old_symbols);
  numbering_truncate(&l->restored, l->old_restorations);
  l->records.size = l->old_symbols;
  l->dropped.size = l->old_dropped;
}

symbol_record *ledger_meet(ledger *l, term symbol) {
  uint32_t number = numbering_add(&l->met, term_index(symbol));
  if (number == l->records.size)
    vec_push(&l->records, (symbol_record){NO_TERM, NO_ID, NO_TERM});
  return &l->records.at[number];
}

term ledger_fresh(ledger *l, sort s) {
  term symbol = term_symbol(l->terms, "", s);
  ledger_meet(l, symbol);
  return symbol;
}

bool ledger_removable(const ledger *l, term t) {
  uint32_t number = numbering_find(&l->met, term_index(t));
  return number != NO_ID && number >= l->old_symbols && l->records.at[number].value == NO_TERM;
}

static const symbol_record *valid_record(const ledger *l, term node) {
  uint32_t number = numbering_find(&l->met, term_index(node));
  if (number == NO_ID || numbering_has(&l->restored, l->records.at[number].dropped))
    return NULL;
  return &l->records.at[number];
}

term ledger_value(const ledger *l, term node) {
  const symbol_record *record = valid_record(l, node);
  return record ? record->value : NO_TERM;
}

bool ledger_has_witness(const ledger *l, term node) {
  const symbol_record *record = valid_record(l, node);
  return record && record->dropped != NO_ID;
}

void ledger_define(ledger *l, term symbol, term value) {
  ledger_meet(l, symbol)->value = term_not_if(value, term_negated(symbol));
}

void ledger_witness(ledger *l, term symbol, term value) {
  ledger_define(l, symbol, value);
  ledger_meet(l, symbol)->dropped = l->dropped.size;
}

void ledger_drop(ledger *l, term equation) { vec_push(&l->dropped, equation); }

term ledger_restore(ledger *l, term symbol) {
  uint32_t position = ledger_meet(l, symbol)->dropped;
  numbering_add(&l->restored, position);
  return l->dropped.at[position];
}

void ledger_split(ledger *l, term symbol, const uint32_t *cuts, uint32_t count) {
  term_vec pieces = {0};
  uint32_t high = term_width(l->terms, symbol);
  while (high) {
    uint32_t low = count ? cuts[--count] : 0;
    if (low < high)
      vec_push(&pieces, ledger_fresh(l, word_sort(high - low)));
    high = low;
  }
  ledger_define(l, symbol, term_bv(l->terms, KIND_CONCAT, pieces.at, pieces.size));
  vec_free(&pieces);
}
