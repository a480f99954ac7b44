; A failed query does not end the run, but shows in the exit status.
(declare-const x Real)
(get-model)
(assert (= x 1))
(check-sat)
(get-value ((+ x (f (g x))) x))
(get-unsat-core)
(get-value (x))
