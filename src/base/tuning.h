/* Thresholds that only large inputs pass.
 *
 * A stress build takes the second value, so that small random formulas reach the code behind
 * them. Any value must give the same answers.
 */
#ifndef STALSAT_BASE_TUNING_H
#define STALSAT_BASE_TUNING_H

#ifdef STALSAT_STRESS
#define THRESHOLD(usual, tiny) (tiny)
#else
#define THRESHOLD(usual, tiny) (usual)
#endif

#endif
