#include "theory/word_echelon.h"

#include <assert.h>

void word_echelon_free(word_echelon *e) {
  vec_each(step, &e->steps)
    dyadic_clear(&step->constant);
  vec_each(s, &e->summands)
    dyadic_clear(&s->coeff);
  vec_free(&e->steps);
  vec_free(&e->summands);
  vec_free(&e->position);
  vec_free(&e->residues);
  vec_free(&e->heap);
}

static void spend_on_step(const word_echelon *e, const word_step *step) {
  budget_spend(e->facts->budget, (step->count + 1) * word_ticks(step->bits));
}

/* Solutions */

void word_random(fmpz *value, uint32_t width, rng *r) {
  fmpz_zero(value);
  if (!width)
    return;
  if (width <= FLINT_BITS) {
    fmpz_set_ui(value, rng_next(r) >> (FLINT_BITS - width));
    return;
  }
  VEC(ulong) limbs = {0};
  while (limbs.size <= width / FLINT_BITS)
    vec_push(&limbs, rng_next(r));
  fmpz_set_ui_array(value, limbs.at, limbs.size);
  bv_reduce(value, value, width);
  vec_free(&limbs);
}

void word_echelon_solve_step(rat *point, const word_echelon *e, uint32_t position) {
  const word_step *step = &e->steps.at[position];
  spend_on_step(e, step);
  if (!step->bits)
    return;
  dyadic rest = {0};
  dyadic_addmul(&rest, &step->constant, &(fmpz){1});
  for (uint32_t i = step->first; i < step->first + step->count; i++)
    dyadic_addmul(&rest, &e->summands.at[i].coeff, &point[e->summands.at[i].var].num);
  fmpz *value = &point[step->var].num, low = 0;
  dyadic_cancel(&low, &rest, step->bits);
  bv_reduce(&low, &low, step->bits);
  fmpz_fdiv_q_2exp(value, value, step->bits);
  fmpz_mul_2exp(value, value, step->bits);
  fmpz_add(value, value, &low);
  fmpz_clear(&low);
  dyadic_clear(&rest);
}

void word_echelon_sample(rat *point, const word_echelon *e, rng *r) {
  for (uint32_t i = e->steps.size; i-- > 0 && !word_facts_done(e->facts);) {
    uint32_t var = e->steps.at[i].var, width = e->facts->widths->at[var];
    if (e->steps.at[i].bits < width)
      word_random(&point[var].num, width, r);
    word_echelon_solve_step(point, e, i);
  }
}

/* Reduction */

static void heap_push(u32_vec *heap, uint32_t item) {
  uint32_t i = heap->size;
  vec_push(heap, item);
  for (; i > 0 && heap->at[(i - 1) / 2] > item; i = (i - 1) / 2)
    heap->at[i] = heap->at[(i - 1) / 2];
  heap->at[i] = item;
}

static uint32_t heap_pop(u32_vec *heap) {
  uint32_t least = heap->at[0], item = vec_pop(heap), i = 0;
  for (uint32_t child = 1; child < heap->size; child = 2 * i + 1) {
    child += child + 1 < heap->size && heap->at[child + 1] < heap->at[child];
    if (item <= heap->at[child])
      break;
    heap->at[i] = heap->at[child];
    i = child;
  }
  heap->at[i] = item;
  return least;
}

static void add_residue(word_echelon *e, uint32_t var, const dyadic *coeff, const fmpz *factor) {
  uint32_t position = e->position.at[var];
  if (!e->residues.at[position].bits)
    heap_push(&e->heap, position);
  dyadic_addmul(&e->residues.at[position], coeff, factor);
}

bool word_echelon_entails(uint32_t *reason, word_echelon *e, const constraint *c) {
  vec_extend(&e->residues, e->steps.size);
  dyadic constant = {0};
  dyadic_addmul(&constant, &(dyadic){-1, c->width}, &c->bound.num);
  vec_each(m, &c->sum)
    add_residue(e, m->var, &(dyadic){1, c->width}, &m->coeff.num);
  *reason = NO_ID;
  bool entailed = true;
  fmpz factor = 0;
  while (e->heap.size) {
    uint32_t position = heap_pop(&e->heap);
    const word_step *step = &e->steps.at[position];
    dyadic *residue = &e->residues.at[position];
    entailed = entailed && residue->bits <= step->bits && !word_facts_done(e->facts);
    if (entailed && residue->bits) {
      dyadic_cancel(&factor, residue, step->bits);
      for (uint32_t i = step->first; i < step->first + step->count; i++)
        add_residue(e, e->summands.at[i].var, &e->summands.at[i].coeff, &factor);
      dyadic_addmul(&constant, &step->constant, &factor);
      *reason = word_facts_both(e->facts, *reason, step->reason);
      spend_on_step(e, step);
    }
    dyadic_clear(residue);
    budget_spend(e->facts->budget, 2);
  }
  entailed = entailed && !constant.bits;
  dyadic_clear(&constant);
  fmpz_clear(&factor);
  return entailed;
}

void word_echelon_shorten(word_echelon *e, const constraint *c, uint32_t reason) {
  uint32_t x = e->position.at[c->sum.at[0].var], y = e->position.at[vec_last(&c->sum).var];
  word_step *step = &e->steps.at[FLINT_MIN(x, y)];
  assert(step->bits == c->width);
  step->first = e->summands.size;
  step->count = x != y;
  step->reason = reason;
  dyadic_clear(&step->constant);
  dyadic_addmul(&step->constant, &(dyadic){-1, c->width}, &c->bound.num);
  if (x != y)
    vec_push(&e->summands, (word_summand){{-1, c->width}, e->steps.at[FLINT_MAX(x, y)].var});
}
