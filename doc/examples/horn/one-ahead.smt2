; Examples 3 and 4 of Tiwari and Gulwani, "Logical Interpretation":
;
;     x = a; y = f(a);
;     while (*) { x = f(x); y = f(y); }
;     assert(y == f(x));
(set-logic HORN)
(declare-sort Value 0)
(declare-fun f (Value) Value)
(declare-const a Value)
(declare-fun loop (Value Value) Bool)

(assert (loop a (f a)))
(assert (forall ((x Value) (y Value)) (=> (loop x y) (loop (f x) (f y)))))
(assert (forall ((x Value) (y Value)) (=> (loop x y) (= y (f x)))))
(check-sat)
