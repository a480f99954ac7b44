/* Workspaces: a term table of its own for one operation.
 *
 * Models, encoders and numberings are indexed by node, and an abstraction makes many terms that
 * nobody needs afterwards. On a copy of its operands it costs the same in a context of any size,
 * and leaves only its result there. A listener knows only the context's terms, so with one there is
 * no copy.
 */
#ifndef STALSAT_ABSTRACT_WORKSPACE_H
#define STALSAT_ABSTRACT_WORKSPACE_H

#include "solver/setting.h"

/* It must not move once started. */
typedef struct {
  solver_setting setting; /* for the work within */
  term_table *outer;
  term_table terms;
  term_vec originals; /* by node within; they increase */
} workspace;

/* Copies the terms of each list, up to NULL, and replaces them by their copies. */
void workspace_enter(workspace *w, const solver_setting *setting, term_vec *const *lists);

/* Frees the workspace, and returns the outer copy of a term that has no new symbols. */
term workspace_leave(workspace *w, term result);

#endif
