; The examples of Reps, Sagiv and Yorsh, "Symbolic Implementation of the Best Transformer", on
; 32-bit integers.
(set-logic QF_BV)
(define-sort Word () (_ BitVec 32))
(declare-const x Word) (declare-const y Word) (declare-const z Word)
(define-const one Word (_ bv1 32))
(define-const three Word (_ bv3 32))
(define-const four Word (_ bv4 32))

; After y := 3; x := 4 * y + 1, these predicates miss what constant propagation finds.
(push)
(assert (and (= y three) (= x (bvadd (bvmul four y) one))))
(get-abstraction :domain (cartesian)
  :predicates ((= y one) (= y three) (= y four) (= x one) (= x three) (= x four)))
(get-abstraction :domain (constant))
(pop)

; Example 7: x := y * z from a state where z is 0.
(push)
(assert (and (= z (_ bv0 32)) (= x (bvmul y z))))
(get-abstraction :domain (constant))
(pop)

; Example 8: four conditions on a state where x is 0 and z is 7.
(assert (and (= x (_ bv0 32)) (= z (_ bv7 32))))
(push) (assert (and (= y (_ bv2 32)) (bvslt y z))) (get-abstraction :domain (constant)) (pop)
(push) (assert (and (= y (_ bv2 32)) (bvsge y z))) (get-abstraction :domain (constant)) (pop)
(push) (assert (bvslt y z)) (get-abstraction :domain (constant)) (pop)
(push) (assert (= y z)) (get-abstraction :domain (constant)) (pop)
