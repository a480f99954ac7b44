#include "invariant/shadow.h"

#include "integrity/decoder.h"
#include "invariant/normal.h"
#include "term/integer.h"

static const rat *coefficient_in(const constraint *row, uint32_t var) {
  vec_each(m, &row->sum) {
    if (m->var == var)
      return &m->coeff;
  }
  return NULL;
}

static bool is_whole(const cell *c, const constraint *row) {
  vec_each(m, &row->sum) {
    if (!c->is_integer.at[m->var])
      return false;
  }
  return true;
}

/* Takes over the sum, and fixes it to its value at the point. */
static void pin(cell *c, linear *sum) {
  constraint row = {.sum = *sum, .rel = REL_EQ, .bound = RAT_ZERO};
  linear_evaluate(&row.bound, sum, c->point.at);
  cell_add(c, &row);
}

static void pin_value(cell *c, uint32_t var) {
  linear sum = {0};
  linear_push(&sum, var, &(rat){1, 1});
  pin(c, &sum);
}

static void pin_residue(cell *c, uint32_t var, const rat *modulus) {
  rat number = RAT_ZERO;
  linear sum = {0};
  fmpz_fdiv_q(&number.num, &c->point.at[var].num, &modulus->num);
  uint32_t quotient = cell_add_variable(c, &number, true);
  rat_neg(&number, modulus);
  linear_push(&sum, var, &(rat){1, 1});
  linear_push(&sum, quotient, &number);
  pin(c, &sum);
  rat_clear(&number);
}

/* Raises the integer as far as the rows allow. Returns the one that stops it, or NULL. */
static const constraint *raise_to_bound(cell *c, uint32_t var) {
  const constraint *tightest = NULL;
  rat least = RAT_ZERO, room = RAT_ZERO;
  vec_each(row, &c->rows) {
    const rat *coeff = coefficient_in(row, var);
    if (!coeff || (row->rel != REL_EQ && rat_sign(coeff) < 0))
      continue;
    linear_evaluate(&room, &row->sum, c->point.at);
    rat_sub(&room, &row->bound, &room);
    rat_div(&room, &room, coeff);
    rat_round_down(&room, &room, row->rel == REL_LT);
    if (!tightest || row->rel == REL_EQ || rat_compare(&room, &least) < 0) {
      tightest = row;
      rat_set(&least, &room);
    }
  }
  rat_add(&c->point.at[var], &c->point.at[var], &least);
  rat_clear(&least);
  rat_clear(&room);
  return tightest;
}

/* That the sum, whose variables are dimensions, has the residue that it has at the point. */
static term residue_literal(term_table *tt, const cell *c, const linear *sum, const term *names,
                            const rat *modulus) {
  linear named = {0};
  rat coeff = RAT_ZERO, value = RAT_ZERO;
  vec_each(m, sum) {
    fmpz_fdiv_r(&coeff.num, &m->coeff.num, &modulus->num);
    rat_addmul(&value, &coeff, &c->point.at[m->var]);
    linear_push(&named, names[m->var], &coeff);
  }
  linear_normalize(&named);
  term divisor = term_constant(tt, modulus, SORT_INT);
  term rest = term_mod(tt, sum_term(tt, &named, &RAT_ZERO, SORT_INT), divisor);
  term literal = term_equal(tt, rest, term_mod(tt, term_constant(tt, &value, SORT_INT), divisor));
  linear_free(&named);
  rat_clear(&coeff);
  rat_clear(&value);
  return literal;
}

/* Pins the row's sum, and residues that make its solution for the variable whole. So the variable
 * may count as a real. Returns the condition on the dimensions. */
static term make_divisible(term_table *tt, cell *c, const term *names, const constraint *row,
                           uint32_t var) {
  rat modulus = RAT_ZERO;
  fmpq_abs(&modulus, coefficient_in(row, var));
  linear sum = {0}, visible = {0};
  linear_push_scaled(&sum, &row->sum, &(rat){1, 1});
  vec_each(m, &sum) {
    if (m->var < c->dims)
      linear_push(&visible, m->var, &m->coeff);
    else if (!fmpz_divisible(&m->coeff.num, &modulus.num))
      pin_residue(c, m->var, &modulus);
  }
  pin(c, &sum);
  c->is_integer.at[var] = false;
  term condition = residue_literal(tt, c, &visible, names, &modulus);
  linear_free(&visible);
  rat_clear(&modulus);
  return condition;
}

static uint32_t find_hidden(const cell *c) {
  vec_each(row, &c->rows) {
    if (row->sum.size && vec_last(&row->sum).var >= c->dims)
      return vec_last(&row->sum).var;
  }
  return NO_ID;
}

void cast_shadow(term_vec *literals, term_table *tt, cell *c, const term *names) {
  for (uint32_t chances = c->point.size; cell_project(c); chances -= chances > 0) {
    uint32_t var = find_hidden(c);
    if (var == NO_ID) {
      vec_each(row, &c->rows) {
        if (row->sum.size)
          vec_push(literals, decode_named(tt, row, names));
      }
      return;
    }
    budget_spend(c->budget, 10 * (uint64_t)c->rows.size);
    const constraint *row = chances ? raise_to_bound(c, var) : NULL;
    if (row && is_whole(c, row))
      vec_push(literals, make_divisible(tt, c, names, row, var));
    else
      pin_value(c, var);
  }
}
