; args: --preprocess preprocess-withdrawn.smt2
; The facts on the first x cannot be written once its name means another constant.
(declare-const x Real)
(reset-assertions)
(declare-const y Real)
(assert (or (= x 1) (= x 2)))
(assert (or (= y 1) (= y 2)))
(declare-const x Bool)
(check-sat)
