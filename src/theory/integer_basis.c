/* Basis reduction: new variables in which a thin, slanted polytope is round.
 *
 * A column is measured with each row scaled by its width. The reduction of Lenstra, Lenstra and
 * Lovász then leaves the long columns last, and few multiples of those fit into the rows. So a
 * branch on one of the last variables is a strong cut in the first ones.
 *
 * Floating-point numbers choose the steps, as with Schnorr and Euchner, "Lattice Basis Reduction:
 * Improved Practical Algorithms and Solving Subset Sum Problems". The steps are exact.
 */
#include "base/numbering.h"
#include "theory/integer_system.h"

#include <math.h>

enum { MAX_ENTRIES = 1 << 22, MAX_PASSES = 16 };
static const double LEAST_WIDTH = 1e-4, SWAP_GAIN = 0.9, MAX_SLANT = 0.51;

typedef struct {
  rat *exact;     /* its coefficients in the rows, then those in the old variables */
  double *normal; /* the scaled coefficients, less their parts along the earlier columns */
  double *slants; /* those parts, as multiples of their normals */
  double square;  /* of the normal's length */
} column;

typedef struct {
  integer_system *system;
  const integer_part *part;
  numbering integers; /* the old variables */
  uint32_t height;    /* the rows */
  column *columns;
} basis;

static integer_row *row_at(const basis *b, uint32_t position) {
  return &b->system->rows.at[b->part->rows.at[position]];
}

/* Reals */

/* The narrowest of the part's rows that has a real outside `done`, and that real; or NULL. */
static const monomial *next_real(const integer_row **where, const basis *b, const numbering *done) {
  const monomial *best = NULL;
  for (uint32_t i = 0; i < b->height; i++) {
    const integer_row *r = row_at(b, i);
    vec_each(m, &r->sum) {
      if (!b->system->vars.at[m->var].is_integer && !numbering_has(done, m->var) &&
          (!best || r->width < (*where)->width)) {
        best = m;
        *where = r;
      }
    }
    budget_spend(b->system->budget, 1 + r->sum.size / 2);
  }
  return best;
}

/* Each real takes over a row. What the integers do to the other rows, no real can then undo. */
static void absorb_into_reals(basis *b) {
  numbering done = {0};
  const integer_row *r = NULL;
  rat factor = RAT_ZERO;
  for (const monomial *m; !budget_exhausted(b->system->budget) && (m = next_real(&r, b, &done));) {
    integer_change change = {.var = m->var, .constant = RAT_ZERO};
    numbering_add(&done, m->var);
    rat_div(&factor, &(rat){-1, 1}, &m->coeff);
    linear_push_scaled(&change.sum, &r->sum, &factor);
    change.sum.at[m - r->sum.at].coeff = rat_of(1);
    system_substitute(b->system, change, NO_ID);
  }
  rat_clear(&factor);
  numbering_free(&done);
}

/* Integers */

static uint32_t length_of(const basis *b) { return b->height + b->integers.members.size; }

static void load_columns(basis *b) {
  uint32_t count = b->integers.members.size;
  b->columns = memory_new(count, sizeof *b->columns);
  for (uint32_t k = 0; k < count; k++) {
    column *c = &b->columns[k];
    c->exact = memory_new(length_of(b), sizeof *c->exact);
    c->normal = memory_new(length_of(b), sizeof *c->normal);
    c->slants = c->normal + b->height;
    for (uint32_t i = 0; i < length_of(b); i++)
      c->exact[i] = rat_of(i == b->height + k);
  }
  for (uint32_t i = 0; i < b->height; i++) {
    vec_each(m, &row_at(b, i)->sum) {
      if (numbering_has(&b->integers, m->var))
        rat_set(&b->columns[numbering_find(&b->integers, m->var)].exact[i], &m->coeff);
    }
  }
}

static double dot(const double *x, const double *y, uint32_t size) {
  double sum = 0;
  for (uint32_t i = 0; i < size; i++)
    sum += x[i] * y[i];
  return sum;
}

static void subtract_multiple(double *x, const double *y, double factor, uint32_t size) {
  for (uint32_t i = 0; factor != 0 && i < size; i++)
    x[i] -= factor * y[i];
}

static void orthogonalize(basis *b, uint32_t k) {
  column *c = &b->columns[k];
  for (uint32_t i = 0; i < b->height; i++)
    c->normal[i] = rat_estimate(&c->exact[i]) / (row_at(b, i)->width + LEAST_WIDTH);
  for (uint32_t j = 0; j < k; j++) {
    const column *earlier = &b->columns[j];
    c->slants[j] = dot(c->normal, earlier->normal, b->height) / earlier->square;
    subtract_multiple(c->normal, earlier->normal, c->slants[j], b->height);
  }
  c->square = dot(c->normal, c->normal, b->height);
  budget_spend(b->system->budget, 4 + (uint64_t)(k + 4) * b->height / 6);
}

/* Subtracts whole multiples of the earlier columns. Returns whether there was any. */
static bool shorten(basis *b, uint32_t k) {
  column *c = &b->columns[k];
  rat factor = RAT_ZERO;
  bool changed = false;
  for (uint32_t j = k; j-- > 0;) {
    if (!isfinite(c->slants[j]) || fabs(c->slants[j]) <= MAX_SLANT)
      continue;
    double times = round(c->slants[j]);
    subtract_multiple(c->slants, b->columns[j].slants, times, j);
    c->slants[j] -= times;
    fmpz_set_d(&factor.num, -times);
    for (uint32_t i = 0; i < length_of(b); i++)
      if (!rat_is_zero(&b->columns[j].exact[i]))
        rat_addmul(&c->exact[i], &b->columns[j].exact[i], &factor);
    budget_spend(b->system->budget, length_of(b) * rat_ticks(&factor) / 2);
    changed = true;
  }
  rat_clear(&factor);
  return changed;
}

static bool is_zero(const basis *b, uint32_t k) {
  for (uint32_t i = 0; i < b->height; i++)
    if (!rat_is_zero(&b->columns[k].exact[i]))
      return false;
  return true;
}

static void swap_columns(basis *b, uint32_t j, uint32_t k) {
  column c = b->columns[j];
  b->columns[j] = b->columns[k];
  b->columns[k] = c;
}

static bool belongs_earlier(const basis *b, uint32_t k) {
  const column *c = &b->columns[k];
  return k > 0 &&
         c->square < (SWAP_GAIN - c->slants[k - 1] * c->slants[k - 1]) * b->columns[k - 1].square;
}

/* Returns how many columns are not zero. Those come first. */
static uint32_t reduce(basis *b) {
  uint32_t rank = b->integers.members.size;
  for (uint32_t k = 0; k < rank && !budget_exhausted(b->system->budget);) {
    orthogonalize(b, k);
    for (uint32_t pass = 0; pass < MAX_PASSES && shorten(b, k); pass++)
      orthogonalize(b, k);
    if (is_zero(b, k)) {
      swap_columns(b, k, --rank);
    } else if (belongs_earlier(b, k)) {
      swap_columns(b, k - 1, k);
      k--;
    } else {
      k++;
    }
  }
  return rank;
}

/* Appends what the new variables, which start at `first`, have at one place of their columns. */
static void push_entries(linear *sum, const basis *b, uint32_t place, uint32_t first,
                         uint32_t rank) {
  for (uint32_t k = 0; k < rank; k++)
    if (!rat_is_zero(&b->columns[k].exact[place]))
      linear_push(sum, first + k, &b->columns[k].exact[place]);
}

/* The variable of a zero column does not matter, and is taken to be 0. */
static void change_variables(basis *b, u32_vec *vars, uint32_t rank) {
  integer_system *s = b->system;
  uint32_t first = s->vars.size, kept = 0;
  vec_each(var, vars) {
    if (!s->vars.at[*var].is_integer)
      vars->at[kept++] = *var;
  }
  vars->size = kept;
  for (uint32_t k = 0; k < rank; k++)
    vec_push(vars, system_add_var(s, &RAT_ZERO, true));
  for (uint32_t i = 0; i < b->height; i++) {
    linear *sum = &row_at(b, i)->sum;
    vec_each(m, sum) {
      if (s->vars.at[m->var].is_integer)
        rat_clear(&m->coeff);
    }
    push_entries(sum, b, i, first, rank);
    linear_normalize(sum);
  }
  for (uint32_t k = 0; k < b->integers.members.size; k++) {
    integer_change change = {.var = b->integers.members.at[k], .constant = RAT_ZERO};
    push_entries(&change.sum, b, b->height + k, first, rank);
    system_log(s, change);
  }
}

static void free_columns(basis *b) {
  for (uint32_t k = 0; k < b->integers.members.size; k++) {
    for (uint32_t i = 0; i < length_of(b); i++)
      rat_clear(&b->columns[k].exact[i]);
    memory_free(b->columns[k].exact);
    memory_free(b->columns[k].normal);
  }
  memory_free(b->columns);
}

bool system_reduce_basis(integer_system *s, integer_part *part) {
  basis b = {.system = s, .part = part, .height = part->rows.size};
  absorb_into_reals(&b);
  vec_each(var, &part->vars) {
    if (s->vars.at[*var].is_integer)
      numbering_add(&b.integers, *var);
  }
  uint64_t entries = (uint64_t)b.integers.members.size * length_of(&b);
  if (entries <= MAX_ENTRIES && !budget_exhausted(s->budget)) {
    budget_spend(s->budget, entries);
    load_columns(&b);
    change_variables(&b, &part->vars, reduce(&b));
    free_columns(&b);
  }
  numbering_free(&b.integers);
  return !budget_exhausted(s->budget);
}
