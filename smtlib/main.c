/* The command line. */
#include "smtlib/peers.h"
#include "smtlib/settings.h"
#include "smtlib/signals.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <getopt.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { EXIT_USAGE = 2, GO_ON = -1 };
enum { MAX_FLAGS = MAX_SETTINGS + 3, HELP_COLUMN = 32 };

/* What getopt_long returns for a long flag. Setting i gives FLAG_SETTING + i. */
enum { FLAG_HELP = 256, FLAG_VERSION, FLAG_SETTING };

/* The one setting with a short flag, -k. */
static const char DEPTH[] = "depth";

static void print_help_line(int width, const char *help) {
  printf("%*s%s\n", width < HELP_COLUMN ? HELP_COLUMN - width : 1, "", help);
}

static void print_help(void) {
  puts(
      "Usage: stalsat [OPTION...] [FILE]\n"
      "Run an SMT-LIB 2.6 script over linear arithmetic, bit-vectors and uninterpreted functions.\n"
      "In the logic HORN, infer invariants or find a counterexample.\n"
      "With no FILE, or with -, hold a dialogue on standard input.\n");
  for (size_t i = 0; setting_at(i).name; i++) {
    setting flag = setting_at(i);
    if (!flag.help)
      continue;
    int width = printf("  %s--%s", strcmp(flag.name, DEPTH) == 0 ? "-k N, " : "", flag.name);
    if (flag.values)
      width += printf(flag.implied ? "[=%s]" : "=%s", flag.values);
    print_help_line(width, flag.help);
  }
  print_help_line(printf("  --help"), "print this help");
  print_help_line(printf("  --version"), "print the version");
  puts("\nIn a script, (set-option :NAME VALUE) does the same as --NAME=VALUE.\n"
       "The usual flags of z3, yices-smt2 and cvc5 work too, such as -in, -T:SECONDS, -t:MS and\n"
       "--incremental. A link named z3 or yices-smt2 serves the clients of that solver.\n"
       "Exit status: 0, also for unknown; 1 after an error in FILE; 2 for a wrong command line.");
}

static int usage_error(const char *message) {
  if (message)
    fprintf(stderr, "stalsat: %s\n", message);
  fputs("Try 'stalsat --help'.\n", stderr);
  return EXIT_USAGE;
}

static void list_flags(struct option *flags) {
  *flags++ = (struct option){"help", no_argument, NULL, FLAG_HELP};
  *flags++ = (struct option){"version", no_argument, NULL, FLAG_VERSION};
  for (int i = 0; setting_at(i).name; i++) {
    assert(i + 3 < MAX_FLAGS);
    setting flag = setting_at(i);
    *flags++ = (struct option){flag.name, flag.implied ? optional_argument : required_argument,
                               NULL, FLAG_SETTING + i};
  }
  *flags = (struct option){0};
}

/* Takes one of stalsat's own flags. It and the next two return GO_ON or the exit status. */
static int take_own_flag(session *s, int argc, char **argv) {
  struct option flags[MAX_FLAGS];
  list_flags(flags);
  bool is_z3s_version = strcmp(argv[optind], "-version") == 0;
  int code = is_z3s_version ? FLAG_VERSION : getopt_long(argc, argv, "+hk:V", flags, NULL);
  if (code == 'h' || code == FLAG_HELP) {
    print_help();
    return EXIT_SUCCESS;
  }
  if (code == 'V' || code == FLAG_VERSION) {
    print_version(stdout, s->peer);
    return EXIT_SUCCESS;
  }
  if (code == '?')
    return usage_error(NULL);
  setting flag = code == 'k' ? (setting){.name = DEPTH} : setting_at(code - FLAG_SETTING);
  if (setting_change(s, flag.name, optarg ? optarg : flag.implied) != STALSAT_OK)
    return usage_error(s->complaint);
  return GO_ON;
}

static int take_path(const char **path, char **argv) {
  if (*path)
    return usage_error("give one FILE at most");
  *path = argv[optind++];
  return GO_ON;
}

static int read_arguments(session *s, const char **path, int argc, char **argv) {
  int status = GO_ON;
  while (status == GO_ON && optind < argc && strcmp(argv[optind], "--") != 0) {
    int count = peer_take_flag(s, argv + optind);
    if (count < 0)
      return usage_error(s->complaint);
    if (count)
      optind += count;
    else if (argv[optind][0] == '-' && argv[optind][1])
      status = take_own_flag(s, argc, argv);
    else
      status = take_path(path, argv);
  }
  for (optind++; status == GO_ON && optind < argc;)
    status = take_path(path, argv);
  if (status == GO_ON && s->abstracts && (s->preprocess.is_on || s->cubes.wanted))
    return usage_error(s->cubes.wanted ? "give --abstract or --cubes, but not both"
                                       : "give --abstract or --preprocess, but not both");
  return status;
}

static int open_script(const char *path) {
  struct stat about;
  if (stat(path, &about) != 0 || !S_ISDIR(about.st_mode))
    return open(path, O_RDONLY);
  errno = EISDIR;
  return -1;
}

static int run(session *s, const char *path) {
  if (!path || strcmp(path, "-") == 0)
    return session_run(s, STDIN_FILENO, NULL);
  int fd = open_script(path);
  if (fd < 0) {
    fprintf(stderr, "stalsat: cannot read '%s': %s\n", path, strerror(errno));
    return EXIT_USAGE;
  }
  return session_run(s, fd, path);
}

/* Freeing a large context takes time, and exit does it for nothing. Only a leak checker cares. */
#if defined(__SANITIZE_ADDRESS__)
enum { CHECKS_LEAKS = 1 };
#elif defined(__has_feature)
enum { CHECKS_LEAKS = __has_feature(address_sanitizer) };
#else
enum { CHECKS_LEAKS = 0 };
#endif

int main(int argc, char **argv) {
  signals_start();
  setvbuf(stderr, NULL, _IOLBF, BUFSIZ);
  session *s = session_new(stdout, stderr);
  if (!s) {
    fputs("stalsat: out of memory\n", stderr);
    return EXIT_FAILURE;
  }
  s->peer = argc ? peer_named(argv[0]) : PEER_NONE;
  const char *path = NULL;
  int status = read_arguments(s, &path, argc, argv);
  if (status == GO_ON) {
    signals_watch(s);
    status = run(s, path);
    signals_stop();
  }
  if (CHECKS_LEAKS)
    session_free(s);
  return status;
}
