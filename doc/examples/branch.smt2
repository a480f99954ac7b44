; A compare and a jump: Example 1 of Thakur and Reps, "A Method for Symbolic Computation of
; Abstract Operations".
;
;     0x1000  cmp eax, 2
;     0x1003  jz  0x1040
;     0x1005  ...
;
; The first four assertions describe a run of these two instructions that takes the jump. The
; program counter cannot hold both addresses, so the zero flag is set, so eax is 2 before and after.
; That contradicts the last assertion, and propagation finds it without a single split.
; Run this with --explain to watch it happen.
(set-logic QF_BV)
(define-sort Register () (_ BitVec 32))
(declare-const eax Register)
(declare-const eax_after Register)
(declare-const pc_after Register)
(declare-const zf Bool)
(define-const target Register #x00001040)
(define-const next Register #x00001005)

(assert (= zf (= eax (_ bv2 32))))
(assert (= pc_after (ite zf target next)))
(assert (= pc_after target))
(assert (= eax_after eax))

(assert (distinct eax_after (_ bv2 32)))
(check-sat)
