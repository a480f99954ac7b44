/* The library's sorts, operators and terms in Z3, from their definitions in SMT-LIB. */
#include "calls/sequence.h"

#include <stdlib.h>

typedef Z3_ast unary(Z3_context z, Z3_ast a);
typedef Z3_ast binary(Z3_context z, Z3_ast a, Z3_ast b);
typedef Z3_ast variadic(Z3_context z, unsigned count, const Z3_ast *args);
typedef Z3_ast extension(Z3_context z, unsigned bits, Z3_ast a);

/* The integers stand for a declared sort, whose values are numbered. */
Z3_sort sort_in_z3(sequence *q, stalsat_sort sort) {
  uint32_t width = stalsat_sort_width(q->ctx, sort);
  if (width)
    return Z3_mk_bv_sort(q->z3, width);
  if (sort == stalsat_int_sort(q->ctx) || sort == q->declared)
    return Z3_mk_int_sort(q->z3);
  return sort == stalsat_bool_sort(q->ctx) ? Z3_mk_bool_sort(q->z3) : Z3_mk_real_sort(q->z3);
}

Z3_func_decl function_in_z3(sequence *q, stalsat_function f) {
  uint32_t arity = (uint32_t)stalsat_function_arity(q->ctx, f);
  REQUIRE(q, arity && arity <= MAX_ARITY);
  Z3_sort sorts[MAX_ARITY + 1];
  for (uint32_t i = 0; i <= arity; i++)
    sorts[i] = sort_in_z3(q, stalsat_function_sort(q->ctx, f, i));
  Z3_symbol name = Z3_mk_string_symbol(q->z3, stalsat_function_name(q->ctx, f));
  return Z3_mk_func_decl(q->z3, name, arity, sorts, sorts[arity]);
}

static Z3_ast literal_in_z3(Z3_context z, const char *text) {
  Z3_sort digit_sort = Z3_mk_bv_sort(z, text[1] == 'x' ? 4 : 1);
  Z3_ast word = NULL;
  for (const char *c = text + 2; *c; c++) {
    Z3_ast digit = Z3_mk_int(z, (int)strtol((char[]){*c, '\0'}, NULL, 16), digit_sort);
    word = word ? Z3_mk_concat(z, word, digit) : digit;
  }
  return Z3_simplify(z, word);
}

Z3_ast number_in_z3(sequence *q, stalsat_sort sort, const char *text) {
  if (*text == '#')
    return literal_in_z3(q->z3, text);
  return Z3_mk_numeral(q->z3, text, sort_in_z3(q, sort));
}

/* Operators that Z3's interface lacks */

static unsigned width_of(Z3_context z, Z3_ast a) {
  return Z3_get_bv_sort_size(z, Z3_get_sort(z, a));
}

static Z3_ast is_least(Z3_context z, Z3_ast a) {
  Z3_ast zero = Z3_mk_int(z, 0, Z3_get_sort(z, a));
  Z3_ast both[] = {Z3_mk_bvslt(z, a, zero), Z3_mk_eq(z, Z3_mk_bvadd(z, a, a), zero)};
  return Z3_mk_and(z, 2, both);
}

static Z3_ast quotient_overflows(Z3_context z, Z3_ast a, Z3_ast b) {
  Z3_ast both[] = {is_least(z, a), Z3_mk_eq(z, b, Z3_mk_int(z, -1, Z3_get_sort(z, b)))};
  return Z3_mk_and(z, 2, both);
}

static Z3_ast compare(Z3_context z, Z3_ast a, Z3_ast b) {
  return Z3_mk_bvredand(z, Z3_mk_bvxnor(z, a, b));
}

static Z3_ast overflows(Z3_context z, binary *op, extension *extend, Z3_ast a, Z3_ast b) {
  unsigned bits = width_of(z, a);
  Z3_ast exact = op(z, extend(z, bits, a), extend(z, bits, b));
  return Z3_mk_not(z, Z3_mk_eq(z, exact, extend(z, bits, op(z, a, b))));
}

static Z3_ast magnitude(Z3_context z, Z3_ast a) {
  Z3_ast is_negative = Z3_mk_lt(z, a, Z3_mk_int(z, 0, Z3_get_sort(z, a)));
  return Z3_mk_ite(z, is_negative, Z3_mk_unary_minus(z, a), a);
}

static Z3_ast is_divisible(Z3_context z, unsigned divisor, Z3_ast a) {
  Z3_sort sort = Z3_mk_int_sort(z);
  return Z3_mk_eq(z, Z3_mk_mod(z, a, Z3_mk_unsigned_int(z, divisor, sort)), Z3_mk_int(z, 0, sort));
}

static Z3_ast subtract(Z3_context z, unsigned count, const Z3_ast *args) {
  return count == 1 ? Z3_mk_unary_minus(z, args[0]) : Z3_mk_sub(z, count, args);
}

static Z3_ast imply(Z3_context z, unsigned count, const Z3_ast *args) {
  return count == 1 ? args[0] : Z3_mk_implies(z, args[0], imply(z, count - 1, args + 1));
}

static Z3_ast choose(Z3_context z, unsigned count, const Z3_ast *args) {
  (void)count;
  return Z3_mk_ite(z, args[0], args[1], args[2]);
}

/* A row sets one of the first four. With `extend`, the operator tells whether `folded` overflows.
 */
typedef struct {
  unary *unary;
  binary *folded, *chained;
  variadic *variadic;
  extension *extend;
} meaning;

static const meaning MEANINGS[] = {
    [STALSAT_OP_NOT] = {.unary = Z3_mk_not},
    [STALSAT_OP_AND] = {.variadic = Z3_mk_and},
    [STALSAT_OP_OR] = {.variadic = Z3_mk_or},
    [STALSAT_OP_IMPLIES] = {.variadic = imply},
    [STALSAT_OP_XOR] = {.folded = Z3_mk_xor},
    [STALSAT_OP_EQUAL] = {.chained = Z3_mk_eq},
    [STALSAT_OP_DISTINCT] = {.variadic = Z3_mk_distinct},
    [STALSAT_OP_ITE] = {.variadic = choose},
    [STALSAT_OP_ADD] = {.variadic = Z3_mk_add},
    [STALSAT_OP_SUB] = {.variadic = subtract},
    [STALSAT_OP_MUL] = {.variadic = Z3_mk_mul},
    [STALSAT_OP_DIV] = {.folded = Z3_mk_div},
    [STALSAT_OP_LT] = {.chained = Z3_mk_lt},
    [STALSAT_OP_LE] = {.chained = Z3_mk_le},
    [STALSAT_OP_GT] = {.chained = Z3_mk_gt},
    [STALSAT_OP_GE] = {.chained = Z3_mk_ge},
    [STALSAT_OP_BV_NOT] = {.unary = Z3_mk_bvnot},
    [STALSAT_OP_BV_NEG] = {.unary = Z3_mk_bvneg},
    [STALSAT_OP_BV_AND] = {.folded = Z3_mk_bvand},
    [STALSAT_OP_BV_OR] = {.folded = Z3_mk_bvor},
    [STALSAT_OP_BV_XOR] = {.folded = Z3_mk_bvxor},
    [STALSAT_OP_BV_NAND] = {.folded = Z3_mk_bvnand},
    [STALSAT_OP_BV_NOR] = {.folded = Z3_mk_bvnor},
    [STALSAT_OP_BV_XNOR] = {.folded = Z3_mk_bvxnor},
    [STALSAT_OP_BV_COMP] = {.folded = compare},
    [STALSAT_OP_BV_REDOR] = {.unary = Z3_mk_bvredor},
    [STALSAT_OP_BV_REDAND] = {.unary = Z3_mk_bvredand},
    [STALSAT_OP_BV_ADD] = {.folded = Z3_mk_bvadd},
    [STALSAT_OP_BV_SUB] = {.folded = Z3_mk_bvsub},
    [STALSAT_OP_BV_MUL] = {.folded = Z3_mk_bvmul},
    [STALSAT_OP_BV_UDIV] = {.folded = Z3_mk_bvudiv},
    [STALSAT_OP_BV_UREM] = {.folded = Z3_mk_bvurem},
    [STALSAT_OP_BV_SDIV] = {.folded = Z3_mk_bvsdiv},
    [STALSAT_OP_BV_SREM] = {.folded = Z3_mk_bvsrem},
    [STALSAT_OP_BV_SMOD] = {.folded = Z3_mk_bvsmod},
    [STALSAT_OP_BV_SHL] = {.folded = Z3_mk_bvshl},
    [STALSAT_OP_BV_LSHR] = {.folded = Z3_mk_bvlshr},
    [STALSAT_OP_BV_ASHR] = {.folded = Z3_mk_bvashr},
    [STALSAT_OP_BV_ULT] = {.folded = Z3_mk_bvult},
    [STALSAT_OP_BV_ULE] = {.folded = Z3_mk_bvule},
    [STALSAT_OP_BV_UGT] = {.folded = Z3_mk_bvugt},
    [STALSAT_OP_BV_UGE] = {.folded = Z3_mk_bvuge},
    [STALSAT_OP_BV_SLT] = {.folded = Z3_mk_bvslt},
    [STALSAT_OP_BV_SLE] = {.folded = Z3_mk_bvsle},
    [STALSAT_OP_BV_SGT] = {.folded = Z3_mk_bvsgt},
    [STALSAT_OP_BV_SGE] = {.folded = Z3_mk_bvsge},
    [STALSAT_OP_BV_NEGO] = {.unary = is_least},
    [STALSAT_OP_BV_UADDO] = {.folded = Z3_mk_bvadd, .extend = Z3_mk_zero_ext},
    [STALSAT_OP_BV_SADDO] = {.folded = Z3_mk_bvadd, .extend = Z3_mk_sign_ext},
    [STALSAT_OP_BV_USUBO] = {.folded = Z3_mk_bvsub, .extend = Z3_mk_zero_ext},
    [STALSAT_OP_BV_SSUBO] = {.folded = Z3_mk_bvsub, .extend = Z3_mk_sign_ext},
    [STALSAT_OP_BV_UMULO] = {.folded = Z3_mk_bvmul, .extend = Z3_mk_zero_ext},
    [STALSAT_OP_BV_SMULO] = {.folded = Z3_mk_bvmul, .extend = Z3_mk_sign_ext},
    [STALSAT_OP_BV_SDIVO] = {.folded = quotient_overflows},
    [STALSAT_OP_CONCAT] = {.folded = Z3_mk_concat},
    [STALSAT_OP_INT_DIV] = {.folded = Z3_mk_div},
    [STALSAT_OP_MOD] = {.folded = Z3_mk_mod},
    [STALSAT_OP_REM] = {.folded = Z3_mk_rem},
    [STALSAT_OP_ABS] = {.unary = magnitude},
    [STALSAT_OP_TO_REAL] = {.unary = Z3_mk_int2real},
    [STALSAT_OP_TO_INT] = {.unary = Z3_mk_real2int},
    [STALSAT_OP_IS_INT] = {.unary = Z3_mk_is_int},
};

Z3_ast apply_in_z3(Z3_context z, stalsat_op op, uint32_t count, const Z3_ast *args) {
  if (!count)
    return op == STALSAT_OP_TRUE || op == STALSAT_OP_AND ? Z3_mk_true(z) : Z3_mk_false(z);
  const meaning *m = &MEANINGS[op];
  if (m->unary)
    return m->unary(z, args[0]);
  if (m->variadic)
    return m->variadic(z, count, args);
  if (m->extend)
    return overflows(z, m->folded, m->extend, args[0], args[1]);
  Z3_ast result = m->folded ? args[0] : m->chained(z, args[0], args[1]);
  for (uint32_t i = m->folded ? 1 : 2; i < count; i++)
    result = m->folded ? m->folded(z, result, args[i])
                       : Z3_mk_and(z, 2, (Z3_ast[]){result, m->chained(z, args[i - 1], args[i])});
  return result;
}

Z3_ast apply_indexed_in_z3(Z3_context z, stalsat_op op, const uint32_t *indices, Z3_ast arg) {
  static extension *const others[] = {[STALSAT_OP_ZERO_EXTEND] = Z3_mk_zero_ext,
                                      [STALSAT_OP_SIGN_EXTEND] = Z3_mk_sign_ext,
                                      [STALSAT_OP_REPEAT] = Z3_mk_repeat,
                                      [STALSAT_OP_ROTATE_LEFT] = Z3_mk_rotate_left,
                                      [STALSAT_OP_ROTATE_RIGHT] = Z3_mk_rotate_right,
                                      [STALSAT_OP_DIVISIBLE] = is_divisible};
  return op == STALSAT_OP_EXTRACT ? Z3_mk_extract(z, indices[0], indices[1], arg)
                                  : others[op](z, indices[0], arg);
}

/* Reading the library's terms */

/* Names are unique, and no internal constant has one. */
static Z3_ast read_constant(sequence *q, stalsat_term t) {
  Z3_sort sort = sort_in_z3(q, stalsat_term_sort(q->ctx, t));
  const char *name = stalsat_term_text(q->ctx, t);
  REQUIRE(q, name[0] == 'c');
  return Z3_mk_const(q->z3, Z3_mk_string_symbol(q->z3, name), sort);
}

static Z3_ast read_application(sequence *q, stalsat_op op, stalsat_term t) {
  uint32_t arity = (uint32_t)stalsat_term_arity(q->ctx, t), indices[2] = {0};
  Z3_ast *args = calloc(arity + 1, sizeof(Z3_ast));
  REQUIRE(q, args);
  for (uint32_t i = 0; i < arity; i++)
    args[i] = read_term(q, stalsat_term_arg(q->ctx, t, i));
  for (size_t i = 0; i < stalsat_op_indices(op); i++)
    indices[i] = stalsat_term_index(q->ctx, t, i);
  Z3_ast result;
  if (op == STALSAT_OP_CALL)
    result = Z3_mk_app(q->z3, function_in_z3(q, stalsat_term_function(q->ctx, t)), arity, args);
  else if (stalsat_op_indices(op))
    result = apply_indexed_in_z3(q->z3, op, indices, args[0]);
  else
    result = apply_in_z3(q->z3, op, arity, args);
  free(args);
  return result;
}

Z3_ast read_term(sequence *q, stalsat_term t) {
  if (t < MAX_READ && q->read[t])
    return q->read[t];
  stalsat_op op = stalsat_term_op(q->ctx, t);
  REQUIRE(q, op != STALSAT_OP_NONE);
  stalsat_sort sort = stalsat_term_sort(q->ctx, t);
  Z3_ast result = op == STALSAT_OP_CONSTANT ? read_constant(q, t)
                  : op == STALSAT_OP_NUMBER ? number_in_z3(q, sort, stalsat_term_text(q->ctx, t))
                                            : read_application(q, op, t);
  REQUIRE(q, Z3_get_sort(q->z3, result) == sort_in_z3(q, sort));
  if (t < MAX_READ)
    q->read[t] = result;
  return result;
}
