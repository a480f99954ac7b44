#include "smtlib/script.h"
#include "unit.h"

enum { NAMES = 3, MACROS = 3, MAX_NODES = 2000, DEEP = 200000 };

/* Expressions over the names a, b and c, which lets and parameters keep rebinding. A let binds two
 * of them, and so does each macro. */
typedef enum { NUMBER, NAME, DIFFERENCE, MINIMUM, LET, CALL } shape;

typedef struct expression {
  shape shape;
  int32_t value; /* the number, the name, the first name bound, or the macro */
  const struct expression *parts[3];
} expression;

typedef struct {
  expression nodes[MAX_NODES];
  size_t size;
  const expression *bodies[MACROS]; /* macro i binds the names i and i + 1 */
  int32_t macros;
} program;

typedef struct {
  int64_t of[NAMES];
} environment;

static const environment GLOBALS = {{100, 20, 3}};

static const expression *generate(program *p, rng *r, int depth) {
  expression *e = &p->nodes[p->size++];
  e->shape = (shape)(depth ? rng_between(r, NAME, p->macros ? CALL : LET) : rng_between(r, 0, 1));
  e->value = (int32_t)rng_below(r, e->shape == CALL ? p->macros : NAMES);
  for (int i = 0; e->shape > NAME && i < (e->shape == LET ? 3 : 2); i++)
    e->parts[i] = generate(p, r, depth - 1);
  return e;
}

static int64_t evaluate(const program *p, const expression *e, environment env) {
  if (e->shape <= NAME)
    return e->shape == NAME ? env.of[e->value] : e->value;
  int64_t left = evaluate(p, e->parts[0], env), right = evaluate(p, e->parts[1], env);
  if (e->shape == DIFFERENCE)
    return left - right;
  if (e->shape == MINIMUM)
    return left < right ? left : right;
  environment inner = e->shape == LET ? env : GLOBALS;
  inner.of[e->value] = left;
  inner.of[(e->value + 1) % NAMES] = right;
  return evaluate(p, e->shape == LET ? e->parts[2] : p->bodies[e->value], inner);
}

static char name(int32_t index) { return (char)('a' + index % NAMES); }

static void spell(char_vec *script, const expression *e) {
  if (e->shape <= NAME) {
    script_add(script, " %c", e->shape == NAME ? name(e->value) : '0' + e->value);
    return;
  }
  if (e->shape == LET)
    script_add(script, " (let ((%c", name(e->value));
  else if (e->shape == CALL)
    script_add(script, " (f%d", e->value);
  else
    text_add(script, e->shape == DIFFERENCE ? " (-" : " (min");
  spell(script, e->parts[0]);
  if (e->shape == LET)
    script_add(script, ") (|%c|", name(e->value + 1));
  spell(script, e->parts[1]);
  if (e->shape == LET) {
    text_add(script, "))");
    spell(script, e->parts[2]);
  }
  text_add(script, ")");
}

static void scopes_agree_with_an_interpreter(rng *r) {
  static program p;
  p.size = p.macros = 0;
  char_vec script = {0};
  for (int32_t i = 0; i < NAMES; i++)
    script_add(&script, "(declare-const %c Real) (assert (= %c %d))\n", name(i), name(i),
               (int)GLOBALS.of[i]);
  text_add(&script, "(define-fun min ((b Real) (a Real)) Real (ite (< a b) a b))\n");
  for (; p.macros < MACROS; p.macros++) {
    p.bodies[p.macros] = generate(&p, r, 3);
    script_add(&script, "(define-fun f%d ((%c Real) (%c Real)) Real", p.macros, name(p.macros),
               name(p.macros + 1));
    spell(&script, p.bodies[p.macros]);
    text_add(&script, ")\n");
  }
  const expression *e = generate(&p, r, 4);
  script_add(&script, "(define-const right Bool (= %lld", (long long)evaluate(&p, e, GLOBALS));
  spell(&script, e);
  text_add(&script, "))\n(check-sat) (get-value (right))");
  script_expect(&script, "sat\n((right true))\n");
}

TEST(lets_and_macros_have_lexical_scope) { for_seeds(300, scopes_agree_with_an_interpreter); }

static void add_nest(char_vec *script, const char *open, const char *core, const char *close) {
  for (int i = 0; i < DEEP; i++)
    text_add(script, open);
  text_add(script, core);
  for (int i = 0; i < DEEP; i++)
    text_add(script, close);
}

TEST(depth_costs_no_stack) {
  char_vec script = {0};
  text_add(&script, "(define-sort Same (S) S) (declare-const x ");
  add_nest(&script, "(Same ", "Real", ")");
  text_add(&script, ") (assert ");
  add_nest(&script, "(not (! ", "(= x 1)", " :weight 1))");
  text_add(&script, ") (define-fun far ((y Real)) Real ");
  add_nest(&script, "(let ((y (+ y 1))) ", "y", ")");
  text_add(&script, ") (set-info :notes ");
  add_nest(&script, "(", "", ")");
  text_add(&script, ") (check-sat) (get-value ((far x)))");
  script_expect(&script, "sat\n(((far x) 200001.0))\n");
}

/* Expanded as a tree, the last macro would have 2^50000 calls. */
TEST(a_tower_of_macros_costs_its_height) {
  enum { HEIGHT = 50000 };
  char_vec script = {0};
  text_add(&script, "(define-fun f0 ((x Real)) Real x)");
  for (int i = 0; i < HEIGHT; i++)
    script_add(&script, "(define-fun f%d ((x Real)) Real (+ 1 (/ (+ (f%d x) (f%d x)) 2)))", i + 1,
               i, i);
  script_add(&script, "(assert (distinct (f%d 7) %d)) (check-sat)", HEIGHT, HEIGHT + 7);
  script_expect(&script, "unsat\n");
}
