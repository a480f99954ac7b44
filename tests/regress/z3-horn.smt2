; args: -in fp.spacer.global=true
(set-option :fp.engine spacer)
(set-option :fp.xform.inline_eager false)
(set-logic HORN)
(declare-fun P (Int) Bool)
(assert (P 0))
(assert (forall ((x Int)) (=> (P x) (< x 1))))
(check-sat-using horn)
; Without a clause, nothing is known to be safe or unreachable.
(assert (forall ((a (Array Int Int))) (P (select a 0))))
(check-sat)
(get-abstraction :domain interval)
