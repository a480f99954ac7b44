; The running example of the slides "Abstract Interpretation" (CS 526, after Martin Vechev), with a
; predicate for each label. Its intervals need a widening at label 3.
;
;     1: x = 5;
;     2: y = 7;
;     3: if (i >= 0) {
;     4:   y = y + 1;
;     5:   i = i - 1;
;     6:   goto 3; }
;     7: assert(y >= 7);
(set-logic HORN)
(declare-fun at1 (Int Int Int) Bool)
(declare-fun at2 (Int Int Int) Bool)
(declare-fun at3 (Int Int Int) Bool)
(declare-fun at4 (Int Int Int) Bool)
(declare-fun at5 (Int Int Int) Bool)
(declare-fun at6 (Int Int Int) Bool)
(declare-fun at7 (Int Int Int) Bool)

(assert (forall ((x Int) (y Int) (i Int)) (at1 x y i)))
(assert (forall ((x Int) (y Int) (i Int)) (=> (at1 x y i) (at2 5 y i))))
(assert (forall ((x Int) (y Int) (i Int)) (=> (at2 x y i) (at3 x 7 i))))
(assert (forall ((x Int) (y Int) (i Int)) (=> (and (at3 x y i) (>= i 0)) (at4 x y i))))
(assert (forall ((x Int) (y Int) (i Int)) (=> (at4 x y i) (at5 x (+ y 1) i))))
(assert (forall ((x Int) (y Int) (i Int)) (=> (at5 x y i) (at6 x y (- i 1)))))
(assert (forall ((x Int) (y Int) (i Int)) (=> (at6 x y i) (at3 x y i))))
(assert (forall ((x Int) (y Int) (i Int)) (=> (and (at3 x y i) (< i 0)) (at7 x y i))))
(assert (forall ((x Int) (y Int) (i Int)) (=> (at7 x y i) (>= y 7))))
(check-sat)
