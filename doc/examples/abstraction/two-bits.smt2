; Thakur and Reps, "A Method for Symbolic Computation of Abstract Operations", give this formula as
; one that their method cannot abstract well: no single disequality has an affine consequence.
(set-logic QF_BV)
(declare-const x (_ BitVec 2))
(assert (distinct x #b00))
(assert (distinct x #b01))
(assert (distinct x #b10))
(get-abstraction :domain (affine))
