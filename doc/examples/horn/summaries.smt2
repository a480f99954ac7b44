; After Figure 4 of Thakur, Lal, Lim and Reps, "PostHat and All That", on 32-bit words:
;
;     halve()    { x >>= 1; }
;     increase() { x = 3 * x + 1; }
;     main()     { x = input(); while (x != 1) if (x % 2 == 0) halve(); else increase(); }
;
; A summary relates entry and exit, for the entries that can occur. The shift is not affine, but on
; even words it gives x = 2 * result.
(set-logic HORN)
(define-sort Word () (_ BitVec 32))
(define-fun even ((x Word)) Bool (= ((_ extract 0 0) x) #b0))
(declare-fun main (Word) Bool)
(declare-fun enter-halve (Word) Bool)
(declare-fun halve (Word Word) Bool)
(declare-fun enter-increase (Word) Bool)
(declare-fun increase (Word Word) Bool)

(assert (forall ((x Word)) (main x)))
(assert (forall ((x Word))
  (=> (main x) (distinct x #x00000001) (ite (even x) (enter-halve x) (enter-increase x)))))
(assert (forall ((x Word) (result Word)) (=> (and (main x) (halve x result)) (main result))))
(assert (forall ((x Word) (result Word)) (=> (and (main x) (increase x result)) (main result))))

(assert (forall ((x Word)) (=> (enter-halve x) (halve x (bvlshr x #x00000001)))))
(assert (forall ((x Word))
  (=> (enter-increase x) (increase x (bvadd (bvmul #x00000003 x) #x00000001)))))

(assert (forall ((x Word) (result Word)) (=> (halve x result) (= x (bvadd result result)))))
(check-sat)
