; A declared symbol wins over the reading of -5 as a number.
(declare-const -5 Real)
(assert (= -5 (+ -4 11)))
(check-sat)
(get-model)
