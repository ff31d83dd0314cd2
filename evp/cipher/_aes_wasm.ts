// deno-fmt-ignore-file
// Generated from kernels/aes.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/aes.ts exports. */
export interface AesExports {
  readonly memory: WebAssembly.Memory;
  expandKey(last: number, keyLength: number): void;
  encrypt(last: number, length: number): void;
  decrypt(last: number, length: number): void;
  encryptCbc(last: number, length: number): void;
  decryptCbc(last: number, length: number): void;
  ctr(last: number, length: number): void;
  encryptXts(last: number, length: number): void;
  decryptXts(last: number, length: number): void;
  wipe(length: number): void;
}

/** An address or a size in kernels/aes.ts. */
export const KEYS = 0;
/** An address or a size in kernels/aes.ts. */
export const CHAIN = 480;
/** An address or a size in kernels/aes.ts. */
export const BUFFER = 496;
/** An address or a size in kernels/aes.ts. */
export const BUFFER_LENGTH = 8192;
/** An address or a size in kernels/aes.ts. */
export const SCHEDULE_LENGTH = 240;

/** The module that kernels/aes.ts builds. */
export const aesWasm: EmbeddedWasm<AesExports> = /* @__PURE__ */ embedWasm(
  "VJBEca1TRrulG2Hue1B[Fr6qiB3w50CJ.-Y)IwyrCQ;D_>N]xK.LJ{BHVP28CYs0TB}nL_LL3p_)e}`Kx1`HZkT0=`gKYoxAyWWySyK:`oXyB3Ko(GOP/v^e;eWmGzkuQU`ji^Kv(LPhOn+S)`)}V/6+<pgXBI3}z,sCh`-b5h^DXGH@qm,Trde1o)86<]oM=,`dc*rElm8N/N*ak][`3mQTh-DvP-{3MD3+<9ZLqDJX.U7@s.Mf`XVDWnmb8Ln+HKJ4@bJ{5JfBbAd`xp]a1O?=du,|D;oC0PMrG@rE539nsPd]HUdjQQBYd4fDf*YIt:f{*:|xws*DE3sItf@jTjg{vE5^[31o1CA7*;rgroqYz74TwCy2MioP[IiE?]q[J6{88HW{Fcg[wqjCE>>twSr3Rk2/r4;Dtdw*s-{c_jJ):PaF-pp;^?PR*_QlUArUD,j,2a6+NNv.G>nE6y9tV0ca3{;Kl?(E`Vb|lpSo8CHbqey<|QA0cS}T{/U*@I^B*QhV[k>q=pe-b9]}2GxBTSORmFH:4CSCT[0^0M-}]sST3^LV.Twdp:b{>:DqF-X37{AOu?^{4R<Z_iA]y7@cB_g4yvkekaeB5kvpNEMeD.:nK=2ofa2mADSS+zQ.QYg@sBUtEM|qj`g{?kmm?wL,ti@4.T-JPI8YSg4b>z,_=hhj.-Fxw*RCX+<*b^1-]cWA[2jJVB8A9TKD6gmq8pX>j@T31[*h);_^It2m=A+s{hj(qDyHHFl>4e_ZZSyL4:(X3;s5g`+MMDSf?h2{QYq?Mcimi9.j349I3gRk9aat_*G;I7[R@n2bgr:ta-{@)@<KN*g,6y1>37xrI`JEJlRww{e4|G={ZP,t.Ub/f>xDEN|H`bOZeZ:3L_s:e+b^O/X<_dVjbUf;tdURF+*t5t)U]ug0g`a,.DedoGMhjpL/SMBboQqJ2pXePNx1NPNJip^jIMW?@I^,6eO69{}*,s()?ce2:WrI@QFbr2KoAKCVI//zK8rspSlbSjm`jW/^_lxzsl1lQeLJc_UCS1V)IFVhV<Y;|2^>/J5=?qNh^aC:CX-y[,HI-Bfv,4oPdKV1``|_GJv7a;Cwp}:t7gZ1FWZsGi-LBrVn*uJZTovj2pX01^nh/Z=yxjmT1)LDj]dhV|c2?@},^ALEWQ10aHk=Oss>Nc3WZ|T,197BR,;sJS=/=yio[-KvW6(=hC+H.+<||^:qoYLN]ofaUMz<.7H?wMya2yqxn8q,aVf}.;x4a<hu5:vKu5:{op`iTbRKHW^3fw0E9BX:_y3`JZTN?fJ)y>aHj|ahQ^hi=<HVl7QVuNfoG[P?-GY0kI.:V^0JYxibX|A]w@H(0-`mG^>]=L?n[Y+`u=As+ua:??|`g}q/RSNN]Mfa_R=}XRk1D3HPcJ8iz@n<Ci`Cr|:6*zz@=CfVM_@F_E+*G1hbg>},QmG:<>MG@lpdu3.Iro)i8eMw}IIo4Mkl`@s<UslFPdHQxzIi|ryStoezCdGSU8TT:[9bI_57dnq2N3d+2Rkp`4dzN9vO0FZ<j2<N4h779+X}81SHgHs@=?6h=H>T|@B*^XS|N5or*Q)b52.U[;P+d6y`yi9OQy*2+i1}a</lp:(V|KT]c2CM<3Nk-@<x.S39J7la,f^rD1LW3F*b{^UL,wwFM`JWc}PU5v4iARSa7.Mn-NYc(fD6]olUo;Y)RaB>xcsok*Z<YfA>d`n?;wxojv0Qs8?U>+bktd/y7zvMtY>_kV=ukcp9?Wr|J,(=09TP>-j.-]Y0tLn3F25D|=mROtk{^@_N^T..pzFbz./F5*XKqD{T][>N)Gj81o8a@ujvAmyJs>,HEehxCe5`xCeMgxCduq,HESK,HE;Fh*4<0*d-U1Q^WaI?w_s|7Vu-+QR8OaVn;L[g(UXn,-MGlovE>`<WQ.QYGrkjRI|sw1+Mo=^GPjx+@Al)=g73F1h3F[A0OqkLEncE:?z{@WZ0|]/u:2|wTWO5lO0.l8qik_(Y0UTq_nbTLMc4-;{EyBwktf2yJCKnwkSjj?JviE(kZoy3/Aw)mKdPH]5U:|:?woo/j3CFAMPOMRnO.UU=w.6S>jN;1I}{Gi|C1ul|dvaB0thQbEg^tR+hXH]8eeni(q=t@kV[,7eU7wZ8V=)I@gyJp;YTHOvDBzZ;1;Jklcn9Pi]=u6Kyr4F?8}v-v17HyE;cPiuh`{:KF-ePYVvYgvSBS(O?NFVTD^pBr>Pd-}PA+Q1mtod;4>dA6^t=F9SkSr]tk:xiplalpw[s^?Mz>LXl>-Opb[xz8v>PP+++MW)(KlFmFu[ybg..h=Q<LDpo39JV,>wLnkqo?7,)[QM2a50B=Z9N0-/P@A^`jkB`],Wq?854|l?kJ)h`Tw3E@DF*jK).tji^f{*53Xxw6-/Mfsw=fck9*.3J4=OqFpdG/LRXY]I.B5g5hd4>`wr}PPU+R^s4i|oli`x-p9t,zbD?xGNQg=1tjGX7WLL8DyFa*?AWK:?BLF}G(I9c[nV9g3^VK,K)L.V5}-`6|7=G31=GX<-0poX`[fF+F,F:MWAoBv1FRf8rX[t/TUa+N{@)RoamvX.-YMBD<4MC.TM;`1;ZX5]J+FwPM^P(|/zN36]-6cqvcnAM{+uuwNgJD8P6C+x^Dqx]g24SQuDl)W7fo<:3jN+Gy_D1bLUTr=qjvUJhy}LaKB6:oE=53b<h`E|tS*RozBHcE000<VQ2xvS,mD`Ofzki-?(|(g,M_*:x([Ov*ZbY(CJR9:ajUe|BAc+>*?lQ/`+i>|Fg+gWB=9^LWgiB[Ao^sgI0w-Qx[]+RS@6szG{2=gNe+JipBHDynruwlokwZBg@[Z<+8;?8PJm5ORUolcoT6Zmd7XD}<3CwlpwA9.Xs4T;10:Wg4):BsUjL@ng3_Do<(h,B`AKd/,j8vavHMveeQ[_JZOcT[Ei3[aBJa65@^@^QgJlnVi4JtpDarf`z2t(7Tc,w8p3RxTfWIsd,P}*+2|T;`J4D;ws;6RH=WbwQ7i@,.<D(ds:wdh:6CEI]}y-sBle7?VlY}B7r4=Pk0B_frFy]]xoFOuaA^>oeXv@59(|uGzT{hHgqC=l{O]^QuYmZ2(LzC4e{0f0TQV(cntw8eN/HU.Q{ED)n1/>8/FT^0[C,+?miC{w7]T]P}O*_0HJ=]CV6BUSc+J4u=WWGZ`z/_XQsN?^jI3NaIl++f{?qLtI]`?Uem2?kW(?9Pe@jkDTLfjUK)N0mY5[LgUjXeC:YlJBAE}N0BYI,kIsHZhqcrTP?j?.@H;yoCiWR_uGtKih/<9/])okn)UFy@Bm4w+f/M-V/?<NFXNvzvnfz7MNi7+D.m@4(nTyB|5]IwrV_?VrMyW}cd,>sZysfv9CW-[Yr1{Z6<:kL9[0:2qd{XV7rnrWZTasSRDQMXtI_0]4D,9J7tfi(1u5qze_phM1W|M:Vz{)r](@^77bMn=PX4rSQ[teYh*TKzmK]oJJ)Z}QYEHA;>_OzF*S<L,P.q:ldBl8gYK7@t:+l}gQk2CM-_k)XGHlC10I}ldrCTfBhKfZc_)xx8uKC5/n6TsS48Kbg>mh6ghMhT=qWF[u9NH{..]lc6Y>K|)IMi+i+xaG87Mysj]=_vFtoKCzi7(DRV44GrB5/J?gZ_sv,s<G4i/60(x]Q:YL(rnrMY^*Ro-Sm]Fp_hfaP22t3d(U8lls<jPj}9_sy0fh|Y9;2`II1C`bos;:e9c*XFdNwNDq=_J:r/qI7/)aeF:4kCX./5^IZH1Gar8)RI-rP=qP@E9r@{c<2z3g27Q*rQD=v/QRuU^7lC9CVKLjpY@,w1m`mR,E7WjKYn{+v0>Pa_G=Bg{8ZMEuMs;U.cs<qR*fdfZ]UfAwA;U|uqhv:Hb;o;gbHBUP2))/6Apu|xU4to,O^w|G`[(5?PbxJ<jYpRD`s<U/jp|opRk55ljRC=5DWv{JR(N)aq9ocX8HQf[Y][anF7HAa<`3E*O0rpp]hMD2+-ld0Ijw(3EB+]=On+u9wo1VJE^YL<8l7/Q.8O/D])7]|Ptitq@wpEikj}3yp=wk651N84[xFHFQ4iE+^md4x/(nMl/NWD`5s|{WdU)J5:mXHJ8hbwB:6WKH^XB9<d0*_25MB0u(*Cx2).DYoooS)Y+uB=m=o_I<F1KJXvN}j=/SV=pLB|.^eKEVpkB^l}1CgzerK?ZhVKaWB.N|g4xsG@35fw0;ZzU`GRTn`|b/D-8r/un@LQ14ZM{8)`XPjxeYxXQW2Cnl0E;<iEYxYG4pkpKy.hAHBjy+z-K-iqay5`I5oY?hrUp5S2fvJO^Kq{5kti7ZCks;YN_a;WS:Ut}^kfY|>2ofH2j613|`P/D8(ZxY[_pp8s0+b^f>8K7^=a.pJqOO:0jP6YwsEK}mOA-Uw3uB@pspuf@;[/W0dKK:Oa06VTQ,uH.g)>]>Tz>>Lgr*);I^@6RQP2^L}z0a}6wIq6l9nf`,zyP?pjWcKmLu`qFZyL_awJe.fq1956wANGdzf_JJ,W|(dFnrn_LQK+udMGvSNlnb*f[PN2pSa(IgvK1wcJ}oZPn(KjFm(HC0ys(dRo(/ex+C.2n,[dIf5jOQQ2v*khcoTrs|8GzMJ1@tQmXZp.::r}dHwdw1Bbhw_Wgz(n-P((G4F)Jx(2R9E<-rwh`lS>:^=ifEKI]/EK{X},`q::_Z{}(`qAr(,`o/rerd,gL_EfcFZ=;.op<.zPqUH5wFHbOIz85yK>>OIU>d*_[?-vhPBzXqkm=_of,{xi;7G3zz(YT-pUR?j-1Wsp8LAAA2+<QM)pBW4c67Omz}=h*e?3bvKQ|Q?)pBT15b3+BJwTiGP,Git@1z3K=,Hg^=*PBzxgTu9p]hB:^|)[@Z|42gju8ZoUzv1Ln(|iv^y}_axUeQMlrJ4pOd*TjKR=9W^|;w*L4{t{E89M/glA+zN{+XL`f7[,{107U_krO0fxj7GQ(qVee{qSp44<B(sWwPeKKV8Kwg:qljWTn:p)z3K;pwodU6Da>AR48]1uCuMko5d9c/nHfbAL.|/b?T^A*(>EM_bt:KRlv[co92_bcu(QKL9-4T_c[v8,4O;eV}m<S,;bkihYPS2:/ypFG^=0fI:9+/^6YR*S,B.cl{I`Jl446e}JqFBV|,JN1DojD+H|2LREQ]1/vs()ws:W",
);
