// deno-fmt-ignore-file
// Generated from kernels/montgomery.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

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
export const CONTEXT = 18160;
/** An address or a size in kernels/montgomery.ts. */
export const LIMB_BITS = 29;
/** An address or a size in kernels/montgomery.ts. */
export const LIMB_MULTIPLE = 6;

/** The packed module. */
export const montgomeryText =
  "&^zB55J':F@8vgO'_+<YYqvg:PZq]]v;MkP%l(^3h(%[]lJFn%_Q|;[fRresRDn@X:jOWn9P(lm9s7Oyit+IR+V`}DY(<7zs[ONnmn]Q'x=I/J%eNCV`sllN(FsUP~Z,Xd]:3h3xyz}dU35X}+h5$Z%EgFdHO^$j1wkk,zY4u&KHgsWE#+r,sEJ7.$%-qsyg,K>b$dJLAUiTgmCJdJq/HX$^w-bg(DE9DY~2AI>xw&h{?<}rinLmcvw65b(7F-WcjtnIzDMp$eik)A(#_<r&_I<[r>m2tU6$8>{GNHoO:*91BzR~%AIcymp?c:H||TKf>d0zk@recs>y2CG`UF9[j|C$ZteO)6ugO#wz^Y)wsp7'(<w[jth*.f-O'?]v9_Z].1$&/WfV9H,,gem.jG+/iKxWX83:v>jHs*RHQ0;6*G*3#1Klr#@60@3[#Ks}-]Evq(3;nS%@m:},E(Fb5eVeQkB`fE>a8K'OJ=G4Xd(sNYn>xr2k#%K271*.k,:C^~$6o/#`9sSi:b,5}&6}QfPiAfo<8d%d+`9^c'$J1?Q8ODTdSg'3qd9F;_nZb&w~VIGRjv)E%#I]7N|XjuMRf,O)Wksv,|niy&{M^I)Eu;,,`ebh1w#OTyro:]In=frOZB$40P$l/%xj32tcLAP3QEih5F@*BIfgKWNn1eS',E0NF>kHxb4qG25dPGZbl4jft4Em<(Rb0R&MTkqPT-Osh&OP$y9,V@Hz.~`_YNk9YWm4-$t1.ObAu-OePbUr(<$NdJf>qstZK/4Vv-v(zemy.1/,Y0QwN`~vl09UJ{DqRH%_Icc?M+<,mlmH]f6?/#<[vD^hKe7-hR<hQ+3_f=uTilbj'PC[ThWu,03S6)W@U=G5-jFazt+mHJLr-p5v0@g]g'tG@p<2YH%2qmat{NPeW}H,'f|fG%Fb_iu7>*=zA5AL-#]nH9FJUB>v;$;3qvA3qL.>yKRdfG-pz)/:jWR~,i8}@tO#5UNHw](8e{QUj)n3bmSFKvq``BSl{2YxW<l9B0xID=b3$4,Slnd$$?3`KO?DYf^=<t%9dd6k_5gQ&TWB4f}Nn=9~39;o-b$Wa]h>f:$JP8*F;N|lbiY}wW~w1MxD^`:#pMx5yU1_WXN,VD<b(q]f&<3j+KuD}20AiOQ,xSf;HL^<w&GE<jUqK:m%S(k[aZ$&Zm9Ck:L,@ql<,3Y;QkfxB@A(U#2jgmZNfZ_dW2s3_y)De:uSmZ|G`s>ENjbHWvy}ey;licF$n.z;9V_DvD,6_tN#v,G%ukt^khd)~:ZaeoavN#5#/TE#UnS}ld6U+TlOwT4[IU50ky7f%0=:7%C.C*/W,G2y(T0J:;`Yv:$MUXrvO--3['?4f>_Jmkg01TF_QvIy?d281Q4~~p^-x2vY;iqX@97#&+LD'+0tv4>cH&=Lh(ah:x}?;<,[Cu[r~f>UmJg@_tqmQ32#-&qS7V#";

/** The module that kernels/montgomery.ts builds. */
export const montgomeryWasm: EmbeddedWasm<MontgomeryExports> = /* @__PURE__ */ embedWasm("montgomery", montgomeryText);
