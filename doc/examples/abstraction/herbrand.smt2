; The examples of Tiwari and Gulwani, "Logical Interpretation", on uninterpreted functions.
(set-logic QF_UF)
(declare-sort U 0)
(declare-fun f (U) U)
(declare-fun g (U) U)
(declare-const a U)
(declare-const x U)
(declare-const y U)
(declare-const z U)

; Examples 1 and 2: after x := f(z); y := f(z). Then with z forgotten.
(push 1)
(assert (and (= x (f z)) (= y (f z))))
(get-abstraction :domain (herbrand) :over (x y z))
(get-abstraction :domain (herbrand) :over (x y))
(pop 1)

; Example 3: the loop x := f(x); y := f(y), joined before and after one round.
(push 1)
(assert (or (and (= x a) (= y (f a)))
            (and (= x (f a)) (= y (f (f a))))))
(get-abstraction :domain (herbrand) :over (a x y))
(pop 1)

; Example 5: an assumed equality of calls says nothing of their arguments.
(push 1)
(assert (= (f x) (f y)))
(get-abstraction :domain (herbrand) :over (x y))
(pop 1)

; Example 6: g(f(...f(x))) = g(f(...f(y))) holds at every depth, so no finite join is the best.
(push 1)
(assert (or (= x y)
            (and (= (f x) x) (= (f y) y) (= (g x) (g y)))))
(get-abstraction :domain (herbrand) :over (x y))
(pop 1)
