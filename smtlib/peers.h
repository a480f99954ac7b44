/* The peers: what the clients of other solvers say, and expect to hear.
 *
 * The peers' flags hold under every name. Where a peer and stalsat give one thing two meanings, the
 * name that the command was started by decides.
 */
#ifndef STALSAT_SMTLIB_PEERS_H
#define STALSAT_SMTLIB_PEERS_H

#include "smtlib/session.h"

/* The peer whose command has the name in this path. */
peer peer_named(const char *path);

/* What clients know the peer by: its name, and the version that stalsat stands in for. */
const char *peer_title(peer p);
const char *peer_version(peer p);
void print_version(FILE *out, peer p);

/* Takes a peer's flag, or a parameter of Z3, from the start of these words, which a NULL ends.
 * Returns how many words that was: 0 if it is neither, and -1 with `s->complaint` if it is wrong.
 */
int peer_take_flag(session *s, char *const *words);

/* Like setting_change and setting_print, with the keywords of the session's peer first. */
stalsat_status peer_set_option(session *s, const char *name, const char *value);
bool peer_print_option(session *s, const char *name);

#endif
