/* The fuzz target: any bytes, run as a script by a session of the command.
 *
 * The length modulo FUZZ_MODES chooses how, so an input is a plain script that the command can
 * repeat. Link with --wrap for fopen and budget_start: a script then writes no file, and cannot
 * lift the limit on the time of its checks.
 */
#ifndef STALSAT_TESTS_FUZZ_TARGET_H
#define STALSAT_TESTS_FUZZ_TARGET_H

#include <stddef.h>
#include <stdint.h>

enum { FUZZ_DIALOGUE, FUZZ_FILE, FUZZ_DIALOGUE_AS_Z3, FUZZ_PREPROCESS, FUZZ_MODES };

/* Aborts if the session breaks a promise about its replies or its exit status. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#endif
