; args: --preprocess preprocess-differences.smt2
(set-logic QF_RDL)
(declare-const a Real)
(declare-const b Real)
(declare-const c Real)
(declare-const d Real)
(assert (or (< (- a b) (/ (- 1) 2)) (and (<= (- a c) (- 2)) (<= (- c b) 1))))
; Their join has a + c, which the logic cannot say.
(assert (or (and (<= (- a d) 0) (<= (- c d) 1)) (and (<= (- a d) 1) (<= (- c d) 0))))
(check-sat)
