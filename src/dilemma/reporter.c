#include "dilemma/reporter.h"

void reporter_free(reporter *rep) {
  decoder_free(&rep->decoder);
  vec_free(&rep->draft);
  vec_free(&rep->premises);
}

static void add_event(reporter *rep, trace_kind kind, term subject) {
  vec_push(&rep->draft, (trace_event){.kind = kind, .subject = subject});
}

void report(reporter *rep, trace_kind kind, lit l) {
  if (reporter_is_heard(rep))
    add_event(rep, kind, l == NO_LIT ? NO_TERM : decode_literal(&rep->decoder, l));
}

void report_constraint(reporter *rep, trace_kind kind, const constraint *c) {
  if (reporter_is_heard(rep))
    add_event(rep, kind, decode_constraint(&rep->decoder, c));
}

void report_clause(reporter *rep, trace_kind kind, const lit *lits, uint32_t count) {
  if (reporter_is_heard(rep))
    add_event(rep, kind, decode_clause(&rep->decoder, lits, count));
}

void report_equivalence(reporter *rep, trace_kind kind, lit a, lit b) {
  if (!reporter_is_heard(rep))
    return;
  term first = decode_literal(&rep->decoder, a), second = decode_literal(&rep->decoder, b);
  add_event(rep, kind, term_equal(rep->decoder.terms, first, second));
}

void report_hint(reporter *rep, term tautology) {
  if (tautology == TERM_TRUE)
    return;
  for (uint32_t i = rep->draft.size; i-- > 0 && rep->draft.at[i].kind == TRACE_HINT;)
    if (rep->draft.at[i].subject == tautology)
      return;
  add_event(rep, TRACE_HINT, tautology);
}

static void insert_event(reporter *rep, uint32_t position, trace_event event) {
  vec_push(&rep->draft, event);
  for (uint32_t i = rep->draft.size - 1; i > position; i--)
    rep->draft.at[i] = rep->draft.at[i - 1];
  rep->draft.at[position] = event;
}

void report_join(reporter *rep, const constraint *c) {
  if (!reporter_is_heard(rep))
    return;
  term fact = decode_constraint(&rep->decoder, c);
  unsigned nesting = 0; /* 2 within a case of the outermost dilemma */
  bool needless = false;
  for (uint32_t i = 0; i < rep->draft.size; i++) {
    trace_event event = rep->draft.at[i];
    nesting += event.kind == TRACE_SPLIT || event.kind == TRACE_CASE;
    if (nesting == 2)
      needless = (needless && event.kind != TRACE_CASE) || event.subject == fact ||
                 event.kind == TRACE_REFUTED || event.kind == TRACE_COVERED;
    if (event.kind == TRACE_END && nesting-- == 2 && !needless)
      insert_event(rep, i++, (trace_event){.kind = TRACE_IMPLIED, .subject = fact});
  }
  add_event(rep, TRACE_JOIN, fact);
}

void reporter_withdraw(reporter *rep) { rep->draft.size = rep->premises.size = 0; }

void reporter_publish(reporter *rep) {
  vec_each(event, &rep->draft) {
    if (event->kind == TRACE_LEMMA || event->kind == TRACE_CONFLICT) {
      event->premises = rep->premises.at;
      event->premise_count = rep->premises.size;
    }
    rep->tracer->event(rep->tracer->listener, event);
  }
  reporter_withdraw(rep);
}

void report_now(reporter *rep, trace_kind kind, lit l) {
  report(rep, kind, l);
  reporter_publish(rep);
}

void reporter_cite(reporter *rep, term premise) {
  if (premise != TERM_TRUE)
    vec_push(&rep->premises, premise);
}

void report_definitions(reporter *rep, const problem *p) {
  const encoder *e = &p->encoder;
  for (; rep->symbols < e->symbols.size && reporter_is_heard(rep); rep->symbols++) {
    term symbol = e->symbols.at[rep->symbols], definition = encoding_of(e, symbol)->replacement;
    if (definition == NO_TERM)
      continue;
    bool is_boolean = term_sort(e->terms, symbol) == SORT_BOOL;
    truth value = is_boolean ? trail_value(&p->trail, encoding_of(e, symbol)->result) : IS_OPEN;
    if (value == IS_OPEN) {
      add_event(rep, TRACE_IMPLIED, term_equal(e->terms, symbol, definition));
    } else {
      add_event(rep, TRACE_IMPLIED, term_not_if(symbol, value == IS_FALSE));
      add_event(rep, TRACE_IMPLIED, term_not_if(definition, value == IS_FALSE));
    }
  }
  reporter_publish(rep);
}

void report_implication(reporter *rep, term premise, term conclusion) {
  if (!reporter_is_heard(rep))
    return;
  reporter_cite(rep, premise);
  add_event(rep, TRACE_LEMMA, conclusion);
  reporter_publish(rep);
}

/* An equality that goes by the name of a symbol would say nothing, so the name is defined. */
static void cite_meaning(reporter *rep, lit l) {
  const circuit *c = rep->decoder.circuit;
  const variable *v = &c->vars.at[lit_var(l)];
  if (!v->is_link || !v->arity || v->name == NO_TERM)
    return;
  term_table *tt = rep->decoder.terms;
  const lit *bounds = &c->inputs.at[v->first_input];
  term both[] = {decode_literal(&rep->decoder, bounds[0]),
                 decode_literal(&rep->decoder, bounds[1])};
  reporter_cite(rep, term_equal(tt, v->name, term_and(tt, both, 2)));
}

void reporter_cite_literals(reporter *rep, const lit *lits, uint32_t count) {
  for (uint32_t i = 0; i < count && reporter_is_heard(rep); i++) {
    reporter_cite(rep, decode_literal(&rep->decoder, lits[i]));
    cite_meaning(rep, lits[i]);
  }
}

void reporter_cite_disjunction(reporter *rep, const lit *lits, uint32_t count) {
  if (!reporter_is_heard(rep))
    return;
  reporter_cite(rep, decode_clause(&rep->decoder, lits, count));
  for (uint32_t i = 0; i < count; i++)
    cite_meaning(rep, lits[i]);
}

void reporter_cite_clause(reporter *rep, uint32_t clause) {
  const circuit *c = rep->decoder.circuit;
  const circuit_clause *cited = &c->clauses.at[clause];
  reporter_cite_disjunction(rep, circuit_literals(c, cited), cited->size);
}
