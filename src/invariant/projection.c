#include "invariant/projection.h"

#include "invariant/normal.h"
#include "invariant/shadow.h"
#include "term/word.h"

enum { TICKS_PER_NODE = 25, MAX_WITNESSES = 8 };

/* Whether a node has a symbol that must go, and whether it is beyond linear arithmetic. */
enum { HAS_HIDDEN = 1, IS_OPAQUE = 2 };

void projector_init(projector *p, const horn_system *s, budget *b) {
  *p = (projector){
      .eliminator = {.system = s, .budget = b}, .sub.terms = s->terms, .nodes.terms = s->terms};
}

void projector_free(projector *p) {
  eliminator_free(&p->eliminator);
  substitution_free(&p->sub);
  fanin_free(&p->nodes);
  vec_free(&p->marks);
  numbering_free(&p->proved);
  vec_free(&p->literals);
  vec_free(&p->args);
  implicant_free(&p->implicant);
}

static bool is_hidden(const projector *p, term t) {
  term node = term_at(term_index(t));
  return term_kind_of(p->sub.terms, node) == KIND_SYMBOL &&
         !numbering_has(&p->eliminator.kept, node) && !is_global(p->eliminator.system, node);
}

/* The model's branches */

static void prove(projector *p, term formula) {
  numbering_add(&p->proved, term_not_if(formula, !model_holds(p->model, formula)));
}

static term chosen_arm(projector *p, term ite) {
  term condition = term_arg(p->sub.terms, ite, 0);
  prove(p, condition);
  return term_arg(p->sub.terms, ite, model_holds(p->model, condition) ? 1 : 2);
}

static term follow_model(void *context, term node) {
  projector *p = context;
  return term_kind_of(p->sub.terms, node) == KIND_ITE ? chosen_arm(p, node) : node;
}

static term without_choices(projector *p, term atom) {
  term_table *tt = p->sub.terms;
  term_map *images = &p->sub.images;
  uint32_t first = p->nodes.entries.size;
  fanin_add(&p->nodes, atom, follow_model, p);
  for (uint32_t i = first; i < p->nodes.entries.size; i++) {
    const fanin_entry *e = &p->nodes.entries.at[i];
    bool is_same = true;
    p->args.size = 0;
    for (uint32_t j = 0; j < fanin_successors(&p->nodes, e); j++) {
      term arg = fanin_successor(&p->nodes, e, j);
      vec_push(&p->args, term_map_get(images, arg));
      is_same &= vec_last(&p->args) == arg;
    }
    term_map_set(images, e->node,
                 e->link != e->node ? p->args.at[0]
                 : is_same          ? e->node
                                    : term_rebuild(tt, e->node, p->args.at));
  }
  return term_map_get(images, atom);
}

/* Best is one that is proved anyway, then one that has no theory. */
static term false_argument(projector *p, term conjunction) {
  const term_table *tt = p->sub.terms;
  term choice = NO_TERM;
  for (uint32_t i = 0; i < term_arity(tt, conjunction); i++) {
    term arg = term_arg(tt, conjunction, i);
    if (model_holds(p->model, arg))
      continue;
    if (numbering_has(&p->proved, term_not(arg)))
      return arg;
    if (choice == NO_TERM || (term_theories(tt, choice) && !term_theories(tt, arg)))
      choice = arg;
  }
  return choice;
}

static void find_literals(projector *p, term formula) {
  const term_table *tt = p->sub.terms;
  prove(p, formula);
  for (uint32_t i = 0; i < p->proved.members.size; i++) {
    term t = p->proved.members.at[i];
    term_kind kind = term_kind_of(tt, t);
    if (kind == KIND_AND && term_negated(t))
      prove(p, false_argument(p, t));
    else if (kind == KIND_AND || kind == KIND_XOR)
      for (uint32_t j = 0; j < term_arity(tt, t); j++)
        prove(p, term_arg(tt, t, j));
    else if (kind == KIND_ITE)
      prove(p, chosen_arm(p, t));
    else
      vec_push(&p->literals, without_choices(p, t));
  }
  budget_spend(p->eliminator.budget,
               TICKS_PER_NODE * ((uint64_t)p->proved.members.size + p->nodes.entries.size));
  numbering_clear(&p->proved);
  substitution_clear(&p->sub);
}

/* The literals */

static uint8_t *marks_of(projector *p, term t) {
  return &p->marks.at[fanin_position(&p->nodes, t)];
}

static void mark_nodes(projector *p) {
  const term_table *tt = p->sub.terms;
  fanin_clear(&p->nodes);
  vec_each(literal, &p->literals)
    fanin_add(&p->nodes, *literal, fanin_arguments, NULL);
  p->marks.size = 0;
  vec_each(e, &p->nodes.entries) {
    uint8_t marks = is_hidden(p, e->node) ? HAS_HIDDEN : 0;
    for (uint32_t i = 0; i < term_arity(tt, e->node); i++)
      marks |= *marks_of(p, term_arg(tt, e->node, i));
    vec_push(&p->marks, marks);
  }
  for (uint32_t i = p->marks.size; i-- > 0;) {
    term t = p->nodes.entries.at[i].node;
    if (term_sort(tt, t) != SORT_BOOL && !sort_is_numeric(term_sort(tt, t)))
      p->marks.at[i] |= IS_OPAQUE;
    if (term_kind_of(tt, t) == KIND_CALL || (p->marks.at[i] & IS_OPAQUE))
      for (uint32_t j = 0; j < term_arity(tt, t); j++)
        *marks_of(p, term_arg(tt, t, j)) |= IS_OPAQUE;
  }
  budget_spend(p->eliminator.budget, TICKS_PER_NODE * (uint64_t)p->marks.size);
}

/* Moves the literals that are final. Returns a symbol that needs a witness, or NO_TERM. */
static term sort_out(term_vec *finished, projector *p) {
  mark_nodes(p);
  uint32_t kept = 0;
  vec_each(literal, &p->literals) {
    if (!(*marks_of(p, *literal) & HAS_HIDDEN))
      vec_push(finished, *literal);
    else if (!is_hidden(p, *literal) || (*marks_of(p, *literal) & IS_OPAQUE))
      p->literals.at[kept++] = *literal;
  }
  p->literals.size = kept;
  for (uint32_t i = 0; i < p->marks.size; i++)
    if ((p->marks.at[i] & IS_OPAQUE) && is_hidden(p, p->nodes.entries.at[i].node))
      return p->nodes.entries.at[i].node;
  return NO_TERM;
}

/* Witnesses, for words, elements and the arguments of calls */

static bool mentions(projector *p, term t, term symbol) {
  fanin_clear(&p->nodes);
  fanin_add(&p->nodes, t, fanin_arguments, NULL);
  return fanin_position(&p->nodes, symbol) != NO_ID;
}

/* The word with which a side of a comparison would be `value`, or NO_TERM. */
static term solve_side(term_table *tt, term side, term symbol, term value) {
  bool found = side == symbol;
  for (uint32_t i = 0; term_kind_of(tt, side) == KIND_BV_ADD && i < term_arity(tt, side); i++) {
    if (term_arg(tt, side, i) == symbol)
      found = true;
    else
      value = term_bv2(tt, KIND_BV_ADD, value, term_bv1(tt, KIND_BV_NEG, term_arg(tt, side, i)));
  }
  return found ? value : NO_TERM;
}

/* The words that make a literal barely true. */
static void list_bounds(term_vec *witnesses, projector *p, term symbol) {
  term_table *tt = p->sub.terms;
  vec_each(literal, &p->literals) {
    term_kind kind = term_kind_of(tt, *literal);
    if ((kind != KIND_BV_ULE && kind != KIND_BV_SLE && kind != KIND_EQUAL) ||
        term_sort(tt, term_arg(tt, *literal, 0)) != term_sort(tt, symbol))
      continue;
    for (uint32_t i = 0; i < 2 && witnesses->size < MAX_WITNESSES; i++) {
      term bound = solve_side(tt, term_arg(tt, *literal, i), symbol, term_arg(tt, *literal, !i));
      if (bound == NO_TERM || mentions(p, bound, symbol))
        continue;
      term step = term_small_word(tt, i ? -1 : 1, term_width(tt, symbol));
      vec_push(witnesses, term_negated(*literal) ? term_bv2(tt, KIND_BV_ADD, bound, step) : bound);
    }
  }
}

static bool try_witness(projector *p, term symbol, term witness) {
  term_table *tt = p->sub.terms;
  substitution_set(&p->sub, symbol, witness);
  term all = normalise(&p->sub, term_and(tt, p->literals.at, p->literals.size));
  budget_spend(p->eliminator.budget, TICKS_PER_NODE * (uint64_t)p->sub.images.values.size);
  substitution_clear(&p->sub);
  if (!model_holds(p->model, all))
    return false;
  p->literals.size = 0;
  split_conjunction(&p->literals, tt, all);
  return true;
}

static void replace_by_witness(projector *p, term symbol) {
  term_table *tt = p->sub.terms;
  term value = model_value(tt, p->model, symbol), twin = value;
  vec_each(other, &p->eliminator.kept.members) {
    if (term_sort(tt, *other) == term_sort(tt, symbol) &&
        fanin_position(&p->nodes, *other) != NO_ID && model_value(tt, p->model, *other) == value)
      twin = *other;
  }
  term_vec witnesses = {0};
  if (term_width(tt, symbol))
    list_bounds(&witnesses, p, symbol);
  vec_push(&witnesses, twin);
  vec_each(witness, &witnesses) {
    if (try_witness(p, symbol, *witness))
      break;
  }
  vec_free(&witnesses);
}

/* Numbers */

/* The unknowns that stay need no equation, even if they are remainders or calls. */
static void project_numbers(term_vec *finished, projector *p) {
  term_table *tt = p->sub.terms;
  implicant *im = &p->implicant;
  mark_nodes(p);
  p->args.size = 0;
  for (uint32_t i = 0; i < p->marks.size; i++) {
    term t = p->nodes.entries.at[i].node;
    term_kind kind = term_kind_of(tt, t);
    if (!(p->marks.at[i] & HAS_HIDDEN) && sort_is_numeric(term_sort(tt, t)) &&
        kind != KIND_NUMBER && kind != KIND_ADD && kind != KIND_SCALE && kind != KIND_TO_REAL)
      vec_push(&p->args, t);
  }
  implicant_clear(im);
  im->model = p->model;
  im->cell.budget = p->eliminator.budget;
  im->defined = p->args.size;
  implicant_find(im, &p->literals, &p->args);
  cast_shadow(finished, tt, &im->cell, p->args.at);
}

void project(term_vec *literals, projector *p, model *m, term formula, const term_vec *kept) {
  term_table *tt = p->sub.terms;
  budget *b = p->eliminator.budget;
  term_vec finished = {0};
  p->model = m;
  p->literals.size = 0;
  fanin_clear(&p->nodes);
  eliminator_keep(&p->eliminator, kept);
  find_literals(p, formula);
  if (sort_out(&finished, p) != NO_TERM) {
    term rest = term_and(tt, p->literals.at, p->literals.size);
    p->literals.size = 0;
    split_conjunction(&p->literals, tt, eliminate(&p->eliminator, rest, &(term_vec){0}));
    for (term symbol; !budget_stopped(b) && (symbol = sort_out(&finished, p)) != NO_TERM;)
      replace_by_witness(p, symbol);
  }
  if (p->literals.size && !budget_stopped(b))
    project_numbers(&finished, p);
  vec_each(literal, &finished)
    numbering_add(&p->proved, normalise(&p->sub, *literal));
  vec_each(literal, &p->proved.members) {
    if (*literal != TERM_TRUE)
      vec_push(literals, *literal);
  }
  budget_spend(b, TICKS_PER_NODE * (uint64_t)p->sub.images.values.size);
  numbering_clear(&p->proved);
  substitution_clear(&p->sub);
  vec_free(&finished);
}

void project_model(term_vec *literals, const horn_system *s, budget *b, model *m, term formula,
                   const term_vec *kept) {
  projector p;
  projector_init(&p, s, b);
  project(literals, &p, m, formula, kept);
  projector_free(&p);
}
