#include "theory/integer.h"

#include "base/tuning.h"
#include "theory/integer_program.h"

/* Before the basis is reduced, a part gets this many branches, and one for each variable. */
enum { PLAIN_BRANCHES = THRESHOLD(8, 0), PLAIN_BRANCHES_PER_VAR = THRESHOLD(1, 0) };

typedef struct {
  integer_system system;
  numbering unknowns; /* by variable, as far as the first change of basis */
  numbering places;
} checker;

/* Loading */

static uint32_t add_form(checker *k, const atom_table *atoms, uint32_t form, const rat_vec *point) {
  linear sum = {0};
  vec_each(m, &atoms->forms.at[form].sum) {
    uint32_t var = numbering_add(&k->unknowns, m->var);
    if (var == k->system.vars.size)
      system_add_var(&k->system, &point->at[m->var], atoms_is_integer(atoms, m->var));
    linear_push(&sum, var, &m->coeff);
  }
  linear_normalize(&sum);
  return system_add_row(&k->system, sum);
}

static void load(checker *k, const integer_query *q, const rat_vec *point) {
  numbering forms = {0};
  vec_each(l, q->leaves) {
    const atom *a = &q->atoms->atoms.at[atoms_find(q->atoms, *l)];
    uint32_t row = numbering_add(&forms, a->form);
    if (row == k->system.rows.size)
      add_form(k, q->atoms, a->form, point);
    integer_limit *limit = &k->system.rows.at[row].limits[leaf_side(*l)];
    const perturbed view = {a->bound, rat_of((int32_t)lit_negated(*l) - (int32_t)a->strict)};
    if (limit->reason == NO_ID ||
        side_beyond(leaf_side(*l), perturbed_compare(&limit->value, &view))) {
      perturbed_set(&limit->value, &view);
      limit->reason = system_cite(&k->system, *l);
    }
  }
  budget_spend(q->budget, 3 * (uint64_t)q->leaves->size);
  numbering_free(&forms);
}

/* One part */

static verdict try_program(checker *k, const integer_part *part, uint64_t branches) {
  integer_program p;
  program_init(&p, &k->system, part, &k->places, true);
  verdict v = program_fits_cube(&p) ? VERDICT_CONSISTENT : program_branch(&p, branches);
  program_free(&p);
  return v;
}

static verdict solve_bounded(checker *k, integer_part *part) {
  integer_system *s = &k->system;
  integer_program p;
  program_init(&p, s, part, &k->places, false);
  verdict v = program_relax(&p);
  if (v == VERDICT_CONSISTENT)
    program_measure(&p);
  program_free(&p);
  if (v != VERDICT_CONSISTENT)
    return v;
  uint32_t changes = s->changes.size;
  v = system_reduce_basis(s, part) ? try_program(k, part, UINT64_MAX) : VERDICT_UNFINISHED;
  system_restore(s, changes);
  return v;
}

/* Goes along the ray in steps that double, until the dropped rows hold too. */
static void follow_ray(integer_system *s, const integer_part *part, rat_vec *ray) {
  vec_each(row, &part->rows) {
    const integer_row *r = &s->rows.at[*row];
    while (r->dropped && !system_satisfies(s, r) && !budget_stopped(s->budget)) {
      for (uint32_t i = 0; i < ray->size; i++) {
        rat *value = &s->vars.at[part->vars.at[i]].value;
        rat_add(value, value, &ray->at[i]);
        rat_add(&ray->at[i], &ray->at[i], &ray->at[i]);
        budget_spend(s->budget, 2 * rat_ticks(value));
      }
    }
  }
}

static void part_free(integer_part *part) {
  vec_free(&part->rows);
  vec_free(&part->vars);
}

static integer_part bounded_rows(checker *k, const integer_part *part) {
  integer_part bounded = {0};
  numbering_clear(&k->places);
  vec_each(row, &part->rows) {
    const integer_row *r = &k->system.rows.at[*row];
    if (r->dropped)
      continue;
    vec_push(&bounded.rows, *row);
    vec_each(m, &r->sum) {
      if (numbering_add(&k->places, m->var) == bounded.vars.size)
        vec_push(&bounded.vars, m->var);
    }
  }
  return bounded;
}

static verdict solve_part(checker *k, const integer_part *part) {
  integer_system *s = &k->system;
  verdict v =
      try_program(k, part, PLAIN_BRANCHES + (uint64_t)PLAIN_BRANCHES_PER_VAR * part->vars.size);
  if (v != VERDICT_UNFINISHED || budget_exhausted(s->budget))
    return v;
  integer_program p;
  rat_vec ray = {0};
  program_init(&p, s, part, &k->places, true);
  bool found = program_drop_unbounded(&ray, &p);
  program_free(&p);
  if (found) {
    integer_part bounded = bounded_rows(k, part);
    v = solve_bounded(k, &bounded);
    part_free(&bounded);
  }
  if (v == VERDICT_CONSISTENT)
    follow_ray(s, part, &ray);
  rat_vec_free(&ray);
  return v == VERDICT_CONSISTENT && budget_stopped(s->budget) ? VERDICT_UNFINISHED : v;
}

/* All parts */

static uint32_t find_root(u32_vec *parents, uint32_t var) {
  while (parents->at[var] != var)
    var = parents->at[var] = parents->at[parents->at[var]];
  return var;
}

typedef VEC(integer_part) part_vec;

static int by_size(const void *a, const void *b) {
  const integer_part *x = a, *y = b;
  return x->rows.size != y->rows.size ? u32_compare(&x->rows.size, &y->rows.size)
                                      : u32_compare(x->vars.at, y->vars.at);
}

/* The parts in which the guesses break a row, the smallest first. */
static part_vec find_broken_parts(const integer_system *s) {
  u32_vec parents = {0};
  numbering roots = {0};
  part_vec parts = {0};
  for (uint32_t var = 0; var < s->vars.size; var++)
    vec_push(&parents, var);
  vec_each(r, &s->rows) {
    for (uint32_t i = 1; !r->dropped && i < r->sum.size; i++) {
      uint32_t root = find_root(&parents, r->sum.at[i].var);
      parents.at[root] = find_root(&parents, r->sum.at[0].var);
    }
  }
  vec_each(r, &s->rows) {
    if (!r->dropped && !system_satisfies(s, r))
      numbering_add(&roots, find_root(&parents, r->sum.at[0].var));
  }
  vec_extend(&parts, roots.members.size);
  for (uint32_t row = 0; row < s->rows.size; row++) {
    const integer_row *r = &s->rows.at[row];
    uint32_t i = r->dropped ? NO_ID : numbering_find(&roots, find_root(&parents, r->sum.at[0].var));
    if (i != NO_ID)
      vec_push(&parts.at[i].rows, row);
  }
  for (uint32_t var = 0; var < s->vars.size; var++) {
    uint32_t i = numbering_find(&roots, find_root(&parents, var));
    if (i != NO_ID)
      vec_push(&parts.at[i].vars, var);
  }
  vec_sort(&parts, by_size);
  vec_free(&parents);
  numbering_free(&roots);
  return parts;
}

static verdict solve(checker *k) {
  integer_system *s = &k->system;
  verdict v = system_presolve(s);
  if (v != VERDICT_CONSISTENT)
    return v;
  vec_each(var, &s->vars) {
    if (var->is_integer)
      round_to_nearest(&var->value, &var->value);
  }
  part_vec parts = find_broken_parts(s);
  vec_each(part, &parts) {
    if (v == VERDICT_CONSISTENT)
      v = solve_part(k, part);
    part_free(part);
  }
  vec_free(&parts);
  return v;
}

static void write_solution(rat_vec *point, checker *k, const atom_table *atoms) {
  system_restore(&k->system, 0);
  for (uint32_t unknown = 0; unknown < atoms->unknowns; unknown++) {
    uint32_t var = numbering_find(&k->unknowns, unknown);
    if (var != NO_ID)
      rat_set(&point->at[unknown], &k->system.vars.at[var].value);
    else if (atoms_is_integer(atoms, unknown))
      round_to_nearest(&point->at[unknown], &point->at[unknown]);
  }
}

/* A solution goes to `solution`, unless that is NULL. */
static verdict check(lit_vec *conflict, rat_vec *solution, const integer_query *q,
                     const rat_vec *guess) {
  checker k = {.system = {.budget = q->budget, .stats = q->stats}};
  load(&k, q, guess);
  verdict v = solve(&k);
  if (v == VERDICT_CONFLICT)
    system_explain(conflict, &k.system);
  if (v == VERDICT_CONSISTENT && solution)
    write_solution(solution, &k, q->atoms);
  integer_system_free(&k.system);
  numbering_free(&k.unknowns);
  numbering_free(&k.places);
  return v;
}

verdict integer_check(lit_vec *conflict, rat_vec *point, const integer_query *q) {
  q->stats->integer_checks++;
  return check(conflict, point, q, point);
}

/* Shrinking */

static uint32_t form_of(const atom_table *atoms, lit l) {
  return atoms->atoms.at[atoms_find(atoms, l)].form;
}

static u32_vec pinned_forms(const atom_table *atoms, const lit_vec *leaves, budget *b) {
  numbering forms = {0};
  lit_vec first = {0};
  u32_vec pinned = {0};
  vec_each(l, leaves) {
    uint32_t i = numbering_add(&forms, form_of(atoms, *l));
    if (i == first.size)
      vec_push(&first, *l);
    else if (atoms_pin_form(atoms, *l, first.at[i]) || atoms_pin_form(atoms, first.at[i], *l))
      vec_push(&pinned, form_of(atoms, *l));
  }
  budget_spend(b, 3 * (uint64_t)leaves->size);
  numbering_free(&forms);
  vec_free(&first);
  return pinned;
}

void integer_shrink(lit_vec *conflict, const rat_vec *point, const integer_query *q,
                    uint64_t ticks) {
  budget *b = q->budget;
  const uint64_t end = b->turn_end;
  u32_vec pinned = pinned_forms(q->atoms, conflict, b);
  lit_vec rest = {0}, smaller = {0};
  const integer_query without = {q->atoms, &rest, b, q->stats};
  for (uint32_t i = 0; i < pinned.size && !budget_exhausted(b); i++) {
    rest.size = smaller.size = 0;
    vec_each(l, conflict) {
      if (form_of(q->atoms, *l) != pinned.at[i])
        vec_push(&rest, *l);
    }
    b->turn_end = b->ticks + ticks;
    if (rest.size < conflict->size && check(&smaller, NULL, &without, point) == VERDICT_CONFLICT) {
      const lit_vec larger = *conflict;
      *conflict = smaller;
      smaller = larger;
    }
    b->turn_end = end;
  }
  vec_free(&pinned);
  vec_free(&rest);
  vec_free(&smaller);
}
