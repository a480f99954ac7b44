; Example 2 of Thakur and Reps, "A Method for Symbolic Computation of Abstract Operations". Both
; ways through a diamond lead upwards, so the closing edge makes the value bottom.
(set-logic QF_LRA)
(declare-const a0 Real) (declare-const b0 Real) (declare-const c0 Real)
(declare-const a1 Real) (declare-const b1 Real) (declare-const c1 Real)
(declare-const a2 Real)
(assert (and (< a0 b0) (< a0 c0) (or (< b0 a1) (< c0 a1))))
(get-abstraction :domain (polyhedra) :over (a0 b0 c0 a1))
(assert (and (< a1 b1) (< a1 c1) (or (< b1 a2) (< c1 a2))))
(get-abstraction :domain (polyhedra) :over (a0 a1 a2))
(assert (< a2 a0))
(get-abstraction :domain (polyhedra))
