; args: --engine=dilemma assumption-refuted-by-relation.smt2
; Micro-alpha's relation for the leaf is false under the assumptions as soon as it is added.
(declare-const x (_ BitVec 4))
(declare-const y (_ BitVec 4))
(declare-const p Bool)
(declare-const q Bool)
(assert (= p (= (bvor x y) #x0)))
(assert (= q (= x #x0)))
(check-sat-assuming (p (not q)))
(get-unsat-assumptions)
(check-sat-assuming (p))
