; The points-to analysis of the slides "Abstract Interpretation" (CS 526, after Martin Vechev):
;
;     x = z = p = q = null;
;     for (i = 0; i < 2; i++) { A: x = new(); if (i == 0) p = x; else z = x; }
;     B: x = new(); z.f = x;
;     C: q = new(); x = null;
;
; An object stands for the site that made it, and f for the field of the objects from A.
(set-logic HORN)
(define-const null Int 0)
(define-const A Int 1)
(define-const B Int 2)
(define-const C Int 3)
(declare-fun loop (Int Int Int Int) Bool)
(declare-fun done (Int Int Int Int Int) Bool)

(assert (loop 0 null null null))
(assert (forall ((i Int) (p Int) (x Int) (z Int))
  (=> (and (loop i p x z) (< i 2)) (ite (= i 0) (loop (+ i 1) A A z) (loop (+ i 1) p A A)))))
(assert (forall ((i Int) (p Int) (x Int) (z Int))
  (=> (and (loop i p x z) (>= i 2)) (done p C null z (ite (= z A) B null)))))
(assert (forall ((p Int) (q Int) (x Int) (z Int) (f Int))
  (=> (done p q x z f) (and (= p A) (= q C) (= x null) (= z A) (= f B)))))

(declare-candidates (loop i p x z) (= i 0) (= i 1) (= i 2) (= p A) (= x A) (= z A))
(declare-candidates (done p q x z f) (= p A) (= q C) (= x null) (= z A) (= f B))
(check-sat)
