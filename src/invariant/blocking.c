/* Property-directed reachability: Bradley, "SAT-Based Model Checking without Unrolling", and for
 * several premises Komuravelli, Gurfinkel and Chaki, "SMT-based Model Checking for Recursive
 * Programs".
 *
 * An *obligation* is a cube that leads to the goal, to be kept out of one frame. If a clause enters
 * it, a premise's cube becomes an obligation one level down, unless all premises are reached. If
 * none does, it becomes a lemma. Once the goal is blocked, lemmas are pushed up, and a level that
 * keeps none of its own is inductive.
 *
 * A *conjecture* is an obligation that need not lead to the goal. It is given up when it is reached
 * or has had its share of the work.
 */
#include "invariant/generalisation.h"
#include "invariant/normal.h"
#include "invariant/pushing.h"
#include "invariant/reach.h"

/* Lemmas are pushed this far beyond the goal's level, which shows some to be inductive early. */
enum { LOOKAHEAD = 3 };

enum { RECENT_LEMMAS = 50, FUEL_OF_A_CONJECTURE = 10 };

typedef struct {
  uint32_t predicate;
  term_vec cube;
  uint32_t parent, clause; /* the obligation that it leads to, and how */
  uint32_t root, distance; /* the goal or the conjecture at the end of that way, and its length */
  uint32_t fuel;           /* of a conjecture: the obligations that it may yet cause */
} obligation;

typedef struct {
  frames frames;
  reach reach;
  generaliser generaliser;
  uint32_t depth; /* the level at which the goal is being blocked */
  VEC(obligation) obligations;
  VEC(u32_vec) agenda;   /* by level: a stack of obligations */
  uint32_t pushed;       /* once the agenda is empty: the levels whose lemmas have been pushed */
  numbering conjectures; /* their formulas, so that each is tried once at a depth */
  bool is_refuted;
} blocker;

static void schedule(blocker *b, uint32_t index, uint32_t level) {
  vec_extend(&b->agenda, level + 1);
  vec_push(&b->agenda.at[level], index);
}

static void add_obligation(blocker *b, obligation o, uint32_t level) {
  vec_push(&b->obligations, o);
  schedule(b, b->obligations.size - 1, level);
}

static void clear_obligations(blocker *b) {
  vec_each(o, &b->obligations)
    vec_free(&o->cube);
  b->obligations.size = 0;
}

static void deepen(blocker *b) {
  clear_obligations(b);
  numbering_clear(&b->conjectures);
  b->pushed = 0;
  add_obligation(b, (obligation){.predicate = b->frames.goal, .parent = NO_ID, .fuel = UINT32_MAX},
                 ++b->depth);
}

static void *start(horn_task *task) {
  blocker *b = memory_new(1, sizeof *b);
  frames_init(&b->frames, task);
  b->reach.frames = b->generaliser.frames = &b->frames;
  deepen(b);
  return b;
}

static void release(void *state) {
  blocker *b = state;
  clear_obligations(b);
  vec_free(&b->obligations);
  vec_each(stack, &b->agenda)
    vec_free(stack);
  vec_free(&b->agenda);
  numbering_free(&b->conjectures);
  generaliser_free(&b->generaliser);
  reach_free(&b->reach);
  frames_free(&b->frames);
  memory_free(b);
}

/* Obligations that a clause enters */

/* Moves the frames' model to one with as many leading premises reached as may be, and counts them.
 */
static uint32_t reach_premises(blocker *b, uint32_t clause, const term_vec *cube, uint32_t level) {
  uint32_t count = 0;
  frames_model(&b->frames);
  for (; count < frames_clause(&b->frames, clause)->body.size; count++) {
    if (reach_find(&b->reach, clause, count) != NO_ID)
      continue;
    term condition = reach_condition(&b->reach, clause, count + 1);
    if (condition == TERM_FALSE ||
        frames_ask(&b->frames, clause, cube, level, condition) != OUTCOME_MODEL)
      break;
    frames_model(&b->frames);
  }
  return count;
}

/* The obligations above a reached one may be reached too, at whatever level they wait. */
static void reach_ancestors(blocker *b, uint32_t index) {
  const obligation *o = &b->obligations.at[index];
  for (; o->parent != NO_ID; o = &b->obligations.at[o->parent])
    if (!reach_through(&b->reach, o->clause, &b->obligations.at[o->parent].cube))
      return;
  b->is_refuted = o->predicate == b->frames.goal;
  b->obligations.at[o->root].fuel = 0;
}

static void rename_inputs(term_vec *cube, frames *f, const term_vec *inputs, uint32_t predicate) {
  substitution *sub = &f->task->sub;
  substitution_clear(sub);
  substitution_set_all(sub, inputs->at, params_of(f->system, predicate)->at, inputs->size);
  vec_each(literal, cube)
    *literal = normalise(sub, *literal);
  substitution_clear(sub);
  vec_sort(cube, u32_compare);
}

/* The earlier premises are taken from below, and the later ones from above. */
static void oblige_premise(blocker *b, uint32_t index, uint32_t clause, uint32_t premise,
                           uint32_t level) {
  frames *f = &b->frames;
  const horn_clause *c = frames_clause(&b->frames, clause);
  term_vec parts = {0}, inputs = frames_inputs(f, clause, premise);
  vec_each(literal, &b->obligations.at[index].cube)
    vec_push(&parts, frames_at_head(f, clause, *literal));
  vec_push(&parts, c->guard);
  for (uint32_t i = 0; i < c->body.size; i++) {
    term known = i < premise   ? b->reach.cubes.at[reach_find(&b->reach, clause, i)].formula
                 : i > premise ? frames_formula(f, c->body.at[i], level - 1)
                               : TERM_TRUE;
    vec_push(&parts, frames_at_premise(f, clause, i, known));
  }
  obligation child = {.predicate = c->body.at[premise], .parent = index, .clause = clause};
  child.root = b->obligations.at[index].root;
  child.distance = b->obligations.at[index].distance + 1;
  b->obligations.at[child.root].fuel--;
  frames_project(&child.cube, f, term_and(f->terms, parts.at, parts.size), &inputs);
  if (premise > 0)
    rename_inputs(&child.cube, f, &inputs, child.predicate);
  if (budget_stopped(f->budget))
    vec_free(&child.cube);
  else
    add_obligation(b, child, level - 1);
  vec_free(&parts);
}

static void follow(blocker *b, uint32_t index, uint32_t clause, uint32_t level) {
  uint32_t reached = reach_premises(b, clause, &b->obligations.at[index].cube, level);
  if (reached < frames_clause(&b->frames, clause)->body.size) {
    oblige_premise(b, index, clause, reached, level);
  } else if (reach_add(&b->reach, clause)) {
    b->agenda.at[level].size--;
    reach_ancestors(b, index);
  }
}

/* Obligations that none enters */

/* It comes back one level higher, which finds counterexamples up to twice as deep as the frames. */
static void discharge(blocker *b, uint32_t level, uint32_t blocked) {
  uint32_t index = vec_pop(&b->agenda.at[level]);
  if (blocked < b->depth && b->obligations.at[index].distance + blocked < 2 * b->depth)
    schedule(b, index, blocked + 1);
}

/* A lemma that is like a recent one suggests where the series will go. */
static bool extrapolate(term_vec *guess, blocker *b, const blockage *newest) {
  frames *f = &b->frames;
  const frame_predicate *p = &f->predicates[newest->predicate];
  for (uint32_t age = 1; age <= RECENT_LEMMAS && age <= p->lemmas.size; age++) {
    const term_vec *older = &p->lemmas.at[p->lemmas.size - age].cube;
    budget_spend(f->budget, 10 * (uint64_t)older->size);
    if (cube_extrapolate(guess, &f->task->sub, older, &newest->cube)) {
      uint32_t known = b->conjectures.members.size;
      return numbering_add(&b->conjectures, cube_formula(f->terms, guess)) == known;
    }
  }
  return false;
}

static void learn(blocker *b, blockage *found, bool may_guess) {
  frames *f = &b->frames;
  obligation guess = {.predicate = found->predicate,
                      .parent = NO_ID,
                      .root = b->obligations.size,
                      .fuel = FUEL_OF_A_CONJECTURE};
  generalise(found, &b->generaliser);
  may_guess = may_guess && extrapolate(&guess.cube, b, found);
  frames_block(f, found->predicate, &found->cube, found->level);
  uint32_t level = found->level;
  while (level < b->depth - 1 && push_blocker(f, found->predicate, &found->cube, level))
    level = frames_blocking_level(f, found->predicate, &found->cube);
  discharge(b, found->wanted, level);
  if (may_guess)
    add_obligation(b, guess, found->wanted);
  else
    vec_free(&guess.cube);
}

static void attend(blocker *b, uint32_t level) {
  frames *f = &b->frames;
  uint32_t index = vec_last(&b->agenda.at[level]);
  const obligation o = b->obligations.at[index];
  bool is_given_up = !b->obligations.at[o.root].fuel;
  uint32_t blocked = is_given_up ? FOREVER : frames_blocking_level(f, o.predicate, &o.cube);
  if (blocked >= level) {
    discharge(b, level, blocked);
    return;
  }
  if (push_blocker(f, o.predicate, &o.cube, level - 1))
    return;
  blockage found = {o.predicate, level, level, {0}};
  terms_append(&found.cube, o.cube.at, o.cube.size);
  outcome result = frames_enter(f, o.predicate, &found.cube, &found.level);
  if (result == OUTCOME_MODEL)
    follow(b, index, f->asked, level);
  else if (result == OUTCOME_REFUTED)
    learn(b, &found, o.root == 0);
  vec_free(&found.cube);
}

static uint32_t lowest_level(const blocker *b) {
  for (uint32_t level = 1; level < b->agenda.size; level++)
    if (b->agenda.at[level].size)
      return level;
  return 0;
}

static turn_result run(void *state) {
  blocker *b = state;
  frames *f = &b->frames;
  frames_refresh(f);
  while (!budget_stopped(f->budget)) {
    uint32_t level = lowest_level(b);
    if (b->is_refuted)
      return reach_unfold(&f->task->counterexample, &b->reach) ? TURN_REFUTED : TURN_PAUSED;
    if (level) {
      attend(b, level);
    } else if (frames_blocking_level(f, f->goal, &(term_vec){0}) == FOREVER) {
      frames_share(f, FOREVER);
      return TURN_FINISHED;
    } else if (b->pushed + 1 >= b->depth + LOOKAHEAD) {
      deepen(b);
    } else if (push_level(f, b->pushed + 1)) {
      b->pushed += !budget_stopped(f->budget);
    } else {
      bool is_safe = b->pushed + 1 < b->depth;
      bool is_stronger = frames_share(f, b->pushed + 1);
      if (is_safe)
        return TURN_FINISHED;
      b->pushed = b->depth + LOOKAHEAD;
      if (is_stronger)
        return TURN_ADVANCED;
    }
  }
  return TURN_PAUSED;
}

const horn_engine blocking_engine = {start, run, release};
