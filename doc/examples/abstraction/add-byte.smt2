; Example 1.1 of Thakur, Lal, Lim and Reps, "PostHat and All That": the x86 instruction `add bh, al`
; from a state where ebx = ecx. A factor of 2^16 keeps the low two bytes of a register.
(set-logic QF_BV)
(define-sort Register () (_ BitVec 32))
(declare-const eax Register) (declare-const ebx Register) (declare-const ecx Register)
(declare-const eax_after Register)
(declare-const ebx_after Register)
(declare-const ecx_after Register)
(assert (= ebx ecx))
(assert (= ebx_after
           (bvor (bvand ebx #xffff00ff)
                 (bvand (bvadd ebx (bvmul #x00000100 (bvand eax #x000000ff))) #x0000ff00))))
(assert (and (= eax_after eax) (= ecx_after ecx)))
(get-abstraction :domain (affine) :over (eax_after ebx_after ecx_after))
