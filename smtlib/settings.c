#include "smtlib/settings.h"

#include <errno.h>
#include <string.h>

stalsat_status setting_reject(session *s, const char *name, const char *expected,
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
    return setting_reject(s, "explain", "text, dot or false", value);
  return STALSAT_OK;
}

static stalsat_status set_format(session *s, const char *value) {
  static const char *const names[] = {
      [FORMAT_SMT2] = "smt2", [FORMAT_TEXT] = "text", [FORMAT_JSON] = "json"};
  for (size_t i = 0; i < sizeof names / sizeof *names; i++)
    if (strcmp(value, names[i]) == 0) {
      s->format = (output_format)i;
      return STALSAT_OK;
    }
  return setting_reject(s, "format", "smt2, text or json", value);
}

static stalsat_status set_abstract(session *s, const char *names) {
  stalsat_domain *d = *names ? stalsat_domain_new(s->ctx, names, 0, NULL) : NULL;
  if (*names && !d) {
    snprintf(s->complaint, sizeof s->complaint, "%s", stalsat_error_message(s->ctx));
    return STALSAT_INVALID;
  }
  s->abstracts = d;
  stalsat_domain_free(d);
  return STALSAT_OK;
}

/* For a value that is looked at only at the end of the script. */
static stalsat_status set_later(session *s, const char *value) {
  (void)s, (void)value;
  return STALSAT_OK;
}

static stalsat_status cannot_write(session *s, const char *path) {
  snprintf(s->complaint, sizeof s->complaint, "cannot write '%.200s': %s", path, strerror(errno));
  return STALSAT_INVALID;
}

static stalsat_status set_lemmas(session *s, const char *path) {
  if (!s->lemmas.file)
    return lemma_log_open(&s->lemmas, path) ? STALSAT_OK : cannot_write(s, path);
  snprintf(s->complaint, sizeof s->complaint, "the lemmas already go to a file");
  return STALSAT_INVALID;
}

static void close_channel(session *s, FILE *file) {
  if (file != s->standard_out && file != s->standard_err)
    fclose(file);
}

static stalsat_status set_channel(session *s, FILE **channel, const char *path) {
  FILE *file = strcmp(path, "stdout") == 0   ? s->standard_out
               : strcmp(path, "stderr") == 0 ? s->standard_err
                                             : fopen(path, "a");
  if (!file)
    return cannot_write(s, path);
  fflush(*channel);
  close_channel(s, *channel);
  *channel = file;
  s->explainer.out = s->err;
  return STALSAT_OK;
}

static stalsat_status set_regular_channel(session *s, const char *path) {
  return set_channel(s, &s->out, path);
}

static stalsat_status set_diagnostic_channel(session *s, const char *path) {
  return set_channel(s, &s->err, path);
}

static stalsat_status set_verbosity(session *s, const char *level) {
  if (!is_whole_number(level))
    return setting_reject(s, "verbosity", "a whole number", level);
  s->verbose = level[strspn(level, "0")] != '\0';
  return STALSAT_OK;
}

static stalsat_status set_proofs(session *s, const char *value) {
  if (strcmp(value, "false") == 0 || (s->reader.is_horn && strcmp(value, "true") == 0))
    return STALSAT_OK;
  snprintf(s->complaint, sizeof s->complaint, "stalsat produces no proofs");
  return STALSAT_UNSUPPORTED;
}

static stalsat_status set_preprocess(session *s, const char *value) {
  if (s->source)
    return STALSAT_UNSUPPORTED; /* the script has begun, and its start is lost */
  s->preprocess.is_on = strcmp(value, "true") == 0;
  bool is_switch = s->preprocess.is_on || strcmp(value, "false") == 0;
  return is_switch ? STALSAT_OK : setting_reject(s, "preprocess", "true or false", value);
}

static stalsat_status set_cubes(session *s, const char *count) {
  enum { MAX_CUBES = 65536 };
  if (s->source)
    return STALSAT_UNSUPPORTED;
  unsigned long wanted = is_whole_number(count) ? strtoul(count, NULL, 10) : 0;
  if (!wanted || wanted > MAX_CUBES)
    return setting_reject(s, "cubes", "a whole number from 1 to 65536", count);
  s->cubes.wanted = (uint32_t)wanted;
  return STALSAT_OK;
}

/* What a setting is beside its value. A file's name is a string, and lasts through a reset. So does
 * :print-success, since a client of Z3 goes on waiting for each reply. */
enum { IS_STRING = 1, OUTLASTS_RESET = 2 };

#define NO_FIELD SIZE_MAX

typedef struct {
  setting about;
  stalsat_status (*set)(session *s, const char *value);
  size_t offset; /* without `set`: of a Boolean in the session, or NO_FIELD if it has no effect */
  unsigned traits;
} setting_row;

#define FIELD(name) offsetof(session, name)
#define SWITCH(name, offset, initial, traits, help)                                                \
  { {name, NULL, "true", initial, help}, NULL, offset, traits }
#define FILE_NAME(name, set, initial, help)                                                        \
  { {name, "FILE", NULL, initial, help}, set, 0, IS_STRING | OUTLASTS_RESET }

static const setting_row SETTINGS[] = {
    {{"explain", "text|dot", "text", "false", "show each split and its join on standard error"},
     set_explain,
     0,
     0},
    {{"preprocess", NULL, "true", "false", "print an equivalent script with learned facts added"},
     set_preprocess,
     0,
     0},
    {{"cubes", "N", NULL, "0", "split the script into N scripts that carry the learned facts"},
     set_cubes,
     0,
     0},
    {{"cube-dir", "DIR", NULL, "cubes", "the folder for those; by default cubes"},
     set_later,
     0,
     IS_STRING | OUTLASTS_RESET},
    FILE_NAME("lemmas", set_lemmas, "", "write each learned fact as a query for any solver"),
    {{"abstract", "DOMAIN,...", NULL, "", "print the strongest consequence in these domains"},
     set_abstract,
     0,
     IS_STRING},
    {{"over", "NAME,...", NULL, "", "the constants that it may mention; by default all"},
     set_later,
     0,
     IS_STRING},
    SWITCH("stats", FIELD(stats), "false", 0, "print the counters on standard error at the end"),
    {{"format", "smt2|text|json", NULL, "smt2",
      "how to write abstractions, invariants and counters"},
     set_format,
     0,
     0},
    SWITCH("verbose", FIELD(verbose), "false", 0, "print progress on standard error every second"),
    SWITCH("print-success", FIELD(print_success), "false", OUTLASTS_RESET,
           "acknowledge each command that has no other reply"),
    SWITCH("produce-models", FIELD(produce_models), "true", 0,
           "allow get-model and get-value (the default)"),
    SWITCH("dump-models", FIELD(dump_models), "false", 0, "print the model after each sat"),
    SWITCH("produce-unsat-cores", FIELD(produce_unsat_cores), "false", 0,
           "track named assertions for get-unsat-core"),
    SWITCH("produce-assertions", FIELD(produce_assertions), "false", 0, NULL),
    SWITCH("produce-assignments", NO_FIELD, "false", 0, NULL),
    SWITCH("produce-unsat-assumptions", NO_FIELD, "false", 0, NULL),
    SWITCH("global-declarations", FIELD(global_declarations), "false", 0, NULL),
    FILE_NAME("regular-output-channel", set_regular_channel, "stdout", NULL),
    FILE_NAME("diagnostic-output-channel", set_diagnostic_channel, "stderr", NULL),
    {{"verbosity", "N", NULL, "0", NULL}, set_verbosity, 0, 0},
    {{"produce-proofs", NULL, "true", "false", NULL}, set_proofs, 0, 0},
};

enum { SETTING_COUNT = sizeof SETTINGS / sizeof *SETTINGS };

static size_t library_options(void) {
  size_t count = 0;
  while (stalsat_option_at(count))
    count++;
  return count;
}

/* NULL for an option of the library, and past the last setting. */
static const setting_row *row_at(size_t index) {
  size_t first = library_options();
  return index >= first && index - first < SETTING_COUNT ? &SETTINGS[index - first] : NULL;
}

setting setting_at(size_t index) {
  const stalsat_option *option = stalsat_option_at(index);
  if (option)
    return (setting){option->name, option->values, NULL, option->initial, option->help};
  return row_at(index) ? row_at(index)->about : (setting){0};
}

/* The index past the last setting for an unknown name. */
static size_t find_setting(const char *name) {
  static const char *const aliases[][2] = {{"random-seed", "seed"},
                                           {"interactive-mode", "produce-assertions"},
                                           {"global-decls", "global-declarations"}};
  for (size_t i = 0; i < sizeof aliases / sizeof *aliases; i++)
    if (strcmp(name, aliases[i][0]) == 0)
      name = aliases[i][1];
  size_t index = 0;
  for (const char *known; (known = setting_at(index).name) && strcmp(name, known) != 0;)
    index++;
  return index;
}

static stalsat_status set_switch(session *s, const setting_row *row, const char *value) {
  bool on = strcmp(value, "true") == 0;
  if (!on && strcmp(value, "false") != 0)
    return setting_reject(s, row->about.name, "true or false", value);
  if (row->offset != NO_FIELD)
    memcpy((char *)s + row->offset, &on, sizeof on);
  return STALSAT_OK;
}

static stalsat_status apply(session *s, size_t index, const char *name, const char *value) {
  const setting_row *row = row_at(index);
  if (row)
    return row->set ? row->set(s, value) : set_switch(s, row, value);
  stalsat_status status = stalsat_set_option(s->ctx, name, value);
  if (status != STALSAT_OK)
    snprintf(s->complaint, sizeof s->complaint, "%s", stalsat_error_message(s->ctx));
  else if (strcmp(name, "memory") == 0)
    s->limits.megabytes = strtoull(value, NULL, 10);
  else if (strcmp(name, "timeout") == 0)
    s->limits.seconds = strtod(value, NULL);
  return status;
}

stalsat_status setting_change(session *s, const char *name, const char *value) {
  size_t index = find_setting(name);
  char *copy = strdup(value);
  if (!copy) {
    snprintf(s->complaint, sizeof s->complaint, "out of memory");
    return STALSAT_OUT_OF_MEMORY;
  }
  const char *usual_name = setting_at(index).name;
  stalsat_status status = apply(s, index, usual_name ? usual_name : name, value);
  free(status == STALSAT_OK ? s->settings[index].current : copy);
  if (status == STALSAT_OK)
    s->settings[index].current = copy;
  return status;
}

static const char *value_after_reset(const session *s, size_t index) {
  return s->settings[index].flag ? s->settings[index].flag : setting_at(index).initial;
}

const char *setting_text(const session *s, const char *name) {
  size_t index = find_setting(name);
  return s->settings[index].current ? s->settings[index].current : value_after_reset(s, index);
}

bool setting_print(session *s, const char *name) {
  const setting_row *row = row_at(find_setting(name));
  const char *value = setting_text(s, name), *quote = row && row->traits & IS_STRING ? "\"" : "";
  if (!value)
    return false;
  fputs(quote, s->out);
  print_escaped(s->out, value);
  fputs(quote, s->out);
  return true;
}

void settings_keep_as_flags(session *s) {
  for (size_t i = 0; i < MAX_SETTINGS; i++)
    s->settings[i] = (setting_value){.flag = s->settings[i].current};
}

/* Z3 keeps its options through a reset. */
void settings_reset(session *s) {
  for (size_t i = 0; i < MAX_SETTINGS && s->peer != PEER_Z3; i++) {
    if (!s->settings[i].current || (row_at(i) && row_at(i)->traits & OUTLASTS_RESET))
      continue;
    apply(s, i, setting_at(i).name, value_after_reset(s, i));
    free(s->settings[i].current);
    s->settings[i].current = NULL;
  }
}

void settings_free(session *s) {
  close_channel(s, s->out);
  close_channel(s, s->err);
  for (size_t i = 0; i < MAX_SETTINGS; i++) {
    free(s->settings[i].flag);
    free(s->settings[i].current);
  }
}
