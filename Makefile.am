AM_CPPFLAGS = -D_POSIX_C_SOURCE=200809L -I$(srcdir)/src -I$(srcdir)/include -I$(srcdir)/tests \
  -I$(srcdir)
AM_CFLAGS = -std=c11 -Wall -Wextra $(WERROR_CFLAGS) $(SANITIZER_CFLAGS)
AM_CXXFLAGS = -std=c++14 -Wall -Wextra $(WERROR_CFLAGS)

EXTRA_DIST = LICENSE bootstrap
CLEANFILES =

## The library. Its objects are compiled once, for the archive, the shared library and the command.

include_HEADERS = include/stalsat.h
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = stalsat.pc
EXTRA_DIST += packaging/archive.sh packaging/exports.map

lib_LIBRARIES = libstalsat.a
libstalsat_a_CFLAGS = $(AM_CFLAGS) $(PIC_CFLAGS)
libstalsat_a_CXXFLAGS = $(AM_CXXFLAGS) -fPIC
if HIDE_NAMES
libstalsat_a_AR = PARTIAL_LINK='$(CC) $(CFLAGS) $(PARTIAL_LINK_FLAGS)' OBJCOPY='$(OBJCOPY)' \
  AR='$(AR)' $(SHELL) $(srcdir)/packaging/archive.sh
else
libstalsat_a_AR = $(AR) $(ARFLAGS)
endif

# The soname's number changes only if a program built with an older header would break. The library
# stays loaded after dlclose, since GMP, FLINT and each thread keep pointers to its functions.
if SHARED
execlibdir = $(libdir)
execlib_DATA = libstalsat.so.0
CLEANFILES += libstalsat.so.0

libstalsat.so.0: $(libstalsat_a_OBJECTS) packaging/exports.map
	$(AM_V_CCLD)$(LINK) -shared -Wl,-soname,$@ -Wl,-z,nodelete \
	  -Wl,--version-script=$(srcdir)/packaging/exports.map $(libstalsat_a_OBJECTS) $(LIBS)

install-exec-hook:
	cd '$(DESTDIR)$(libdir)' && rm -f libstalsat.so && $(LN_S) libstalsat.so.0 libstalsat.so
	-@PATH="$$PATH:/sbin"; \
	if test -z '$(DESTDIR)' && ldconfig -NXv 2>/dev/null | grep '^$(libdir):' >/dev/null; then \
	  ldconfig; \
	fi

uninstall-hook:
	rm -f '$(DESTDIR)$(libdir)/libstalsat.so'
endif

libstalsat_a_SOURCES =

# src/base/
libstalsat_a_SOURCES += src/base/board.c
libstalsat_a_SOURCES += src/base/board.h
libstalsat_a_SOURCES += src/base/budget.c
libstalsat_a_SOURCES += src/base/budget.h
libstalsat_a_SOURCES += src/base/bv.c
libstalsat_a_SOURCES += src/base/bv.h
libstalsat_a_SOURCES += src/base/constraint.c
libstalsat_a_SOURCES += src/base/constraint.h
libstalsat_a_SOURCES += src/base/linear.c
libstalsat_a_SOURCES += src/base/linear.h
libstalsat_a_SOURCES += src/base/literal.h
libstalsat_a_SOURCES += src/base/memory.c
libstalsat_a_SOURCES += src/base/memory.h
libstalsat_a_SOURCES += src/base/number_memory.c
libstalsat_a_SOURCES += src/base/number_memory.h
libstalsat_a_SOURCES += src/base/numbering.h
libstalsat_a_SOURCES += src/base/outcome.h
libstalsat_a_SOURCES += src/base/random.h
libstalsat_a_SOURCES += src/base/rational.c
libstalsat_a_SOURCES += src/base/rational.h
libstalsat_a_SOURCES += src/base/statistics.h
libstalsat_a_SOURCES += src/base/table.c
libstalsat_a_SOURCES += src/base/table.h
libstalsat_a_SOURCES += src/base/tuning.h
libstalsat_a_SOURCES += src/base/vec.c
libstalsat_a_SOURCES += src/base/vec.h

# src/term/
libstalsat_a_SOURCES += src/term/function.c
libstalsat_a_SOURCES += src/term/function.h
libstalsat_a_SOURCES += src/term/integer.c
libstalsat_a_SOURCES += src/term/integer.h
libstalsat_a_SOURCES += src/term/interpretation.c
libstalsat_a_SOURCES += src/term/interpretation.h
libstalsat_a_SOURCES += src/term/model.c
libstalsat_a_SOURCES += src/term/model.h
libstalsat_a_SOURCES += src/term/term.c
libstalsat_a_SOURCES += src/term/term.h
libstalsat_a_SOURCES += src/term/trace.h
libstalsat_a_SOURCES += src/term/word.c
libstalsat_a_SOURCES += src/term/word.h

# src/domain/
libstalsat_a_SOURCES += src/domain/bitset.h
libstalsat_a_SOURCES += src/domain/block.c
libstalsat_a_SOURCES += src/domain/block.h
libstalsat_a_SOURCES += src/domain/canonical.c
libstalsat_a_SOURCES += src/domain/cone.c
libstalsat_a_SOURCES += src/domain/cone.h
libstalsat_a_SOURCES += src/domain/domain.h
libstalsat_a_SOURCES += src/domain/herbrand.c
libstalsat_a_SOURCES += src/domain/herbrand.h
libstalsat_a_SOURCES += src/domain/howell.c
libstalsat_a_SOURCES += src/domain/howell.h
libstalsat_a_SOURCES += src/domain/howell_shorten.c
libstalsat_a_SOURCES += src/domain/hull.c
libstalsat_a_SOURCES += src/domain/integer_hull.c
libstalsat_a_SOURCES += src/domain/integer_hull.h
libstalsat_a_SOURCES += src/domain/join.c
libstalsat_a_SOURCES += src/domain/limbs.c
libstalsat_a_SOURCES += src/domain/limbs.h
libstalsat_a_SOURCES += src/domain/matrix.c
libstalsat_a_SOURCES += src/domain/matrix.h
libstalsat_a_SOURCES += src/domain/polyhedra.c
libstalsat_a_SOURCES += src/domain/polyhedron.c
libstalsat_a_SOURCES += src/domain/polyhedron.h
libstalsat_a_SOURCES += src/domain/product.c
libstalsat_a_SOURCES += src/domain/words.c
libstalsat_a_SOURCES += src/domain/words.h
libstalsat_a_SOURCES += src/domain/words_bits.c
libstalsat_a_SOURCES += src/domain/words_congruences.c
libstalsat_a_SOURCES += src/domain/words_facts.c
libstalsat_a_SOURCES += src/domain/words_gaps.c
libstalsat_a_SOURCES += src/domain/words_literal.c
libstalsat_a_SOURCES += src/domain/words_order.c
libstalsat_a_SOURCES += src/domain/words_ranges.c
libstalsat_a_SOURCES += src/domain/words_reduction.c
libstalsat_a_SOURCES += src/domain/world.c
libstalsat_a_SOURCES += src/domain/world.h
libstalsat_a_SOURCES += src/domain/world_join.c
libstalsat_a_SOURCES += src/domain/world_pairs.c
libstalsat_a_SOURCES += src/domain/world_pairs.h
libstalsat_a_SOURCES += src/domain/world_terms.c

# src/rewrite/
libstalsat_a_SOURCES += src/rewrite/arithmetic.c
libstalsat_a_SOURCES += src/rewrite/backward.c
libstalsat_a_SOURCES += src/rewrite/bitwise.c
libstalsat_a_SOURCES += src/rewrite/choice.c
libstalsat_a_SOURCES += src/rewrite/connectives.c
libstalsat_a_SOURCES += src/rewrite/difference.c
libstalsat_a_SOURCES += src/rewrite/division.c
libstalsat_a_SOURCES += src/rewrite/equality.c
libstalsat_a_SOURCES += src/rewrite/expansion.c
libstalsat_a_SOURCES += src/rewrite/fanin.c
libstalsat_a_SOURCES += src/rewrite/fanin.h
libstalsat_a_SOURCES += src/rewrite/gates.c
libstalsat_a_SOURCES += src/rewrite/gates.h
libstalsat_a_SOURCES += src/rewrite/ideal.c
libstalsat_a_SOURCES += src/rewrite/identities.c
libstalsat_a_SOURCES += src/rewrite/inverse.c
libstalsat_a_SOURCES += src/rewrite/join.c
libstalsat_a_SOURCES += src/rewrite/ledger.c
libstalsat_a_SOURCES += src/rewrite/ledger.h
libstalsat_a_SOURCES += src/rewrite/order.c
libstalsat_a_SOURCES += src/rewrite/pass.c
libstalsat_a_SOURCES += src/rewrite/polynomial.c
libstalsat_a_SOURCES += src/rewrite/polynomial.h
libstalsat_a_SOURCES += src/rewrite/probe.c
libstalsat_a_SOURCES += src/rewrite/rewriter.c
libstalsat_a_SOURCES += src/rewrite/rewriter.h
libstalsat_a_SOURCES += src/rewrite/rules.h
libstalsat_a_SOURCES += src/rewrite/shape.c
libstalsat_a_SOURCES += src/rewrite/shape.h
libstalsat_a_SOURCES += src/rewrite/simplifier.c
libstalsat_a_SOURCES += src/rewrite/simplifier.h
libstalsat_a_SOURCES += src/rewrite/slices.c
libstalsat_a_SOURCES += src/rewrite/solve.c
libstalsat_a_SOURCES += src/rewrite/split.c
libstalsat_a_SOURCES += src/rewrite/state.h
libstalsat_a_SOURCES += src/rewrite/substitution.c
libstalsat_a_SOURCES += src/rewrite/substitution.h
libstalsat_a_SOURCES += src/rewrite/sums.h
libstalsat_a_SOURCES += src/rewrite/term_map.h
libstalsat_a_SOURCES += src/rewrite/unconstrained.c

# src/blast/
libstalsat_a_SOURCES += src/blast/aig.c
libstalsat_a_SOURCES += src/blast/aig.h
libstalsat_a_SOURCES += src/blast/axioms.c
libstalsat_a_SOURCES += src/blast/axioms.h
libstalsat_a_SOURCES += src/blast/blaster.c
libstalsat_a_SOURCES += src/blast/blaster.h
libstalsat_a_SOURCES += src/blast/boxes.c
libstalsat_a_SOURCES += src/blast/boxes.h
libstalsat_a_SOURCES += src/blast/cadical.cc
libstalsat_a_SOURCES += src/blast/cadical.h
libstalsat_a_SOURCES += src/blast/climber.c
libstalsat_a_SOURCES += src/blast/climber.h
libstalsat_a_SOURCES += src/blast/cnf.c
libstalsat_a_SOURCES += src/blast/cnf.h
libstalsat_a_SOURCES += src/blast/datapath.c
libstalsat_a_SOURCES += src/blast/datapath.h
libstalsat_a_SOURCES += src/blast/expedition.c
libstalsat_a_SOURCES += src/blast/expedition.h
libstalsat_a_SOURCES += src/blast/lowering.c
libstalsat_a_SOURCES += src/blast/lowering.h
libstalsat_a_SOURCES += src/blast/netlist.c
libstalsat_a_SOURCES += src/blast/netlist.h
libstalsat_a_SOURCES += src/blast/refiner.c
libstalsat_a_SOURCES += src/blast/refiner.h
libstalsat_a_SOURCES += src/blast/sat.c
libstalsat_a_SOURCES += src/blast/sat.h
libstalsat_a_SOURCES += src/blast/simulator.c
libstalsat_a_SOURCES += src/blast/simulator.h

# src/theory/
libstalsat_a_SOURCES += src/theory/accumulator.c
libstalsat_a_SOURCES += src/theory/accumulator.h
libstalsat_a_SOURCES += src/theory/ascent.c
libstalsat_a_SOURCES += src/theory/atoms.c
libstalsat_a_SOURCES += src/theory/atoms.h
libstalsat_a_SOURCES += src/theory/calls.c
libstalsat_a_SOURCES += src/theory/calls.h
libstalsat_a_SOURCES += src/theory/conjunction.c
libstalsat_a_SOURCES += src/theory/conjunction.h
libstalsat_a_SOURCES += src/theory/difference.c
libstalsat_a_SOURCES += src/theory/difference_batch.c
libstalsat_a_SOURCES += src/theory/difference_batch.h
libstalsat_a_SOURCES += src/theory/difference_graph.c
libstalsat_a_SOURCES += src/theory/difference_graph.h
libstalsat_a_SOURCES += src/theory/difference_hub.c
libstalsat_a_SOURCES += src/theory/difference_hub.h
libstalsat_a_SOURCES += src/theory/difference_paths.c
libstalsat_a_SOURCES += src/theory/difference_paths.h
libstalsat_a_SOURCES += src/theory/dormant.c
libstalsat_a_SOURCES += src/theory/echelon.c
libstalsat_a_SOURCES += src/theory/echelon.h
libstalsat_a_SOURCES += src/theory/egraph.c
libstalsat_a_SOURCES += src/theory/egraph.h
libstalsat_a_SOURCES += src/theory/egraph_proof.c
libstalsat_a_SOURCES += src/theory/equality.c
libstalsat_a_SOURCES += src/theory/equality.h
libstalsat_a_SOURCES += src/theory/integer.c
libstalsat_a_SOURCES += src/theory/integer.h
libstalsat_a_SOURCES += src/theory/integer_basis.c
libstalsat_a_SOURCES += src/theory/integer_presolve.c
libstalsat_a_SOURCES += src/theory/integer_program.c
libstalsat_a_SOURCES += src/theory/integer_program.h
libstalsat_a_SOURCES += src/theory/integer_system.c
libstalsat_a_SOURCES += src/theory/integer_system.h
libstalsat_a_SOURCES += src/theory/integer_tree.c
libstalsat_a_SOURCES += src/theory/lp.c
libstalsat_a_SOURCES += src/theory/lp.h
libstalsat_a_SOURCES += src/theory/perturbed.h
libstalsat_a_SOURCES += src/theory/pivot.c
libstalsat_a_SOURCES += src/theory/propagation.c
libstalsat_a_SOURCES += src/theory/propagation.h
libstalsat_a_SOURCES += src/theory/ranking.c
libstalsat_a_SOURCES += src/theory/ranking.h
libstalsat_a_SOURCES += src/theory/repair.c
libstalsat_a_SOURCES += src/theory/settle.c
libstalsat_a_SOURCES += src/theory/simplex.c
libstalsat_a_SOURCES += src/theory/tableau.c
libstalsat_a_SOURCES += src/theory/tableau.h
libstalsat_a_SOURCES += src/theory/theory.h
libstalsat_a_SOURCES += src/theory/word_check.c
libstalsat_a_SOURCES += src/theory/word_check.h
libstalsat_a_SOURCES += src/theory/word_doubt.c
libstalsat_a_SOURCES += src/theory/word_doubt.h
libstalsat_a_SOURCES += src/theory/word_dyadic.c
libstalsat_a_SOURCES += src/theory/word_dyadic.h
libstalsat_a_SOURCES += src/theory/word_echelon.c
libstalsat_a_SOURCES += src/theory/word_echelon.h
libstalsat_a_SOURCES += src/theory/word_eliminate.c
libstalsat_a_SOURCES += src/theory/word_entailed.c
libstalsat_a_SOURCES += src/theory/word_entailed.h
libstalsat_a_SOURCES += src/theory/word_facts.c
libstalsat_a_SOURCES += src/theory/word_facts.h
libstalsat_a_SOURCES += src/theory/word_graph.c
libstalsat_a_SOURCES += src/theory/word_graph.h
libstalsat_a_SOURCES += src/theory/word_matrix.c
libstalsat_a_SOURCES += src/theory/word_matrix.h
libstalsat_a_SOURCES += src/theory/word_orders.c
libstalsat_a_SOURCES += src/theory/word_orders.h
libstalsat_a_SOURCES += src/theory/word_point.c
libstalsat_a_SOURCES += src/theory/word_point.h
libstalsat_a_SOURCES += src/theory/word_propose.c
libstalsat_a_SOURCES += src/theory/word_range.c
libstalsat_a_SOURCES += src/theory/word_range.h

# src/integrity/
libstalsat_a_SOURCES += src/integrity/arithmetic.c
libstalsat_a_SOURCES += src/integrity/choices.c
libstalsat_a_SOURCES += src/integrity/choices.h
libstalsat_a_SOURCES += src/integrity/circuit.c
libstalsat_a_SOURCES += src/integrity/circuit.h
libstalsat_a_SOURCES += src/integrity/counting.c
libstalsat_a_SOURCES += src/integrity/counting.h
libstalsat_a_SOURCES += src/integrity/decoder.c
libstalsat_a_SOURCES += src/integrity/decoder.h
libstalsat_a_SOURCES += src/integrity/encoder.c
libstalsat_a_SOURCES += src/integrity/encoder.h
libstalsat_a_SOURCES += src/integrity/functions.c
libstalsat_a_SOURCES += src/integrity/shapes.c
libstalsat_a_SOURCES += src/integrity/shapes.h
libstalsat_a_SOURCES += src/integrity/strides.c
libstalsat_a_SOURCES += src/integrity/strides.h
libstalsat_a_SOURCES += src/integrity/word_decoder.c
libstalsat_a_SOURCES += src/integrity/words.c

# src/trail/
libstalsat_a_SOURCES += src/trail/agreement.c
libstalsat_a_SOURCES += src/trail/agreement.h
libstalsat_a_SOURCES += src/trail/assumptions.c
libstalsat_a_SOURCES += src/trail/assumptions.h
libstalsat_a_SOURCES += src/trail/copy.c
libstalsat_a_SOURCES += src/trail/copy.h
libstalsat_a_SOURCES += src/trail/exchange.c
libstalsat_a_SOURCES += src/trail/exchange.h
libstalsat_a_SOURCES += src/trail/leaves.c
libstalsat_a_SOURCES += src/trail/leaves.h
libstalsat_a_SOURCES += src/trail/problem.c
libstalsat_a_SOURCES += src/trail/problem.h
libstalsat_a_SOURCES += src/trail/spread.c
libstalsat_a_SOURCES += src/trail/spread.h
libstalsat_a_SOURCES += src/trail/trail.c
libstalsat_a_SOURCES += src/trail/trail.h

# src/search/
libstalsat_a_SOURCES += src/search/analysis.c
libstalsat_a_SOURCES += src/search/analysis.h
libstalsat_a_SOURCES += src/search/binary.c
libstalsat_a_SOURCES += src/search/binary.h
libstalsat_a_SOURCES += src/search/blame.c
libstalsat_a_SOURCES += src/search/blame.h
libstalsat_a_SOURCES += src/search/branching.c
libstalsat_a_SOURCES += src/search/branching.h
libstalsat_a_SOURCES += src/search/decisions.c
libstalsat_a_SOURCES += src/search/decisions.h
libstalsat_a_SOURCES += src/search/intake.c
libstalsat_a_SOURCES += src/search/intake.h
libstalsat_a_SOURCES += src/search/order.c
libstalsat_a_SOURCES += src/search/order.h
libstalsat_a_SOURCES += src/search/reduce.c
libstalsat_a_SOURCES += src/search/reduce.h
libstalsat_a_SOURCES += src/search/relevance.c
libstalsat_a_SOURCES += src/search/relevance.h
libstalsat_a_SOURCES += src/search/scout.c
libstalsat_a_SOURCES += src/search/scout.h
libstalsat_a_SOURCES += src/search/search.c
libstalsat_a_SOURCES += src/search/search.h
libstalsat_a_SOURCES += src/search/vivify.c
libstalsat_a_SOURCES += src/search/vivify.h
libstalsat_a_SOURCES += src/search/walk.c
libstalsat_a_SOURCES += src/search/walk.h
libstalsat_a_SOURCES += src/search/worksheet.c
libstalsat_a_SOURCES += src/search/worksheet.h

# src/dilemma/
libstalsat_a_SOURCES += src/dilemma/assume.c
libstalsat_a_SOURCES += src/dilemma/assume.h
libstalsat_a_SOURCES += src/dilemma/below.c
libstalsat_a_SOURCES += src/dilemma/below.h
libstalsat_a_SOURCES += src/dilemma/candidates.c
libstalsat_a_SOURCES += src/dilemma/candidates.h
libstalsat_a_SOURCES += src/dilemma/cases.c
libstalsat_a_SOURCES += src/dilemma/cases.h
libstalsat_a_SOURCES += src/dilemma/closure.c
libstalsat_a_SOURCES += src/dilemma/closure.h
libstalsat_a_SOURCES += src/dilemma/dilemma.c
libstalsat_a_SOURCES += src/dilemma/dilemma.h
libstalsat_a_SOURCES += src/dilemma/dive.c
libstalsat_a_SOURCES += src/dilemma/dive.h
libstalsat_a_SOURCES += src/dilemma/equalities.c
libstalsat_a_SOURCES += src/dilemma/equalities.h
libstalsat_a_SOURCES += src/dilemma/flow.c
libstalsat_a_SOURCES += src/dilemma/flow.h
libstalsat_a_SOURCES += src/dilemma/global.c
libstalsat_a_SOURCES += src/dilemma/global.h
libstalsat_a_SOURCES += src/dilemma/grounds.c
libstalsat_a_SOURCES += src/dilemma/grounds.h
libstalsat_a_SOURCES += src/dilemma/hints.c
libstalsat_a_SOURCES += src/dilemma/hints.h
libstalsat_a_SOURCES += src/dilemma/indicators.c
libstalsat_a_SOURCES += src/dilemma/indicators.h
libstalsat_a_SOURCES += src/dilemma/lemmas.c
libstalsat_a_SOURCES += src/dilemma/lemmas.h
libstalsat_a_SOURCES += src/dilemma/micro.c
libstalsat_a_SOURCES += src/dilemma/micro.h
libstalsat_a_SOURCES += src/dilemma/occurrences.c
libstalsat_a_SOURCES += src/dilemma/occurrences.h
libstalsat_a_SOURCES += src/dilemma/outer.c
libstalsat_a_SOURCES += src/dilemma/outer.h
libstalsat_a_SOURCES += src/dilemma/region.c
libstalsat_a_SOURCES += src/dilemma/region.h
libstalsat_a_SOURCES += src/dilemma/reporter.c
libstalsat_a_SOURCES += src/dilemma/reporter.h
libstalsat_a_SOURCES += src/dilemma/splitter.c
libstalsat_a_SOURCES += src/dilemma/splitter.h
libstalsat_a_SOURCES += src/dilemma/state.c
libstalsat_a_SOURCES += src/dilemma/state.h
libstalsat_a_SOURCES += src/dilemma/sweep.c
libstalsat_a_SOURCES += src/dilemma/sweep.h
libstalsat_a_SOURCES += src/dilemma/tables.c
libstalsat_a_SOURCES += src/dilemma/tables.h
libstalsat_a_SOURCES += src/dilemma/term_facts.c
libstalsat_a_SOURCES += src/dilemma/term_facts.h
libstalsat_a_SOURCES += src/dilemma/window.c
libstalsat_a_SOURCES += src/dilemma/window.h
libstalsat_a_SOURCES += src/dilemma/worklist.c
libstalsat_a_SOURCES += src/dilemma/worklist.h

# src/solver/
libstalsat_a_SOURCES += src/solver/ackermann.c
libstalsat_a_SOURCES += src/solver/ackermann.h
libstalsat_a_SOURCES += src/solver/bit_search.c
libstalsat_a_SOURCES += src/solver/bit_search.h
libstalsat_a_SOURCES += src/solver/combination.c
libstalsat_a_SOURCES += src/solver/combination.h
libstalsat_a_SOURCES += src/solver/crew.c
libstalsat_a_SOURCES += src/solver/crew.h
libstalsat_a_SOURCES += src/solver/facts.c
libstalsat_a_SOURCES += src/solver/facts.h
libstalsat_a_SOURCES += src/solver/instance.c
libstalsat_a_SOURCES += src/solver/instance.h
libstalsat_a_SOURCES += src/solver/learner.c
libstalsat_a_SOURCES += src/solver/learner.h
libstalsat_a_SOURCES += src/solver/lookahead.c
libstalsat_a_SOURCES += src/solver/lookahead.h
libstalsat_a_SOURCES += src/solver/purifier.c
libstalsat_a_SOURCES += src/solver/purifier.h
libstalsat_a_SOURCES += src/solver/scopes.c
libstalsat_a_SOURCES += src/solver/scopes.h
libstalsat_a_SOURCES += src/solver/setting.h
libstalsat_a_SOURCES += src/solver/solver.c
libstalsat_a_SOURCES += src/solver/solver.h
libstalsat_a_SOURCES += src/solver/symmetry.c
libstalsat_a_SOURCES += src/solver/symmetry.h
libstalsat_a_SOURCES += src/solver/turns.c
libstalsat_a_SOURCES += src/solver/turns.h

# src/abstract/
libstalsat_a_SOURCES += src/abstract/above.c
libstalsat_a_SOURCES += src/abstract/above.h
libstalsat_a_SOURCES += src/abstract/abstraction.c
libstalsat_a_SOURCES += src/abstract/abstraction.h
libstalsat_a_SOURCES += src/abstract/affine.c
libstalsat_a_SOURCES += src/abstract/bounds.h
libstalsat_a_SOURCES += src/abstract/catalog.c
libstalsat_a_SOURCES += src/abstract/catalog.h
libstalsat_a_SOURCES += src/abstract/cell.c
libstalsat_a_SOURCES += src/abstract/cell.h
libstalsat_a_SOURCES += src/abstract/congruence.c
libstalsat_a_SOURCES += src/abstract/cubes.c
libstalsat_a_SOURCES += src/abstract/gap.c
libstalsat_a_SOURCES += src/abstract/gap.h
libstalsat_a_SOURCES += src/abstract/herbrand.c
libstalsat_a_SOURCES += src/abstract/herbrand_case.c
libstalsat_a_SOURCES += src/abstract/herbrand_case.h
libstalsat_a_SOURCES += src/abstract/hulls.c
libstalsat_a_SOURCES += src/abstract/implicant.c
libstalsat_a_SOURCES += src/abstract/implicant.h
libstalsat_a_SOURCES += src/abstract/lattice.h
libstalsat_a_SOURCES += src/abstract/menus.c
libstalsat_a_SOURCES += src/abstract/minimal.c
libstalsat_a_SOURCES += src/abstract/minimal.h
libstalsat_a_SOURCES += src/abstract/mutation.c
libstalsat_a_SOURCES += src/abstract/mutation.h
libstalsat_a_SOURCES += src/abstract/operations.c
libstalsat_a_SOURCES += src/abstract/operations.h
libstalsat_a_SOURCES += src/abstract/optimiser.c
libstalsat_a_SOURCES += src/abstract/optimiser.h
libstalsat_a_SOURCES += src/abstract/oracle.c
libstalsat_a_SOURCES += src/abstract/oracle.h
libstalsat_a_SOURCES += src/abstract/polyhedra.c
libstalsat_a_SOURCES += src/abstract/real_bounds.c
libstalsat_a_SOURCES += src/abstract/rows.c
libstalsat_a_SOURCES += src/abstract/rows.h
libstalsat_a_SOURCES += src/abstract/sample.c
libstalsat_a_SOURCES += src/abstract/sample.h
libstalsat_a_SOURCES += src/abstract/vocabulary.c
libstalsat_a_SOURCES += src/abstract/vocabulary.h
libstalsat_a_SOURCES += src/abstract/word_bounds.c
libstalsat_a_SOURCES += src/abstract/workspace.c
libstalsat_a_SOURCES += src/abstract/workspace.h

# src/invariant/
libstalsat_a_SOURCES += src/invariant/blocking.c
libstalsat_a_SOURCES += src/invariant/cube.c
libstalsat_a_SOURCES += src/invariant/cube.h
libstalsat_a_SOURCES += src/invariant/derivation.h
libstalsat_a_SOURCES += src/invariant/dialogue.c
libstalsat_a_SOURCES += src/invariant/dialogue.h
libstalsat_a_SOURCES += src/invariant/elimination.c
libstalsat_a_SOURCES += src/invariant/elimination.h
libstalsat_a_SOURCES += src/invariant/engine.h
libstalsat_a_SOURCES += src/invariant/fixpoint.c
libstalsat_a_SOURCES += src/invariant/fixpoint.h
libstalsat_a_SOURCES += src/invariant/horn.c
libstalsat_a_SOURCES += src/invariant/frames.c
libstalsat_a_SOURCES += src/invariant/frames.h
libstalsat_a_SOURCES += src/invariant/generalisation.c
libstalsat_a_SOURCES += src/invariant/generalisation.h
libstalsat_a_SOURCES += src/invariant/horn.h
libstalsat_a_SOURCES += src/invariant/induction.c
libstalsat_a_SOURCES += src/invariant/inquiry.c
libstalsat_a_SOURCES += src/invariant/inquiry.h
libstalsat_a_SOURCES += src/invariant/interpreters.c
libstalsat_a_SOURCES += src/invariant/mining.c
libstalsat_a_SOURCES += src/invariant/mining.h
libstalsat_a_SOURCES += src/invariant/normal.c
libstalsat_a_SOURCES += src/invariant/normal.h
libstalsat_a_SOURCES += src/invariant/ordering.c
libstalsat_a_SOURCES += src/invariant/ordering.h
libstalsat_a_SOURCES += src/invariant/partition.c
libstalsat_a_SOURCES += src/invariant/partition.h
libstalsat_a_SOURCES += src/invariant/program.c
libstalsat_a_SOURCES += src/invariant/program.h
libstalsat_a_SOURCES += src/invariant/reduction.c
libstalsat_a_SOURCES += src/invariant/reduction.h
libstalsat_a_SOURCES += src/invariant/replay.c
libstalsat_a_SOURCES += src/invariant/replay.h
libstalsat_a_SOURCES += src/invariant/restoration.c
libstalsat_a_SOURCES += src/invariant/restoration.h
libstalsat_a_SOURCES += src/invariant/sampling.c
libstalsat_a_SOURCES += src/invariant/simulation.c
libstalsat_a_SOURCES += src/invariant/slicing.c
libstalsat_a_SOURCES += src/invariant/strategy.c
libstalsat_a_SOURCES += src/invariant/strategy.h
libstalsat_a_SOURCES += src/invariant/projection.c
libstalsat_a_SOURCES += src/invariant/projection.h
libstalsat_a_SOURCES += src/invariant/pushing.c
libstalsat_a_SOURCES += src/invariant/pushing.h
libstalsat_a_SOURCES += src/invariant/reach.c
libstalsat_a_SOURCES += src/invariant/reach.h
libstalsat_a_SOURCES += src/invariant/separation.c
libstalsat_a_SOURCES += src/invariant/separation.h
libstalsat_a_SOURCES += src/invariant/shadow.c
libstalsat_a_SOURCES += src/invariant/shadow.h
libstalsat_a_SOURCES += src/invariant/system.c
libstalsat_a_SOURCES += src/invariant/system.h
libstalsat_a_SOURCES += src/invariant/template_values.c
libstalsat_a_SOURCES += src/invariant/templates.c
libstalsat_a_SOURCES += src/invariant/templates.h
libstalsat_a_SOURCES += src/invariant/thinning.c
libstalsat_a_SOURCES += src/invariant/thinning.h
libstalsat_a_SOURCES += src/invariant/unification.c
libstalsat_a_SOURCES += src/invariant/unrolling.c

# src/api/
libstalsat_a_SOURCES += src/api/apply.c
libstalsat_a_SOURCES += src/api/assertions.c
libstalsat_a_SOURCES += src/api/context.c
libstalsat_a_SOURCES += src/api/context.h
libstalsat_a_SOURCES += src/api/derived.c
libstalsat_a_SOURCES += src/api/derived.h
libstalsat_a_SOURCES += src/api/domains.c
libstalsat_a_SOURCES += src/api/functions.c
libstalsat_a_SOURCES += src/api/horn.c
libstalsat_a_SOURCES += src/api/indexed.c
libstalsat_a_SOURCES += src/api/objectives.c
libstalsat_a_SOURCES += src/api/options.c
libstalsat_a_SOURCES += src/api/product.c
libstalsat_a_SOURCES += src/api/product.h
libstalsat_a_SOURCES += src/api/solving.c
libstalsat_a_SOURCES += src/api/sorts.c
libstalsat_a_SOURCES += src/api/terms.c

## The command. All of it but main.c is an archive, which the tests link too. That archive takes the
## library's objects as they are, with the internal names that the command and the tests use.

bin_PROGRAMS = stalsat
dist_bin_SCRIPTS = packaging/stalsat-cubes
stalsat_SOURCES = smtlib/main.c
stalsat_LDADD = libsmtlib.a

noinst_LIBRARIES = libsmtlib.a
libsmtlib_a_LIBADD = $(libstalsat_a_OBJECTS)
libsmtlib_a_DEPENDENCIES = $(libstalsat_a_OBJECTS)
libsmtlib_a_SOURCES =

# smtlib/
libsmtlib_a_SOURCES += smtlib/abstractions.c
libsmtlib_a_SOURCES += smtlib/application.c
libsmtlib_a_SOURCES += smtlib/checks.c
libsmtlib_a_SOURCES += smtlib/clauses.c
libsmtlib_a_SOURCES += smtlib/clauses.h
libsmtlib_a_SOURCES += smtlib/commands.c
libsmtlib_a_SOURCES += smtlib/commands.h
libsmtlib_a_SOURCES += smtlib/cubes.c
libsmtlib_a_SOURCES += smtlib/cubes.h
libsmtlib_a_SOURCES += smtlib/declarations.c
libsmtlib_a_SOURCES += smtlib/differences.c
libsmtlib_a_SOURCES += smtlib/differences.h
libsmtlib_a_SOURCES += smtlib/explainer.c
libsmtlib_a_SOURCES += smtlib/explainer.h
libsmtlib_a_SOURCES += smtlib/fact_writer.c
libsmtlib_a_SOURCES += smtlib/fact_writer.h
libsmtlib_a_SOURCES += smtlib/horn_commands.c
libsmtlib_a_SOURCES += smtlib/horn_problem.c
libsmtlib_a_SOURCES += smtlib/horn_problem.h
libsmtlib_a_SOURCES += smtlib/horn_writer.c
libsmtlib_a_SOURCES += smtlib/horn_writer.h
libsmtlib_a_SOURCES += smtlib/infix.c
libsmtlib_a_SOURCES += smtlib/infix.h
libsmtlib_a_SOURCES += smtlib/input.c
libsmtlib_a_SOURCES += smtlib/input.h
libsmtlib_a_SOURCES += smtlib/lemma_log.c
libsmtlib_a_SOURCES += smtlib/lemma_log.h
libsmtlib_a_SOURCES += smtlib/lexer.c
libsmtlib_a_SOURCES += smtlib/lexer.h
libsmtlib_a_SOURCES += smtlib/macros.c
libsmtlib_a_SOURCES += smtlib/macros.h
libsmtlib_a_SOURCES += smtlib/meter.c
libsmtlib_a_SOURCES += smtlib/meter.h
libsmtlib_a_SOURCES += smtlib/models.c
libsmtlib_a_SOURCES += smtlib/objectives.c
libsmtlib_a_SOURCES += smtlib/peers.c
libsmtlib_a_SOURCES += smtlib/peers.h
libsmtlib_a_SOURCES += smtlib/preprocess.c
libsmtlib_a_SOURCES += smtlib/preprocess.h
libsmtlib_a_SOURCES += smtlib/print.c
libsmtlib_a_SOURCES += smtlib/print.h
libsmtlib_a_SOURCES += smtlib/print_text.c
libsmtlib_a_SOURCES += smtlib/queries.c
libsmtlib_a_SOURCES += smtlib/read_quantifier.c
libsmtlib_a_SOURCES += smtlib/read_sort.c
libsmtlib_a_SOURCES += smtlib/read_term.c
libsmtlib_a_SOURCES += smtlib/read_word.c
libsmtlib_a_SOURCES += smtlib/reader.c
libsmtlib_a_SOURCES += smtlib/reader.h
libsmtlib_a_SOURCES += smtlib/scopes.c
libsmtlib_a_SOURCES += smtlib/session.c
libsmtlib_a_SOURCES += smtlib/session.h
libsmtlib_a_SOURCES += smtlib/set_aside.c
libsmtlib_a_SOURCES += smtlib/settings.c
libsmtlib_a_SOURCES += smtlib/settings.h
libsmtlib_a_SOURCES += smtlib/signals.c
libsmtlib_a_SOURCES += smtlib/signals.h
libsmtlib_a_SOURCES += smtlib/sorts.c
libsmtlib_a_SOURCES += smtlib/sorts.h
libsmtlib_a_SOURCES += smtlib/symbols.c
libsmtlib_a_SOURCES += smtlib/symbols.h
libsmtlib_a_SOURCES += smtlib/text.h
libsmtlib_a_SOURCES += smtlib/theories.c
libsmtlib_a_SOURCES += smtlib/theories.h
libsmtlib_a_SOURCES += smtlib/value_writer.c
libsmtlib_a_SOURCES += smtlib/value_writer.h
libsmtlib_a_SOURCES += smtlib/word_text.c
libsmtlib_a_SOURCES += smtlib/word_text.h

## The unit tests

tests_unit_LDADD = libsmtlib.a -lcunit -lppl_c -lppl
tests_unit_SOURCES = tests/unit.c tests/unit.h tests/formulas.c tests/formulas.h
tests_unit_SOURCES += tests/word_formulas.c tests/word_formulas.h

# tests/base/
tests_unit_SOURCES += tests/base/bv_test.c
tests_unit_SOURCES += tests/base/constraint_test.c
tests_unit_SOURCES += tests/base/containers_test.c
tests_unit_SOURCES += tests/base/rational_paths_test.c

# tests/term/
tests_unit_SOURCES += tests/term/term_test.c

# tests/domain/
tests_unit_SOURCES += tests/domain/herbrand_test.c
tests_unit_SOURCES += tests/domain/integer_hull_test.c
tests_unit_SOURCES += tests/domain/limits_test.c
tests_unit_SOURCES += tests/domain/polyhedra_test.c
tests_unit_SOURCES += tests/domain/ppl_sum.h
tests_unit_SOURCES += tests/domain/word_hulls.c
tests_unit_SOURCES += tests/domain/word_hulls.h
tests_unit_SOURCES += tests/domain/word_sets.c
tests_unit_SOURCES += tests/domain/word_sets.h
tests_unit_SOURCES += tests/domain/words_examples_test.c
tests_unit_SOURCES += tests/domain/words_test.c
tests_unit_SOURCES += tests/domain/words_wide_test.c

# tests/invariant/
tests_unit_SOURCES += tests/invariant/elimination_test.c
tests_unit_SOURCES += tests/invariant/frames_test.c
tests_unit_SOURCES += tests/invariant/ordering_test.c
tests_unit_SOURCES += tests/invariant/projection_test.c
tests_unit_SOURCES += tests/invariant/workshop.c
tests_unit_SOURCES += tests/invariant/workshop.h

# tests/rewrite/
tests_unit_SOURCES += tests/rewrite/chains_test.c
tests_unit_SOURCES += tests/rewrite/gates_test.c
tests_unit_SOURCES += tests/rewrite/rewriter_test.c
tests_unit_SOURCES += tests/rewrite/simplifier_test.c
tests_unit_SOURCES += tests/rewrite/tangles.c
tests_unit_SOURCES += tests/rewrite/tangles.h
tests_unit_SOURCES += tests/rewrite/trial.c
tests_unit_SOURCES += tests/rewrite/trial.h

# tests/blast/
tests_unit_SOURCES += tests/blast/aig_test.c
tests_unit_SOURCES += tests/blast/blaster_test.c
tests_unit_SOURCES += tests/blast/climber_test.c
tests_unit_SOURCES += tests/blast/expedition_test.c
tests_unit_SOURCES += tests/blast/lowering_test.c

# tests/theory/
tests_unit_SOURCES += tests/theory/atoms_test.c
tests_unit_SOURCES += tests/theory/chains.c
tests_unit_SOURCES += tests/theory/chains.h
tests_unit_SOURCES += tests/theory/conjunction_test.c
tests_unit_SOURCES += tests/theory/difference_bench.c
tests_unit_SOURCES += tests/theory/difference_bench.h
tests_unit_SOURCES += tests/theory/difference_chain_test.c
tests_unit_SOURCES += tests/theory/difference_test.c
tests_unit_SOURCES += tests/theory/equality_test.c
tests_unit_SOURCES += tests/theory/integer_test.c
tests_unit_SOURCES += tests/theory/lp_test.c
tests_unit_SOURCES += tests/theory/oracle_lra.c
tests_unit_SOURCES += tests/theory/oracle_lra.h
tests_unit_SOURCES += tests/theory/simplex_test.c
tests_unit_SOURCES += tests/theory/word_chain_test.c
tests_unit_SOURCES += tests/theory/word_check_test.c
tests_unit_SOURCES += tests/theory/word_systems.c
tests_unit_SOURCES += tests/theory/word_systems.h

# tests/integrity/
tests_unit_SOURCES += tests/integrity/encoder_test.c
tests_unit_SOURCES += tests/integrity/ites_test.c
tests_unit_SOURCES += tests/integrity/words_test.c

# tests/trail/
tests_unit_SOURCES += tests/trail/trail_test.c

# tests/search/
tests_unit_SOURCES += tests/search/binary_test.c
tests_unit_SOURCES += tests/search/scout_test.c
tests_unit_SOURCES += tests/search/search_test.c
tests_unit_SOURCES += tests/search/walk_test.c

# tests/dilemma/
tests_unit_SOURCES += tests/dilemma/below_test.c
tests_unit_SOURCES += tests/dilemma/dilemma_test.c
tests_unit_SOURCES += tests/dilemma/tables_test.c

# tests/solver/
tests_unit_SOURCES += tests/solver/solver_test.c
tests_unit_SOURCES += tests/solver/symmetry_test.c
tests_unit_SOURCES += tests/solver/words_test.c

# tests/api/
tests_unit_SOURCES += tests/api/apply_test.c
tests_unit_SOURCES += tests/api/context_test.c
tests_unit_SOURCES += tests/api/function_test.c
tests_unit_SOURCES += tests/api/horn_test.c
tests_unit_SOURCES += tests/api/learn_test.c
tests_unit_SOURCES += tests/api/split_test.c
tests_unit_SOURCES += tests/api/threads_test.c
tests_unit_SOURCES += tests/api/domain_test.c
tests_unit_SOURCES += tests/api/word_test.c

# tests/smtlib/
tests_unit_SOURCES += tests/smtlib/explainer_test.c
tests_unit_SOURCES += tests/smtlib/lexer_test.c
tests_unit_SOURCES += tests/smtlib/print_test.c
tests_unit_SOURCES += tests/smtlib/reader_test.c
tests_unit_SOURCES += tests/smtlib/script.c
tests_unit_SOURCES += tests/smtlib/script.h
tests_unit_SOURCES += tests/smtlib/session_test.c

## Random sequences of calls of the library, held against Z3

tests_sequences_LDADD = libstalsat.a -lz3
tests_sequences_LDFLAGS = -Wl,--wrap=clock_gettime
tests_sequences_SOURCES =

# tests/calls/
tests_sequences_SOURCES += tests/calls/answers.c
tests_sequences_SOURCES += tests/calls/functions.c
tests_sequences_SOURCES += tests/calls/main.c
tests_sequences_SOURCES += tests/calls/meaning.c
tests_sequences_SOURCES += tests/calls/misuse.c
tests_sequences_SOURCES += tests/calls/sequence.h
tests_sequences_SOURCES += tests/calls/steps.c
tests_sequences_SOURCES += tests/calls/terms.c

## The fuzz target. The tests replay its seeds, and tests/fuzz/run.sh builds it with libFuzzer.

fuzz_target = tests/fuzz/target.c tests/fuzz/target.h
tests_replay_SOURCES = $(fuzz_target) tests/fuzz/replay.c
tests_replay_LDADD = $(stalsat_LDADD)
tests_replay_LDFLAGS = -Wl,--wrap=fopen -Wl,--wrap=budget_start

EXTRA_PROGRAMS = tests/fuzzer
tests_fuzzer_SOURCES = $(fuzz_target) tests/fuzz/mutator.c
tests_fuzzer_LDADD = $(stalsat_LDADD)
tests_fuzzer_LDFLAGS = $(tests_replay_LDFLAGS) -fsanitize=fuzzer
EXTRA_DIST += tests/fuzz/run.sh
EXTRA_DIST += tests/fuzz/smtlib.dict

## The sweep that fails allocations, in the library and in the command.

tests_sweep_LDADD = smtlib/main.$(OBJEXT) libsmtlib.a
tests_sweep_LDFLAGS = -Wl,--wrap=main
tests_sweep_SOURCES = tests/memory/failing_new.cc
## The C compiler links it, since that has the runtime of its sanitizers.
tests_sweep_LINK = $(LINK) $(tests_sweep_LDFLAGS)
EXTRA_DIST += tests/memory/numbers.smt2 tests/memory/polyhedra.smt2 tests/memory/scopes.smt2
EXTRA_DIST += tests/memory/abstraction.smt2 tests/memory/functions.smt2 tests/memory/words.smt2
EXTRA_DIST += tests/memory/horn.smt2

# tests/memory/
tests_sweep_SOURCES += tests/memory/command_trials.c
tests_sweep_SOURCES += tests/memory/failing.c
tests_sweep_SOURCES += tests/memory/failing.h
tests_sweep_SOURCES += tests/memory/host_trials.c
tests_sweep_SOURCES += tests/memory/library_trials.c
tests_sweep_SOURCES += tests/memory/sweep.c
tests_sweep_SOURCES += tests/memory/trials.h

## The tests of the command. Each script finds it in $STALSAT.

script_tests =
script_tests += tests/abstraction_test.py
script_tests += tests/cubes_test.py
script_tests += tests/differential_test.py
script_tests += tests/flags_test.py
script_tests += tests/herbrand_test.py
script_tests += tests/horn_examples_test.py
script_tests += tests/horn_test.py
script_tests += tests/library_test.sh
script_tests += tests/papers_test.py
script_tests += tests/pipes_test.py
script_tests += tests/preprocess_test.py
script_tests += tests/regress_test.sh
script_tests += tests/text_test.py

# These are about sizes, or about other programs, and would only take longer under the sanitizers.
if !SANITIZED
script_tests += tests/clients_test.py
script_tests += tests/generator_test.py
script_tests += tests/horn_sizes_test.py
script_tests += tests/limits_test.py
script_tests += tests/runner_test.py
script_tests += tests/scaling_test.py
script_tests += tests/ulimit_test.sh
endif
EXTRA_DIST += tests/abstraction_problems.py
EXTRA_DIST += tests/best_values.py
EXTRA_DIST += tests/clients
EXTRA_DIST += tests/checks.py
EXTRA_DIST += tests/examination.py
EXTRA_DIST += tests/harness.py
EXTRA_DIST += tests/function_scripts.py
EXTRA_DIST += tests/horn_programs.py
EXTRA_DIST += tests/horn_states.py
EXTRA_DIST += tests/incremental_scripts.py
EXTRA_DIST += tests/integer_scripts.py
EXTRA_DIST += tests/random_scripts.py
EXTRA_DIST += tests/real_scripts.py
EXTRA_DIST += tests/regress
EXTRA_DIST += tests/sexpr.py
EXTRA_DIST += tests/word_scripts.py
EXTRA_DIST += tests/word_terms.py

TEST_EXTENSIONS = .py .sh
PY_LOG_COMPILER = $(PYTHON) -B
SH_LOG_COMPILER = bash
AM_TESTS_ENVIRONMENT = export STALSAT='$(abs_builddir)/stalsat' srcdir='$(srcdir)';
AM_TESTS_ENVIRONMENT += export PKG_CONFIG='$(PKG_CONFIG)' \
  LIBRARY_CC='$(CC) $(SANITIZER_CFLAGS)' LIBRARY_LIBDIR='$(libdir)' LIBRARY_MANDIR='$(mandir)' \
  LIBRARY_SHARED='$(enable_shared)' LIBRARY_HIDES_NAMES='$(hide_names)';
EXTRA_DIST += $(script_tests)

if CAN_TEST
check_PROGRAMS = tests/unit tests/sequences tests/replay
TESTS = tests/unit tests/sequences tests/replay $(script_tests)
if CAN_FAIL_MALLOC
check_PROGRAMS += tests/sweep
TESTS += tests/sweep
endif
else
check-local:
	@echo 'The tests need:$(MISSING_FOR_TESTS) install that and configure again.' >&2; exit 1
endif

## The manual pages, which take their options from --help and their functions from the header

man_MANS = stalsat.3
if CAN_RUN
man_MANS += stalsat.1
endif
CLEANFILES += stalsat.1 stalsat.3
EXTRA_DIST += doc/stalsat.1.in doc/stalsat.3.in packaging/man.awk
make_page = $(AWK) -v version='$(PACKAGE_VERSION)' -f $(srcdir)/packaging/man.awk

stalsat.1: stalsat$(EXEEXT) doc/stalsat.1.in packaging/man.awk
	$(AM_V_GEN)help=$$(./stalsat$(EXEEXT) --help) && \
	  printf '%s\n' "$$help" | $(make_page) - $(srcdir)/doc/stalsat.1.in >$@.new && mv $@.new $@

stalsat.3: include/stalsat.h doc/stalsat.3.in packaging/man.awk
	$(AM_V_GEN)$(make_page) $(srcdir)/include/stalsat.h $(srcdir)/doc/stalsat.3.in >$@.new && \
	  mv $@.new $@

## Documentation and benchmarks

examplesdir = $(docdir)/examples
dist_examples_DATA =
dist_examples_DATA += doc/examples/branch.smt2
dist_examples_DATA += doc/examples/diamonds.smt2
dist_examples_DATA += doc/examples/horn.c
dist_examples_DATA += doc/examples/interrupt.c
dist_examples_DATA += doc/examples/invariant.c
dist_examples_DATA += doc/examples/model.c
dist_examples_DATA += doc/examples/scopes.c
dist_doc_DATA = doc/abstraction.md doc/clients.md doc/herbrand.md doc/library.md doc/manual.md
dist_doc_DATA += doc/horn.md doc/parallel.md doc/preprocessing.md
dist_doc_DATA += doc/architecture.md doc/bit-vectors.md doc/functions.md doc/integers.md
dist_doc_DATA += doc/invariants.md
abstractiondir = $(examplesdir)/abstraction
dist_abstraction_DATA =
dist_abstraction_DATA += doc/examples/abstraction/add-byte.smt2
dist_abstraction_DATA += doc/examples/abstraction/constants.smt2
dist_abstraction_DATA += doc/examples/abstraction/herbrand.smt2
dist_abstraction_DATA += doc/examples/abstraction/jump.smt2
dist_abstraction_DATA += doc/examples/abstraction/logical-product.smt2
dist_abstraction_DATA += doc/examples/abstraction/loop.smt2
dist_abstraction_DATA += doc/examples/abstraction/push-pop.smt2
dist_abstraction_DATA += doc/examples/abstraction/shape.smt2
dist_abstraction_DATA += doc/examples/abstraction/two-bits.smt2
dist_abstraction_DATA += doc/examples/abstraction/two-diamonds.smt2

horndir = $(examplesdir)/horn
dist_horn_DATA =
dist_horn_DATA += doc/examples/horn/add-byte.smt2
dist_horn_DATA += doc/examples/horn/compare.smt2
dist_horn_DATA += doc/examples/horn/countdown.smt2
dist_horn_DATA += doc/examples/horn/either-end.smt2
dist_horn_DATA += doc/examples/horn/not-injective.smt2
dist_horn_DATA += doc/examples/horn/one-ahead.smt2
dist_horn_DATA += doc/examples/horn/points-to.smt2
dist_horn_DATA += doc/examples/horn/push-pop.smt2
dist_horn_DATA += doc/examples/horn/same-call.smt2
dist_horn_DATA += doc/examples/horn/some-clause-fails.smt2
dist_horn_DATA += doc/examples/horn/summaries.smt2
dist_horn_DATA += doc/examples/horn/twins.smt2

EXTRA_DIST += doc/diamonds.svg
EXTRA_DIST += doc/reals.svg
EXTRA_DIST += doc/results.md
EXTRA_DIST += doc/words.svg
EXTRA_DIST += benchmarks/bench.py
EXTRA_DIST += benchmarks/choosers.py
EXTRA_DIST += benchmarks/deadlines.py
EXTRA_DIST += benchmarks/dialogues.py
EXTRA_DIST += benchmarks/equalities.py
EXTRA_DIST += benchmarks/experiments.py
EXTRA_DIST += benchmarks/families.py
EXTRA_DIST += benchmarks/frames.py
EXTRA_DIST += benchmarks/loops.py
EXTRA_DIST += benchmarks/measure.py
EXTRA_DIST += benchmarks/plot.py
EXTRA_DIST += benchmarks/preprocessing.py
EXTRA_DIST += benchmarks/program.py
EXTRA_DIST += benchmarks/reading.py
EXTRA_DIST += benchmarks/run.py
EXTRA_DIST += benchmarks/spellings.py
EXTRA_DIST += benchmarks/word_families.py
EXTRA_DIST += benchmarks/words.py
EXTRA_DIST += benchmarks/README.md
EXTRA_DIST += benchmarks/congruences.py
EXTRA_DIST += benchmarks/optima.py
EXTRA_DIST += benchmarks/x86.py
EXTRA_DIST += benchmarks/x86_blocks.py
EXTRA_DIST += benchmarks/x86_machine.py
EXTRA_DIST += benchmarks/x86_semantics.py
