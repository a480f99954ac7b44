extern "C" {
#include "blast/cadical.h"

#include "base/memory.h"
}

/* CaDiCaL's own C interface would not do: it copies learned clauses with an unchecked realloc. */
#include <cadical.hpp>
#include <new>
#include <stdexcept>

namespace {

struct instance final : CaDiCaL::Terminator, CaDiCaL::Learner {
  CaDiCaL::Solver solver;
  cadical_watcher watcher;

  explicit instance(cadical_watcher w) : watcher(w) {
    solver.set("quiet", 1);
    solver.set("profile", 0);
    solver.set("terminateint", 0);
    solver.connect_terminator(this);
    solver.connect_learner(this);
  }

  bool terminate() override { return watcher.must_stop(watcher.state); }

  /* It declines the literals. */
  bool learning(int) override {
    watcher.on_conflict(watcher.state);
    return false;
  }
  void learn(int) override {}
};

/* The handle is empty while the call runs, and stays so if that does not return. */
template <typename Call> void attempt(cadical *c, Call call) {
  auto *self = static_cast<instance *>(c->object);
  c->object = nullptr;
  try {
    call(self);
    c->object = self;
    return;
  } catch (const std::bad_alloc &) {
  } catch (const std::length_error &) {
  }
  memory_fail();
}

void release(void *self) { delete static_cast<instance *>(self); }

} // namespace

cadical *cadical_new(cadical_watcher watcher) {
  cadical *c = memory_new_handle(release);
  attempt(c, [&](instance *&self) { self = new instance(watcher); });
  return c;
}

void cadical_free(cadical *c) {
  if (c)
    release(c->object);
  memory_free(c);
}

void cadical_set(cadical *c, const char *option, int value) {
  attempt(c, [&](instance *self) { self->solver.set(option, value); });
}

void cadical_add(cadical *c, int literal) {
  attempt(c, [&](instance *self) { self->solver.add(literal); });
}

void cadical_assume(cadical *c, int literal) {
  attempt(c, [&](instance *self) { self->solver.assume(literal); });
}

int cadical_solve(cadical *c) {
  int answer = 0;
  attempt(c, [&](instance *self) { answer = self->solver.solve(); });
  return answer;
}

int cadical_value(cadical *c, int literal) {
  int value = 0;
  attempt(c, [&](instance *self) { value = self->solver.val(literal); });
  return value;
}

bool cadical_failed(cadical *c, int literal) {
  bool failed = false;
  attempt(c, [&](instance *self) { failed = self->solver.failed(literal); });
  return failed;
}

int cadical_active(cadical *c) { return static_cast<instance *>(c->object)->solver.active(); }
