; Example 5 of Tiwari and Gulwani, "Logical Interpretation":
;
;     assume(f(x) == f(y)); assert(f(x) == f(y)); assert(x == y);
;
; After a test for equality, an assertion and its unifier differ: the second one fails.
(set-logic HORN)
(declare-fun f (Int) Int)
(declare-fun assumed (Int Int) Bool)

(assert (forall ((x Int) (y Int)) (=> (= (f x) (f y)) (assumed x y))))
(assert (forall ((x Int) (y Int)) (=> (assumed x y) (= (f x) (f y)))))
(check-sat)
(assert (forall ((x Int) (y Int)) (=> (assumed x y) (= x y))))
(check-sat)
