// deno-fmt-ignore-file
// Generated from kernels/ml_kem.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/ml_kem.ts exports. */
export interface MlKemExports {
  readonly memory: WebAssembly.Memory;
  sponge(length: number, rate: number, suffix: number, outputLength: number): void;
  ntt(p: number): void;
  inverseNtt(p: number): void;
  add(out: number, a: number, b: number): void;
  subtract(out: number, a: number, b: number): void;
  pack(to: number, p: number, bits: number): void;
  unpack(p: number, bits: number): void;
  multiplyAdd(sum: number, a: number, b: number): void;
  sampleUniform(p: number, length: number): number;
  sampleNoise(p: number, eta: number): void;
  compress(p: number, bits: number): void;
  decompress(p: number, bits: number): void;
  replaceIfDifferent(length: number): void;
}


/** The module that kernels/ml_kem.ts builds. */
export const mlKemWasm: EmbeddedWasm<MlKemExports> = /* @__PURE__ */ embedWasm(
  9845,
  "#93Q!6v.8?>h8IDE[ZrN!N6(Av%@}f&YvC6MG@qI@DgcX5|AP6[?;?H2JH(Mcw[Vb.n_S;DUZ(sA}qNAf-Cb?pZpW|0g1FfAX1_]F(UBXRCgDRJu_%@Aa1o!Raf:nU!8O6oKrpG&G{URLdYMKCY(1n#Dt7+TlbRxtyh{{7Cw0SFM8ANED34ZPAZ-r;}s6+V#=1n(aBE)dU{sD]UtE?NYBmOzV-dx5caM4c]BNdZrz+lotwObj&8oDc1]sXxw|7{pS[N,UO3Lom8(:IDt.5sZlv?mcW=(5(D_JXz_E[)?#lGc(B.6#n!0_]c3NcfVgJ)Yskup!&U.=bJu[EwHzzteu1&UwzI&3Z=H^_FlNYalZ{eH>%=S)U[P;r4r?aKsr=)L07RYmgC,%>k,zi|-3):+AZ8kv7297oxC[s9p-.zW?,|zP,fd%!Y;WbX-+utm+nvSeX5-r|;l;jgLycDHKUf>QIsZsG_oE&D3M|;(6cTz#N8ciySd>&}QB4+[_=P:Wap3vNQ439:XtTi7d5nh]oBm!9td7}HcPQT=xX5MC=W-6!+65osm3v&uZQ_iRoaws(z3yMr0cU)4e-#xn?-(RkTj5|pEVcfaQW_W!%Y[u03!_(+Q3sT!8?mm,,5OH@[YVA^7ni%TIeUZ^E[Ny[[^,yA4K7dOsTh?=8_Wp2fVkHF(,3GJCW5}gfO[#M9F9|Luy5M,j&6M6]yc|gISAQnG4#HJ0%bTayB;|jJBpw#gN!:}sW(NoP.1:A.mxsyHl([m-wZ6j6Q@tjKoWQLPJHdj)umQ|e4(xtp61bng#4TTg-j=LsErZ+i:?8cs_hh)RE?%FMz7yQi:Fd{:?grfdG^OiX?DD&nU5.JoizH}:0Q&7vF=+3nXnGf,DF#hR&:5@>o[3#9TZ4Ar1!y.0?IuBoz7l}J9B,w5S@)eI^Iijej(Rx%(NOA|#W>HqUEN!Hdi)l:T{W==eyMX_aO;{A?K[g2Jvl7JA|f3-evfZJ?Ep5cwLrMqSZfi=Dq[KxNjIKKuM[rWQRilWS_c#UMvz+Ja5=4x>:^q_+dRnmt_49PpBFEZcccxhAPWH5Hdc]-G6.5}Fb[jDb7+1%hKs@F{68yvgnp|,w3=nC]S.y6XldMzrY[h;xwe7T)(6)>R+aTEn+R85(g=&JOSma):A[Rk,[a,!:2e2azp=&lu_XAu.gS>z0r9T0FjB:bMa3&oq!j6:6zK)::dR2jlg2D,y-m86+ShiM#v(W8,kZ?Nz-c6H.PVBVZ3CtlaO=4C=yx%.Y7MyjwgH!8z{FIV,}IW;(uOrU!]Dzb>IyO4h6^uHO[i-R=9@U7&]l}ix_hd|PSg=[S+ZsOB89fDA=V9MU9-_qY^t}NmciVzUVHu%v.KLx(RfUq7{cy:;Bg6hEOZk0{HpCjbC#[xeD1JWuVh!]OcOU#v5GeH+cQmou10_H&d|ah9n1X5o5[gK_awp?C}Fn4%L:W8RhMZJ=hIV{?0mKa8%jCH1IUb@I}%(ZDGsC_PQ]k-T=lrza4KVq&RHx(S:Q1R:{^|_sox[u+hu3>72r5JAK:K1,NEVP6K.JN8_s4vWbWJ|^]5[d5OuD1,j=2Lu]S(cQbwx5fxMMLoY!kCK3as>{CNSC1},zHZn%AK=d8^yoU=Ao.)VK!d)P_e?_)pkGA4}1jd.OS(Dz8)EUE24a#i#lHh.dM!RG.qu,cgfTJWkac^&7Tp)SpVGhDDd;JuHg8-+=:FI.Fsk.SmWa@^81F5zl|X(2#YW?ruw>d1uZNJmTC)qL(lw1s,YMK9rM14UnhrS)&E[+u4|!qo=TLBiE[X;KzT)4NvwTSHf3H+3beMP_>Iu^P@v-h{-MT@i72L-;RP?4az1x=d|xeJJEUL]:mOyYO8}M5!8opcFc9@uss!^19Aj:Kj}690]@r!%H8Rk^qP>C.^,h#lV]Jz_rQw3,q%CtJ72A[wcZU0}?{#ECP7:]w!#!&V^#^UI{s:uR|@.F>8vy=yC9xx+F!3H:7:eMmjk:uTM[{#.)p0zKmJ.^3?x_0mct-cveLM,[cVkXLz,spi-Clbm4Km3k!(rf]5DFacVX(P(xboMqEgvDoEVCM>2XM0NVAxN=[PIH._kzwr;qd@NK4kDLj!gV3P!XY{H!nEstRU#XMld1_N>#oc0!_fgZ4FEnor4wML2UhAolU;U[!2%#(DR-8PyH[%2]+EvqGuRfDvI2Vo(nL4f{,Qsw-Fv}ew6A>kEa_,fYkQTf_1_9:(b=l@Z)k3)4JLlT%>wjkL^P4O3yQQ>mS=GFkOXH=hMKt?%KjEbYI&}3IifDKaS%vJLaK(&G2jN>K92MDhq6Fgkx+;.DZKxPmjK{V&(1X;vC2f8eIUN;+&A+-z:wL|yHUDZRq.24i0iRlxGSOoeP4n?5r2rXFu2{5w1N8ha]r4_8Bxr&y}cM[KZC@LuGQq.rsQ[@yOMMXv3iu#pz8c_W:sHA9&q5;XkoNW{!D)X=,sJt:cRgo)-ro8v+G^CJF?-p3eI:Fh#X[dN[m3Nj.a?4lVIUsmXRm6&n4tG1FDhF4,[GGxAtIB}DuZ.{}R#kdeyZ{BboT^,oyb7JC@+C]J1VUCS1xs_ZA.DxpS+_T:Aga,#5)UcJPUCcbkt+jDL0jnr+VP|G,BoX##3DPGX&CCcGYp%Wb|@^YEV7?roJ+%]No5KaSst.Gh-krno+I}0MDBtv!AP>0EHg[8m=cQ}WHCJ}I?G}uS#+;(&x+uQ4-Xr(aAkWVF?gc9eMZs;tN>oySW=pK?Pf[@mfpdVx>;TBOB!J5W09mqmNd%ev:y|>lJtTOu&yLE)m{HA#F7rdAHZvzCFPix(yqS>^aYKAvh.1w+W[}.Es42?!VX8mG|j|>U^LJij-r%bhrxC#-O23,)P8%?ZG=s]N6}(oN7yrm%Wyde)E(wA,+zA)u&dm64k{jvp1Ff{DH>69NYU}3Jaen@OfsIi,LdbZ;C)^dd8SNyrezjtn|s@Np.3g_nak_&5_rmEbC>bV.NrNb8]ztt%urZ(Wim;6&o>q7BeDa!j6Kscp1IF>;__(mhc{g;.iRqAJ-qkf&#xAR2^j_(xzl,(9[:t@jAtI);e9GV&(w%ob{,b[i|B1J])SZO![Sg5jAxD.(pgt{GkcSs,=G#aZ?rdH+.:Id=}m-+s),Mxb]tJ37T+)omUEkKxt#BPF}C_X%CoHUX;v-hWPJR;CMfHRF]4[{&.ONS7Z,VCK7M5rRPe;IAVobqfmX>EAAxlG][C}h>x-,:x]th^fnrckTju5#pMP!>+Z.(PfcEO4Rc^kANDrX>]!W^qfRFS5I]M+kpx7w6B0!kTuS,&7vVOi0)%7P>pfAv0M%e]teer4ZJQvOTJbHgQqW{mB-)K.M!Z[NX=4_QJQ(RFWk!uQ1a)glvFPcV]Lb:73;NiQI#CafT;b}W,4C7X6WJob?4_{9F):(G#)7bp::mqZ1zu(CI!+mSl.PX6h@Bd%O-Iwn)KFLS>miXKf+WyTmuPV.!agN(,[KlXVi}shE2E}7QR7ZJI(+363E;ccENj+Fr3e}5|SvI^aN4{3vhIR8|_U}EJo.g#Q=QC1a&:GG{w)>4w62FP=AbnDmBnx;_R+[>PR5L!@6z0svqzh3s.uoF)^?Ks8>dsP@?IXle]ATN10lU?VUgT&7n|-UVX+q]k6f2)PlH>[bci8_N_wFcJh{@!{f3VA:^.9ITp4VY>6WLDE,-)W1u+D#(ZRo%Fufu:6[6kW[LDqn78|i4;M;Sbo{08mEi}nWfrhS8Xw30];JL_Y1rXX,^eiYBm&tI.{24c3MYed+1dW2[n?sUdP[g9@NWO?ilah@&#f3x>X@@r%yCS+)j^vCr@kgp^xMMeW.Ew(wusrWWvw:Y=]jLG=-k@Gx:y_#voUD!Rr;}gzx#Q8ujE0G[0b^%du;dw_{#HwX{9h+;ZPxv3l]Z9hmMfaJ|%)WDL5B6Cx#J2L4fjYQWrmi#E>Z7kQjAcw?yN7#K#=V;jF6Lxz=4h]wZ0?@Hvv?.Y;_3S!XZGyYz,;;7hFBwOWzDReHMEx2+Y@8OYi.S}y,:oO]Qc.UBYS1f?43Qdm.e)d]SjzAb9>)(@Nh-3rV&4zMa-mDF)j76l.LquVol76JuxU2#iZC2qheLeid^^,mIpD7OpJ?lF+#MzfLxFh;Z&]6Nfjw0b+=9}l2TGjib,voC.tPDRFslZQ:NdYYmi#vN??gBp)VBim,[6ne|utonAd>Uf!9L!AlG>.T(VWa@bVz1YyYnlUcVHIIZL+M7s{H?6HD1W5X#y?K9=|PE{mK:(zAlN^Pzn+Y.}&G:b)g}212VAW|%80Slhz!6^^H4Dne^DmqMFcm}Hv5B))ome|Ka7z5t73Nq{TVI[i:dV-fsP>?MpYU?.%z5=)gPMJLqOR{VL%vZoMSRSs}xTMp1XmjswLCIPaq@e#gvi6@jV6GvE{9{#bC6XBkw0s8mScwLtRB]2k4]?JSe+b%10&t^|=HhPVsn})+-wPGX9]K>&fyTG(b>rDd_&REcVo=DLi;kEFXRiN&VW@%VwQhIX{=smq6P;;pe)td1zxB|+fdmY?P!]]d9wb#U@QkMM&",
);
