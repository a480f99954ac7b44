/* The domains on words behind the interface of a domain. A product is reduced only when it is
 * asked something, so a run of assumptions pays for one reduction. */
#include "domain/words.h"

#include "base/memory.h"
#include "domain/domain.h"

/* Numbers get fewer limbs than the widest word needs, if a full matrix would pass this many. */
enum { MAX_MATRIX_LIMBS = 1 << 21 };

/* The order comes first, since its tests are the cheapest and its join reads the ranges. */
static const struct {
  unsigned flag;
  const word_factor *factor;
} FACTORS[] = {{HAS_ORDER, &order_factor},
               {HAS_CONGRUENCES, &congruences_factor},
               {HAS_BITS, &bits_factor},
               {HAS_RANGES, &ranges_factor}};

/* Steps through the factors of a value, from `*position` = 0 on. Returns NULL at the end. */
static const word_factor *next_factor(const words *w, size_t *position) {
  while (*position < sizeof FACTORS / sizeof *FACTORS && !w->empty)
    if (w->factors & FACTORS[(*position)++].flag)
      return FACTORS[*position - 1].factor;
  return NULL;
}

/* Memory */

static size_t count_numbers(const words *w, unsigned factor, size_t for_each_word) {
  return w->factors & factor ? for_each_word * w->dims : 0;
}

static size_t room_bytes(const words *w) {
  size_t numbers = count_numbers(w, HAS_BITS, 2) + count_numbers(w, HAS_RANGES, VIEWS);
  return numbers * w->limbs * sizeof(limb) + w->dims + count_numbers(w, HAS_ORDER, w->dims);
}

/* A value like `model`, whose room is still to be filled. */
static words *allocate(const words *model) {
  words *w = memory_resize(NULL, 1, sizeof *w + room_bytes(model));
  *w = *model;
  w->bits = w->room;
  w->floors = w->bits + count_numbers(w, HAS_BITS, 2) * w->limbs;
  w->touched = (uint8_t *)(w->floors + count_numbers(w, HAS_RANGES, VIEWS) * w->limbs);
  w->order = w->touched + w->dims;
  budget_spend(w->budget, 4 + room_bytes(w) / 128);
  return w;
}

static uint32_t choose_limbs(uint32_t dims, const uint32_t *widths) {
  uint64_t most = MAX_MATRIX_LIMBS / ((uint64_t)dims + 1) / ((uint64_t)dims + 1), limbs = 1;
  for (uint32_t x = 0; x < dims; x++) {
    uint64_t needed = (widths[x] + LIMB_BITS - 1) / LIMB_BITS;
    if (needed > limbs && needed <= MAX_LIMBS && needed <= most)
      limbs = needed;
  }
  return (uint32_t)limbs;
}

static abstract *create(uint32_t dims, const uint32_t *widths, budget *b, uint8_t factors,
                        bool empty) {
  words *w = allocate(&(words){.dims = dims,
                               .limbs = choose_limbs(dims, widths),
                               .widths = widths,
                               .budget = b,
                               .empty = empty,
                               .factors = factors});
  memset(w->room, 0, room_bytes(w));
  if (factors & HAS_CONGRUENCES)
    w->congruences = howell_new(dims + 1, w->limbs, b);
  return (abstract *)w;
}

static words *reduced(abstract *a) {
  words *w = (words *)a;
  if (w->changed && w->factors == HAS_ALL)
    words_reduce(w);
  return w;
}

static abstract *copy(abstract *a) {
  const words *w = reduced(a);
  words *twin = allocate(w);
  memcpy(twin->room, w->room, room_bytes(w));
  if (w->congruences)
    twin->congruences = howell_copy(w->congruences);
  return (abstract *)twin;
}

static void release(abstract *a) {
  memory_free(((words *)a)->congruences);
  memory_free(a);
}

static void overwrite(words *w, const words *other) {
  howell *rows = other->congruences ? howell_copy(other->congruences) : NULL;
  memory_free(w->congruences);
  w->congruences = rows;
  memcpy(w->room, other->room, room_bytes(w));
  w->empty = other->empty;
  w->changed = other->changed;
}

/* Operations */

static bool is_bottom(abstract *a) { return reduced(a)->empty; }

static void assume(abstract *a, const constraint *c) {
  words *w = (words *)a;
  word_literal l;
  word_literal_init(&l, w, c);
  w->empty |= l.kind == LITERAL_FALSE;
  if (l.kind == LITERAL_BOUND || l.kind == LITERAL_ORDER)
    w->readings |= 1 << (l.view & VIEW_SIGNED);
  const word_factor *f;
  for (size_t i = 0; (f = next_factor(w, &i));)
    f->assume(w, &l);
  word_literal_free(&l);
}

static bool entails(abstract *a, const constraint *c) {
  const words *w = reduced(a);
  word_literal l;
  word_literal_init(&l, w, c);
  bool holds = w->empty || l.kind == LITERAL_TRUE;
  const word_factor *f;
  for (size_t i = 0; !holds && (f = next_factor(w, &i));)
    holds = f->entails(w, &l);
  word_literal_free(&l);
  return holds;
}

static void meet(abstract *a, abstract *b) {
  words *w = (words *)a;
  const words *other = (words *)b;
  w->empty |= other->empty;
  w->readings |= other->readings;
  words_spend(w, w->dims);
  const word_factor *f;
  for (size_t i = 0; (f = next_factor(w, &i));)
    f->meet(w, other);
}

/* What both reduced operands tell their factors, the join has in those factors too. So it brings no
 * news for the reduction, and neither does a projection. */
static void join(abstract *a, abstract *b) {
  words *w = reduced(a);
  const words *other = reduced(b);
  if (other->empty)
    return;
  w->readings |= other->readings;
  words_spend(w, w->dims);
  const word_factor *f;
  for (size_t i = 0; (f = next_factor(w, &i));)
    f->join(w, other);
  if (w->empty)
    overwrite(w, other);
}

static void project(abstract *a, const uint8_t *drop) {
  words *w = reduced(a);
  words_spend(w, w->dims / 2);
  const word_factor *f;
  for (size_t i = 0; (f = next_factor(w, &i));)
    f->project(w, drop);
}

static bool leq(abstract *a, abstract *b) {
  const words *w = reduced(a), *other = reduced(b);
  bool within = w->empty || !other->empty;
  words_spend(w, w->dims);
  const word_factor *f;
  for (size_t i = 0; within && (f = next_factor(w, &i));)
    within = f->leq(w, other);
  return within;
}

static void constraints(constraint_vec *out, abstract *a) {
  words *w = reduced(a);
  if (w->factors == HAS_ALL)
    words_describe(out, w);
  else
    next_factor(w, &(size_t){0})->describe(out, w);
}

static bool is_relaxed(abstract *a) {
  const words *w = (const words *)a;
  for (uint32_t x = 0; x < w->dims; x++)
    if (!words_tracks(w, x))
      return true;
  return false;
}

#define WORD_DOMAIN(title, factors)                                                                \
  static abstract *title##_top(uint32_t dims, const uint32_t *widths, budget *b) {                 \
    return create(dims, widths, b, factors, false);                                                \
  }                                                                                                \
  static abstract *title##_bottom(uint32_t dims, const uint32_t *widths, budget *b) {              \
    return create(dims, widths, b, factors, true);                                                 \
  }                                                                                                \
  const domain title##_domain = {.name = #title,                                                   \
                                 .top = title##_top,                                               \
                                 .bottom = title##_bottom,                                         \
                                 .copy = copy,                                                     \
                                 .release = release,                                               \
                                 .assume = assume,                                                 \
                                 .meet = meet,                                                     \
                                 .join = join,                                                     \
                                 .project = project,                                               \
                                 .is_relaxed = is_relaxed,                                         \
                                 .is_bottom = is_bottom,                                           \
                                 .entails = entails,                                               \
                                 .leq = leq,                                                       \
                                 .constraints = constraints}

WORD_DOMAIN(congruences, HAS_CONGRUENCES);
WORD_DOMAIN(bits, HAS_BITS);
WORD_DOMAIN(ranges, HAS_RANGES);
WORD_DOMAIN(order, HAS_ORDER);
WORD_DOMAIN(words, HAS_ALL);
