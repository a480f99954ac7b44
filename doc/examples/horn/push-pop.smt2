; Example 1.2 of Thakur, Lal, Lim and Reps, "PostHat and All That": push 42; pop eax.
;
; The predicates see the register alone. One between the two instructions loses the value.
(set-logic HORN)
(define-sort Word () (_ BitVec 32))
(define-fun push-42 ((top Word)) Bool (= top #x0000002a))
(define-fun pop-into ((eax Word) (top Word)) Bool (= eax top))
(declare-fun between (Word) Bool)
(declare-fun one-by-one (Word) Bool)
(declare-fun at-once (Word) Bool)

(assert (forall ((eax Word) (top Word)) (=> (push-42 top) (between eax))))
(assert (forall ((old Word) (eax Word) (top Word))
  (=> (and (between old) (pop-into eax top)) (one-by-one eax))))

(assert (forall ((eax Word) (top Word)) (=> (and (push-42 top) (pop-into eax top)) (at-once eax))))
(assert (forall ((eax Word)) (=> (at-once eax) (= eax #x0000002a))))
(check-sat)
