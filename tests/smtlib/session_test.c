#include "smtlib/script.h"
#include "unit.h"

#include <unistd.h>

static const char SOUND_SCRIPT[] =
    "(set-info :source |two\nlines|) (set-option :seed 3) (set-logic QF_LRA)\n"
    "(define-sort First (A B) A) (declare-fun x () (First Real Bool)) (declare-const |p| Bool)\n"
    "(define-fun scale ((a Real) (y Real)) Real (let ((z (* a y))) (+ z 0.5))) ; linear later\n"
    "(assert (! (=> (as p Bool) (< -1 (scale 2 x) (/ 7 2))) :named rule :note \"a \"\"b\"\"\"))\n"
    "(check-sat) (get-value (rule (ite p x 1))) (get-model) (get-info :name) (exit)\n";

static const char SOUND_WORD_SCRIPT[] =
    "(define-sort Byte () (_ BitVec 8)) (declare-const x Byte) (declare-fun y () (_ BitVec 3))\n"
    "(define-fun low ((b Byte)) (_ BitVec 3) ((_ extract 2 0) ((_ rotate_left 11) b)))\n"
    "(assert (bvult (concat y #b1 #xA) ((_ sign_extend 5) (bvsmod (low x) (_ bv5 3)))))\n"
    "(check-sat) (get-value (((_ repeat 2) y) (bvumulo x #x10))) (get-model)\n";

static void damage(char_vec *script, rng *r) {
  static const char bytes[] = "()()  |\";:#_!-0x\n\xff";
  uint32_t at = rng_below(r, script->size);
  switch (rng_below(r, 8)) {
  case 0:
    script->size = at + 1;
    break;
  case 1:
    script->at[at] = '\0';
    break;
  default:
    script->at[at] = bytes[rng_below(r, sizeof bytes - 1)];
  }
}

/* A file and a dialogue part ways only after an error. */
static void damage_is_reported_or_harmless(rng *r) {
  char_vec script = {0};
  text_add(&script, rng_below(r, 2) ? SOUND_SCRIPT : SOUND_WORD_SCRIPT);
  for (uint32_t count = rng_below(r, 4); count; count--)
    damage(&script, r);
  char *file, *dialogue;
  int status = script_run(&file, &script, "<stdin>");
  CU_ASSERT_EQUAL(script_run(&dialogue, &script, NULL), EXIT_SUCCESS);
  CU_ASSERT_EQUAL(status, strstr(file, "(error \"<stdin>:") ? EXIT_FAILURE : EXIT_SUCCESS);
  CU_ASSERT_EQUAL(strncmp(file, dialogue, strlen(file) + (status == EXIT_SUCCESS)), 0);
  for (const char *error = dialogue; (error = strstr(error, "(error \"")); error++)
    CU_ASSERT_PTR_EQUAL(strstr(error, "\")\n"), strchr(error, '\n') - 2);
  free(file);
  free(dialogue);
  vec_free(&script);
}

TEST(damaged_scripts_get_one_line_errors) { for_seeds(2000, damage_is_reported_or_harmless); }

TEST(the_lemma_log_names_a_logic_that_fits) {
  char path[] = "/tmp/stalsat-lemmas-XXXXXX", log[400] = "";
  int fd = mkstemp(path);
  CU_ASSERT_FATAL(fd >= 0);
  char_vec script = {0};
  script_add(&script, "(set-option :lemmas \"%s\") (declare-const w (_ BitVec 3))", path);
  text_add(&script, "(check-sat) (check-sat) (declare-const x Real) (check-sat)");
  script_expect(&script, "sat\nsat\nsat\n");
  CU_ASSERT(read(fd, log, sizeof log - 1) > 0);
  CU_ASSERT_PTR_NOT_NULL(strstr(log, "\n(set-logic QF_BV)\n(declare-fun w () (_ BitVec 3))\n"
                                     "(reset)\n(set-logic ALL)\n(declare-fun w () (_ BitVec 3))\n"
                                     "(declare-fun x () Real)\n"));
  close(fd);
  unlink(path);
}
