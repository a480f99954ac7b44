/* Terms: one hash-consed DAG for every sort.
 *
 * A term is a node's index and a negation bit, which only Boolean terms set. Arguments are older
 * than their parents, so increasing index is a topological order. Constructors fold constants and
 * do only work that is linear in their arguments: they never flatten, so that a chain of n terms
 * costs n. They assume well-sorted arguments, which the API checks.
 */
#ifndef STALSAT_TERM_TERM_H
#define STALSAT_TERM_TERM_H

#include "base/bv.h"
#include "base/rational.h"
#include "base/table.h"

typedef uint32_t term;
typedef u32_vec term_vec;

#define TERM_TRUE ((term)0)
#define TERM_FALSE ((term)1)
#define NO_TERM NO_ID

/* The sorts of words lie between the reals and the integers, by width. Those that the user declares
 * come last. Their values, the *elements*, are numbered from 0 and have nothing but identity. */
typedef uint32_t sort;
enum { SORT_BOOL, SORT_REAL, SORT_INT = SORT_REAL + MAX_WIDTH + 1, FIRST_DECLARED_SORT };
enum { SORT_BITS = 22 };

static inline sort word_sort(uint32_t width) { return SORT_REAL + width; }

/* 0 for a sort that is not of words. */
static inline uint32_t sort_width(sort s) {
  return s > SORT_REAL && s < SORT_INT ? s - SORT_REAL : 0;
}

static inline bool sort_is_numeric(sort s) { return s == SORT_REAL || s == SORT_INT; }
static inline bool sort_is_declared(sort s) { return s >= FIRST_DECLARED_SORT; }

/* Elements count as numbers, since the same search decides them. A mere symbol of a declared sort
 * belongs to no theory. */
enum { THEORY_NUMBERS = 1, THEORY_WORDS = 2, BOTH_THEORIES = THEORY_NUMBERS | THEORY_WORDS };

typedef enum {
  KIND_TRUE,
  KIND_SYMBOL, /* a declared constant of any sort */
  KIND_NUMBER, /* a real, an integer, a word or an element */
  KIND_AND,    /* two or more distinct arguments, none constant */
  KIND_XOR,    /* two arguments */
  KIND_ITE,    /* condition, then, else; of any sort */
  KIND_EQUAL,  /* two arguments of one sort other than Bool */
  KIND_LE,     /* two arguments of one numeric sort; a < b is the negation of b <= a */
  KIND_ADD,    /* two or more arguments of its own sort */
  KIND_SCALE,  /* a number other than 0 and 1, times a term that is no number; both of its sort */
  KIND_TO_REAL,
  KIND_TO_INT, /* the floor of a real */
  KIND_DIV,    /* an integer and a number above 1 */
  KIND_MOD,    /* the same */

  KIND_FUNCTION, /* a declared function, which is no term and has the sort of its result */
  KIND_CALL,     /* one or more arguments, which are followed in the table by the function */

  /* On words, as in SMT-LIB. One argument: */
  KIND_BV_NOT,
  KIND_BV_NEG,
  /* two or more: */
  KIND_BV_ADD,
  KIND_BV_MUL,
  KIND_BV_AND,
  KIND_BV_OR,
  KIND_BV_XOR,
  /* two: */
  KIND_BV_UDIV,
  KIND_BV_UREM,
  KIND_BV_SHL,
  KIND_BV_LSHR,
  KIND_BV_ASHR,
  KIND_BV_ULE,
  KIND_BV_SLE,
  /* and those that change the width: */
  KIND_CONCAT,  /* two or more arguments, the highest bits first */
  KIND_EXTRACT, /* one argument, which is followed in the table by the lowest bit taken */
  KIND_SIGN_EXTEND
} term_kind;

typedef struct {
  uint32_t kind : 7; /* a term_kind */
  uint32_t sort : SORT_BITS;
  uint32_t theories : 2; /* those of the term and of all below it */
  uint32_t calls : 1;    /* whether one of them is a call */
  uint32_t arity;
  uint32_t data; /* where its arguments, its number or its name start in the table */
} term_node;

typedef struct {
  VEC(term_node) nodes;
  term_vec args;
  rat_vec numbers;
  uint64_t number_bits; /* of all those */
  char_vec names;
  table index;
  term_vec scratch;
} term_table;

void term_table_init(term_table *tt);
void term_table_free(term_table *tt);

/* Starts a table in which every term has the index that it has in another. */
void term_table_copy(term_table *tt, const term_table *other);

/* Keeps the oldest `count` nodes. It costs the size of the table. */
void term_table_truncate(term_table *tt, uint32_t count);

static inline uint32_t term_index(term t) { return t >> 1; }
static inline term term_at(uint32_t index) { return index << 1; }
static inline bool term_negated(term t) { return t & 1; }
static inline term term_not(term t) { return t ^ 1; }
static inline term term_not_if(term t, bool negate) { return t ^ (term)negate; }

/* These describe the node and ignore negation. Making a term invalidates their pointers. */
static inline const term_node *term_node_of(const term_table *tt, term t) {
  return &tt->nodes.at[term_index(t)];
}
static inline term_kind term_kind_of(const term_table *tt, term t) {
  return (term_kind)term_node_of(tt, t)->kind;
}
static inline sort term_sort(const term_table *tt, term t) {
  return (sort)term_node_of(tt, t)->sort;
}
static inline uint32_t term_width(const term_table *tt, term t) {
  return sort_width(term_sort(tt, t));
}
static inline unsigned term_theories(const term_table *tt, term t) {
  return term_node_of(tt, t)->theories;
}
static inline bool term_has_calls(const term_table *tt, term t) {
  return term_node_of(tt, t)->calls;
}
static inline uint32_t term_arity(const term_table *tt, term t) {
  return term_node_of(tt, t)->arity;
}
static inline term term_arg(const term_table *tt, term t, uint32_t i) {
  return tt->args.at[term_node_of(tt, t)->data + i];
}
static inline const rat *term_value(const term_table *tt, term t) {
  return &tt->numbers.at[term_node_of(tt, t)->data];
}
static inline const char *term_name(const term_table *tt, term t) {
  return &tt->names.at[term_node_of(tt, t)->data];
}

/* A new symbol at every call, even for a name that is in use. */
term term_symbol(term_table *tt, const char *name, sort s);
term term_number(term_table *tt, const rat *value); /* a real */

term term_and(term_table *tt, const term *args, uint32_t count);
term term_and_in_order(term_table *tt, const term_vec *args); /* for results that people read */
term term_or(term_table *tt, const term *args, uint32_t count);
static inline term term_both(term_table *tt, term a, term b) {
  return term_and(tt, (term[]){a, b}, 2);
}
static inline term term_either(term_table *tt, term a, term b) {
  return term_or(tt, (term[]){a, b}, 2);
}
term term_xor(term_table *tt, term a, term b);
term term_ite(term_table *tt, term condition, term then, term otherwise);
term term_equal(term_table *tt, term a, term b); /* of any sort */
term term_le(term_table *tt, term a, term b);
term term_add(term_table *tt, const term *args, uint32_t count); /* none give the real 0 */
term term_scale(term_table *tt, const rat *factor, term t);      /* whole, if `t` is an integer */

/* The node of `t`, which has arguments, applied to `args` in their place. A call cannot come from
 * another table. */
term term_rebuild_from(term_table *tt, const term_table *source, term t, const term *args);
static inline term term_rebuild(term_table *tt, term t, const term *args) {
  return term_rebuild_from(tt, tt, t, args);
}

/* The nodes themselves, for the constructors. `args` must not point into the table. */
term term_constant(term_table *tt, const rat *value, sort s);
term term_intern(term_table *tt, term_kind kind, sort s, const term *args, uint32_t arity);
term term_add_node(term_table *tt, term_kind kind, sort s, uint32_t arity, uint32_t data);
uint32_t term_add_name(term_table *tt, const char *name);

#endif
