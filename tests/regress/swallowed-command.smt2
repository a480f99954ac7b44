; A misplaced parenthesis must not hide an assertion.
(set-info :status sat (assert false))
(check-sat)
