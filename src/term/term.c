#include "term/term.h"

#include "base/memory.h"
#include "base/numbering.h"
#include "term/function.h"
#include "term/integer.h"
#include "term/word.h"

#include <assert.h>
#include <string.h>

static unsigned own_theory(term_kind kind, sort s) {
  if (s == SORT_BOOL || (kind == KIND_SYMBOL && sort_is_declared(s)))
    return 0;
  return sort_width(s) ? THEORY_WORDS : THEORY_NUMBERS;
}

term term_add_node(term_table *tt, term_kind kind, sort s, uint32_t arity, uint32_t data) {
  if (tt->nodes.size >= term_index(NO_TERM))
    memory_fail();
  term_node node = {kind, s, own_theory(kind, s), kind == KIND_CALL, arity, data};
  for (uint32_t i = 0; i < arity; i++) {
    const term_node *arg = term_node_of(tt, tt->args.at[data + i]);
    node.theories |=
        kind == KIND_EQUAL ? arg->theories | own_theory(kind, arg->sort) : arg->theories;
    node.calls |= arg->calls;
  }
  vec_push(&tt->nodes, node);
  return term_at(tt->nodes.size - 1);
}

void term_table_init(term_table *tt) {
  *tt = (term_table){0};
  term_add_node(tt, KIND_TRUE, SORT_BOOL, 0, 0);
}

void term_table_free(term_table *tt) {
  vec_free(&tt->nodes);
  vec_free(&tt->args);
  rat_vec_free(&tt->numbers);
  vec_free(&tt->names);
  table_free(&tt->index);
  vec_free(&tt->scratch);
}

void term_table_copy(term_table *tt, const term_table *other) {
  *tt = (term_table){.number_bits = other->number_bits};
  vec_copy(&tt->nodes, &other->nodes);
  vec_copy(&tt->args, &other->args);
  vec_each(number, &other->numbers)
    vec_push(&tt->numbers, rat_copy(number));
  vec_copy(&tt->names, &other->names);
  table_copy(&tt->index, &other->index);
}

static void drop_number(term_table *tt) {
  tt->number_bits -= rat_bits(&vec_last(&tt->numbers));
  rat_clear(&vec_pop(&tt->numbers));
}

void term_table_truncate(term_table *tt, uint32_t count) {
  while (tt->nodes.size > count) {
    term_node node = vec_pop(&tt->nodes);
    if (node.kind == KIND_FUNCTION)
      tt->names.size = tt->args.at[node.data + FUNCTION_NAME];
    if (node.kind == KIND_SYMBOL)
      tt->names.size = node.data;
    else if (node.kind == KIND_NUMBER)
      drop_number(tt);
    else
      tt->args.size = node.data;
  }
  table_truncate(&tt->index, term_at(count));
}

uint32_t term_add_name(term_table *tt, const char *name) {
  uint32_t start = tt->names.size;
  size_t length = strlen(name) + 1;
  vec_extend(&tt->names, start + length);
  memcpy(&tt->names.at[start], name, length);
  return start;
}

term term_symbol(term_table *tt, const char *name, sort s) {
  return term_add_node(tt, KIND_SYMBOL, s, 0, term_add_name(tt, name));
}

/* Hash-consing */

typedef struct {
  const term_table *tt;
  term_kind kind;
  sort result;
  const term *args;
  uint32_t arity;
  const rat *value;
} probe;

static uint32_t stored_words(term_kind kind, uint32_t arity) {
  return arity + (kind == KIND_EXTRACT || kind == KIND_CALL);
}

static bool same_node(const void *key, term t) {
  const probe *p = key;
  const term_node *node = term_node_of(p->tt, t);
  if (node->kind != p->kind || node->sort != p->result || node->arity != p->arity)
    return false;
  if (p->kind == KIND_NUMBER)
    return rat_equal(term_value(p->tt, t), p->value);
  size_t bytes = stored_words(p->kind, p->arity) * sizeof(term);
  return memcmp(&p->tt->args.at[node->data], p->args, bytes) == 0;
}

term term_constant(term_table *tt, const rat *value, sort s) {
  uint32_t hash = hash_mix(rat_hash(value), s);
  term t = table_find(&tt->index, hash, same_node, &(probe){tt, KIND_NUMBER, s, NULL, 0, value});
  if (t != NO_TERM)
    return t;
  rat copy = rat_copy(value);
  vec_push(&tt->numbers, copy);
  tt->number_bits += rat_bits(value);
  t = term_add_node(tt, KIND_NUMBER, s, 0, tt->numbers.size - 1);
  table_insert(&tt->index, hash, t);
  return t;
}

term term_number(term_table *tt, const rat *value) { return term_constant(tt, value, SORT_REAL); }

term term_intern(term_table *tt, term_kind kind, sort s, const term *args, uint32_t arity) {
  uint32_t hash = s << 8 | kind, words = stored_words(kind, arity);
  for (uint32_t i = 0; i < words; i++)
    hash = hash_mix(hash, args[i]);
  term t = table_find(&tt->index, hash, same_node, &(probe){tt, kind, s, args, arity, NULL});
  if (t != NO_TERM)
    return t;
  for (uint32_t i = 0; i < words; i++)
    vec_push(&tt->args, args[i]);
  t = term_add_node(tt, kind, s, arity, tt->args.size - words);
  table_insert(&tt->index, hash, t);
  return t;
}

static term commutative(term_table *tt, term_kind kind, term a, term b) {
  return term_intern(tt, kind, SORT_BOOL, (term[]){a < b ? a : b, a < b ? b : a}, 2);
}

/* Connectives */

static term conjoin(term_table *tt, const term *args, uint32_t count, bool negate) {
  term_vec *parts = &tt->scratch;
  parts->size = 0;
  for (uint32_t i = 0; i < count; i++)
    vec_push(parts, term_not_if(args[i], negate));
  vec_sort(parts, u32_compare);

  /* Sorting puts the constants first, and each term next to its copies and its negation. */
  uint32_t kept = 0;
  term previous = TERM_TRUE;
  vec_each(part, parts) {
    if (*part == term_not(previous))
      return TERM_FALSE;
    if (*part != previous)
      previous = parts->at[kept++] = *part;
  }
  return kept < 2 ? previous : term_intern(tt, KIND_AND, SORT_BOOL, parts->at, kept);
}

term term_and(term_table *tt, const term *args, uint32_t count) {
  return conjoin(tt, args, count, false);
}

term term_and_in_order(term_table *tt, const term_vec *args) {
  term sorted = term_and(tt, args->at, args->size);
  if (sorted == TERM_FALSE || args->size < 2)
    return sorted;
  numbering parts = {0};
  vec_each(arg, args) {
    if (*arg != TERM_TRUE)
      numbering_add(&parts, *arg);
  }
  const term_vec *list = &parts.members;
  term result =
      list->size < 2 ? sorted : term_intern(tt, KIND_AND, SORT_BOOL, list->at, list->size);
  numbering_free(&parts);
  return result;
}

term term_or(term_table *tt, const term *args, uint32_t count) {
  return term_not(conjoin(tt, args, count, true));
}

term term_xor(term_table *tt, term a, term b) {
  bool odd = term_negated(a) != term_negated(b);
  a = term_at(term_index(a));
  b = term_at(term_index(b));
  if (a == b)
    return term_not_if(TERM_FALSE, odd);
  if (a == TERM_TRUE || b == TERM_TRUE)
    return term_not_if(a == TERM_TRUE ? b : a, !odd);
  return term_not_if(commutative(tt, KIND_XOR, a, b), odd);
}

static term boolean_ite(term_table *tt, term condition, term then, term otherwise) {
  if (then == TERM_TRUE || then == condition)
    return term_or(tt, (term[]){condition, otherwise}, 2);
  if (then == TERM_FALSE || then == term_not(condition))
    return term_and(tt, (term[]){term_not(condition), otherwise}, 2);
  if (otherwise == TERM_TRUE || otherwise == term_not(condition))
    return term_or(tt, (term[]){term_not(condition), then}, 2);
  if (otherwise == TERM_FALSE || otherwise == condition)
    return term_and(tt, (term[]){condition, then}, 2);
  if (then == term_not(otherwise))
    return term_xor(tt, condition, otherwise);
  return term_intern(tt, KIND_ITE, SORT_BOOL, (term[]){condition, then, otherwise}, 3);
}

/* What a number is, where the condition chooses the arm at `index`. */
static term under_condition(const term_table *tt, term t, term condition, uint32_t index) {
  bool asks_again = term_kind_of(tt, t) == KIND_ITE && term_arg(tt, t, 0) == condition;
  bool is_number = term_sort(tt, t) == SORT_INT || term_sort(tt, t) == SORT_REAL;
  return asks_again && is_number ? term_arg(tt, t, index) : t;
}

term term_ite(term_table *tt, term condition, term then, term otherwise) {
  if (term_negated(condition)) {
    term swapped = then;
    then = otherwise;
    otherwise = swapped;
    condition = term_not(condition);
  }
  then = under_condition(tt, then, condition, 1);
  otherwise = under_condition(tt, otherwise, condition, 2);
  if (condition == TERM_TRUE || then == otherwise)
    return then;
  if (term_sort(tt, then) == SORT_BOOL)
    return boolean_ite(tt, condition, then, otherwise);
  return term_intern(tt, KIND_ITE, term_sort(tt, then), (term[]){condition, then, otherwise}, 3);
}

/* Arithmetic */

term term_equal(term_table *tt, term a, term b) {
  if (term_sort(tt, a) == SORT_BOOL)
    return term_not(term_xor(tt, a, b));
  if (a == b || (term_is_number(tt, a) && term_is_number(tt, b)))
    return term_not_if(TERM_FALSE, a == b);
  return commutative(tt, KIND_EQUAL, a, b);
}

term term_le(term_table *tt, term a, term b) {
  if (a == b)
    return TERM_TRUE;
  if (term_is_number(tt, a) && term_is_number(tt, b))
    return term_not_if(TERM_TRUE, rat_compare(term_value(tt, a), term_value(tt, b)) > 0);
  return term_intern(tt, KIND_LE, SORT_BOOL, (term[]){a, b}, 2);
}

term term_add(term_table *tt, const term *args, uint32_t count) {
  term_vec *parts = &tt->scratch;
  parts->size = 0;
  vec_reserve(parts, (size_t)count + 1);
  sort s = count ? term_sort(tt, args[0]) : SORT_REAL;
  rat constant = RAT_ZERO;
  for (uint32_t i = 0; i < count; i++) {
    if (term_is_number(tt, args[i]))
      rat_add(&constant, &constant, term_value(tt, args[i]));
    else
      vec_push(parts, args[i]);
  }
  if (!parts->size || !rat_is_zero(&constant))
    vec_push(parts, term_constant(tt, &constant, s));
  rat_clear(&constant);
  return parts->size == 1 ? parts->at[0] : term_intern(tt, KIND_ADD, s, parts->at, parts->size);
}

term term_scale(term_table *tt, const rat *factor, term t) {
  sort s = term_sort(tt, t);
  assert(s == SORT_REAL || rat_is_integer(factor));
  rat product = rat_copy(factor);
  if (term_kind_of(tt, t) == KIND_SCALE) {
    rat_mul(&product, &product, term_value(tt, term_arg(tt, t, 0)));
    t = term_arg(tt, t, 1);
  }
  if (term_is_number(tt, t))
    rat_mul(&product, &product, term_value(tt, t));
  if (term_is_number(tt, t) || rat_is_zero(&product))
    t = term_constant(tt, &product, s);
  else if (!rat_is_one(&product))
    t = term_intern(tt, KIND_SCALE, s, (term[]){term_constant(tt, &product, s), t}, 2);
  rat_clear(&product);
  return t;
}

term term_rebuild_from(term_table *tt, const term_table *source, term t, const term *args) {
  switch (term_kind_of(source, t)) {
  case KIND_AND:
    return term_and(tt, args, term_arity(source, t));
  case KIND_XOR:
    return term_xor(tt, args[0], args[1]);
  case KIND_ITE:
    return term_ite(tt, args[0], args[1], args[2]);
  case KIND_EQUAL:
    return term_equal(tt, args[0], args[1]);
  case KIND_LE:
    return term_le(tt, args[0], args[1]);
  case KIND_ADD:
    return term_add(tt, args, term_arity(source, t));
  case KIND_SCALE:
    return term_scale(tt, term_value(tt, args[0]), args[1]);
  case KIND_TO_REAL:
    return term_to_real(tt, args[0]);
  case KIND_TO_INT:
    return term_to_int(tt, args[0]);
  case KIND_DIV:
    return term_div(tt, args[0], args[1]);
  case KIND_MOD:
    return term_mod(tt, args[0], args[1]);
  case KIND_CALL:
    return term_call(tt, term_callee(source, t), args);
  default:
    return term_apply(tt, term_operator(source, t), args, term_arity(source, t));
  }
}
