#include "smtlib/peers.h"

#include "smtlib/settings.h"

#include <ctype.h>
#include <fnmatch.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

/* Names and versions */

static const struct {
  const char *command, *title, *version;
} PEERS[] = {[PEER_NONE] = {"stalsat", "stalsat", NULL},
             [PEER_Z3] = {"z3", "Z3", "4.8.12"},
             [PEER_YICES] = {"yices-smt2", "Yices", "2.6.4"}};

/* Some clients look for a name such as z3-4.8.12. */
peer peer_named(const char *path) {
  const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
  for (peer p = PEER_Z3; p <= PEER_YICES; p++) {
    size_t length = strlen(PEERS[p].command);
    if (strncmp(name, PEERS[p].command, length) == 0 && !isalnum((uint8_t)name[length]))
      return p;
  }
  return PEER_NONE;
}

const char *peer_title(peer p) { return PEERS[p].title; }
const char *peer_version(peer p) { return p ? PEERS[p].version : stalsat_version(); }

void print_version(FILE *out, peer p) {
  if (p == PEER_Z3)
    fprintf(out, "Z3 version %s - %zu bit - served by ", peer_version(p),
            CHAR_BIT * sizeof(size_t));
  else if (p)
    fprintf(out, "%s %s\nserved by ", peer_title(p), peer_version(p));
  fprintf(out, "stalsat %s\n", stalsat_version());
}

/* Values that need more than a setting's other name */

static stalsat_status take_milliseconds(session *s, const char *value) {
  if (!is_whole_number(value) || strlen(value) > 19)
    return setting_reject(s, "this time limit", "a whole number of milliseconds", value);
  char seconds[sizeof "18446744073709551.615"];
  unsigned long long count = strtoull(value, NULL, 10);
  snprintf(seconds, sizeof seconds, "%llu.%03llu", count / 1000, count % 1000);
  return setting_change(s, "timeout", seconds);
}

static stalsat_status take_run_limit(session *s, const char *value) {
  if (!is_whole_number(value))
    return setting_reject(s, "-T:", "a whole number of seconds", value);
  unsigned long long seconds = strtoull(value, NULL, 10);
  s->run_seconds = seconds < INT_MAX ? (unsigned)seconds : 0;
  return STALSAT_OK;
}

static stalsat_status take_language(session *s, const char *value) {
  static const char *const names[] = {"auto", "smt", "smtlib", "smt2*", "smtlib2*"};
  for (size_t i = 0; i < sizeof names / sizeof *names; i++)
    if (fnmatch(names[i], value, 0) == 0)
      return STALSAT_OK;
  return setting_reject(s, "the language", "smt2", value);
}

/* To Yices this is :print-success, and to cvc5 a prompt. */
static stalsat_status take_interactive(session *s, const char *value) {
  return s->peer == PEER_YICES ? setting_change(s, "print-success", value) : STALSAT_OK;
}

static stalsat_status take_compliance(session *s, const char *value) {
  stalsat_status status = setting_change(s, "print-success", value);
  if (status == STALSAT_OK)
    s->z3_complies = s->print_success;
  return status;
}

/* With neither a setting nor a function, it tunes the peer's own search or layout of replies, and
 * has no effect. */
typedef struct {
  const char *spelling;
  const char *setting;
  stalsat_status (*take)(session *s, const char *value);
} peer_option;

static stalsat_status take(session *s, const peer_option *option, const char *value) {
  if (option->setting)
    return setting_change(s, option->setting, value);
  return option->take ? option->take(s, value) : STALSAT_OK;
}

/* The parameters of Z3 */

/* The first pattern that matches decides. */
static const peer_option PARAMETERS[] = {
    {"timeout", .take = take_milliseconds},
    {"solver.timeout", .take = take_milliseconds},
    {"smt.timeout", .take = take_milliseconds},
    {"memory_max_size", .setting = "memory"},
    {"*.random_seed", .setting = "seed"},
    {"model", .setting = "produce-models"},
    {"dump_models", .setting = "dump-models"},
    {"unsat_core", .setting = "produce-unsat-cores"},
    {"proof", .setting = "produce-proofs"},
    {"stats", .setting = "stats"},
    {"verbose", .setting = "verbosity"},
    {"smtlib2_compliant", .take = take_compliance},
    {.spelling = "?*.?*"},
    {.spelling = "auto_config"},
    {.spelling = "memory_*"},
    {.spelling = "model_*"},
    {.spelling = "rlimit"},
    {.spelling = "trace*"},
    {.spelling = "type_check"},
    {.spelling = "warning"},
    {.spelling = "well_sorted_check"},
};

/* Z3 ignores the case of a key, and takes - for _. */
static const peer_option *find_parameter(const char *key, size_t length) {
  char plain[128];
  if (length >= sizeof plain)
    return NULL;
  for (size_t i = 0; i < length; i++) {
    if (!isalnum((uint8_t)key[i]) && !strchr("._-", key[i]))
      return NULL;
    plain[i] = key[i] == '-' ? '_' : (char)tolower((uint8_t)key[i]);
  }
  plain[length] = '\0';
  for (size_t i = 0; i < sizeof PARAMETERS / sizeof *PARAMETERS; i++)
    if (fnmatch(PARAMETERS[i].spelling, plain, 0) == 0)
      return &PARAMETERS[i];
  return NULL;
}

stalsat_status peer_set_option(session *s, const char *name, const char *value) {
  const peer_option *parameter = s->peer == PEER_Z3 ? find_parameter(name, strlen(name)) : NULL;
  if (parameter)
    return take(s, parameter, value);
  if (s->peer == PEER_YICES && fnmatch("yices-*", name, 0) == 0)
    return STALSAT_OK;
  return setting_change(s, name, value);
}

bool peer_print_option(session *s, const char *name) {
  const peer_option *parameter = s->peer == PEER_Z3 ? find_parameter(name, strlen(name)) : NULL;
  if (!parameter || parameter->take != take_milliseconds)
    return setting_print(s, parameter && parameter->setting ? parameter->setting : name);
  fprintf(s->out, "%.0f", 1000 * s->limits.seconds);
  return true;
}

/* A file may have a = in its name too. */
static int take_parameter(session *s, const char *word) {
  const char *equals = strchr(word, '=');
  const peer_option *parameter = equals ? find_parameter(word, (size_t)(equals - word)) : NULL;
  if (!parameter || access(word, F_OK) == 0 || fnmatch("*.smt2", word, 0) == 0)
    return 0;
  return take(s, parameter, equals + 1) == STALSAT_OK ? 1 : -1;
}

/* Flags */

/* A value follows a colon at once. It follows a = too, or is the next word. */
static const peer_option FLAGS[] = {
    /* Z3 */
    {"-T:", .take = take_run_limit},
    {"-t:", .take = take_milliseconds},
    {"-memory:", .setting = "memory"},
    {"-model", .setting = "dump-models"},
    {"-rs:", .setting = "seed"},
    {"-st", .setting = "stats"},
    {"-v:", .setting = "verbosity"},
    {.spelling = "-in"},
    {.spelling = "-nw"},
    {.spelling = "-smt2"},
    /* Yices */
    {"-t=", .setting = "timeout"},
    {"-s", .setting = "stats"},
    {"-v=", .setting = "verbosity"},
    {"--interactive", .take = take_interactive},
    {"--nthreads=", .setting = "threads"},
    {.spelling = "--bvconst-in-decimal"},
    {.spelling = "--delegate="},
    {.spelling = "--incremental"},
    {.spelling = "--mcsat"},
    {.spelling = "--smt2-model-format"},
    /* cvc5 and Boolector */
    {"--tlimit=", .take = take_milliseconds},
    {"--tlimit-per=", .take = take_milliseconds},
    {"-L=", .take = take_language},
    {"--lang=", .take = take_language},
    {"--input-language=", .take = take_language},
    {"--output-lang=", .take = take_language},
    {"-m", .setting = "produce-models"},
    {"--random-seed=", .setting = "seed"},
    {.spelling = "-i"},
    {.spelling = "-q"},
    {.spelling = "--quiet"},
    {.spelling = "--bitblast="},
    {.spelling = "--check-models"},
    {.spelling = "--no-interactive"},
    {.spelling = "--rlimit="},
    {.spelling = "--rlimit-per="},
    {.spelling = "--strict-parsing"},
};

/* As peer_take_flag, for one of them. Z3 takes its words after two dashes too. */
static int take_flag(session *s, const peer_option *flag, char *const *words) {
  const char *spelling = flag->spelling, *word = words[0], *value = "true";
  size_t length = strcspn(spelling, "=");
  word += length > 2 && spelling[1] != '-' && word[1] == '-';
  if (strncmp(word, spelling, length) != 0)
    return 0;
  int count = 1;
  if (spelling[length - 1] == ':')
    value = word + length;
  else if (spelling[length] && word[length] == '=')
    value = word + length + 1;
  else if (word[length])
    return 0;
  else if (spelling[length])
    value = words[count++];
  if (value)
    return take(s, flag, value) == STALSAT_OK ? count : -1;
  snprintf(s->complaint, sizeof s->complaint, "%s needs a value", word);
  return -1;
}

int peer_take_flag(session *s, char *const *words) {
  if (words[0][0] != '-')
    return take_parameter(s, words[0]);
  int count = 0;
  for (size_t i = 0; !count && i < sizeof FLAGS / sizeof *FLAGS; i++)
    count = take_flag(s, &FLAGS[i], words);
  return count;
}
