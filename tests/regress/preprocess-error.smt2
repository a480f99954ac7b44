; args: --preprocess -
(declare-const x Real)
(assert (< x y))
(check-sat)
