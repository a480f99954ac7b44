/* The tables of options and statistics. */
#include "api/context.h"

#include <errno.h>
#include <string.h>

static const char DIGITS[] = "0123456789";

/* A parser returns false, and leaves the field alone, if the text is no value of its type. */

static bool parse_natural(void *field, const char *text) {
  if (!*text || text[strspn(text, DIGITS)])
    return false;
  errno = 0;
  uint64_t value = strtoull(text, NULL, 10);
  if (errno)
    return false;
  *(uint64_t *)field = value;
  return true;
}

static bool parse_depth(void *field, const char *text) {
  if (strcmp(text, "auto") != 0)
    return parse_natural(field, text);
  *(uint64_t *)field = ANY_DEPTH;
  return true;
}

static bool parse_threads(void *field, const char *text) {
  if (text[strspn(text, DIGITS)] || !text[strspn(text, "0")])
    return false;
  *(uint64_t *)field = strtoull(text, NULL, 10);
  return true;
}

/* By hand, because strtod follows the client's locale. */
static bool parse_seconds(void *field, const char *text) {
  double seconds = 0, unit = 1;
  const char *c = text;
  for (; *c >= '0' && *c <= '9'; c++)
    seconds = 10 * seconds + (*c - '0');
  if (*c == '.')
    for (c++; *c >= '0' && *c <= '9'; c++) {
      unit /= 10;
      seconds += unit * (*c - '0');
    }
  if (*c || !strpbrk(text, DIGITS))
    return false;
  *(double *)field = seconds;
  return true;
}

/* The field is an enumeration, in the order of the choices. */
static bool parse_choice(void *field, const char *text, const char *choices) {
  size_t length = strlen(text);
  for (unsigned choice = 0; *choices; choice++) {
    size_t span = strcspn(choices, "|");
    if (span == length && memcmp(choices, text, length) == 0) {
      *(unsigned *)field = choice;
      return true;
    }
    choices += span + (choices[span] != '\0');
  }
  return false;
}

typedef struct {
  stalsat_option about;
  size_t offset;                                /* in solver_options */
  bool (*parse)(void *field, const char *text); /* NULL for a choice among the values */
  const char *expected;
} option_row;

#define OPTION(field, values, initial, parse, expected, help)                                      \
  { {#field, values, initial, help}, offsetof(solver_options, field), parse, expected }

static const option_row OPTIONS[] = {
    OPTION(engine, "auto|dilemma|search", "auto", NULL, "auto, dilemma or search",
           "the Dilemma rule and the search in turns, or one alone"),
    OPTION(depth, "N", "auto", parse_depth, "a whole number or auto",
           "the greatest nesting of dilemmas; auto grows it as needed"),
    OPTION(timeout, "SECONDS", "0", parse_seconds, "a number of seconds",
           "time limit for each check; 0 is none"),
    OPTION(memory, "MB", "0", parse_natural, "a whole number of megabytes",
           "limit on the memory of the process; 0 is none"),
    OPTION(seed, "N", "0", parse_natural, "a whole number below 2^64", "seed for random choices"),
    OPTION(threads, "N", "1", parse_threads, "a whole number from 1 on",
           "how many searches work on a hard check side by side"),
    OPTION(method, "auto|dilemma|below|bilateral", "auto", NULL,
           "auto, dilemma, below or bilateral", "how abstractions and optima are computed"),
    {{"opt.priority", "lex|box", "lex", "optimise the objectives in turn, or each by itself"},
     offsetof(solver_options, priority),
     NULL,
     "lex or box"},
};

enum { OPTION_COUNT = sizeof OPTIONS / sizeof *OPTIONS };

static bool set(stalsat_context *ctx, const option_row *row, const char *value) {
  void *field = (char *)&ctx->options + row->offset;
  return row->parse ? row->parse(field, value) : parse_choice(field, value, row->about.values);
}

void context_reset_options(stalsat_context *ctx) {
  for (size_t i = 0; i < OPTION_COUNT; i++)
    set(ctx, &OPTIONS[i], OPTIONS[i].about.initial);
}

const stalsat_option *stalsat_option_at(size_t index) {
  return index < OPTION_COUNT ? &OPTIONS[index].about : NULL;
}

stalsat_status stalsat_set_option(stalsat_context *ctx, const char *name, const char *value) {
  if (!context_may_change(ctx))
    return ctx->error;
  if (!name || !value)
    return context_fail(ctx, STALSAT_INVALID, "an option needs a name and a value");
  for (const option_row *row = OPTIONS; row != OPTIONS + OPTION_COUNT; row++) {
    if (strcmp(name, row->about.name) != 0)
      continue;
    if (set(ctx, row, value))
      return STALSAT_OK;
    return context_fail(ctx, STALSAT_INVALID, "%s takes %s, not '%.60s'", name, row->expected,
                        value);
  }
  return context_fail(ctx, STALSAT_UNSUPPORTED, "unknown option '%.60s'", name);
}

static const struct {
  const char *name;
  size_t offset;
} COUNTERS[] = {
#define COUNTER(field, name) {name, offsetof(statistics, field)},
    STATISTICS(COUNTER)
#undef COUNTER
};

enum { COUNTER_COUNT = sizeof COUNTERS / sizeof *COUNTERS };

const char *stalsat_statistic_name(size_t index) {
  return index < COUNTER_COUNT ? COUNTERS[index].name : NULL;
}

uint64_t stalsat_statistic_value(const stalsat_context *ctx, size_t index) {
  uint64_t value = 0;
  if (index < COUNTER_COUNT)
    memcpy(&value, (const char *)&ctx->stats + COUNTERS[index].offset, sizeof value);
  return value;
}
