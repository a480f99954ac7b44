/* Integer programs: one part of a system as a linear program, and what the simplex can tell of it.
 *
 * A solution goes to the values of the system's variables, and a conflict to its `conflict`.
 */
#ifndef STALSAT_THEORY_INTEGER_PROGRAM_H
#define STALSAT_THEORY_INTEGER_PROGRAM_H

#include "base/numbering.h"
#include "theory/integer_system.h"

typedef struct {
  integer_system *system;
  const integer_part *part;
  lp lp;           /* its first variables are those of the part, in their order */
  u32_vec slacks;  /* by position among the part's rows: the variable that equals the row */
  lit_vec reasons; /* of the last conflict */
} integer_program;

/* Starts at the system's values, which must be whole for the integers, and without bounds.
 * `places` is scratch space. Only a program that is not lazy can measure. */
void program_init(integer_program *p, integer_system *s, const integer_part *part,
                  numbering *places, bool lazy);
void program_free(integer_program *p);

static inline integer_row *program_row(const integer_program *p, uint32_t position) {
  return &p->system->rows.at[p->part->rows.at[position]];
}

/* Replaces all bounds by the limits of the rows, and checks those in reals. */
verdict program_relax(integer_program *p);

/* Takes the program's assignment for the system's values, with the integers rounded. */
void program_adopt(integer_program *p);

/* Whether the rows have room for a cube with sides of length 1, whose centre then rounds to a
 * solution (Bromberger and Weidenbach, "Fast Cube Tests for LIA Constraint Solving"). */
bool program_fits_cube(integer_program *p);

/* Branch and bound, on the last variables first. It is unfinished after this many branches. */
verdict program_branch(integer_program *p, uint64_t branches);

/* On a new program: drops the rows that can get arbitrarily far from their limit. Gives `ray`, by
 * position among the variables, a whole direction in which all of those do so and no other row
 * changes. Returns false if the turn ends first. */
bool program_drop_unbounded(rat_vec *ray, integer_program *p);

/* After a consistent program_relax, and with all rows bounded: gives each row its width. */
void program_measure(integer_program *p);

#endif
