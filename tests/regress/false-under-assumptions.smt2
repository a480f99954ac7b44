; args: --seed=1 -k 2 false-under-assumptions.smt2
; A learned clause is false under the tracked assertions, which are not at the root.
(set-option :produce-unsat-cores true)
(declare-fun x0 () (_ BitVec 4))
(declare-fun x1 () (_ BitVec 4))
(declare-fun x2 () (_ BitVec 2))
(declare-fun x3 () (_ BitVec 2))
(declare-fun x4 () (_ BitVec 2))
(declare-fun p5 () Bool)
(declare-fun x8 () (_ BitVec 2))
(assert (ite (or (= (bvsdiv x4 x2) (_ bv2 2)) (and (= x3 x4) (= x2 x4))) (ite (ite p5 (bvsmulo x3 x4) (bvult x2 x2)) (bvsge (bvmul (_ bv3 4) x0) (bvadd x1 x1)) (=> p5 (bvsaddo x1 (_ bv3 4)))) (= (ite (bvsaddo (_ bv2 2) x3) (_ bv0 2) x3) (bvand ((_ extract 3 2) x0) x2))))
(assert (! (ite (distinct x0 ((_ repeat 2) #b11)) (= (bvshl x3 (bvxor x2 x4 #b11)) (bvxor ((_ extract 3 2) x0) (ite (bvugt x2 x4) x3 x2))) (= (bvsdiv x4 (bvsdiv x4 (_ bv3 2))) (ite (= x8 x4) #b11 x2) (_ bv0 2))) :named a11))
(assert (! (not (bvuge (bvnot (bvand #b0000 x1)) (bvnot x1))) :named a13))
(check-sat)
