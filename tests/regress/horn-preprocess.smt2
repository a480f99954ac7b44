; args: --preprocess horn-preprocess.smt2
(set-logic HORN)
(check-sat)
