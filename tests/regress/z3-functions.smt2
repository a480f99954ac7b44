; args: -
(declare-sort U)
(declare-const a U)
(declare-fun next (U) U)
(declare-fun size (U) Int)
(assert (and (distinct a (next a)) (= (next (next a)) a) (= (size a) 2)))
(check-sat)
(get-value ((size (next (next a))) (= a (next a))))
(get-model)
; A function may be declared again, but then not be applied.
(declare-fun size (Int) Int)
(assert (= (size 1) 1))
