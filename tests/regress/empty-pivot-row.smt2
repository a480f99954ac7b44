; A constant left the basis from a row with no other entry. The primal steps towards the long sum
; then saw no candidate, and took that for a conflict.
(set-logic QF_LRA) (declare-const w0 Real) (declare-const w1 Real) (declare-const w2 Real)
(declare-const w3 Real) (declare-const w4 Real) (declare-const w5 Real) (declare-const w6 Real)
(declare-const w7 Real) (declare-const w8 Real) (declare-const w9 Real) (declare-const w10 Real)
(declare-const w11 Real) (declare-const w12 Real) (declare-const w13 Real) (declare-const w14 Real)
(declare-const w15 Real) (declare-const w16 Real) (declare-const w17 Real) (declare-const w18 Real)
(declare-const w19 Real) (declare-const w20 Real) (declare-const w21 Real) (declare-const w22 Real)
(declare-const w23 Real) (declare-const w24 Real) (declare-const w25 Real) (declare-const w26 Real)
(declare-const w27 Real) (declare-const w28 Real) (declare-const w29 Real) (declare-const w30 Real)
(declare-const w31 Real) (declare-const w32 Real) (declare-const w33 Real) (declare-const w34 Real)
(declare-const w35 Real) (declare-const w36 Real) (declare-const w37 Real) (declare-const w38 Real)
(declare-const w39 Real) (declare-const w40 Real) (declare-const w41 Real) (declare-const w42 Real)
(declare-const w43 Real) (declare-const w44 Real) (declare-const w45 Real) (declare-const w46 Real)
(declare-const w47 Real) (declare-const w48 Real) (declare-const w49 Real) (declare-const w50 Real)
(declare-const w51 Real) (declare-const w52 Real) (declare-const w53 Real) (declare-const w54 Real)
(declare-const w55 Real) (declare-const w56 Real) (declare-const w57 Real) (declare-const w58 Real)
(declare-const w59 Real) (declare-const w60 Real) (declare-const w61 Real) (declare-const w62 Real)
(declare-const w63 Real) (declare-const w64 Real) (declare-const w65 Real) (declare-const w66 Real)
(declare-const w67 Real) (declare-const w68 Real) (declare-const w69 Real) (declare-const w70 Real)
(declare-const w71 Real) (declare-const w72 Real) (declare-const w73 Real) (declare-const w74 Real)
(declare-const w75 Real) (declare-const w76 Real) (declare-const w77 Real) (declare-const w78 Real)
(declare-const w79 Real) (declare-const w80 Real) (declare-const w81 Real) (declare-const w82 Real)
(declare-const w83 Real) (declare-const w84 Real) (declare-const w85 Real) (declare-const w86 Real)
(declare-const w87 Real) (declare-const w88 Real) (declare-const w89 Real) (declare-const w90 Real)
(declare-const w91 Real) (declare-const w92 Real) (declare-const w93 Real) (declare-const w94 Real)
(declare-const w95 Real) (declare-const w96 Real) (declare-const w97 Real) (declare-const w98 Real)
(declare-const w99 Real) (declare-const w100 Real) (declare-const w101 Real) (declare-const w102
Real) (declare-const w103 Real) (declare-const w104 Real) (declare-const w105 Real) (declare-const
w106 Real) (declare-const w107 Real) (declare-const w108 Real) (declare-const w109 Real)
(declare-const w110 Real) (declare-const w111 Real) (declare-const w112 Real) (declare-const w113
Real) (declare-const w114 Real) (declare-const w115 Real) (declare-const w116 Real) (declare-const
w117 Real) (declare-const w118 Real) (declare-const w119 Real) (declare-const w120 Real)
(declare-const w121 Real) (declare-const w122 Real) (declare-const w123 Real) (declare-const w124
Real) (declare-const w125 Real) (declare-const w126 Real) (declare-const w127 Real) (declare-const
w128 Real) (declare-const w129 Real) (declare-const w130 Real) (declare-const w131 Real)
(declare-const w132 Real) (declare-const w133 Real) (declare-const w134 Real) (declare-const w135
Real) (declare-const w136 Real) (declare-const w137 Real) (declare-const w138 Real) (declare-const
w139 Real) (declare-const w140 Real) (declare-const w141 Real) (declare-const w142 Real)
(declare-const w143 Real) (declare-const w144 Real) (declare-const w145 Real) (declare-const w146
Real) (declare-const w147 Real) (declare-const w148 Real) (declare-const w149 Real) (declare-const
w150 Real) (declare-const w151 Real) (declare-const w152 Real) (declare-const w153 Real)
(declare-const w154 Real) (declare-const w155 Real) (declare-const w156 Real) (declare-const w157
Real) (declare-const w158 Real) (declare-const w159 Real) (declare-const w160 Real) (declare-const
w161 Real) (declare-const w162 Real) (declare-const w163 Real) (declare-const w164 Real)
(declare-const w165 Real) (declare-const w166 Real) (declare-const w167 Real) (declare-const w168
Real) (declare-const w169 Real) (declare-const w170 Real) (declare-const w171 Real) (declare-const
w172 Real) (declare-const w173 Real) (declare-const w174 Real) (declare-const w175 Real)
(declare-const w176 Real) (declare-const w177 Real) (declare-const w178 Real) (declare-const w179
Real) (declare-const w180 Real) (declare-const w181 Real) (declare-const w182 Real) (declare-const
w183 Real) (declare-const w184 Real) (declare-const w185 Real) (declare-const w186 Real)
(declare-const w187 Real) (declare-const w188 Real) (declare-const w189 Real) (declare-const w190
Real) (declare-const w191 Real) (declare-const w192 Real) (declare-const w193 Real) (declare-const
w194 Real) (declare-const w195 Real) (declare-const w196 Real) (declare-const w197 Real)
(declare-const w198 Real) (declare-const w199 Real) (declare-const x0 Real) (declare-const x1 Real)
(declare-const x2 Real) (declare-const x3 Real) (declare-const x4 Real) (declare-const x5 Real)
(declare-const x6 Real) (declare-const x7 Real) (declare-const x8 Real) (declare-const x9 Real)
(declare-const x10 Real) (declare-const x11 Real) (declare-const x12 Real) (declare-const x13 Real)
(declare-const x14 Real) (declare-const x15 Real) (declare-const x16 Real) (declare-const x17 Real)
(declare-const x18 Real) (declare-const x19 Real) (declare-const x20 Real) (declare-const x21 Real)
(declare-const x22 Real) (declare-const x23 Real) (declare-const x24 Real) (declare-const x25 Real)
(declare-const x26 Real) (declare-const x27 Real) (declare-const x28 Real) (declare-const x29 Real)
(declare-const x30 Real) (declare-const x31 Real) (declare-const x32 Real) (declare-const x33 Real)
(declare-const x34 Real) (declare-const x35 Real) (declare-const x36 Real) (declare-const x37 Real)
(declare-const x38 Real) (declare-const x39 Real) (declare-const x40 Real) (declare-const x41 Real)
(declare-const x42 Real) (declare-const x43 Real) (declare-const x44 Real) (declare-const x45 Real)
(declare-const x46 Real) (declare-const x47 Real) (declare-const x48 Real) (declare-const x49 Real)
(declare-const y Real) (assert (<= 0 w0 1)) (assert (<= 0 w1 1)) (assert (<= 0 w2 1)) (assert (<= 0
w3 1)) (assert (<= 0 w4 1)) (assert (<= 0 w5 1)) (assert (<= 0 w6 1)) (assert (<= 0 w7 1)) (assert
(<= 0 w8 1)) (assert (<= 0 w9 1)) (assert (<= 0 w10 1)) (assert (<= 0 w11 1)) (assert (<= 0 w12 1))
(assert (<= 0 w13 1)) (assert (<= 0 w14 1)) (assert (<= 0 w15 1)) (assert (<= 0 w16 1)) (assert (<=
0 w17 1)) (assert (<= 0 w18 1)) (assert (<= 0 w19 1)) (assert (<= 0 w20 1)) (assert (<= 0 w21 1))
(assert (<= 0 w22 1)) (assert (<= 0 w23 1)) (assert (<= 0 w24 1)) (assert (<= 0 w25 1)) (assert (<=
0 w26 1)) (assert (<= 0 w27 1)) (assert (<= 0 w28 1)) (assert (<= 0 w29 1)) (assert (<= 0 w30 1))
(assert (<= 0 w31 1)) (assert (<= 0 w32 1)) (assert (<= 0 w33 1)) (assert (<= 0 w34 1)) (assert (<=
0 w35 1)) (assert (<= 0 w36 1)) (assert (<= 0 w37 1)) (assert (<= 0 w38 1)) (assert (<= 0 w39 1))
(assert (<= 0 w40 1)) (assert (<= 0 w41 1)) (assert (<= 0 w42 1)) (assert (<= 0 w43 1)) (assert (<=
0 w44 1)) (assert (<= 0 w45 1)) (assert (<= 0 w46 1)) (assert (<= 0 w47 1)) (assert (<= 0 w48 1))
(assert (<= 0 w49 1)) (assert (<= 0 w50 1)) (assert (<= 0 w51 1)) (assert (<= 0 w52 1)) (assert (<=
0 w53 1)) (assert (<= 0 w54 1)) (assert (<= 0 w55 1)) (assert (<= 0 w56 1)) (assert (<= 0 w57 1))
(assert (<= 0 w58 1)) (assert (<= 0 w59 1)) (assert (<= 0 w60 1)) (assert (<= 0 w61 1)) (assert (<=
0 w62 1)) (assert (<= 0 w63 1)) (assert (<= 0 w64 1)) (assert (<= 0 w65 1)) (assert (<= 0 w66 1))
(assert (<= 0 w67 1)) (assert (<= 0 w68 1)) (assert (<= 0 w69 1)) (assert (<= 0 w70 1)) (assert (<=
0 w71 1)) (assert (<= 0 w72 1)) (assert (<= 0 w73 1)) (assert (<= 0 w74 1)) (assert (<= 0 w75 1))
(assert (<= 0 w76 1)) (assert (<= 0 w77 1)) (assert (<= 0 w78 1)) (assert (<= 0 w79 1)) (assert (<=
0 w80 1)) (assert (<= 0 w81 1)) (assert (<= 0 w82 1)) (assert (<= 0 w83 1)) (assert (<= 0 w84 1))
(assert (<= 0 w85 1)) (assert (<= 0 w86 1)) (assert (<= 0 w87 1)) (assert (<= 0 w88 1)) (assert (<=
0 w89 1)) (assert (<= 0 w90 1)) (assert (<= 0 w91 1)) (assert (<= 0 w92 1)) (assert (<= 0 w93 1))
(assert (<= 0 w94 1)) (assert (<= 0 w95 1)) (assert (<= 0 w96 1)) (assert (<= 0 w97 1)) (assert (<=
0 w98 1)) (assert (<= 0 w99 1)) (assert (<= 0 w100 1)) (assert (<= 0 w101 1)) (assert (<= 0 w102
1)) (assert (<= 0 w103 1)) (assert (<= 0 w104 1)) (assert (<= 0 w105 1)) (assert (<= 0 w106 1))
(assert (<= 0 w107 1)) (assert (<= 0 w108 1)) (assert (<= 0 w109 1)) (assert (<= 0 w110 1)) (assert
(<= 0 w111 1)) (assert (<= 0 w112 1)) (assert (<= 0 w113 1)) (assert (<= 0 w114 1)) (assert (<= 0
w115 1)) (assert (<= 0 w116 1)) (assert (<= 0 w117 1)) (assert (<= 0 w118 1)) (assert (<= 0 w119
1)) (assert (<= 0 w120 1)) (assert (<= 0 w121 1)) (assert (<= 0 w122 1)) (assert (<= 0 w123 1))
(assert (<= 0 w124 1)) (assert (<= 0 w125 1)) (assert (<= 0 w126 1)) (assert (<= 0 w127 1)) (assert
(<= 0 w128 1)) (assert (<= 0 w129 1)) (assert (<= 0 w130 1)) (assert (<= 0 w131 1)) (assert (<= 0
w132 1)) (assert (<= 0 w133 1)) (assert (<= 0 w134 1)) (assert (<= 0 w135 1)) (assert (<= 0 w136
1)) (assert (<= 0 w137 1)) (assert (<= 0 w138 1)) (assert (<= 0 w139 1)) (assert (<= 0 w140 1))
(assert (<= 0 w141 1)) (assert (<= 0 w142 1)) (assert (<= 0 w143 1)) (assert (<= 0 w144 1)) (assert
(<= 0 w145 1)) (assert (<= 0 w146 1)) (assert (<= 0 w147 1)) (assert (<= 0 w148 1)) (assert (<= 0
w149 1)) (assert (<= 0 w150 1)) (assert (<= 0 w151 1)) (assert (<= 0 w152 1)) (assert (<= 0 w153
1)) (assert (<= 0 w154 1)) (assert (<= 0 w155 1)) (assert (<= 0 w156 1)) (assert (<= 0 w157 1))
(assert (<= 0 w158 1)) (assert (<= 0 w159 1)) (assert (<= 0 w160 1)) (assert (<= 0 w161 1)) (assert
(<= 0 w162 1)) (assert (<= 0 w163 1)) (assert (<= 0 w164 1)) (assert (<= 0 w165 1)) (assert (<= 0
w166 1)) (assert (<= 0 w167 1)) (assert (<= 0 w168 1)) (assert (<= 0 w169 1)) (assert (<= 0 w170
1)) (assert (<= 0 w171 1)) (assert (<= 0 w172 1)) (assert (<= 0 w173 1)) (assert (<= 0 w174 1))
(assert (<= 0 w175 1)) (assert (<= 0 w176 1)) (assert (<= 0 w177 1)) (assert (<= 0 w178 1)) (assert
(<= 0 w179 1)) (assert (<= 0 w180 1)) (assert (<= 0 w181 1)) (assert (<= 0 w182 1)) (assert (<= 0
w183 1)) (assert (<= 0 w184 1)) (assert (<= 0 w185 1)) (assert (<= 0 w186 1)) (assert (<= 0 w187
1)) (assert (<= 0 w188 1)) (assert (<= 0 w189 1)) (assert (<= 0 w190 1)) (assert (<= 0 w191 1))
(assert (<= 0 w192 1)) (assert (<= 0 w193 1)) (assert (<= 0 w194 1)) (assert (<= 0 w195 1)) (assert
(<= 0 w196 1)) (assert (<= 0 w197 1)) (assert (<= 0 w198 1)) (assert (<= 0 w199 1)) (assert (<= (-
1) x0 1)) (assert (<= (- 1) x1 1)) (assert (<= (- 1) x2 1)) (assert (<= (- 1) x3 1)) (assert (<= (-
1) x4 1)) (assert (<= (- 1) x5 1)) (assert (<= (- 1) x6 1)) (assert (<= (- 1) x7 1)) (assert (<= (-
1) x8 1)) (assert (<= (- 1) x9 1)) (assert (<= (- 1) x10 1)) (assert (<= (- 1) x11 1)) (assert (<=
(- 1) x12 1)) (assert (<= (- 1) x13 1)) (assert (<= (- 1) x14 1)) (assert (<= (- 1) x15 1)) (assert
(<= (- 1) x16 1)) (assert (<= (- 1) x17 1)) (assert (<= (- 1) x18 1)) (assert (<= (- 1) x19 1))
(assert (<= (- 1) x20 1)) (assert (<= (- 1) x21 1)) (assert (<= (- 1) x22 1)) (assert (<= (- 1) x23
1)) (assert (<= (- 1) x24 1)) (assert (<= (- 1) x25 1)) (assert (<= (- 1) x26 1)) (assert (<= (- 1)
x27 1)) (assert (<= (- 1) x28 1)) (assert (<= (- 1) x29 1)) (assert (<= (- 1) x30 1)) (assert (<=
(- 1) x31 1)) (assert (<= (- 1) x32 1)) (assert (<= (- 1) x33 1)) (assert (<= (- 1) x34 1)) (assert
(<= (- 1) x35 1)) (assert (<= (- 1) x36 1)) (assert (<= (- 1) x37 1)) (assert (<= (- 1) x38 1))
(assert (<= (- 1) x39 1)) (assert (<= (- 1) x40 1)) (assert (<= (- 1) x41 1)) (assert (<= (- 1) x42
1)) (assert (<= (- 1) x43 1)) (assert (<= (- 1) x44 1)) (assert (<= (- 1) x45 1)) (assert (<= (- 1)
x46 1)) (assert (<= (- 1) x47 1)) (assert (<= (- 1) x48 1)) (assert (<= (- 1) x49 1)) (assert (<=
(- 1) y 1)) (assert (= 0 (+ (* 3 x0)(* 2 x1)(* 5 x2)(* 2 x3)(* 8 x4)(* 8 x5)(* 8 x6)(* 7 x7)(* 4
x8)(* 2 x9)(* 8 x10)(* 1 x11)(* 7 x12)(* 7 x13)(* 1 x14)(* 8 x15)(* 5 x16)(* 4 x17)(* 2 x18)(* 6
x19)(* 1 x20)(* 1 x21)(* 1 x22)(* 9 x23)(* 1 x24)(* 7 x25)(* 4 x26)(* 7 x27)(* 1 x28)(* 9 x29)(* 4
x30)(* 8 x31)(* 8 x32)(* 9 x33)(* 4 x34)(* 6 x35)(* 4 x36)(* 4 x37)(* 8 x38)(* 5 x39)(* 1 x40)(* 7
x41)(* 9 x42)(* 2 x43)(* 3 x44)(* 5 x45)(* 2 x46)(* 6 x47)(* 9 x48)(* 7 x49)(* 9 y)))) (assert (= 0
(+ (* 4 x0)(* 5 x1)(* 5 x2)(* 8 x3)(* 9 x4)(* 7 x5)(* 1 x6)(* 8 x7)(* 4 x8)(* 7 x9)(* 7 x10)(* 3
x11)(* 6 x12)(* 9 x13)(* 6 x14)(* 2 x15)(* 8 x16)(* 9 x17)(* 2 x18)(* 3 x19)(* 9 x20)(* 7 x21)(* 6
x22)(* 8 x23)(* 1 x24)(* 8 x25)(* 1 x26)(* 5 x27)(* 7 x28)(* 3 x29)(* 3 x30)(* 9 x31)(* 4 x32)(* 1
x33)(* 4 x34)(* 9 x35)(* 9 x36)(* 4 x37)(* 7 x38)(* 9 x39)(* 6 x40)(* 6 x41)(* 8 x42)(* 5 x43)(* 9
x44)(* 1 x45)(* 7 x46)(* 9 x47)(* 3 x48)(* 9 x49)(* 9 y)))) (assert (= 0 (+ (* 4 x0)(* 7 x1)(* 1
x2)(* 8 x3)(* 6 x4)(* 9 x5)(* 4 x6)(* 9 x7)(* 7 x8)(* 8 x9)(* 6 x10)(* 7 x11)(* 6 x12)(* 1 x13)(* 9
x14)(* 9 x15)(* 6 x16)(* 8 x17)(* 1 x18)(* 4 x19)(* 3 x20)(* 9 x21)(* 3 x22)(* 2 x23)(* 9 x24)(* 5
x25)(* 1 x26)(* 2 x27)(* 2 x28)(* 1 x29)(* 8 x30)(* 1 x31)(* 5 x32)(* 4 x33)(* 5 x34)(* 2 x35)(* 3
x36)(* 6 x37)(* 5 x38)(* 2 x39)(* 3 x40)(* 3 x41)(* 5 x42)(* 9 x43)(* 3 x44)(* 5 x45)(* 5 x46)(* 8
x47)(* 6 x48)(* 8 x49)(* 8 y)))) (assert (= 0 (+ (* 2 x0)(* 1 x1)(* 5 x2)(* 7 x3)(* 6 x4)(* 7 x5)(*
4 x6)(* 5 x7)(* 2 x8)(* 5 x9)(* 9 x10)(* 4 x11)(* 7 x12)(* 1 x13)(* 4 x14)(* 1 x15)(* 7 x16)(* 3
x17)(* 1 x18)(* 3 x19)(* 8 x20)(* 9 x21)(* 7 x22)(* 9 x23)(* 4 x24)(* 9 x25)(* 8 x26)(* 4 x27)(* 9
x28)(* 1 x29)(* 7 x30)(* 6 x31)(* 7 x32)(* 1 x33)(* 5 x34)(* 3 x35)(* 4 x36)(* 1 x37)(* 5 x38)(* 2
x39)(* 2 x40)(* 5 x41)(* 5 x42)(* 3 x43)(* 7 x44)(* 5 x45)(* 3 x46)(* 1 x47)(* 9 x48)(* 1 x49)(* 4
y)))) (assert (= 0 (+ (* 8 x0)(* 3 x1)(* 9 x2)(* 1 x3)(* 7 x4)(* 4 x5)(* 6 x6)(* 2 x7)(* 4 x8)(* 7
x9)(* 4 x10)(* 8 x11)(* 2 x12)(* 7 x13)(* 5 x14)(* 9 x15)(* 8 x16)(* 1 x17)(* 6 x18)(* 7 x19)(* 5
x20)(* 1 x21)(* 3 x22)(* 4 x23)(* 6 x24)(* 3 x25)(* 6 x26)(* 7 x27)(* 4 x28)(* 5 x29)(* 2 x30)(* 7
x31)(* 9 x32)(* 6 x33)(* 9 x34)(* 8 x35)(* 9 x36)(* 4 x37)(* 2 x38)(* 1 x39)(* 2 x40)(* 3 x41)(* 3
x42)(* 3 x43)(* 9 x44)(* 4 x45)(* 5 x46)(* 6 x47)(* 9 x48)(* 5 x49)(* 6 y)))) (assert (= 0 (+ (* 6
x0)(* 6 x1)(* 2 x2)(* 5 x3)(* 4 x4)(* 8 x5)(* 3 x6)(* 9 x7)(* 2 x8)(* 6 x9)(* 1 x10)(* 7 x11)(* 2
x12)(* 7 x13)(* 3 x14)(* 3 x15)(* 6 x16)(* 2 x17)(* 7 x18)(* 2 x19)(* 9 x20)(* 4 x21)(* 2 x22)(* 5
x23)(* 6 x24)(* 5 x25)(* 9 x26)(* 2 x27)(* 8 x28)(* 5 x29)(* 2 x30)(* 1 x31)(* 5 x32)(* 1 x33)(* 1
x34)(* 2 x35)(* 7 x36)(* 2 x37)(* 1 x38)(* 4 x39)(* 4 x40)(* 7 x41)(* 3 x42)(* 2 x43)(* 8 x44)(* 3
x45)(* 4 x46)(* 3 x47)(* 2 x48)(* 7 x49)(* 7 y)))) (assert (= 0 (+ (* 9 x0)(* 5 x1)(* 9 x2)(* 5
x3)(* 8 x4)(* 6 x5)(* 2 x6)(* 4 x7)(* 6 x8)(* 1 x9)(* 1 x10)(* 1 x11)(* 5 x12)(* 6 x13)(* 8 x14)(*
7 x15)(* 6 x16)(* 7 x17)(* 2 x18)(* 2 x19)(* 6 x20)(* 8 x21)(* 2 x22)(* 5 x23)(* 4 x24)(* 9 x25)(*
8 x26)(* 6 x27)(* 5 x28)(* 3 x29)(* 9 x30)(* 4 x31)(* 5 x32)(* 4 x33)(* 4 x34)(* 6 x35)(* 2 x36)(*
5 x37)(* 2 x38)(* 8 x39)(* 2 x40)(* 6 x41)(* 4 x42)(* 7 x43)(* 5 x44)(* 1 x45)(* 6 x46)(* 3 x47)(*
6 x48)(* 5 x49)(* 4 y)))) (assert (= 0 (+ (* 6 x0)(* 2 x1)(* 9 x2)(* 2 x3)(* 4 x4)(* 4 x5)(* 1
x6)(* 4 x7)(* 7 x8)(* 2 x9)(* 5 x10)(* 9 x11)(* 2 x12)(* 2 x13)(* 1 x14)(* 1 x15)(* 5 x16)(* 6
x17)(* 8 x18)(* 8 x19)(* 3 x20)(* 2 x21)(* 9 x22)(* 6 x23)(* 2 x24)(* 9 x25)(* 3 x26)(* 3 x27)(* 3
x28)(* 3 x29)(* 6 x30)(* 5 x31)(* 2 x32)(* 9 x33)(* 5 x34)(* 3 x35)(* 4 x36)(* 3 x37)(* 9 x38)(* 1
x39)(* 6 x40)(* 9 x41)(* 4 x42)(* 3 x43)(* 5 x44)(* 7 x45)(* 9 x46)(* 3 x47)(* 1 x48)(* 4 x49)(* 5
y)))) (assert (= 0 (+ (* 2 x0)(* 8 x1)(* 7 x2)(* 9 x3)(* 5 x4)(* 9 x5)(* 8 x6)(* 9 x7)(* 8 x8)(* 1
x9)(* 7 x10)(* 6 x11)(* 3 x12)(* 5 x13)(* 8 x14)(* 1 x15)(* 7 x16)(* 1 x17)(* 1 x18)(* 6 x19)(* 3
x20)(* 3 x21)(* 3 x22)(* 5 x23)(* 5 x24)(* 7 x25)(* 7 x26)(* 3 x27)(* 2 x28)(* 4 x29)(* 8 x30)(* 1
x31)(* 3 x32)(* 9 x33)(* 6 x34)(* 9 x35)(* 8 x36)(* 4 x37)(* 4 x38)(* 6 x39)(* 8 x40)(* 8 x41)(* 4
x42)(* 7 x43)(* 6 x44)(* 9 x45)(* 5 x46)(* 4 x47)(* 1 x48)(* 2 x49)(* 9 y)))) (assert (= 0 (+ (* 6
x0)(* 3 x1)(* 9 x2)(* 4 x3)(* 5 x4)(* 5 x5)(* 5 x6)(* 9 x7)(* 6 x8)(* 3 x9)(* 8 x10)(* 2 x11)(* 2
x12)(* 9 x13)(* 7 x14)(* 3 x15)(* 3 x16)(* 5 x17)(* 7 x18)(* 4 x19)(* 1 x20)(* 8 x21)(* 7 x22)(* 6
x23)(* 7 x24)(* 9 x25)(* 3 x26)(* 9 x27)(* 1 x28)(* 9 x29)(* 2 x30)(* 5 x31)(* 2 x32)(* 5 x33)(* 2
x34)(* 3 x35)(* 2 x36)(* 8 x37)(* 4 x38)(* 7 x39)(* 7 x40)(* 7 x41)(* 3 x42)(* 6 x43)(* 8 x44)(* 3
x45)(* 8 x46)(* 4 x47)(* 2 x48)(* 7 x49)(* 9 y)))) (assert (= 0 (+ (* 7 x0)(* 2 x1)(* 5 x2)(* 5
x3)(* 4 x4)(* 7 x5)(* 9 x6)(* 1 x7)(* 4 x8)(* 9 x9)(* 8 x10)(* 1 x11)(* 1 x12)(* 4 x13)(* 5 x14)(*
4 x15)(* 3 x16)(* 5 x17)(* 3 x18)(* 9 x19)(* 4 x20)(* 5 x21)(* 5 x22)(* 5 x23)(* 8 x24)(* 3 x25)(*
9 x26)(* 6 x27)(* 8 x28)(* 7 x29)(* 2 x30)(* 4 x31)(* 7 x32)(* 4 x33)(* 5 x34)(* 2 x35)(* 1 x36)(*
2 x37)(* 1 x38)(* 9 x39)(* 5 x40)(* 3 x41)(* 2 x42)(* 9 x43)(* 6 x44)(* 5 x45)(* 7 x46)(* 9 x47)(*
6 x48)(* 9 x49)(* 6 y)))) (assert (= 0 (+ (* 1 x0)(* 2 x1)(* 8 x2)(* 8 x3)(* 6 x4)(* 5 x5)(* 9
x6)(* 7 x7)(* 6 x8)(* 8 x9)(* 2 x10)(* 7 x11)(* 7 x12)(* 4 x13)(* 9 x14)(* 1 x15)(* 5 x16)(* 9
x17)(* 4 x18)(* 8 x19)(* 9 x20)(* 7 x21)(* 5 x22)(* 3 x23)(* 8 x24)(* 9 x25)(* 4 x26)(* 6 x27)(* 9
x28)(* 1 x29)(* 7 x30)(* 7 x31)(* 7 x32)(* 6 x33)(* 2 x34)(* 8 x35)(* 4 x36)(* 5 x37)(* 1 x38)(* 7
x39)(* 3 x40)(* 7 x41)(* 5 x42)(* 3 x43)(* 2 x44)(* 1 x45)(* 6 x46)(* 5 x47)(* 7 x48)(* 9 x49)(* 5
y)))) (declare-const p Bool) (declare-const q Bool) (assert (or p q)) (assert (or p (not q)))
(assert (=> p (and (<= 0 x0 0)(<= 0 x1 0)(<= 0 x2 0)(<= 0 x3 0)(<= 0 x4 0)(<= 0 x5 0)(<= 0 x6 0)(<=
0 x7 0)(<= 0 x8 0)(<= 0 x9 0)(<= 0 x10 0)(<= 0 x11 0)(<= 0 x12 0)(<= 0 x13 0)(<= 0 x14 0)(<= 0 x15
0)(<= 0 x16 0)(<= 0 x17 0)(<= 0 x18 0)(<= 0 x19 0)(<= 0 x20 0)(<= 0 x21 0)(<= 0 x22 0)(<= 0 x23
0)(<= 0 x24 0)(<= 0 x25 0)(<= 0 x26 0)(<= 0 x27 0)(<= 0 x28 0)(<= 0 x29 0)(<= 0 x30 0)(<= 0 x31
0)(<= 0 x32 0)(<= 0 x33 0)(<= 0 x34 0)(<= 0 x35 0)(<= 0 x36 0)(<= 0 x37 0)(<= 0 x38 0)(<= 0 x39
0)(<= 0 x40 0)(<= 0 x41 0)(<= 0 x42 0)(<= 0 x43 0)(<= 0 x44 0)(<= 0 x45 0)(<= 0 x46 0)(<= 0 x47
0)(<= 0 x48 0)(<= 0 x49 0)(>= (+ w0 w1 w2 w3 w4 w5 w6 w7 w8 w9 w10 w11 w12 w13 w14 w15 w16 w17 w18
w19 w20 w21 w22 w23 w24 w25 w26 w27 w28 w29 w30 w31 w32 w33 w34 w35 w36 w37 w38 w39 w40 w41 w42 w43
w44 w45 w46 w47 w48 w49 w50 w51 w52 w53 w54 w55 w56 w57 w58 w59 w60 w61 w62 w63 w64 w65 w66 w67 w68
w69 w70 w71 w72 w73 w74 w75 w76 w77 w78 w79 w80 w81 w82 w83 w84 w85 w86 w87 w88 w89 w90 w91 w92 w93
w94 w95 w96 w97 w98 w99 w100 w101 w102 w103 w104 w105 w106 w107 w108 w109 w110 w111 w112 w113 w114
w115 w116 w117 w118 w119 w120 w121 w122 w123 w124 w125 w126 w127 w128 w129 w130 w131 w132 w133 w134
w135 w136 w137 w138 w139 w140 w141 w142 w143 w144 w145 w146 w147 w148 w149 w150 w151 w152 w153 w154
w155 w156 w157 w158 w159 w160 w161 w162 w163 w164 w165 w166 w167 w168 w169 w170 w171 w172 w173 w174
w175 w176 w177 w178 w179 w180 w181 w182 w183 w184 w185 w186 w187 w188 w189 w190 w191 w192 w193 w194
w195 w196 w197 w198 w199 y) 3))))(check-sat)
