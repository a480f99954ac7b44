(declare-const x Real)
(assert (and (< x 0) (> x 0))
(check-sat)
