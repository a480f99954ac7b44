; Examples 1 and 2 of Tiwari and Gulwani, "Logical Interpretation":
;
;     x = f(z); y = f(z); assert(x == y);
;
; No equality of variables holds between the assignments, so the proof needs one with f.
(set-logic HORN)
(declare-fun f (Int) Int)
(declare-fun between (Int Int Int) Bool)
(declare-fun done (Int Int Int) Bool)

(assert (forall ((y Int) (z Int)) (between (f z) y z)))
(assert (forall ((x Int) (y Int) (z Int)) (=> (between x y z) (done x (f z) z))))
(assert (forall ((x Int) (y Int) (z Int)) (=> (done x y z) (= x y))))
(check-sat)
