#include "smtlib/theories.h"

#include <string.h>

const char *logic_for(unsigned uses) {
  static const char *const logics[][2] = {[0] = {"QF_LRA", "QF_UF"},
                                          [USES_REALS] = {"QF_LRA", "QF_UFLRA"},
                                          [USES_INTEGERS] = {"QF_LIA", "QF_UFLIA"},
                                          [USES_WORDS] = {"QF_BV", "QF_UFBV"}};
  unsigned theories = uses & ~(unsigned)USES_UNINTERPRETED;
  return theories & (theories - 1) ? "ALL" : logics[theories][theories != uses];
}

bool logic_is_of_integers(const char *logic) { return strstr(logic, "IA") || strstr(logic, "IDL"); }

/* Each name is followed by a space. A star stands for any ending. */
static const struct {
  const char *theory, *names;
} MISSING[] = {
    [LACKS_NOTHING] = {"nothing", ""},
    [LACKS_BRIDGES] = {"conversions between integers and bit-vectors",
                       "bv2int bv2nat int2bv nat2bv int_to_bv ubv_to_int sbv_to_int "},
    [LACKS_ARRAYS] = {"arrays", "Array select store const "},
    [LACKS_FLOATS] = {"floating-point numbers",
                      "FloatingPoint Float16 Float32 Float64 Float128 RoundingMode fp "
                      "fp.* to_fp* NaN +oo -oo +zero -zero RNE RNA RTP RTN RTZ "},
    [LACKS_STRINGS] = {"strings and sequences", "String RegLan Seq str.* re.* seq.* "},
    [LACKS_NON_LINEAR] = {"non-linear arithmetic", "^ exp sin cos tan sqrt "},
    [LACKS_QUANTIFIERS] = {"quantifiers", "forall exists lambda "},
    [LACKS_DATATYPES] = {"datatypes", "match "},
    [LACKS_OVERLOADING] = {"overloading", ""},
    [LACKS_RECURSION] = {"recursive functions", "define-fun-rec define-funs-rec "},
    [LACKS_OPTIMISATION] = {"optimisation", "minimize maximize assert-soft get-objectives "},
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

lack missing_theory(const char *name) {
  for (size_t i = 0; i < sizeof MISSING / sizeof *MISSING; i++)
    if (is_listed(name, MISSING[i].names))
      return (lack)i;
  return LACKS_NOTHING;
}

const char *lack_name(lack theory) { return MISSING[theory].theory; }
