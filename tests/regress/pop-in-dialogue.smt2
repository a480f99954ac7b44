; args: -
; Neither a stale model nor a withdrawn assertion may give an answer.
(declare-const p Bool)
(check-sat)
(check-sat-assuming (p))
(get-value (p))
(push 1)
(assert false)
(check-sat)
(pop 1)
(check-sat)
