#include "smtlib/explainer.h"
#include "unit.h"

#include <string.h>

/* A dilemma on p whose first case holds a dilemma on q. The caller frees the story. */
static char *explain(explain_form form) {
  stalsat_context *ctx = stalsat_new();
  stalsat_term p = stalsat_declare(ctx, stalsat_bool_sort(ctx), "p");
  stalsat_term q = stalsat_declare(ctx, stalsat_bool_sort(ctx), "\"q\\\n&");
  stalsat_term not_p = stalsat_apply(ctx, STALSAT_OP_NOT, 1, &p), none = STALSAT_NO_TERM;
  stalsat_term premises[] = {p, not_p};
  const stalsat_event events[] = {
      {STALSAT_EVENT_SPLIT, p, NULL, 0},      {STALSAT_EVENT_KNOWN, p, NULL, 0},
      {STALSAT_EVENT_CASE, p, NULL, 0},       {STALSAT_EVENT_SPLIT, q, NULL, 0},
      {STALSAT_EVENT_CASE, q, NULL, 0},       {STALSAT_EVENT_END, none, NULL, 0},
      {STALSAT_EVENT_END, none, NULL, 0},     {STALSAT_EVENT_IMPLIED, p, NULL, 0},
      {STALSAT_EVENT_END, none, NULL, 0},     {STALSAT_EVENT_CASE, not_p, NULL, 0},
      {STALSAT_EVENT_REFUTED, none, NULL, 0}, {STALSAT_EVENT_END, none, NULL, 0},
      {STALSAT_EVENT_JOIN, p, NULL, 0},       {STALSAT_EVENT_LEMMA, p, premises, 2},
      {STALSAT_EVENT_END, none, NULL, 0},     {STALSAT_EVENT_CONFLICT, none, premises, 2}};
  char *story;
  size_t size;
  explainer ex = {.out = open_memstream(&story, &size), .infix.ctx = ctx};
  explainer_set_form(&ex, form);
  for (size_t i = 0; i < sizeof events / sizeof *events; i++)
    explainer_tell(&ex, &events[i]);
  explainer_conclude(&ex, "unsat");
  explainer_set_form(&ex, EXPLAIN_NOTHING);
  fclose(ex.out);
  explainer_free(&ex);
  stalsat_free(ctx);
  return story;
}

TEST(nested_dilemmas_indent) {
  char *story = explain(EXPLAIN_TEXT);
  CU_ASSERT_STRING_EQUAL(story, "dilemma 1: split on p\n"
                                "  known p\n"
                                "  case p\n"
                                "    dilemma 2: split on |\"q\\ &|\n"
                                "      case |\"q\\ &|\n"
                                "      join: nothing new\n"
                                "    implies p\n"
                                "  case not p\n"
                                "    is impossible\n"
                                "  join: in either case p\n"
                                "  learn p\n"
                                "    from p\n"
                                "         not p\n"
                                "conflict: these cannot all hold\n"
                                "       p\n"
                                "       not p\n"
                                "answer: unsat\n");
  free(story);
}

TEST(the_graph_leads_each_case_from_its_split_to_its_join) {
  static const char *const parts[] = {"digraph dilemmas {\n",
                                      "n1 -> n3;",
                                      "n3 -> n4;",
                                      "split on |\\\"q\\\\ &amp;|\\l\"];\n",
                                      "n4 -> n6;",
                                      "n6 -> n5;",
                                      "n5 -> n7;",
                                      "n7 [label=\"implies p\\l\"];\n",
                                      "n7 -> n2;",
                                      "n1 -> n8;",
                                      "n8 -> n2;",
                                      "n2 -> n9;",
                                      "unsat\\l\"];\n}\n"};
  char *story = explain(EXPLAIN_DOT);
  const char *rest = story;
  for (size_t i = 0; rest && i < sizeof parts / sizeof *parts; i++)
    rest = strstr(rest, parts[i]);
  CU_ASSERT_PTR_NOT_NULL(rest);
  free(story);
}
