; Figure 1 of Thakur, Lal, Lim and Reps, "PostHat and All That", on 32-bit words:
;
;     a = input(); b = a; x = 0; y = 0;
;     while (*) {
;       a += 2;  b = x == y ? b + 2 : input();
;       x += 1;  y = a == b ? y + 1 : input();
;     }
;     assert(a == b && x == y);
(set-logic HORN)
(define-sort Word () (_ BitVec 32))
(declare-fun loop (Word Word Word Word) Bool)
(declare-fun done (Word Word Word Word) Bool)

(assert (forall ((a Word)) (loop a a #x00000000 #x00000000)))
(assert (forall ((a Word) (b Word) (x Word) (y Word) (a1 Word) (b1 Word) (x1 Word) (y1 Word))
  (=> (and (loop a b x y)
           (= a1 (bvadd a #x00000002)) (=> (= x y) (= b1 (bvadd b #x00000002)))
           (= x1 (bvadd x #x00000001)) (=> (= a1 b1) (= y1 (bvadd y #x00000001))))
      (loop a1 b1 x1 y1))))
(assert (forall ((a Word) (b Word) (x Word) (y Word)) (=> (loop a b x y) (done a b x y))))
(assert (forall ((a Word) (b Word) (x Word) (y Word)) (=> (done a b x y) (and (= a b) (= x y)))))
(check-sat)
