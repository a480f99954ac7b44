/* Read a row as a sum of terms that is constant, the basic variable's term among them. One term
 * can fall by no more than the others can rise together, and the other way round. Most terms sit
 * at a bound, so these distances are cheaper to add up than the bounds themselves.
 */
#include "theory/propagation.h"

enum { MAX_ROW_LENGTH = 16 };

typedef struct {
  rat weight; /* a view of the coefficient or scale */
  uint32_t var;
  int sign; /* of the term's coefficient */
} row_term;

typedef struct {
  bound_propagator *bp;
  const truth *values;
  lit_vec *implied;
  row_term terms[MAX_ROW_LENGTH + 1];
  uint32_t count;
  side direction; /* where the terms go that give the reasons */
} row_scan;

void propagation_free(bound_propagator *bp) {
  vec_each(list, &bp->lists)
    vec_free(&list->atoms);
  vec_free(&bp->lists);
  vec_free(&bp->implication);
  vec_free(&bp->reasons);
  vec_free(&bp->rows);
  vec_free(&bp->row_listed);
  vec_free(&bp->found);
  vec_free(&bp->atom_found);
}

void propagation_watch(bound_propagator *bp, uint32_t var, uint32_t atom) {
  vec_extend(&bp->lists, bp->lp->vars.size);
  vec_extend(&bp->implication, atom + 1);
  vec_extend(&bp->atom_found, atom + 1);
  vec_push(&bp->lists.at[var].atoms, atom);
  bp->lists.at[var].sorted = false;
}

static const u32_vec *sorted_atoms(bound_propagator *bp, uint32_t var) {
  atom_list *list = &bp->lists.at[var];
  if (list->sorted)
    return &list->atoms;
  atom_refs refs = {0};
  vec_each(id, &list->atoms)
    vec_push(&refs, (atom_ref){&bp->atoms->atoms.at[*id]});
  vec_sort(&refs, atom_refs_by_tightness);
  for (uint32_t i = 0; i < refs.size; i++)
    list->atoms.at[i] = (uint32_t)(refs.at[i].atom - bp->atoms->atoms.at);
  vec_free(&refs);
  list->sorted = true;
  return &list->atoms;
}

/* The tightest atom that a bound on `var` decides, or NO_ID. */
static uint32_t decided_atom(bound_propagator *bp, uint32_t var, side s, const perturbed *bound) {
  const u32_vec *ids = sorted_atoms(bp, var);
  uint32_t low = 0, high = ids->size;
  while (low < high) { /* finds the first atom that holds at the bound */
    uint32_t middle = low + (high - low) / 2;
    const atom *a = &bp->atoms->atoms.at[ids->at[middle]];
    int order = rat_compare(&bound->real, &a->bound);
    if (order ? order < 0 : rat_sign(&bound->tiny) <= -(int)a->strict)
      high = middle;
    else
      low = middle + 1;
  }
  if (s == SIDE_UPPER)
    return low < ids->size ? ids->at[low] : NO_ID;
  return low > 0 ? ids->at[low - 1] : NO_ID;
}

static const lp_bound *limit_of(const row_scan *scan, const row_term *term) {
  return lp_bound_of(scan->bp->lp, term->var, side_times(scan->direction, term->sign));
}

static bool has_open_atom(const row_scan *scan, uint32_t var) {
  const u32_vec *ids = &scan->bp->lists.at[var].atoms;
  if (ids->size > 8)
    return true;
  vec_each(id, ids) {
    if (scan->values[scan->bp->atoms->atoms.at[*id].leaf] == IS_OPEN)
      return true;
  }
  return false;
}

/* Adds `sign` times how far a term can move. */
static void add_room(perturbed *total, const row_scan *scan, const row_term *term, int sign) {
  const lp *p = scan->bp->lp;
  const lp_bound *limit = limit_of(scan, term);
  if (!limit || p->vars.at[term->var].blocked[limit->side])
    return;
  perturbed room = PERTURBED_ZERO;
  tableau_value(&room, &p->tableau, term->var);
  if ((term == scan->terms) == (sign > 0))
    perturbed_sub(&room, &room, &limit->value);
  else
    perturbed_sub(&room, &limit->value, &room);
  perturbed_addmul(total, &room, &term->weight);
  budget_spend(p->budget, 3 * perturbed_ticks(total));
  perturbed_clear(&room);
}

static void imply(row_scan *scan, const row_term *term, uint32_t atom, lit l) {
  bound_propagator *bp = scan->bp;
  bp->atom_found.at[atom] = true;
  vec_push(&bp->found, atom);
  bp->implication.at[atom] = (implication){bp->reasons.size, scan->count - 1};
  for (const row_term *other = scan->terms; other < scan->terms + scan->count; other++) {
    if (other != term)
      vec_push(&bp->reasons, limit_of(scan, other)->reason);
  }
  vec_push(scan->implied, l);
}

/* `total` is the room of all terms that have a limit. */
static void bound_term(row_scan *scan, const row_term *term, const perturbed *total) {
  bound_propagator *bp = scan->bp;
  perturbed change = PERTURBED_ZERO, bound = PERTURBED_ZERO;
  perturbed_set(&change, total);
  add_room(&change, scan, term, -1);
  perturbed_div(&change, &change, &term->weight);
  tableau_value(&bound, &bp->lp->tableau, term->var);
  const rat sign = rat_of(term == scan->terms ? 1 : -1);
  perturbed_addmul(&bound, &change, &sign);
  budget_spend(bp->lp->budget, 4 + 3 * perturbed_ticks(&bound));

  side s = side_flip(side_times(scan->direction, term->sign));
  if (s == SIDE_UPPER && bp->atoms->atoms.at[bp->lists.at[term->var].atoms.at[0]].integral) {
    rat_round_down(&bound.real, &bound.real, rat_sign(&bound.tiny) < 0);
    rat_clear(&bound.tiny);
  }
  uint32_t atom = decided_atom(bp, term->var, s, &bound);
  if (atom != NO_ID && !bp->atom_found.at[atom]) {
    lit l = lit_not_if(bp->atoms->atoms.at[atom].leaf, s == SIDE_LOWER);
    if (scan->values[l] == IS_OPEN)
      imply(scan, term, atom, l);
  }
  perturbed_clear(&change);
  perturbed_clear(&bound);
}

/* Bounds the one term without a limit, or every term if all have one. */
static void scan_direction(row_scan *scan, side direction) {
  scan->direction = direction;
  const row_term *end = scan->terms + scan->count, *unlimited = NULL;
  for (const row_term *term = scan->terms; term < end; term++) {
    if (limit_of(scan, term))
      continue;
    if (unlimited)
      return;
    unlimited = term;
  }
  perturbed total = PERTURBED_ZERO;
  bool summed = false;
  for (const row_term *term = scan->terms; term < end; term++) {
    if ((unlimited && term != unlimited) || !has_open_atom(scan, term->var))
      continue;
    for (const row_term *other = scan->terms; !summed && other < end; other++)
      add_room(&total, scan, other, 1);
    summed = true;
    bound_term(scan, term, &total);
  }
  perturbed_clear(&total);
}

static void scan_row(row_scan *scan, const tableau_row *r) {
  scan->terms[0] = (row_term){rat_view(r->scale), r->basic, -1};
  scan->count = 1;
  vec_each(e, &r->entries)
    scan->terms[scan->count++] = (row_term){rat_view(e->coeff), e->var, entry_sign(e)};
  budget_spend(scan->bp->lp->budget, 2 + scan->count);
  scan_direction(scan, SIDE_LOWER);
  scan_direction(scan, SIDE_UPPER);
}

static void list_row(bound_propagator *bp, uint32_t row) {
  if (!bp->row_listed.at[row] && bp->lp->tableau.rows.at[row].entries.size <= MAX_ROW_LENGTH) {
    bp->row_listed.at[row] = true;
    vec_push(&bp->rows, row);
  }
}

void propagation_run(lit_vec *implied, bound_propagator *bp, const truth *values) {
  const lp *p = bp->lp;
  vec_extend(&bp->row_listed, p->tableau.rows.size);
  for (; bp->next_bound < p->bounds.size; bp->next_bound++) {
    const tableau_var *v = &p->tableau.vars.at[p->bounds.at[bp->next_bound].var];
    if (v->row != NO_ID)
      list_row(bp, v->row);
    vec_each(c, &v->column)
      list_row(bp, c->row);
    budget_spend(p->budget, 1 + v->column.size / 2);
  }
  row_scan scan;
  scan.bp = bp;
  scan.values = values;
  scan.implied = implied;
  while (bp->rows.size) {
    uint32_t row = vec_pop(&bp->rows);
    bp->row_listed.at[row] = false;
    scan_row(&scan, &p->tableau.rows.at[row]);
  }
  while (bp->found.size)
    bp->atom_found.at[vec_pop(&bp->found)] = false;
}

void propagation_explain(lit_vec *reasons, const bound_propagator *bp, lit l) {
  implication why = bp->implication.at[atoms_find(bp->atoms, l)];
  for (uint32_t i = 0; i < why.count; i++)
    vec_push(reasons, bp->reasons.at[why.first + i]);
}
