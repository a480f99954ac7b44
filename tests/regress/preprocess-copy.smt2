; args: --preprocess -
; Options and queries are for the next solver. Names from define-fun stand in the facts.
(set-option :regular-output-channel "nowhere/replies")
(set-option :smt.arith.solver 2) ; a comment after a command
(set-info :source |two ; lines
with a ( and a "|)
(declare-const p Bool) (declare-const |let| Real)
(declare-const ?1 Real)
(define-fun |next state| () Real
  (ite p (+ |let| 1) (+ |let| 2)))
(assert (< |next state| ?1))
(assert (< (- |next state|) ?1))
; the question
(check-sat)
(get-value (|next state|))
(get-objectives)
(echo "done")
(push 1)
(set-option :print-success true)
(declare-const x Real)
(assert (or (= x 1) (= x 2)))
(check-sat)
(exit)
(never read
