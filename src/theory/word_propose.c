/* Upper bounds have gone against the arcs already. So in one reading, any member of a range that
 * is high enough for the arcs into it leaves room for the vertices after it. */
#include "theory/word_point.h"

enum {
  MAX_PASSES = 6,  /* for arcs that do not rise, and vertices with arcs in both readings */
  MAX_CLASHES = 64 /* values that one vertex passes over because a rival has them */
};

typedef struct {
  fmpz value;
  fmpz floor[READINGS]; /* the least key that the arcs into it allow */
  bool reads[READINGS]; /* whether it is placed in this reading */
  bool placed;
  u32_vec rivals; /* vertices that must differ from it */
} seat;

typedef struct {
  word_orders *orders;
  VEC(seat) seats; /* by vertex */
} proposal;

static void find_rivals(proposal *p) {
  const word_facts *f = p->orders->facts;
  vec_each(c, f->given) {
    if (c->rel != REL_NE || !word_facts_compares_words(f, c))
      continue;
    uint32_t x = word_orders_vertex(p->orders, c->sum.at[0].var);
    uint32_t y = word_orders_vertex(p->orders, c->sum.at[1].var);
    if (x != NO_ID && y != NO_ID) {
      vec_push(&p->seats.at[x].rivals, y);
      vec_push(&p->seats.at[y].rivals, x);
    }
  }
}

static bool clashes(const proposal *p, const seat *s, const fmpz *value) {
  budget_spend(p->orders->facts->budget, s->rivals.size);
  vec_each(rival, &s->rivals)
    if (p->seats.at[*rival].placed && fmpz_equal(&p->seats.at[*rival].value, value))
      return true;
  return false;
}

/* Gives a vertex the first value from this key on that suits it, if there is one. */
static bool place_from(proposal *p, uint32_t v, unsigned view, fmpz *key) {
  word_range *range = &p->orders->ranges.at[v];
  seat *s = &p->seats.at[v];
  fmpz value = 0;
  bool found = false;
  for (int i = 0; i < MAX_CLASHES && !found; i++) {
    if (!word_range_advance(key, range, p->orders->facts, view))
      break;
    word_flip(&value, key, view, range->width);
    found = !clashes(p, s, &value);
    fmpz_add_ui(key, key, 1);
  }
  if (found)
    fmpz_swap(&s->value, &value);
  fmpz_clear(&value);
  return found;
}

/* Returns whether an arc from it now asks for more. */
static bool place(proposal *p, uint32_t v, unsigned reading) {
  const word_graph *g = &p->orders->graphs[reading];
  unsigned view = reading * VIEW_SIGNED;
  uint32_t width = p->orders->ranges.at[v].width;
  seat *s = &p->seats.at[v];
  fmpz key = 0, floor = 0;
  word_flip(&key, &s->value, view, width);
  if (!s->placed || fmpz_cmp(&key, &s->floor[reading]) < 0) {
    if (fmpz_cmp(&key, &s->floor[reading]) < 0 || !place_from(p, v, view, &key)) {
      fmpz_set(&key, &s->floor[reading]);
      place_from(p, v, view, &key);
    }
    word_flip(&key, &s->value, view, width);
  }
  s->placed = true;
  bool raised = false;
  for (uint32_t i = g->first.at[v]; i != NO_ID; i = g->arcs.at[i].next) {
    fmpz *old = &p->seats.at[g->arcs.at[i].to].floor[reading];
    fmpz_add(&floor, &key, &g->arcs.at[i].gap);
    if (fmpz_cmp(&floor, old) > 0) {
      fmpz_swap(old, &floor);
      raised = true;
    }
    budget_spend(p->orders->facts->budget, word_ticks(width));
  }
  fmpz_clear(&key);
  fmpz_clear(&floor);
  return raised;
}

static bool place_all(proposal *p) {
  bool raised = false;
  for (unsigned reading = 0; reading < READINGS; reading++) {
    const u32_vec *sorted = &p->orders->graphs[reading].sorted;
    for (uint32_t i = sorted->size; i-- > 0 && !word_facts_done(p->orders->facts);)
      if (p->seats.at[sorted->at[i]].reads[reading])
        raised |= place(p, sorted->at[i], reading);
  }
  return raised;
}

static void prepare_seats(proposal *p, word_start start, rng *r) {
  word_orders *o = p->orders;
  vec_extend(&p->seats, o->ranges.size);
  for (unsigned reading = 0; reading < READINGS; reading++)
    vec_each(arc, &o->graphs[reading].arcs)
      p->seats.at[arc->from].reads[reading] = p->seats.at[arc->to].reads[reading] = true;
  for (uint32_t v = 0; v < p->seats.size; v++) {
    seat *s = &p->seats.at[v];
    uint32_t width = o->ranges.at[v].width;
    s->reads[0] |= !s->reads[1];
    s->placed = word_range_low_bits(&s->value, &o->ranges.at[v]) == width;
    if (s->placed)
      continue;
    fmpz_zero(&s->value);
    if (start == START_ANYWHERE)
      word_random(&s->value, width, r);
    else if (start == START_AT_BOTTOM && !s->reads[0])
      word_flip(&s->value, &s->value, VIEW_SIGNED, width);
  }
  find_rivals(p);
}

void word_propose(rat *point, word_orders *o, word_start start, rng *r) {
  const u32_vec *widths = o->facts->widths;
  proposal p = {.orders = o};
  prepare_seats(&p, start, r);
  int passes = 1;
  while (place_all(&p) && passes < MAX_PASSES)
    passes++;
  for (uint32_t var = 0; var < widths->size; var++) {
    uint32_t v = word_orders_vertex(o, var);
    if (v != NO_ID)
      fmpz_set(&point[var].num, &p.seats.at[v].value);
    else if (start == START_ANYWHERE)
      word_random(&point[var].num, widths->at[var], r);
    else
      fmpz_zero(&point[var].num);
    budget_spend(o->facts->budget, word_ticks(widths->at[var]));
  }
  vec_each(s, &p.seats) {
    fmpz_clear(&s->value);
    for (unsigned reading = 0; reading < READINGS; reading++)
      fmpz_clear(&s->floor[reading]);
    vec_free(&s->rivals);
  }
  vec_free(&p.seats);
}
