/* Products of blocks, and their factors. Neither needs a conversion between the descriptions. */
#include "domain/block.h"

/* Where the columns of a factor lie in the product. */
typedef struct {
  uint32_t width;
  uint32_t column[MAX_WIDTH];
} placement;

static void place(placement *p, const var_set *part, const var_set *whole) {
  p->width = 1;
  p->column[0] = 0;
  for (uint32_t i = 0; i < whole->size && p->width <= part->size; i++)
    if (whole->at[i] == part->at[p->width - 1])
      p->column[p->width++] = i + 1;
}

static fmpz *push_widened(matrix *whole, const fmpz *row, const placement *p) {
  fmpz *wide = matrix_push_zero(whole);
  for (uint32_t j = 0; j < p->width; j++)
    integer_set(&wide[p->column[j]], &row[j]);
  return wide;
}

static void push_all_widened(matrix *whole, const matrix *part, const placement *p) {
  for (uint32_t i = 0; i < part->rows; i++)
    push_widened(whole, matrix_row(part, i), p);
}

/* Fills in the factor's columns of a point of the product, which were zero. */
static void extend_point(fmpz *point, uint32_t width, const fmpz *part, const placement *p,
                         budget *work) {
  if (point[0] == 1 && part[0] == 1) {
    for (uint32_t j = 1; j < p->width; j++)
      integer_set(&point[p->column[j]], &part[j]);
    return;
  }
  for (uint32_t j = 1; j < width; j++)
    if (point[j])
      fmpz_mul(&point[j], &point[j], &part[0]);
  for (uint32_t j = 1; j < p->width; j++)
    fmpz_mul(&point[p->column[j]], &part[j], &point[0]);
  fmpz_mul(&point[0], &point[0], &part[0]);
  row_normalize(point, width, work);
}

/* Pairs each of the product's points with a point of the factor. The last pairing is in place. */
static void pair_points(cone *c, bitset points, const fmpz *part, bitset part_slack, bool last,
                        const placement *p, budget *work) {
  for (uint32_t i; bitset_take(&points, &i);) {
    bitset slack = bitset_or(c->slack.at[i], part_slack);
    fmpz *point = last ? matrix_row(&c->rays, i) : matrix_duplicate(&c->rays, i);
    extend_point(point, c->rays.width, part, p, work);
    if (last)
      c->slack.at[i] = slack;
    else
      vec_push(&c->slack, slack);
  }
}

static void multiply(block *product, const block *factor, const placement *p, budget *work) {
  cone *c = &product->closure;
  const cone *f = &factor->closure;
  bitset points = block_points(product);
  uint32_t unpaired = bitset_count(block_points(factor));
  for (uint32_t i = 0; i < f->rays.rows; i++) {
    const fmpz *ray = matrix_row(&f->rays, i);
    bitset slack = f->slack.at[i];
    if (c->inequalities.rows)
      slack = bitset_shift(slack, c->inequalities.rows);
    if (ray[0]) {
      pair_points(c, points, ray, slack, --unpaired == 0, p, work);
    } else {
      push_widened(&c->rays, ray, p);
      vec_push(&c->slack, slack);
    }
  }
  push_all_widened(&c->lines, &f->lines, p);
  push_all_widened(&c->equalities, &f->equalities, p);
  push_all_widened(&c->inequalities, &f->inequalities, p);
  push_all_widened(&product->cuts, &factor->cuts, p);
}

static bool product_fits(block *const *factors, uint32_t count) {
  uint32_t points = 1, directions = 0, inequalities = 0, cuts = 0;
  for (uint32_t i = 0; i < count; i++) {
    uint32_t own_points = bitset_count(block_points(factors[i]));
    points *= own_points;
    directions += factors[i]->closure.rays.rows - own_points;
    inequalities += factors[i]->closure.inequalities.rows;
    cuts += factors[i]->cuts.rows;
    if (points + directions > BITSET_SIZE || inequalities > BITSET_SIZE || cuts > BITSET_SIZE)
      return false;
  }
  return true;
}

static void charge_copy(const block *b, budget *work) {
  const cone *c = &b->closure;
  uint32_t rows = c->equalities.rows + c->inequalities.rows + c->lines.rows + c->rays.rows;
  budget_spend(work, 40 + (rows + b->cuts.rows) * (2 + b->cuts.width / 4));
}

block *block_product(const var_set *vars, block *const *factors, uint32_t count, budget *work) {
  if (!product_fits(factors, count))
    return NULL;
  block *product = block_blank(vars);
  cone *c = &product->closure;
  matrix_push_zero(&c->rays)[0] = 1;
  vec_reserve(&c->slack, 8);
  vec_push(&c->slack, bitset_below(count == 0));
  if (count == 0) /* any factor would imply t >= 0 */
    matrix_push_zero(&c->inequalities)[0] = 1;
  bitset covered = {0};
  for (uint32_t i = 0; i < count; i++) {
    placement p;
    place(&p, &factors[i]->vars, vars);
    multiply(product, factors[i], &p, work);
    for (uint32_t j = 1; j < p.width; j++)
      bitset_add(&covered, p.column[j]);
  }
  for (uint32_t column = 1; column <= vars->size; column++)
    if (!bitset_has(&covered, column))
      matrix_push_zero(&c->lines)[column] = 1;
  charge_copy(product, work);
  return product;
}

/* Pushes the factor's columns of each row that has something in them, or of each point. */
static void push_all_narrowed(matrix *part, const matrix *whole, bool points, const placement *p,
                              budget *work) {
  for (uint32_t i = 0; i < whole->rows; i++) {
    const fmpz *row = matrix_row(whole, i);
    uint32_t first = points ? 0 : 1;
    while (first < p->width && !row[p->column[first]])
      first++;
    if (first == p->width)
      continue;
    fmpz *narrow = matrix_push_zero(part);
    for (uint32_t j = 0; j < p->width; j++)
      integer_set(&narrow[j], &row[p->column[j]]);
    row_normalize(narrow, p->width, work);
  }
}

static void compute_slack(cone *c, budget *work) {
  vec_extend(&c->slack, c->rays.rows);
  for (uint32_t i = 0; i < c->rays.rows; i++)
    for (uint32_t j = 0; j < c->inequalities.rows; j++)
      if (row_dot_sign(matrix_row(&c->inequalities, j), matrix_row(&c->rays, i), c->rays.width,
                       work))
        bitset_add(&c->slack.at[i], j);
}

/* There is room for t >= 0: a factor that lacks it had it from another factor's inequalities. */
static block *extract_factor(const block *b, const var_set *vars, budget *work) {
  placement p;
  place(&p, vars, &b->vars);
  block *factor = block_blank(vars);
  cone *c = &factor->closure;
  push_all_narrowed(&c->equalities, &b->closure.equalities, false, &p, work);
  push_all_narrowed(&c->inequalities, &b->closure.inequalities, false, &p, work);
  push_all_narrowed(&factor->cuts, &b->cuts, false, &p, work);
  push_all_narrowed(&c->lines, &b->closure.lines, false, &p, work);
  push_all_narrowed(&c->rays, &b->closure.rays, true, &p, work);
  if (c->inequalities.rows < BITSET_SIZE)
    matrix_push_zero(&c->inequalities)[0] = 1;
  compute_slack(c, work);
  cone_minimize(c, work);
  charge_copy(factor, work);
  return factor;
}

/* Disjoint sets of variables' indices, such that each row seen so far lies within one. */
typedef struct {
  uint32_t size;
  bitset at[MAX_BLOCK_VARS];
} partition;

static void connect_rows(partition *parts, const matrix *m) {
  for (uint32_t i = 0; i < m->rows; i++) {
    bitset support = {0};
    for (uint32_t j = 1; j < m->width; j++)
      if (matrix_row(m, i)[j])
        bitset_add(&support, j - 1);
    for (uint32_t k = parts->size; k-- > 0;)
      if (!bitset_is_empty(bitset_and(parts->at[k], support))) {
        support = bitset_or(support, parts->at[k]);
        parts->at[k] = parts->at[--parts->size];
      }
    if (!bitset_is_empty(support))
      parts->at[parts->size++] = support;
  }
}

uint32_t block_factorize(block **factors, block *b, budget *work) {
  partition parts;
  parts.size = 0;
  connect_rows(&parts, &b->closure.equalities);
  connect_rows(&parts, &b->closure.inequalities);
  connect_rows(&parts, &b->cuts);
  charge_copy(b, work);
  if (parts.size == 1 && bitset_count(parts.at[0]) == b->vars.size) {
    factors[0] = b;
    return 1;
  }
  for (uint32_t k = 0; k < parts.size; k++) {
    var_set vars;
    vars.size = 0;
    for (uint32_t i; bitset_take(&parts.at[k], &i);)
      vars.at[vars.size++] = b->vars.at[i];
    factors[k] = extract_factor(b, &vars, work);
  }
  block_release(b);
  return parts.size;
}
