; Example 1.1 of Thakur, Lal, Lim and Reps, "PostHat and All That": add bh, al where ebx = ecx.
(set-logic HORN)
(define-sort Word () (_ BitVec 32))
(declare-fun before (Word Word Word) Bool)
(declare-fun after (Word Word Word) Bool)

(assert (forall ((eax Word) (ebx Word)) (before eax ebx ebx)))
(assert (forall ((eax Word) (ebx Word) (ecx Word))
  (let ((bh (bvand (bvadd ebx (bvmul #x00000100 (bvand eax #x000000ff))) #x0000ff00)))
    (=> (before eax ebx ecx) (after eax (bvor (bvand ebx #xffff00ff) bh) ecx)))))
(assert (forall ((eax Word) (ebx Word) (ecx Word))
  (=> (after eax ebx ecx) (= ((_ extract 7 0) ebx) ((_ extract 7 0) ecx)))))
(check-sat)
