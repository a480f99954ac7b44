/* A note is its length, its author, the glue (0 for a fact), and the literals. A common literal is
 * one word. Any other is SPELLED or SPELLED_NEGATED, and then its leaf's constraint. */
#include "trail/exchange.h"

enum { MAX_GLUE = 12, MAX_SIZE = 30 };
enum { NOTE_LENGTH, NOTE_AUTHOR, NOTE_GLUE, NOTE_LITERALS };
enum { SPELLED = -1, SPELLED_NEGATED = -2 };

exchange exchange_open(problem *p, board *b, uint32_t author) {
  return (exchange){.problem = p,
                    .board = b,
                    .author = author,
                    .vars = p->trail.vars.size,
                    .unknowns = p->circuit.atoms.unknowns,
                    .offered = p->circuit.clauses.size};
}

void exchange_free(exchange *x) {
  vec_free(&x->words);
  vec_free(&x->clause);
}

/* Writing */

static void put(exchange *x, int64_t word) { vec_push(&x->words, word); }

static bool put_number(exchange *x, const rat *number) {
  put(x, number->num);
  put(x, number->den);
  return rat_is_small(number);
}

static bool put_leaf(exchange *x, lit l) {
  const atom_table *at = &x->problem->circuit.atoms;
  if (atoms_find(at, l) == NO_ID)
    return false;
  const constraint c = atoms_view(at, &at->atoms.at[atoms_find(at, l)]);
  put(x, lit_negated(l) ? SPELLED_NEGATED : SPELLED);
  put(x, c.rel);
  put(x, c.read);
  put(x, c.width);
  put(x, c.sum.size);
  bool fits = put_number(x, &c.bound) && c.read != READ_IDENTITY;
  vec_each(m, &c.sum) {
    put(x, m->var);
    fits = put_number(x, &m->coeff) && fits && m->var < x->unknowns;
  }
  return fits;
}

static void offer(exchange *x, const lit *lits, uint32_t count, uint32_t glue) {
  x->words.size = 0;
  vec_extend(&x->words, NOTE_LITERALS);
  for (uint32_t i = 0; i < count; i++) {
    if (lit_var(lits[i]) < x->vars)
      put(x, lits[i]);
    else if (glue || !put_leaf(x, lits[i]))
      return;
  }
  x->words.at[NOTE_LENGTH] = x->words.size;
  x->words.at[NOTE_AUTHOR] = x->author;
  x->words.at[NOTE_GLUE] = glue;
  board_post(x->board, &x->words);
}

/* One more than its glue, so that it must prove its worth to the reader. */
void exchange_offer_clause(exchange *x, const lit_vec *lits, uint32_t glue) {
  if (glue <= MAX_GLUE && lits->size <= MAX_SIZE)
    offer(x, lits->at, lits->size, glue + 1);
}

void exchange_offer_facts(exchange *x) {
  const circuit *c = &x->problem->circuit;
  for (; x->offered < c->clauses.size; x->offered++) {
    const circuit_clause *lemma = &c->clauses.at[x->offered];
    if (lemma->trigger == NEVER_OBLIGES && lemma->size <= MAX_SIZE)
      offer(x, circuit_literals(c, lemma), lemma->size, 0);
  }
}

/* Reading */

static rat get_number(const int64_t **next) {
  *next += 2;
  return (rat){(*next)[-2], (*next)[-1]};
}

static lit get_leaf(problem *p, const int64_t **next) {
  constraint c = CONSTRAINT_EMPTY;
  c.rel = (relation) * (*next)++;
  c.read = (reading) * (*next)++;
  c.width = (uint32_t) * (*next)++;
  int64_t size = *(*next)++;
  c.bound = get_number(next);
  while (size-- > 0) {
    uint32_t unknown = (uint32_t) * (*next)++;
    const rat coeff = get_number(next);
    linear_push(&c.sum, unknown, &coeff);
  }
  lit leaf = circuit_constraint(&p->circuit, &c);
  problem_mark_fact(p, leaf);
  constraint_free(&c);
  return leaf;
}

static void take_note(exchange *x, const int64_t *note) {
  problem *p = x->problem;
  x->clause.size = 0;
  for (const int64_t *next = note + NOTE_LITERALS; next < note + note[NOTE_LENGTH];) {
    int64_t word = *next++;
    lit l = word >= 0 ? (lit)word : lit_not_if(get_leaf(p, &next), word == SPELLED_NEGATED);
    vec_push(&x->clause, l);
  }
  if (note[NOTE_GLUE])
    trail_add_clause(&p->trail, x->clause.at, x->clause.size, (uint32_t)note[NOTE_GLUE]);
  else
    circuit_add_lemma(&p->circuit, x->clause.at, x->clause.size);
  p->stats->shared_clauses++;
}

bool exchange_take(exchange *x) {
  bool any = false;
  board_read(&x->words, x->board, &x->cursor);
  for (int64_t i = 0; i < x->words.size; i += x->words.at[i + NOTE_LENGTH]) {
    if (x->words.at[i + NOTE_AUTHOR] != x->author) {
      take_note(x, &x->words.at[i]);
      any = true;
    }
  }
  problem_load(x->problem);
  return any;
}
