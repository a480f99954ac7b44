/* Constants and numbers, and the inspection of terms. */
#include "api/context.h"
#include "term/word.h"

#include <limits.h>
#include <string.h>

/* Any numeral of that many digits fits those bits, and so does the widest word. */
enum { MAX_DIGITS = 1 << 20, MAX_NUMBER_BITS = 1 << 22, MAX_NUMBER_MEGABYTES = 512 };

/* The name may be one that the term table holds and is about to move. */
const char *context_keep_name(stalsat_context *ctx, const char *name) {
  size_t size = strlen(name) + 1;
  vec_reserve(&ctx->text, size);
  return memmove(ctx->text.at, name, size);
}

stalsat_term stalsat_declare(stalsat_context *ctx, stalsat_sort s, const char *name) {
  if (!context_may_change(ctx) || !context_has_sort(ctx, s))
    return STALSAT_NO_TERM;
  if (!name) {
    context_fail(ctx, STALSAT_INVALID, "a constant needs a name");
    return STALSAT_NO_TERM;
  }
  term constant;
  GUARDED(ctx, STALSAT_NO_TERM,
          constant = term_symbol(&ctx->terms, context_keep_name(ctx, name), s));
  return context_hand_out(ctx, constant);
}

/* A number as written: [-] whole [separator rest], or #b or #x and whole. */
typedef struct {
  int base;
  bool negative;
  char separator; /* '.', '/' or none */
  const char *whole, *rest;
  size_t whole_length, rest_length;
} numeral;

static size_t count_digits(const char *text) {
  size_t count = 0;
  while (text[count] >= '0' && text[count] <= '9')
    count++;
  return count;
}

static bool split_numeral(numeral *n, const char *text) {
  n->base = 10;
  n->negative = *text == '-';
  n->whole = text + n->negative;
  n->whole_length = count_digits(n->whole);
  n->separator = n->whole[n->whole_length];
  n->rest = n->whole + n->whole_length + (n->separator != '\0');
  n->rest_length = count_digits(n->rest);
  if (!n->whole_length || n->rest[n->rest_length])
    return false;
  if (n->separator == '/')
    return strspn(n->rest, "0") < n->rest_length;
  return n->separator == '.' || n->separator == '\0';
}

static bool split_word(numeral *n, const char *text) {
  if (text[0] != '#')
    return split_numeral(n, text) && !n->separator;
  if (text[1] != 'b' && text[1] != 'x')
    return false;
  *n = (numeral){.base = text[1] == 'b' ? 2 : 16, .whole = text + 2};
  n->whole_length = strspn(n->whole, n->base == 2 ? "01" : "0123456789abcdefABCDEF");
  return n->whole_length && !n->whole[n->whole_length];
}

static bool split_for_sort(numeral *n, sort s, const char *text) {
  if (sort_width(s))
    return split_word(n, text);
  return split_numeral(n, text) && (s == SORT_REAL || !n->separator) &&
         (sort_is_numeric(s) || !n->negative);
}

static int digit_value(char c) { return c <= '9' ? c - '0' : c - (c >= 'a' ? 'a' : 'A') + 10; }

/* `spare` has room for the digits and a terminator. */
static void read_digits(fmpz *value, const char *digits, size_t length, int base, char *spare) {
  if (length > (base == 2 ? FLINT_BITS : FLINT_BITS / 4)) {
    memcpy(spare, digits, length);
    spare[length] = '\0';
    fmpz_set_str(value, spare, base);
    return;
  }
  ulong word = 0;
  for (size_t i = 0; i < length; i++)
    word = (ulong)base * word + (ulong)digit_value(digits[i]);
  fmpz_set_ui(value, word);
}

static void read_numeral(rat *value, const numeral *n, char *spare) {
  read_digits(&value->num, n->whole, n->whole_length, n->base, spare);
  if (n->rest_length) {
    fmpz rest = 0;
    read_digits(&rest, n->rest, n->rest_length, n->base, spare);
    if (n->separator == '/') {
      fmpz_swap(&value->den, &rest);
    } else {
      fmpz_set_ui(&value->den, 10);
      fmpz_pow_ui(&value->den, &value->den, n->rest_length);
      fmpz_mul(&value->num, &value->num, &value->den);
      fmpz_add(&value->num, &value->num, &rest);
    }
    fmpz_clear(&rest);
    fmpq_canonicalise(value);
  }
  if (n->negative)
    rat_neg(value, value);
}

static term make_number(stalsat_context *ctx, sort s, const numeral *n) {
  vec_reserve(&ctx->digits, n->whole_length + n->rest_length + 1);
  rat value = RAT_ZERO;
  read_numeral(&value, n, ctx->digits.at);
  term number = sort_width(s) ? term_word(&ctx->terms, &value.num, sort_width(s))
                              : term_constant(&ctx->terms, &value, s);
  rat_clear(&value);
  return number;
}

static term try_make_number(stalsat_context *ctx, sort s, const numeral *n) {
  term number;
  GUARDED(ctx, NO_TERM, number = make_number(ctx, s, n));
  return number;
}

stalsat_term stalsat_number(stalsat_context *ctx, stalsat_sort s, const char *text) {
  numeral n;
  if (!context_may_change(ctx) || !context_has_sort(ctx, s))
    return STALSAT_NO_TERM;
  if (s == SORT_BOOL) {
    context_fail(ctx, STALSAT_INVALID, "a number needs a numeric sort");
    return STALSAT_NO_TERM;
  }
  if (!text || !split_for_sort(&n, s, text)) {
    context_fail(ctx, STALSAT_INVALID, "'%.60s' is not a %s", text ? text : "",
                 sort_width(s)    ? "bit-vector"
                 : s == SORT_REAL ? "number"
                 : s == SORT_INT  ? "whole number"
                                  : "natural number");
    return STALSAT_NO_TERM;
  }
  if (n.whole_length + n.rest_length > MAX_DIGITS) {
    context_fail(ctx, STALSAT_UNSUPPORTED, "a number is limited to %d digits, not %zu", MAX_DIGITS,
                 n.whole_length + n.rest_length);
    return STALSAT_NO_TERM;
  }
  return context_hand_out(ctx, try_make_number(ctx, s, &n));
}

/* A product starts with its number, and a sum ends with it. */
static const rat *folded_number(const term_table *tt, term t) {
  if (term_kind_of(tt, t) == KIND_SCALE)
    t = term_arg(tt, t, 0);
  else if (term_kind_of(tt, t) == KIND_ADD)
    t = term_arg(tt, t, term_arity(tt, t) - 1);
  return term_is_number(tt, t) ? term_value(tt, t) : NULL;
}

term context_limit_folding(stalsat_context *ctx, term t) {
  const rat *value = t == NO_TERM ? NULL : folded_number(&ctx->terms, t);
  if (!value || rat_is_small(value))
    return t;
  if (rat_bits(value) > MAX_NUMBER_BITS)
    context_fail(ctx, STALSAT_UNSUPPORTED, "a number that is worked out is limited to %d bits",
                 MAX_NUMBER_BITS);
  else if (ctx->terms.number_bits / CHAR_BIT >> 20 >= MAX_NUMBER_MEGABYTES)
    context_fail(ctx, STALSAT_UNSUPPORTED, "all numbers together are limited to %d MB",
                 MAX_NUMBER_MEGABYTES);
  else
    return t;
  return NO_TERM;
}

stalsat_sort stalsat_term_sort(stalsat_context *ctx, stalsat_term t) {
  return context_has_term(ctx, t) ? term_sort(&ctx->terms, t) : STALSAT_NO_SORT;
}

stalsat_op stalsat_term_op(stalsat_context *ctx, stalsat_term t) {
  static const stalsat_op ops[] = {
      [KIND_TRUE] = STALSAT_OP_TRUE,       [KIND_SYMBOL] = STALSAT_OP_CONSTANT,
      [KIND_NUMBER] = STALSAT_OP_NUMBER,   [KIND_AND] = STALSAT_OP_AND,
      [KIND_XOR] = STALSAT_OP_XOR,         [KIND_ITE] = STALSAT_OP_ITE,
      [KIND_EQUAL] = STALSAT_OP_EQUAL,     [KIND_LE] = STALSAT_OP_LE,
      [KIND_ADD] = STALSAT_OP_ADD,         [KIND_SCALE] = STALSAT_OP_MUL,
      [KIND_TO_REAL] = STALSAT_OP_TO_REAL, [KIND_TO_INT] = STALSAT_OP_TO_INT,
      [KIND_DIV] = STALSAT_OP_INT_DIV,     [KIND_MOD] = STALSAT_OP_MOD,
      [KIND_CALL] = STALSAT_OP_CALL,       [KIND_BV_NOT] = STALSAT_OP_BV_NOT,
      [KIND_BV_NEG] = STALSAT_OP_BV_NEG,   [KIND_BV_AND] = STALSAT_OP_BV_AND,
      [KIND_BV_OR] = STALSAT_OP_BV_OR,     [KIND_BV_XOR] = STALSAT_OP_BV_XOR,
      [KIND_BV_ADD] = STALSAT_OP_BV_ADD,   [KIND_BV_MUL] = STALSAT_OP_BV_MUL,
      [KIND_BV_UDIV] = STALSAT_OP_BV_UDIV, [KIND_BV_UREM] = STALSAT_OP_BV_UREM,
      [KIND_BV_SHL] = STALSAT_OP_BV_SHL,   [KIND_BV_LSHR] = STALSAT_OP_BV_LSHR,
      [KIND_BV_ASHR] = STALSAT_OP_BV_ASHR, [KIND_BV_ULE] = STALSAT_OP_BV_ULE,
      [KIND_BV_SLE] = STALSAT_OP_BV_SLE,   [KIND_CONCAT] = STALSAT_OP_CONCAT,
      [KIND_EXTRACT] = STALSAT_OP_EXTRACT, [KIND_SIGN_EXTEND] = STALSAT_OP_SIGN_EXTEND};
  if (!context_has_term(ctx, t))
    return STALSAT_OP_NONE;
  if (term_negated(t))
    return t == TERM_FALSE ? STALSAT_OP_FALSE : STALSAT_OP_NOT;
  return ops[term_kind_of(&ctx->terms, t)];
}

size_t stalsat_term_arity(stalsat_context *ctx, stalsat_term t) {
  if (!context_has_term(ctx, t) || t == TERM_FALSE)
    return 0;
  return term_negated(t) ? 1 : term_arity(&ctx->terms, t);
}

stalsat_term stalsat_term_arg(stalsat_context *ctx, stalsat_term t, size_t index) {
  if (!context_has_term(ctx, t))
    return STALSAT_NO_TERM;
  if (index >= stalsat_term_arity(ctx, t)) {
    context_fail(ctx, STALSAT_INVALID, "the term has no argument at index %zu", index);
    return STALSAT_NO_TERM;
  }
  return term_negated(t) ? term_not(t) : term_arg(&ctx->terms, t, (uint32_t)index);
}

static void write_word(stalsat_context *ctx, const fmpz *value, uint32_t width) {
  bool hexadecimal = width % 4 == 0;
  int base = hexadecimal ? 16 : 2;
  size_t length = strlen("#x") + (hexadecimal ? width / 4 : width);
  vec_reserve(&ctx->text, length + sizeof "-");
  char *text = memset(ctx->text.at, '0', length);
  text[0] = '#';
  text[1] = hexadecimal ? 'x' : 'b';
  fmpz_get_str(text + length - fmpz_sizeinbase(value, base), base, value);
}

static void write_number(stalsat_context *ctx, term t) {
  const rat *value = term_value(&ctx->terms, t);
  if (term_width(&ctx->terms, t)) {
    write_word(ctx, &value->num, term_width(&ctx->terms, t));
    return;
  }
  vec_reserve(&ctx->text,
              fmpz_sizeinbase(&value->num, 10) + fmpz_sizeinbase(&value->den, 10) + sizeof "-/");
  fmpq_get_str(ctx->text.at, 10, value);
}

const char *stalsat_term_text(stalsat_context *ctx, stalsat_term t) {
  stalsat_op op = stalsat_term_op(ctx, t);
  if (op == STALSAT_OP_CONSTANT)
    return term_name(&ctx->terms, t);
  if (op == STALSAT_OP_NUMBER) {
    GUARDED(ctx, NULL, write_number(ctx, t));
    return ctx->text.at;
  }
  if (op != STALSAT_OP_NONE)
    context_fail(ctx, STALSAT_INVALID, "only a constant or a number has a text");
  return NULL;
}
