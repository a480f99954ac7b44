; These numerals come before any sign of integers, so they are read as reals and rounded.
(declare-const p Bool)
(assert (let ((n (ite p 7 8)) (m (ite p 2 3))) (= (mod n m) 2)))
(declare-const x Int)
(assert (= (* (to_int (ite p 1.5 (- 2.5))) x) 6))
(check-sat)
(get-value (p x))
