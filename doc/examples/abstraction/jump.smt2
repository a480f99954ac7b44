; Example 1 of Thakur and Reps, "A Method for Symbolic Computation of Abstract Operations":
; what is known of the registers when `cmp eax, 2; jz 0x1040` takes the jump?
(set-logic QF_BV)
(declare-const eax (_ BitVec 32))
(declare-const eax_after (_ BitVec 32))
(declare-const pc_after (_ BitVec 32))
(declare-const zf Bool)
(assert (= zf (= eax #x00000002)))
(assert (= pc_after (ite zf #x00001040 #x00001005)))
(assert (= pc_after #x00001040))
(assert (= eax_after eax))
(get-abstraction :domain (affine))
