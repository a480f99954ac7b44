; Two diamonds in a cycle: Example 2 of Thakur and Reps, "A Method for Symbolic Computation of
; Abstract Operations".
;
;        b0    b1
;       /  \  /  \
;     a0    a1    a2 < a0
;       \  /  \  /
;        c0    c1
;
; Each diamond rises along its upper or its lower edge. Either way a0 < a1 and a1 < a2, which
; contradicts a2 < a0. Neither fact is an atom of the formula: joining the two cases finds them.
; Run this with --explain to watch it happen.
(set-logic QF_LRA)
(declare-const a0 Real)
(declare-const b0 Real)
(declare-const c0 Real)
(declare-const a1 Real)
(declare-const b1 Real)
(declare-const c1 Real)
(declare-const a2 Real)

(assert (and (< a0 b0) (< a0 c0) (or (< b0 a1) (< c0 a1))))
(assert (and (< a1 b1) (< a1 c1) (or (< b1 a2) (< c1 a2))))
(assert (< a2 a0))
(check-sat)
