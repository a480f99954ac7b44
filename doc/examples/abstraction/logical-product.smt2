; Linear arithmetic with an uninterpreted function, after Tiwari and Gulwani, "Logical
; Interpretation".
(set-logic QF_UFLIA)
(declare-fun F (Int) Int)
(declare-const a Int)
(declare-const b Int)
(declare-const x Int)
(declare-const y Int)

; Section 6.1: the logical product keeps a fact that neither of its parts can state.
(push 1)
(assert (or (and (= x (+ a 1)) (= y (F a)))
            (and (= x (+ b 1)) (= y (F b)))))
(get-abstraction :domain (affine) :over (x y))
(get-abstraction :domain (herbrand) :over (x y))
(get-abstraction :domain (affine herbrand) :over (x y))
(pop 1)

; Example 7: C[x] + C[y] = C[a] + C[b] holds for every context C, so the product has no best value.
(push 1)
(assert (or (and (= x a) (= y b))
            (and (= x b) (= y a))))
(get-abstraction :domain (affine))
(get-abstraction :domain (herbrand))
(get-abstraction :domain (affine herbrand))
(pop 1)

; Section 4.6: one equality encodes a disjunction, and again it holds in every context.
(push 1)
(assert (or (= x a) (= x b)))
(get-abstraction :domain (affine herbrand) :over (a b x (F a) (F b)))
(pop 1)
