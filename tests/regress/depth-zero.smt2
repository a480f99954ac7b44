; args: --engine=dilemma -k 0 -
(declare-const a Real)
(declare-const b Real)
(assert (or (< (+ a 1) b) (< (+ a 2) b)))
(assert (or (< (+ b 1) a) (< (+ b 2) a)))
(check-sat)
(get-info :reason-unknown)
(set-option :depth 1)
(check-sat)
