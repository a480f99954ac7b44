; From the slides "Abstract Interpretation" (CS 526, after Martin Vechev): the intervals inside
; if (x <= y), where x is in [0, 4] and y in [3, 5]. There is no query.
(set-logic HORN)
(declare-fun before (Int Int) Bool)
(declare-fun inside (Int Int) Bool)

(assert (forall ((x Int) (y Int)) (=> (and (<= 0 x 4) (<= 3 y 5)) (before x y))))
(assert (forall ((x Int) (y Int)) (=> (and (before x y) (<= x y)) (inside x y))))
(get-abstraction :domain interval)
