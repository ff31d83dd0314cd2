// deno-fmt-ignore-file
// Generated from kernels/sha512.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/sha512.ts exports. */
export interface Sha512Exports {
  readonly memory: WebAssembly.Memory;
  blocks(length: number): void;
  finish(length: number, low: number, high: number): void;
  reset(used: number): void;
  startHmac(): void;
  finishHmac(size: number): void;
  iterate(size: number, count: number): void;
  iterateHmac(size: number, count: number): void;
}

/** An address or a size in kernels/sha512.ts. */
export const INITIAL = 0;
/** An address or a size in kernels/sha512.ts. */
export const CHAIN = 64;
/** An address or a size in kernels/sha512.ts. */
export const SUM = 128;
/** An address or a size in kernels/sha512.ts. */
export const KEY = 192;
/** An address or a size in kernels/sha512.ts. */
export const BUFFER_LENGTH = 32768;
/** An address or a size in kernels/sha512.ts. */
export const BUFFER = 960;

/** The module that kernels/sha512.ts builds. */
export const sha512Wasm: EmbeddedWasm<Sha512Exports> = /* @__PURE__ */ embedWasm(
  "Joqfe>T`TpYG7X,p:rp,Q6glj(?b(m[Yc-vfi/+MRS.C:ED.B;1JH8G9KI0BDNYx0.Ux-rc)0u)*j:4H6m67pJ9sL?IVjY8GZ4rF-5)y1(:4LJ_=ovBxZFMXpYB{niefzXv*fK]Oofrnec/mwHAFEM3txZds7gW6bX]<C3=]X]-@LbUf5B(JqhD_>?b|Y`bAb>Cp-fD1_/RSF+C/;sTcIofvyctjd^@s-]/LZJG/9XQR[(za4+lQWv:r1}7+eeN7Uis}dytd>3eKiIFE:go;V_[l0=Mq,poO=s^*aY,5)v.,^,`|Q[XwQlKrtC,]Mfap71ZRY36`oK(ANH-`E_Y_hjI4rbDgoAKwy4PrOzPy)ytI>wnms]eC/qe)>6QFPtG;nW_;0]U4ZtRPH7D^p>Ff_vCgkTGZL6-/pRc=u,E+lnLIvysnr9;P}KUKXB-lM0ArOc(R:UR*`Zq0>*3;X9w1A1dG{I_pO-Mmrq4i`XM];L6f./:V;C=4mrv>nsa*_]X;a*r37Ty.SR<FE@]2H:Y<ysgHB]*BHMdE-Vz0s-3m,=fYK5:Tz*lrr34,4aT1Ym5,<uE2OuWXKDo-EbnADm,v>R0KYj.>PF6wgIYxRLAvinzSYj.2LEh5512A-h}YnWtNgm4zEh5[^g9luJAEr?9JYilc5K6i1[8X357K4O*MY]R}7?PeP,j{N22]}w01P^MpUo=@SaEbuxUcB-@RAwX-cYCM6v1f(ewN+ar6[:m*N8Id.Iu_J[O;cG5-SK1g21cq.aU7t]C-wv{jqn.qo/WG*GRJHpnCs8Cz8G<h.qMhD9hg^;8s)c]G>>r?z@6KPlb<4+CJ..)yU3u|vPJ**K.vY?B.r=Qu),cJa*eY4_Qy1|2Ah|6|8ft2(0FFxLu(0Y]_mZEm=yVh62QTcZR20>[uUs(=5d?`S=dg>q)-uWh,VrXhhq*:ZBwfiaQnLtiMB{KItJpOAQjBFK,e]X3^tNJsRi8[i(/S_--<oSe=-,3B,YfB44qmFZ,TMA>5RKgIS;J>_<Y/;]*F8ejw5oH|-*/;7iy5LGFx[U,.ggc*4tNn*)yej>TRH>u5d4M5[-L^tUm}mYwm?j2@LWCPYY`<_dYEH;>uQy(Au{sWQ6MG_1[m:Rhe>e;Q4Qp/)4hm2LhEeq6^,`XqIYtCi?u:B(A<;]Zv/1QFZRK>@7-bv0W8NI4j5d*bgM8+ZN_P{^h}X.dCXY|vx.<vmH9=PN]CUXIx|h+r8z-p({P4i=EBuf(2?0TfN1[7a.(*6AebpN)4qrOL0eRo7>crZ/^o6DSeNTp(@myXkZJ)f7A=;C4/PmNRprK0WTG`>6M+/k^h|8=_Y-eTuRNgoWj.qh^Fp)NFTH@LI|cF(u3*eQ4;HF=+0cHfmMh/_Oq@x(;-_4L)ECiRu_v?)yVvQ=RB{]X*S{DJ@Iy8At4OGJx?,*YBV2=T2-y|z0I^td==]f9mOz6O_bIVomOoVLfQtWW?U7Z{`-PxJ_]Dz2<3Q]>=TQ+<+0TIq;7QmB*tN.7_a?)[E8L:2J;*wa;rTXrtCw;wy*q:`WRvz<`AWDeM{-wIUqu*bBAFIXi}[{-ov^D-6ex3pnta41<W3(ez1gi`p9)_JVTM2S-64zV4e;eZBHgy80+0g@Q])8fCFb{LGdDtd-wZS]SvthV+J/B0FTm2IH=M1V?7OE/0hx,|a:^n(].kUa)+E]eu|8U=+O|b<Ec.)FuJLYoW,O()DBgr)suk1`JnauIhtnB7k?h0<e9_+JqbuD]x^5hRL9;?1L<qS@S_]/FEMFhY:UbTXy<s4>09OLqBSW/(kTYmNn}|kXB?sIxSf8aJ:D1M)J9^i`B]k77KPCQNFuKul>_@,N8Q?<_><LKWB8eVVbhtaGSMbi:k=+Y|zN7}z,TxHTX6yU_m9TB(OM<{/tKOhEZ*^R+p_HCun.dRp;igh8htCMNpyu7CSE=>SA/3>QV1]]Kol3jM;fN[zyJM461i3+Nz@S|)RI[YDlQr7beh3yfd=je[^0XTI<KuT48+BrB^Qy,Ib1=_;we?(_Zj8obx++-fA=.cd[,CvW[FmP,m>JO,J])9Na8J`@1x:S]2;`dPb`{/UgO=_nR>|9a<B(L}uDVl2P;,bCwh([nkiH3tWYJ;@n/MLgsGbbyI7/ONz-/Cmyb`o9/L[a)mJm4DutliQU3.:GuyplJpU4:-y|wH3[:x-hb5rh:;J[-IBWCj:kgvYkebZJHV=O:tyeNc7x_}/zud1Sov6nB9+FzqWx:Hm1YK5Yzu<<xJJe(UvwFn)aO>iFG{*p,^z@Zxx)4JIN0:A39:dy|j+kG;nZ-|Fg9aTTVyv?A@C^QT8k9PcNANvu6OWY`o8XxLdm1M@Ye=IAmwvgZ9p`wb9*RPm2>dGX<DwZ8lqRUEW`v,zTwy]bOuB9UnkNt|Lu*]B^FnnC.Ia@v5TCgqjcw_TQovMNYy{;q2yK,FhKSP;?AKCOTF4Hj.mY>QyeJlk)1,@f0F/S(Ne)iqoDrrgBCeu}equ5Mok.Mo`Cp**?gasFadIxcuo{AQa-O8Rum2,_lkYzqMm+bkbzOQ3pn_LE;sQg6UL;nEnfFrJ)oKPasd,?>+fRH}6jRqhLXkP*=xxGe1VnV0[zW/}Zqo;/WWbz;zpVF+ED*GKJ.|zsp)qq1^Vu*[WnUF(M_Kgq2A<k]<NQ6T(9.z,`Uxph5i6,wEbDQACP6@sxPF;FxB)l-IWJ@S}eFBh8Y9/}kr8MKu1al:A[@q)JcfBKz{>EA1((((5",
);
