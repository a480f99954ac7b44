#include "smtlib/script.h"
#include "unit.h"

/* Names that need bars, and some that the variables of a let must avoid. */
static const char *const NAMES[] = {"x", "y", "a b", "?0", "??1", "let", "-5", "7up", "", "push"};
static const char *const WORD_NAMES[] = {"a", "b", "concat", "bvadd"};

enum {
  NAME_COUNT = sizeof NAMES / sizeof *NAMES,
  WORD_COUNT = sizeof WORD_NAMES / sizeof *WORD_NAMES,
  POOL_SIZE = 60
};

typedef struct {
  stalsat_context *ctx;
  stalsat_term constants[NAME_COUNT]; /* the last two are Boolean */
  stalsat_term words[WORD_COUNT];     /* two of 32 bits and two of 3 */
} vocabulary;

static vocabulary new_vocabulary(void) {
  vocabulary v = {.ctx = stalsat_new()};
  for (size_t i = 0; i < NAME_COUNT; i++)
    v.constants[i] = stalsat_declare(
        v.ctx, i + 2 < NAME_COUNT ? stalsat_real_sort(v.ctx) : stalsat_bool_sort(v.ctx), NAMES[i]);
  for (size_t i = 0; i < WORD_COUNT; i++)
    v.words[i] = stalsat_declare(v.ctx, stalsat_bv_sort(v.ctx, i < 2 ? 32 : 3), WORD_NAMES[i]);
  return v;
}

static stalsat_term try_read(reader *r) {
  if (setjmp(r->lex.on_error))
    return STALSAT_NO_TERM;
  lexer_next(&r->lex);
  return read_term(r).term;
}

static void define(reader *r, stalsat_term constant) {
  const char *name = stalsat_term_text(r->ctx, constant);
  symbols_define(&r->symbols, symbols_intern(&r->symbols, name, strlen(name)),
                 (meaning){.kind = MEANS_TERM, .id = constant}, ROLE_CONSTANT);
}

static stalsat_term parse(const vocabulary *v, const char *text) {
  char_vec script = {0};
  text_add(&script, text);
  FILE *file = script_file(&script);
  reader r;
  reader_init(&r, v->ctx, fileno(file));
  for (size_t i = 0; i < NAME_COUNT; i++)
    define(&r, v->constants[i]);
  for (size_t i = 0; i < WORD_COUNT; i++)
    define(&r, v->words[i]);
  stalsat_term t = try_read(&r);
  reader_free(&r);
  fclose(file);
  vec_free(&script);
  return t;
}

/* Returns the length of the text. */
static size_t check_round_trip(const vocabulary *v, stalsat_term t) {
  char *text;
  size_t length;
  FILE *out = open_memstream(&text, &length);
  printer p = {.ctx = v->ctx};
  print_term(&p, out, t);
  fclose(out);
  CU_ASSERT_EQUAL(parse(v, text), t);
  printer_free(&p);
  free(text);
  return length;
}

static void printed_terms_read_back(rng *r) {
  vocabulary v = new_vocabulary();
  stalsat_term pool[POOL_SIZE] = {parse(&v, "(- (/ 1 3))"), parse(&v, "2")};
  memcpy(pool + 2, v.constants, sizeof v.constants);
  for (uint32_t size = NAME_COUNT + 2; size < POOL_SIZE;) {
    stalsat_term args[3];
    for (size_t i = 0; i < 3; i++)
      args[i] = pool[rng_below(r, size)];
    stalsat_op op = (stalsat_op)rng_between(r, STALSAT_OP_NOT, STALSAT_OP_GE);
    pool[size] = stalsat_apply(v.ctx, op, rng_between(r, 1, 3), args);
    if (pool[size] != STALSAT_NO_TERM)
      check_round_trip(&v, pool[size++]);
  }
  stalsat_free(v.ctx);
}

TEST(printing_and_reading_are_inverse) { for_seeds(60, printed_terms_read_back); }

static void printed_words_read_back(rng *r) {
  vocabulary v = new_vocabulary();
  stalsat_term pool[POOL_SIZE] = {parse(&v, "#b101"), parse(&v, "#xfffffff0")};
  memcpy(pool + 2, v.words, sizeof v.words);
  for (uint32_t size = WORD_COUNT + 2; size < POOL_SIZE / 2;) {
    stalsat_term args[] = {pool[rng_below(r, size)], pool[rng_below(r, size)]};
    uint32_t indices[] = {rng_below(r, 6), rng_below(r, 3)};
    stalsat_op op = (stalsat_op)rng_between(r, STALSAT_OP_BV_NOT, STALSAT_OP_ROTATE_RIGHT);
    pool[size] = stalsat_op_indices(op)
                     ? stalsat_apply_indexed(v.ctx, op, stalsat_op_indices(op), indices, args[0])
                     : stalsat_apply(v.ctx, op, rng_between(r, 1, 2), args);
    if (pool[size] != STALSAT_NO_TERM)
      check_round_trip(&v, pool[size++]);
  }
  stalsat_free(v.ctx);
}

TEST(printing_and_reading_words_are_inverse) { for_seeds(40, printed_words_read_back); }

TEST(a_deep_shared_term_prints_in_linear_space) {
  enum { DEPTH = 200000 };
  vocabulary v = new_vocabulary();
  stalsat_term t = v.constants[0];
  for (int i = 0; i < DEPTH; i++)
    t = stalsat_apply(v.ctx, STALSAT_OP_ADD, i % 2 + 2, (stalsat_term[]){t, v.constants[1], t});
  CU_ASSERT(check_round_trip(&v, t) < 40 * (size_t)DEPTH);
  infix_writer w = {.ctx = v.ctx};
  CU_ASSERT(strlen(infix_text(&w, t)) < 1000);
  infix_free(&w);
  stalsat_free(v.ctx);
}

TEST(infix_reads_as_people_write) {
  static const char *const pairs[][2] = {
      {"(> x y)", "y < x"},
      {"(>= (- x (* 2 y) 3) (- y))", "-y <= x - 2*y - 3"},
      {"(= x (* (/ 1 2) (+ y 1)))", "x = 1/2*(y + 1)"},
      {"(< (- x (- y x)) |-5|)", "x - (y - x) < |-5|"},
      {"(=> push (distinct x y))", "not |push| or x != y"},
      {"(and push (or || (< x 0)))", "|push| and (|| or x < 0)"},
      {"(= push (<= x 0))", "|push| <=> x <= 0"},
      {"(<= (ite push x y) |a b|)", "(if |push| then x else y) <= |a b|"},
      {"(not (ite push (<= x 0) ||))", "if |push| then 0 < x else not ||"},
      {"(< x x)", "false"},
      {"(= a (bvsub b (bvmul (_ bv3 32) a) #x00000001))", "a = b - 3*a - 1"},
      {"(bvadd (bvmul #xffffffff a) (bvmul #xfffffffd b) #xfffffffe)", "-a - 3*b - 2"},
      {"(bvsub a (bvadd a b) (bvneg b))", "a - (a + b) - -b"},
      {"(bvule a b)", "a <=u b"},
      {"(bvugt a #xfffffffe)", "#xfffffffe <u a"},
      {"(bvsge a #xfffffffe)", "-2 <=s a"},
      {"(bvslt concat #b100)", "concat <s -4"},
      {"(= concat #b111)", "concat = 7"},
      {"(distinct a #xdeadbeef)", "a != #xdeadbeef"},
      {"(bvadd ((_ extract 7 0) a) #xc0 #xbf)", "a[7:0] - 64 + 191"},
      {"(bvnot ((_ extract 5 5) (bvmul a b a)))", "~(a*b*a)[5]"},
      {"(bvult (bvand a (bvadd b b) #x000000ff) b)", "(a & (b + b) & 255) <u b"},
      {"(bvor (bvshl a b) (bvudiv a (bvurem b a)))", "(a << b) | a /u (b %u a)"},
      {"(bvxor (bvlshr a b) (bvashr a b))", "(a >>u b) ^ (a >>s b)"},
      {"(concat #b01 concat ((_ zero_extend 5) bvadd))", "#b01 ++ concat ++ zext8(bvadd)"},
      {"((_ sign_extend 32) (bvadd a b))", "sext64(a + b)"},
  };
  vocabulary v = new_vocabulary();
  infix_writer w = {.ctx = v.ctx};
  for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++)
    CU_ASSERT_STRING_EQUAL(infix_text(&w, parse(&v, pairs[i][0])), pairs[i][1]);
  infix_free(&w);
  stalsat_free(v.ctx);
}
