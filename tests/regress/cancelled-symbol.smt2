; args: --engine=search -
; s - t equals a term of the first check's symbols alone, and mentions the x that it defines.
(declare-const a (_ BitVec 8))
(declare-const b (_ BitVec 8))
(declare-const c (_ BitVec 8))
(declare-const x (_ BitVec 8))
(assert (and (bvult a b) (bvult b c) (bvult a c)))
(check-sat)
(define-fun s () (_ BitVec 8) (bvadd x (bvmul a b)))
(define-fun t () (_ BitVec 8) (bvadd x (bvmul a c)))
(assert (= x (bvxor c (bvsub s t))))
(assert (bvult #x05 (bvsub (bvmul a b) (bvmul a c))))
(assert (bvult t s))
(check-sat)
