; No answer is given for half a problem.
(declare-const x Real)
(check-sat)
(assert (< x y))
(check-sat)
