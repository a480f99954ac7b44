#include "integrity/strides.h"

#include "term/word.h"

/* How far ites within ites, and sums within sums, are followed. */
enum { MAX_DEPTH = 3 };

typedef struct {
  term_table *terms;
  term base;          /* of every arm */
  rat offset, stride; /* each arm is base + offset + a multiple of the stride */
} progression;

/* Returns what is left of `t` without the constants that it adds, and gives their sum. */
static term peel(rat *offset, term_table *tt, term t) {
  rat_clear(offset);
  if (term_is_number(tt, t)) {
    rat_set(offset, term_value(tt, t));
    return term_constant(tt, &RAT_ZERO, SORT_INT);
  }
  for (unsigned depth = 0; depth < MAX_DEPTH && term_kind_of(tt, t) == KIND_ADD &&
                           term_arity(tt, t) == 2 && term_is_number(tt, term_arg(tt, t, 1));
       depth++) {
    rat_add(offset, offset, term_value(tt, term_arg(tt, t, 1)));
    t = term_arg(tt, t, 0);
  }
  return t;
}

/* Whether the term is the base plus a constant. Gives that, less the offset. */
static bool measure(rat *distance, const progression *p, term t) {
  bool is_member = peel(distance, p->terms, t) == p->base;
  rat_sub(distance, distance, &p->offset);
  return is_member;
}

static bool find_stride(progression *p, term t, unsigned depth) {
  rat distance = RAT_ZERO;
  bool is_member = measure(&distance, p, t);
  if (is_member)
    fmpz_gcd(&p->stride.num, &p->stride.num, &distance.num);
  rat_clear(&distance);
  return is_member || (depth > 0 && term_kind_of(p->terms, t) == KIND_ITE &&
                       find_stride(p, term_arg(p->terms, t, 1), depth - 1) &&
                       find_stride(p, term_arg(p->terms, t, 2), depth - 1));
}

static term count_strides(const progression *p, term t) {
  term_table *tt = p->terms;
  rat distance = RAT_ZERO;
  term count;
  if (measure(&distance, p, t)) {
    rat_div(&distance, &distance, &p->stride);
    count = term_constant(tt, &distance, SORT_INT);
  } else {
    term then = count_strides(p, term_arg(tt, t, 1));
    count = term_ite(tt, term_arg(tt, t, 0), then, count_strides(p, term_arg(tt, t, 2)));
  }
  rat_clear(&distance);
  return count;
}

term stride_form(term_table *tt, term ite) {
  progression p = {tt, NO_TERM, RAT_ZERO, RAT_ZERO};
  term form = NO_TERM;
  for (uint32_t arm = 1; arm <= 2 && form == NO_TERM; arm++) {
    p.base = peel(&p.offset, tt, term_arg(tt, ite, arm));
    rat_clear(&p.stride);
    /* Along a chain of branches the sums would grow, until no window could hold one. */
    if (term_kind_of(tt, p.base) == KIND_ITE || !find_stride(&p, ite, MAX_DEPTH) ||
        fmpz_cmp_ui(&p.stride.num, 1) <= 0)
      continue;
    term strides = term_scale(tt, &p.stride, count_strides(&p, ite));
    form = term_add(tt, (term[]){p.base, strides, term_constant(tt, &p.offset, SORT_INT)}, 3);
  }
  rat_clear(&p.offset);
  rat_clear(&p.stride);
  return form;
}
