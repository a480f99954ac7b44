/* The tableau: sparse equations that give each basic variable in terms of the nonbasic ones,
 * with an assignment that satisfies them.
 *
 * Rows are fraction-free: a row has integer coefficients and one positive scale, so a pivot takes
 * one gcd a row and not one an entry. A row also keeps its variable's value multiplied by that
 * scale. While the nonbasic variables sit at integers, no fraction arises anywhere.
 *
 * A nonbasic variable that will never move again loses its column. A row therefore relates the
 * changes of its variables, and its level supplies the constant.
 */
#ifndef STALSAT_THEORY_TABLEAU_H
#define STALSAT_THEORY_TABLEAU_H

#include "base/budget.h"
#include "base/linear.h"
#include "theory/perturbed.h"

typedef struct {
  fmpz coeff; /* never zero */
  uint32_t var;
  uint32_t link; /* the position of this entry in the column of `var` */
} row_entry;

typedef struct {
  uint32_t row, index;
} column_entry;

/* scale * basic = the sum of the entries, up to a constant. */
typedef struct {
  VEC(row_entry) entries;
  fmpz scale;
  perturbed level; /* scale * the value of `basic` */
  uint32_t basic;
  uint8_t bits; /* no coefficient, nor the scale, is longer; 64 stands for any length */
  bool suspect; /* listed in `suspects` */
} tableau_row;

typedef struct {
  VEC(column_entry) column;
  perturbed value; /* unless it is basic */
  uint32_t row;    /* NO_ID unless it is basic */
  bool constant;   /* it has no column, or will have none once it is nonbasic */
} tableau_var;

/* Zeroed but for the budget, a tableau is empty. */
typedef struct {
  VEC(tableau_row) rows;
  VEC(tableau_var) vars;
  u32_vec vacant;   /* removed rows, to be used again */
  u32_vec suspects; /* rows whose level changed; the owner takes them out */
  u32_vec slots;    /* by variable: zero, but during a pivot 1 + its index in the pivot row */
  u32_vec merged;   /* by index in the pivot row: the last row that had this variable too */
  budget *budget;
} tableau;

void tableau_free(tableau *t);

/* A new nonbasic variable with the value zero. */
uint32_t tableau_add_var(tableau *t);

/* Adds the row scale * var = sum. `var` must be in no row; the sum has integer coefficients and
 * distinct nonbasic variables. */
void tableau_add_row(tableau *t, uint32_t var, const fmpz *scale, const linear *sum,
                     const perturbed *value);

/* Leaves the row's basic variable in no row, and without a value. The row must not be suspect. */
void tableau_remove_row(tableau *t, uint32_t row);

/* Promises that `var` will keep the value that it has now, or else when it leaves the basis. */
void tableau_fix(tableau *t, uint32_t var);

/* Assigns to a nonbasic variable. The basic ones follow. */
void tableau_move(tableau *t, uint32_t var, const perturbed *value);

/* Moves the variable of an entry until the row's basic variable has `value`, and swaps the two. */
void tableau_pivot(tableau *t, column_entry pivot, const perturbed *value);

void tableau_value(perturbed *value, const tableau *t, uint32_t var);
void tableau_evaluate(perturbed *value, const tableau *t, const linear *sum);

/* Negative, zero or positive, as the value of the row's basic variable minus `value` is. */
int row_compare(const tableau_row *r, const perturbed *value);

static inline void tableau_suspect(tableau *t, uint32_t row) {
  if (!t->rows.at[row].suspect) {
    t->rows.at[row].suspect = true;
    vec_push(&t->suspects, row);
  }
}

static inline int entry_sign(const row_entry *e) {
  return COEFF_IS_MPZ(e->coeff) ? fmpz_sgn(&e->coeff) : e->coeff > 0 ? 1 : -1;
}

/* The rest keeps rows and columns in step, for tableau.c and pivot.c. */

/* Appends an entry, which takes over `coeff`. */
static inline void tableau_link(tableau *t, uint32_t row, uint32_t var, fmpz coeff) {
  tableau_row *r = &t->rows.at[row];
  tableau_var *v = &t->vars.at[var];
  vec_push(&r->entries, (row_entry){coeff, var, v->column.size});
  vec_push(&v->column, (column_entry){row, r->entries.size - 1});
}

/* Puts the row's last entry in the place of one whose coefficient owns no memory. */
static inline void tableau_unlink(tableau *t, tableau_row *r, uint32_t index) {
  row_entry gone = r->entries.at[index], last = vec_pop(&r->entries);
  if (index < r->entries.size) {
    r->entries.at[index] = last;
    t->vars.at[last.var].column.at[last.link].index = index;
  }
  tableau_var *v = &t->vars.at[gone.var];
  column_entry moved = vec_pop(&v->column);
  if (gone.link < v->column.size) {
    v->column.at[gone.link] = moved;
    t->rows.at[moved.row].entries.at[moved.index].link = gone.link;
  }
}

/* Sets `bits` from the coefficients. */
void row_measure(tableau_row *r);

/* Lowers `content`, a divisor of the scale, to its gcd with the coefficients, and divides the
 * scale and the coefficients by that. `bits` must be right, and stays so. */
void row_reduce(fmpz *content, tableau_row *r);

#endif
