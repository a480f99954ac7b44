; args: -
; Without the refused assertion the greatest x is 9, which is not the optimum.
(declare-const x Real)
(declare-const n (Array Real Real))
(assert (<= x 9))
(maximize x)
(push 1)
(assert (<= x (select n 0) 2))
(check-sat)
(get-objectives)
(pop 1)
(check-sat)
(get-objectives)
