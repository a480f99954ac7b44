/* Unsigned and signed order between words, as a table of all pairs.
 *
 * Each reading is transitively closed. Words that are equal in one reading are so in the other, and
 * an edge between words that are known to differ is strict. A disequality is kept for the sake of
 * edges that come later, but a join never makes one out of two opposite edges.
 */
#include "domain/words.h"

enum {
  ANY_LE = ORDER_LE | ORDER_LE << VIEW_SIGNED,
  ANY_LT = ORDER_LT | ORDER_LT << VIEW_SIGNED,
};

static uint8_t *cell(const words *w, uint32_t x, uint32_t y) { return &w->order[x * w->dims + y]; }

static void spend_on_table(const words *w) { budget_spend(w->budget, 1 + w->dims * w->dims / 8); }

static bool differ(const words *w, uint32_t x, uint32_t y) {
  return (*cell(w, x, y) | *cell(w, y, x)) & (ANY_LT | ORDER_DISTINCT);
}

uint32_t words_leader(const words *w, uint32_t x) {
  uint32_t leader = 0;
  while (!words_are_equal(w, leader, x))
    leader++;
  return leader;
}

bool words_link(words *w, uint32_t x, uint32_t y, view v, bool strict) {
  unsigned edge = strict ? ORDER_LE | ORDER_LT : ORDER_LE, back = words_edge(w, y, x, v);
  if (w->empty || (words_edge(w, x, y, v) & edge) == edge || budget_stopped(w->budget))
    return false;
  w->changed |= HAS_ORDER;
  w->empty = back && (back | edge) & ORDER_LT;
  for (uint32_t below = 0; below < w->dims && !w->empty; below++) {
    unsigned first = words_edge(w, below, x, v);
    for (uint32_t above = 0; first && above < w->dims; above++) {
      unsigned last = words_edge(w, y, above, v);
      if (last && below != above)
        *cell(w, below, above) |= (first | edge | last) << v;
    }
    budget_spend(w->budget, first ? 2 + w->dims / 4 : 0);
  }
  return true;
}

static bool distinguish(words *w, uint32_t x, uint32_t y) {
  if (x == y || *cell(w, x, y) & ORDER_DISTINCT)
    return false;
  *cell(w, x, y) |= ORDER_DISTINCT;
  *cell(w, y, x) |= ORDER_DISTINCT;
  w->changed |= HAS_ORDER;
  return true;
}

static bool share_disequalities(words *w, uint32_t x, uint32_t leader) {
  bool news = false;
  for (uint32_t y = 0; x != leader && y < w->dims; y++)
    if ((*cell(w, x, y) | *cell(w, leader, y)) & ORDER_DISTINCT) {
      news |= distinguish(w, x, y);
      news |= distinguish(w, leader, y);
    }
  return news;
}

static bool close_pair(words *w, uint32_t x, uint32_t y) {
  bool news = false;
  for (view v = VIEW_UNSIGNED; v < VIEWS; v += VIEW_SIGNED) {
    if (words_edge(w, x, y, v) != ORDER_LE)
      continue;
    if (differ(w, x, y))
      news |= words_link(w, x, y, v, true);
    else if (words_edge(w, y, x, v))
      news |= words_link(w, x, y, v ^ VIEW_SIGNED, false);
  }
  return news;
}

void words_close_order(words *w) {
  for (bool news = true; news && !w->empty && !budget_stopped(w->budget);) {
    news = false;
    for (uint32_t x = 0; x < w->dims; x++) {
      for (uint32_t y = 0; y < w->dims; y++)
        if (*cell(w, x, y) & ANY_LE)
          news |= close_pair(w, x, y);
      news |= share_disequalities(w, x, words_leader(w, x));
    }
    spend_on_table(w);
    spend_on_table(w);
  }
}

/* The factor */

static bool assume_equal(words *w, uint32_t x, uint32_t y) {
  bool news = false;
  for (view v = VIEW_UNSIGNED; v < VIEWS; v += VIEW_SIGNED) {
    news |= words_link(w, x, y, v, false);
    news |= words_link(w, y, x, v, false);
  }
  return news;
}

static void assume(words *w, const word_literal *l) {
  bool news = false;
  if (l->kind == LITERAL_ORDER && l->steps >= 0)
    news = words_link(w, l->x, l->y, l->view, l->steps > 0);
  else if (l->kind == LITERAL_EQUALITY)
    news = (l->equal ? assume_equal : distinguish)(w, l->x, l->y);
  if (news)
    words_close_order(w);
}

static bool entails(const words *w, const word_literal *l) {
  if (l->kind == LITERAL_EQUALITY)
    return (l->equal ? words_are_equal : differ)(w, l->x, l->y);
  return l->kind == LITERAL_ORDER && l->steps <= 1 &&
         words_edge(w, l->x, l->y, l->view) & (l->steps == 1 ? ORDER_LT : ORDER_LE);
}

static void meet(words *w, const words *other) {
  for (uint32_t x = 0; x < w->dims; x++)
    for (uint32_t y = 0; y < w->dims; y++) {
      unsigned known = *cell(other, x, y);
      for (view v = VIEW_UNSIGNED; v < VIEWS; v += VIEW_SIGNED)
        if (known >> v & ORDER_LE)
          words_link(w, x, y, v, known >> v & ORDER_LT);
      if (known & ORDER_DISTINCT)
        distinguish(w, x, y);
    }
  words_close_order(w);
}

/* The table does not repeat what the ranges of a product say, so it is looked up when it counts. */
static unsigned known_of(const words *w, uint32_t x, uint32_t y) {
  return *cell(w, x, y) | (w->factors & HAS_RANGES ? words_pair_by_ranges(w, x, y) : 0);
}

/* This reads the ranges, so it comes before their join. */
static void join(words *w, const words *other) {
  for (uint32_t x = 0; x < w->dims; x++)
    for (uint32_t y = 0; y < w->dims; y++) {
      unsigned known = x == y ? 0 : known_of(w, x, y);
      *cell(w, x, y) = known ? known & known_of(other, x, y) : 0;
    }
  spend_on_table(w);
}

static void project(words *w, const uint8_t *drop) {
  for (uint32_t x = 0; x < w->dims; x++)
    for (uint32_t y = 0; drop[x] && y < w->dims; y++)
      *cell(w, x, y) = *cell(w, y, x) = 0;
  spend_on_table(w);
}

static bool leq(const words *w, const words *other) {
  spend_on_table(w);
  for (uint32_t x = 0; x < w->dims; x++)
    for (uint32_t y = 0; y < w->dims; y++) {
      unsigned wanted = *cell(other, x, y);
      if (!(wanted & ~*cell(w, x, y)))
        continue;
      unsigned known = known_of(w, x, y);
      if (wanted & ~known & ORDER_DISTINCT &&
          (differ(w, x, y) || (w->factors == HAS_ALL && words_are_apart(w, x, y))))
        known |= ORDER_DISTINCT;
      if (wanted & ~known)
        return false;
    }
  return true;
}

bool words_needs_edge(const words *w, uint32_t x, uint32_t y, view v) {
  unsigned edge = words_edge(w, x, y, v);
  if (!edge || x == y)
    return false;
  budget_spend(w->budget, 1 + w->dims / 4);
  if (words_leader(w, x) != x || words_leader(w, y) != y)
    return false;
  for (uint32_t z = 0; z < w->dims; z++) {
    unsigned first = words_edge(w, x, z, v), last = words_edge(w, z, y, v);
    if (first && last && (first | last) >= edge && !words_are_equal(w, x, z) &&
        !words_are_equal(w, y, z))
      return false;
  }
  return true;
}

/* Appends x - y with a bound of zero. */
static constraint *emit_difference(constraint_vec *out, const words *w, uint32_t x, uint32_t y,
                                   reading read, relation rel) {
  constraint *c = words_emit(out, read, rel, w->widths[x]);
  vec_push(&c->sum, (monomial){rat_of(x < y ? 1 : -1), FLINT_MIN(x, y)});
  vec_push(&c->sum, (monomial){rat_of(x < y ? -1 : 1), FLINT_MAX(x, y)});
  words_spend(w, 10);
  return c;
}

void words_emit_edge(constraint_vec *out, const words *w, uint32_t x, uint32_t y, view v) {
  constraint *c = emit_difference(out, w, x, y, v ? READ_SIGNED : READ_UNSIGNED, REL_LE);
  c->bound = rat_of(words_edge(w, x, y, v) & ORDER_LT ? -1 : 0);
}

static bool needs_disequality(const words *w, uint32_t x, uint32_t y) {
  return x < y && (*cell(w, x, y) | *cell(w, y, x)) == ORDER_DISTINCT && words_leader(w, x) == x &&
         words_leader(w, y) == y;
}

static void describe(constraint_vec *out, const words *w) {
  for (uint32_t x = 0; x < w->dims && !budget_stopped(w->budget); x++) {
    uint32_t leader = words_leader(w, x);
    if (leader != x)
      constraint_simplify(emit_difference(out, w, leader, x, READ_MODULAR, REL_EQ));
    for (uint32_t y = 0; leader == x && y < w->dims; y++) {
      for (view v = VIEW_UNSIGNED; v < VIEWS; v += VIEW_SIGNED)
        if (words_needs_edge(w, x, y, v))
          words_emit_edge(out, w, x, y, v);
      if (needs_disequality(w, x, y))
        constraint_simplify(emit_difference(out, w, x, y, READ_MODULAR, REL_NE));
    }
  }
  spend_on_table(w);
}

const word_factor order_factor = {assume, entails, meet, join, project, leq, describe};
