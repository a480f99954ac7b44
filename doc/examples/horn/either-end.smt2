; After section 4.6 of Tiwari and Gulwani, "Logical Interpretation". The unifiers of this assertion
; are x = a and x = b, so one equation states a disjunction:
;
;     x = a;
;     while (*) x = a + b - x;
;     assert(f(a) + f(b) == f(x) + f(a + b - x));
(set-logic HORN)
(declare-fun f (Real) Real)
(declare-fun loop (Real Real Real) Bool)

(assert (forall ((a Real) (b Real)) (loop a b a)))
(assert (forall ((a Real) (b Real) (x Real)) (=> (loop a b x) (loop a b (- (+ a b) x)))))
(assert (forall ((a Real) (b Real) (x Real))
  (=> (loop a b x) (= (+ (f a) (f b)) (+ (f x) (f (- (+ a b) x)))))))
(check-sat)
