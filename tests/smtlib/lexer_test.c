#include "smtlib/script.h"
#include "unit.h"

#include <fcntl.h>
#include <unistd.h>

typedef struct {
  token_kind kind;
  const char *written, *text;
} sample;

static const sample SAMPLES[] = {
    {TOKEN_SYMBOL, "x", "x"},
    {TOKEN_SYMBOL, "?a.long~name<=>-5", "?a.long~name<=>-5"},
    {TOKEN_SYMBOL, "|a (b) ; \"c\" \xe9|", "a (b) ; \"c\" \xe9"},
    {TOKEN_SYMBOL, "||", ""},
    {TOKEN_KEYWORD, ":named", ":named"},
    {TOKEN_NUMBER, "123456789012345678901234567890.5", "123456789012345678901234567890.5"},
    {TOKEN_BITS, "#xFF", "#xFF"},
    {TOKEN_STRING, "\"say \"\"|)\"\"\"", "say \"\"|)\"\""},
    {TOKEN_STRING, "\"\"", ""},
};

typedef struct {
  const sample *sample;
  position at;
} placed_sample;

typedef VEC(placed_sample) placed_vec;

/* Long enough that tokens and line ends straddle the ends of several reads. */
static void write_samples(char_vec *script, placed_vec *placed, rng *r) {
  static const char *const line_ends[] = {" \n", " \r", " \r\n", "; (|\" \xe9\r\n", ";\r"};
  position at = {1, 1};
  text_add(script, rng_below(r, 2) ? "\xef\xbb\xbf" : "");
  while (script->size < 200000) {
    const sample *s = &SAMPLES[rng_below(r, sizeof SAMPLES / sizeof *SAMPLES)];
    vec_push(placed, (placed_sample){s, at});
    text_add(script, s->written);
    if (rng_below(r, 2)) {
      text_add(script, line_ends[rng_below(r, sizeof line_ends / sizeof *line_ends)]);
      at = (position){at.line + 1, 1};
    } else {
      text_add(script, rng_below(r, 2) ? " " : "\t");
      at.column += strlen(s->written) + 1;
    }
  }
}

static bool reads_back(lexer *lx, const placed_vec *placed) {
  if (setjmp(lx->on_error))
    return false;
  vec_each(p, placed)
    if (lexer_next(lx) != p->sample->kind || strcmp(lexer_text(lx), p->sample->text) != 0 ||
        lx->token.at.line != p->at.line || lx->token.at.column != p->at.column)
      return false;
  return lexer_next(lx) == TOKEN_END;
}

static void tokens_come_back_with_their_positions(rng *r) {
  char_vec script = {0};
  placed_vec placed = {0};
  write_samples(&script, &placed, r);
  FILE *file = script_file(&script);
  lexer lx;
  lexer_init(&lx, fileno(file));
  CU_ASSERT(reads_back(&lx, &placed));
  CU_ASSERT(lx.buffer.capacity < script.size);
  lexer_free(&lx);
  fclose(file);
  vec_free(&placed);
  vec_free(&script);
}

TEST(tokens_survive_the_ends_of_the_buffer) {
  for_seeds(20, tokens_come_back_with_their_positions);
}

static bool reads_a_command(lexer *lx) {
  if (setjmp(lx->on_error))
    return false;
  lexer_next(lx);
  lexer_skip(lx);
  return true;
}

/* A read from the empty pipe fails where a dialogue would hang. */
TEST(nothing_is_read_past_a_closing_parenthesis) {
  static const char command[] = "(echo \"a\")";
  int ends[2];
  CU_ASSERT_EQUAL_FATAL(pipe(ends), 0);
  fcntl(ends[0], F_SETFL, O_NONBLOCK);
  lexer lx;
  lexer_init(&lx, ends[0]);
  for (int round = 0; round < 2; round++) {
    CU_ASSERT_EQUAL(write(ends[1], command, strlen(command)), (ssize_t)strlen(command));
    CU_ASSERT(reads_a_command(&lx));
  }
  CU_ASSERT_FALSE(reads_a_command(&lx));
  lexer_free(&lx);
  close(ends[0]);
  close(ends[1]);
}
