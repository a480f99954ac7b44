; Example 1.2 of Thakur, Lal, Lim and Reps, "PostHat and All That": `push 42; pop eax`. Relations on
; registers cannot hold the 42 between the two instructions, but the pair as a whole keeps it.
(set-logic QF_BV)
(define-sort Register () (_ BitVec 32))
(declare-const esp Register) (declare-const esp_between Register)
(declare-const eax_after Register)
(declare-const old_content Register)

(define-const pushed_at Register (bvsub esp #x00000004))
(define-fun load ((address Register)) Register (ite (= address pushed_at) #x0000002a old_content))
(assert (= eax_after (load esp_between)))

; The pop alone, and then after the push.
(get-abstraction :domain (affine) :over (eax_after))
(assert (= esp_between pushed_at))
(get-abstraction :domain (affine) :over (eax_after))
