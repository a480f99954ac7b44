#include "theory/word_systems.h"

void system_free(word_system *s) {
  vec_free(&s->widths);
  constraint_vec_free(&s->known);
  vec_free(&s->conflict);
  rat_vec_free(&s->point);
}

uint32_t system_words(word_system *s, uint32_t count, uint32_t width) {
  for (uint32_t i = 0; i < count; i++)
    vec_push(&s->widths, width);
  return s->widths.size - count;
}

void system_add(word_system *s, constraint c) {
  linear_normalize(&c.sum);
  constraint_simplify(&c);
  vec_push(&s->known, c);
}

void system_state(word_system *s, reading read, uint32_t width, relation rel, int64_t bound,
                  const addend *sum) {
  constraint c = {.rel = rel, .bound = RAT_ZERO, .read = read, .width = width};
  fmpz_set_si(&c.bound.num, bound);
  for (; sum->coeff; sum++) {
    vec_push(&c.sum, (monomial){RAT_ZERO, sum->var});
    fmpz_set_si(&vec_last(&c.sum).coeff.num, sum->coeff);
  }
  system_add(s, c);
}

void system_shuffle(word_system *s, rng *r) {
  for (uint32_t i = 1; i < s->known.size; i++) {
    uint32_t j = rng_below(r, i + 1);
    constraint moved = s->known.at[i];
    s->known.at[i] = s->known.at[j];
    s->known.at[j] = moved;
  }
}

verdict system_check(word_system *s) {
  budget b = budget_start(0, 0);
  s->conflict.size = 0;
  verdict v = word_check(&s->conflict, &s->point, &s->known, &s->widths, &b);
  s->ticks = b.ticks;
  for (uint32_t var = 0; v == VERDICT_CONSISTENT && var < s->widths.size; var++) {
    const rat *value = &s->point.at[var];
    CU_ASSERT(rat_sign(value) >= 0 && fmpz_bits(&value->num) <= s->widths.at[var]);
  }
  return v;
}

static bool holds_at(const word_system *s, const u32_vec *positions, const rat *point) {
  for (uint32_t i = 0; i < (positions ? positions->size : s->known.size); i++)
    if (!constraint_holds(&s->known.at[positions ? positions->at[i] : i], point))
      return false;
  return true;
}

bool system_solved(const word_system *s) { return holds_at(s, NULL, s->point.at); }

static bool next_point(rat *point, const u32_vec *widths) {
  for (uint32_t var = 0; var < widths->size; var++) {
    point[var].num = (point[var].num + 1) % (1 << widths->at[var]);
    if (point[var].num)
      return true;
  }
  return false;
}

bool system_satisfiable(const word_system *s, const u32_vec *positions) {
  rat_vec point = {0};
  rat_vec_extend(&point, s->widths.size);
  bool found = holds_at(s, positions, point.at);
  while (!found && next_point(point.at, &s->widths))
    found = holds_at(s, positions, point.at);
  rat_vec_free(&point);
  return found;
}
