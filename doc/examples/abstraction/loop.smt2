; Figure 1 of Thakur, Lal, Lim and Reps, "PostHat and All That": the best affine invariant of
;
;     a = b; x = 0; y = 0;
;     while (*) { a += 2; b = x == y ? b + 2 : input(); x += 1; y = a == b ? y + 1 : input(); }
;
; Each step joins the entry with what the body makes of the value so far.
(set-logic QF_BV)
(define-sort Word () (_ BitVec 32))
(declare-const a Word) (declare-const b Word) (declare-const x Word) (declare-const y Word)
(declare-const a0 Word) (declare-const b0 Word) (declare-const x0 Word) (declare-const y0 Word)
(define-const entry Bool (and (= a b) (= x #x00000000) (= y #x00000000)))
(define-const body Bool
  (and (= a (bvadd a0 #x00000002)) (=> (= x0 y0) (= b (bvadd b0 #x00000002)))
       (= x (bvadd x0 #x00000001)) (=> (= a b) (= y (bvadd y0 #x00000001)))))

(push)
(assert (or entry (and body (= a0 b0) (= x0 #x00000000) (= y0 #x00000000))))
(get-abstraction :domain (affine) :over (a b x y))
(pop)

; The next step gives the same, so that is the invariant.
(assert (or entry (and body (= a0 b0) (= x0 y0))))
(get-abstraction :domain (affine) :over (a b x y))
