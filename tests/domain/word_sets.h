/* Sets of points over a few narrow words, and random constraints on words of any width. */
#ifndef STALSAT_TESTS_DOMAIN_WORD_SETS_H
#define STALSAT_TESTS_DOMAIN_WORD_SETS_H

#include "domain/domain.h"
#include "unit.h"

enum { MAX_SPACE_DIMS = 6, MAX_SPACE_BITS = 9, MAX_POINTS = 1 << MAX_SPACE_BITS };

typedef struct {
  uint32_t dims, widths[MAX_SPACE_DIMS];
  budget budget;
} word_space;

/* A point is numbered by its words side by side. */
typedef struct {
  bool has[MAX_POINTS];
} point_set;

/* Words of up to four bits, of which all points can be listed. */
word_space space_narrow(rng *r);

uint32_t space_points(const word_space *s);
uint32_t space_word(const word_space *s, uint32_t point, uint32_t x);
uint32_t space_with_word(const word_space *s, uint32_t point, uint32_t x, uint32_t value);

/* Takes from the set the points that break the constraint. */
void set_restrict(point_set *set, const word_space *s, const constraint *c);
point_set set_full(const word_space *s);
bool set_within(const point_set *a, const point_set *b);
bool set_is_empty(const point_set *set);

/* The points that satisfy the constraints of the value. */
point_set set_of_value(const word_space *s, const domain *d, abstract *a);

typedef enum {
  SHAPE_CONGRUENCE,
  SHAPE_LOW_BITS, /* a congruence on one word */
  SHAPE_EQUALITY, /* x = y or x != y */
  SHAPE_PATTERN,
  SHAPE_BOUND,
  SHAPE_EDGE, /* x <= y or x < y */
  SHAPE_GAP,  /* x - y with any bound */
  SHAPES
} constraint_shape;

/* Mostly a number near zero or near a power of two. */
void draw_word(fmpz *value, rng *r, uint32_t width);

/* A constraint that is not simplified. A shape on two words becomes one on a single word if the
 * space has no pair of one width. */
constraint draw_constraint(rng *r, const word_space *s, constraint_shape shape);

#endif
