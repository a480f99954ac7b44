; The constant is in the candidates and in no clause.
(set-logic HORN)
(declare-const n Int)
(declare-fun P (Int Int) Bool)
(assert (forall ((x Int) (y Int)) (=> (= x y) (P x y))))
(declare-candidates (P x y) (<= x n) (<= y n))
(get-abstraction :domain predicate)
