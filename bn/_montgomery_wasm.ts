// deno-fmt-ignore-file
// Generated from kernels/montgomery.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../core/wasm.ts";

/** What kernels/montgomery.ts exports. */
export interface MontgomeryExports {
  readonly memory: WebAssembly.Memory;
  multiply(out: number, a: number, b: number): void;
  square(out: number, a: number): void;
  add(out: number, a: number, b: number): void;
  subtract(out: number, a: number, b: number): void;
  pick(out: number, table: number, end: number, stride: number, index: number): void;
}

/** An address or a size in kernels/montgomery.ts. */
export const CONTEXT = 18144;
/** An address or a size in kernels/montgomery.ts. */
export const LIMB_BITS = 29;
/** An address or a size in kernels/montgomery.ts. */
export const LIMB_MULTIPLE = 6;

/** The module that kernels/montgomery.ts builds. */
export const montgomeryWasm: EmbeddedWasm<MontgomeryExports> = /* @__PURE__ */ embedWasm(
  "Ur9c83vT}qCph9`d+cA3>h0thKbWLKMX50P(5pBpxKCzC/^raiP5zFS/*Usi>JV6Zw5Kso(6i-R57wPKQmY:{FBh:l=A0tijP/zI6iXLt8s?c79s6,EW_:B).?|?rd0ZDU9RQe*3<d`>a1ZXfi[nTAGu<Dv+eQfzVaq=*N:uEG:e{)-@KZ6Zn}hu-A_SyQ6>kKku4V>rhb|CJS^yV+I3Ik1<Cj[L]zua-gE1sXf^1X*tQO6sM;6@*Lx+GjQsnh;ycx.-CC)qZ:*SjA[Tyq9XZN*y>;yX;laB-3e+kX|x(KmFMc+7xw65:kMmwAcPBpm0Gr8S^s.{CJJffdphzI;5S]ol`lv7W0{1a9Wq9CG)vpO9R6CA}N,r[7lW>a8iG:+8Z*i6]Xq||;R>cu<g]|ZPMtCsJ`@5z*VPG,-pI1vau)AKa0bF<Z8Af=@8Z9@1EcWT4-b4(SKN[Rf;G0m0C[anq_V*L9-:ri`RID`g0XyQ@X-homcKMyFTuP2X:n3lB*GinK86U<ji0sAV-Lv=@(ygx=EGtO3T)5WcfBo[rqu,-e6Wn@8ppJ3PqKI2vNg9idN6s}5E+};}+OWk=voKayMyLXP0(O0)Y^[eF2Lnu:Bl-_cBX-*WmWPz,Z^k6PZ@w,Aj/0=pPo,4PY=XvE4y`IuxRTy<j3HQ(wJ?iZ)McF|D+;0DvC)>Ghl.^APV8N^yM+Z9U:axN-RVfc?=m^i}1moqfRLRYp(NLKf]>Yo9t0AT_KXm+C84GVI?R)^:.(L+D`EyVNmGFNQJPsj9]<@bBCU0hxTO2JFp35TK*dnclHeK[XjK=Hb17+r@@X4Ib>C|pTQ}Nik_hSjm`4VR(_3Mr+tUKoj,`9`(;6d/;-XF|8IdV[X-M0rZ:zud5H:ezpp-wgOL>m|3oHsbrB3h;wLtwv}bt_GD*BS0VuX5hcJNpw<NyTy;p=Kl,,0wMsO:ydW.@c<(ZgouRp*mM^9gn*3N1-=ZB,A>Og3VQE2YqHN__BUn^H=xKeI{yQ,L)FwnQ8nXh3`_`gIa1:JJoj=6r>RH[GH<_qU}Ws^W0rC8lR-1(SixP4Xz7[<K6j9fY:@`@vub-]<B[9iZdswyQ8Kn;uEe+.cWkX(IEvh^d8LgYmg2VpzeCDb@t{Vt:1aN@oP37Q)3oU;yZKWkkX5B,RK-zspm}(6rHtt>V6Jx:LtzyX]?L^F7m8s=d+dd+rSq;.]3KTdRIJioggrdKapXRrEEmJ:]/H[)+YkeFjO2z;q,/y4[T;+*Qgo1,3OuJIWgi5[*@C4=daF,y5cjt6wiVGp]aBCA_JyVPk<aGnAV.@HjH+afW/{()B9*,Ah^pAv5cJy{,,-/+qUX]^AK9n5EC3w0YhtPN.DP<9ewO9,VM8TDK_`8BveBh^|(EB--Z>SFgBz9y;J@,YzXa=4>68m)PLR;folLGOs-6KzjRYMN?Mi;Lse-nrZ,/Xe)^,P,zA:OR02B,KV<zOhYN<N.Z=oy)Dx@4(t}R}:d<4(lflY<1)DTy,cYVxoEP=eg5N==k{>ns1vrIZl-tTU-[,]Jn_p3hkzuPZ*hP-L)xqTn*iSkA=YaES05XU{>N-mA-]MUfHlNtPQjD`^DD-Ni(w(qI[qj`:cm0^?1FascK3vs5;?ZIFM}h,QKFtJvN/sJ*GCUZ}K8bypXP@U|cbR/-43c4/6>RlRBcKz-G:T)4bz>>@5oBR9Nwt/d1g9ECi3}]:Y*HMz-Q_0<>+Gtdoyt8Gk/SOzc*)0valSU.=av|eO5}l/eIZ<L,L)FtnQ8nX/0DYvds8cwR+c;-Jg2;][a8npAqb5{Hl^Nx@:3zKmw-1:MpXx8ggWI+Y;l8/GOXtNpO@9eSTkFaO,ojqb8GRzq:W+3((+Iu",
);
