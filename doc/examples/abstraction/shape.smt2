; A triangle in two parts. Try:  stalsat --abstract=polyhedra --over=x,y shape.smt2
(set-logic QF_LRA)
(declare-const x Real)
(declare-const y Real)
(declare-const low Bool)
(assert (< x y))
(assert (ite low (and (<= 0 x) (<= y 2)) (and (<= 0 x) (<= 2 y 4))))
