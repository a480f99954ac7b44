/* The memory that GMP and FLINT take for long numbers.
 *
 * Both abort when an allocation fails, and their allocators are the whole process's. The hooks set
 * here pass every request on as it is. A failure jumps to the innermost guard only if that has an
 * owner, which means that the library itself asked; any other fails as it would without them.
 *
 * The jump may leave the result of an operation dangling, so no number that was in use may be
 * cleared afterwards.
 */
#ifndef STALSAT_BASE_NUMBER_MEMORY_H
#define STALSAT_BASE_NUMBER_MEMORY_H

/* Sets the hooks, and has the calling thread's cache of numbers freed when it ends. Only the first
 * call on a thread costs anything. */
void number_memory_prepare(void);

#endif
