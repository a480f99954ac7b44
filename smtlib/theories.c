#include "smtlib/theories.h"

#include <stdbool.h>
#include <string.h>

/* Each name is followed by a space. A star stands for any ending. */
static const struct {
  const char *theory, *names;
} MISSING[] = {
    {"integers", "Int div mod rem abs to_int is_int divisible bv2int bv2nat int2bv nat2bv "
                 "int_to_bv ubv_to_int sbv_to_int "},
    {"arrays", "Array select store const "},
    {"floating-point numbers", "FloatingPoint Float16 Float32 Float64 Float128 RoundingMode fp "
                               "fp.* to_fp* NaN +oo -oo +zero -zero RNE RNA RTP RTN RTZ "},
    {"strings and sequences", "String RegLan Seq str.* re.* seq.* "},
    {"non-linear arithmetic", "^ exp sin cos tan sqrt "},
    {"quantifiers", "forall exists lambda "},
    {"datatypes", "declare-datatype declare-datatypes match "},
    {"uninterpreted sorts", "declare-sort "},
    {"recursive functions", "define-fun-rec define-funs-rec "},
    {"optimisation", "minimize maximize assert-soft get-objectives "},
};

static bool is_listed(const char *name, const char *names) {
  for (size_t length; *names; names += length + 1) {
    length = strcspn(names, " ");
    bool any_ending = names[length - 1] == '*';
    if (strncmp(name, names, length - any_ending) == 0 && (any_ending || !name[length]))
      return true;
  }
  return false;
}

const char *missing_theory(const char *name) {
  for (size_t i = 0; i < sizeof MISSING / sizeof *MISSING; i++)
    if (is_listed(name, MISSING[i].names))
      return MISSING[i].theory;
  return NULL;
}
