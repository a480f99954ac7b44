(check-sat)
(get-value ((=> false false false) (xor true true true) (= false false true)))
(get-value ((< 1 2 2) (<= 1 2 2) (> 3 2 1) (distinct 1 2 1) (distinct true false true)))
(get-value ((- 10 3 2) (- 1) (/ 12 2 3) (* 0.5 -0.5) (and) (or)))
