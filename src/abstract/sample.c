#include "abstract/sample.h"

void sample_free(sample *s) {
  implicant_free(&s->implicant);
  lp_free(&s->program);
}

static implicant *implicant_of(sample *s) {
  implicant *im = &s->implicant;
  if (!im->model) {
    im->model = s->model;
    im->cell.budget = s->vocabulary->setting->budget;
    implicant_find(im, s->formulas, &s->vocabulary->reals);
  }
  return im;
}

const term_vec *sample_literals(sample *s) { return &implicant_of(s)->literals; }

bool sample_maximize(perturbed *value, sample *s, const linear *sum) {
  if (!s->program.budget) {
    cell *c = &implicant_of(s)->cell;
    cell_reduce(c);
    s->program = lp_start(c->budget, s->vocabulary->setting->stats);
    cell_load(&s->program, c);
  }
  return lp_maximize(value, &s->program, sum);
}

const constraint_vec *sample_project(sample *s) {
  cell *c = &implicant_of(s)->cell;
  cell_reduce(c);
  return cell_project(c) ? &c->rows : NULL;
}
