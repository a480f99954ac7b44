; Section 4.5 of Tiwari and Gulwani, "Logical Interpretation": a program whose disjunctive assertion
; holds exactly if a formula has no model. Here that is (p or q) and (not p or q) and (not q):
;
;     e1 = e2 = e3 = 0;
;     if (*) e1 = 1; else e2 = 1;              // p
;     if (*) e1 = e2 = 1; else e3 = 1;         // q
;     assert(e1 == 0 || e2 == 0 || e3 == 0);
;
; The first two clauses alone have a model, so the second assertion fails.
(set-logic HORN)
(declare-fun after-p (Int Int Int) Bool)
(declare-fun after-q (Int Int Int) Bool)

(assert (and (after-p 1 0 0) (after-p 0 1 0)))
(assert (forall ((e1 Int) (e2 Int) (e3 Int))
  (=> (after-p e1 e2 e3) (and (after-q 1 1 e3) (after-q e1 e2 1)))))
(assert (forall ((e1 Int) (e2 Int) (e3 Int))
  (=> (after-q e1 e2 e3) (or (= e1 0) (= e2 0) (= e3 0)))))
(check-sat)
(assert (forall ((e1 Int) (e2 Int) (e3 Int)) (=> (after-q e1 e2 e3) (or (= e1 0) (= e2 0)))))
(check-sat)
