/* C++'s allocation, through the failing malloc also under ASan. */
extern "C" {
#include "memory/failing.h"
}

#include <cstdlib>
#include <new>

void *operator new(std::size_t size) {
  void *block = failing_cxx_malloc(size);
  if (!block)
    throw std::bad_alloc();
  return block;
}

void *operator new[](std::size_t size) { return operator new(size); }

void *operator new(std::size_t size, const std::nothrow_t &) noexcept {
  return failing_cxx_malloc(size);
}

void operator delete(void *block) noexcept { std::free(block); }
void operator delete[](void *block) noexcept { std::free(block); }
void operator delete(void *block, std::size_t) noexcept { std::free(block); }
void operator delete[](void *block, std::size_t) noexcept { std::free(block); }
