#include "smtlib/settings.h"

#include <errno.h>
#include <string.h>

static stalsat_status reject(session *s, const char *name, const char *expected,
                             const char *value) {
  snprintf(s->complaint, sizeof s->complaint, "%s takes %s, not '%.60s'", name, expected, value);
  return STALSAT_INVALID;
}

static stalsat_status set_explain(session *s, const char *value) {
  if (strcmp(value, "text") == 0 || strcmp(value, "true") == 0)
    explainer_set_form(&s->explainer, EXPLAIN_TEXT);
  else if (strcmp(value, "dot") == 0)
    explainer_set_form(&s->explainer, EXPLAIN_DOT);
  else if (strcmp(value, "false") == 0)
    explainer_set_form(&s->explainer, EXPLAIN_NOTHING);
  else
    return reject(s, "explain", "text, dot or false", value);
  return STALSAT_OK;
}

static stalsat_status set_lemmas(session *s, const char *path) {
  if (s->lemmas.file)
    snprintf(s->complaint, sizeof s->complaint, "the lemmas already go to a file");
  else if (!lemma_log_open(&s->lemmas, path))
    snprintf(s->complaint, sizeof s->complaint, "cannot write '%.200s': %s", path, strerror(errno));
  else
    return STALSAT_OK;
  return STALSAT_INVALID;
}

typedef struct {
  setting about;
  stalsat_status (*set)(session *s, const char *value);
  size_t offset; /* without `set`: of a Boolean in the session */
} setting_row;

#define SWITCH(name, field, help)                                                                  \
  { {name, NULL, "true", help}, NULL, offsetof(session, field) }

static const setting_row SETTINGS[] = {
    {{"explain", "text|dot", "text", "show each split and its join on standard error"},
     set_explain,
     0},
    {{"lemmas", "FILE", NULL, "write each learned fact as a query for any solver"}, set_lemmas, 0},
    SWITCH("stats", stats, "print the counters on standard error at the end"),
    SWITCH("verbose", verbose, "print progress on standard error every second"),
    SWITCH("print-success", print_success, "acknowledge each command that has no other reply"),
    SWITCH("produce-models", produce_models, "allow get-model and get-value (the default)"),
};

enum { SETTING_COUNT = sizeof SETTINGS / sizeof *SETTINGS };

setting setting_at(size_t index) {
  const stalsat_option *option = stalsat_option_at(index);
  if (option)
    return (setting){option->name, option->values, NULL, option->help};
  size_t options = 0;
  while (stalsat_option_at(options))
    options++;
  return index - options < SETTING_COUNT ? SETTINGS[index - options].about : (setting){0};
}

static stalsat_status set_switch(session *s, const setting_row *row, const char *value) {
  bool on = strcmp(value, "true") == 0;
  if (!on && strcmp(value, "false") != 0)
    return reject(s, row->about.name, "true or false", value);
  memcpy((char *)s + row->offset, &on, sizeof on);
  return STALSAT_OK;
}

stalsat_status setting_change(session *s, const char *name, const char *value) {
  for (const setting_row *row = SETTINGS; row != SETTINGS + SETTING_COUNT; row++)
    if (strcmp(name, row->about.name) == 0)
      return row->set ? row->set(s, value) : set_switch(s, row, value);
  stalsat_status status =
      stalsat_set_option(s->ctx, strcmp(name, "random-seed") == 0 ? "seed" : name, value);
  if (status != STALSAT_OK)
    snprintf(s->complaint, sizeof s->complaint, "%s", stalsat_error_message(s->ctx));
  return status;
}
