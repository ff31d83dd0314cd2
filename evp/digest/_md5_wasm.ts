// deno-fmt-ignore-file
// Generated from kernels/md5.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/md5.ts exports. */
export interface Md5Exports {
  readonly memory: WebAssembly.Memory;
  blocks(length: number): void;
  finish(length: number, low: number, high: number): void;
  reset(used: number): void;
  startHmac(): void;
  finishHmac(size: number): void;
  iterate(size: number, count: number): void;
  iterateHmac(size: number, count: number): void;
}

/** An address or a size in kernels/md5.ts. */
export const INITIAL = 0;
/** An address or a size in kernels/md5.ts. */
export const CHAIN = 64;
/** An address or a size in kernels/md5.ts. */
export const SUM = 128;
/** An address or a size in kernels/md5.ts. */
export const KEY = 192;
/** An address or a size in kernels/md5.ts. */
export const BUFFER_LENGTH = 32768;
/** An address or a size in kernels/md5.ts. */
export const BUFFER = 960;

/** The module that kernels/md5.ts builds. */
export const md5Wasm: EmbeddedWasm<Md5Exports> = /* @__PURE__ */ embedWasm(
  "@V`=Oh|^U`cPAn|NnYORQiy+qCpg98AhotQ,v*Bi_=]xsSK-]q5e.G1W8oRa;,a]vMXzsK:<n>SY>0(4B.Y|k0=EX].qDda-`LvPS4w{<9c8sgu{/nmLC<[MkEI}`{;tmQlmLSO5aM/V2_6k4Lwlcf=RSOWFZ-}?QRxW],>k?j/@[4<T8nKB9X]/0HFw1ccgif8JDghiKqQu?F5TAWa:iivPAVZv?{Z|GE=uv,^v`A*PrJ4lKXmj)K[4iE9[P.oCVE+(.u|B`VfwT]Kg:S(FM_7v(.,oF^JGHJ/Fq0CnS+H5uWbWt?KjEQ5:|.IypkZY^J]ubF-M^@.xrZ>hqlb]Ibk3H[lpNFf>`UH9b8@hXwUoyG|}SfW)P|o(hPD50.xQ*YAb[D]>Wvf?QL^7r{ak=75BG;EX}]C[+s{/0uuC1ehYfUzRz7Ul.:sU5{3/A,sIzGGhT15*cWX-JJKx`s/xoLFE33}a`5.FBW};=TSmc3jm4W{^tV;1n3Xz3n39srC+i*THiLGj[)3*1b4SCo3G(t6vS87A`U[(q`Z+@>UNxEp0_J}8n^;KJbZ0Q`k^hPPJW?;`raSXi5K,qjX}qV5-e60SZP4LAl2SVaR-j(rEj;s?itWKK;QqlLj-Eb-^F=n{IQBsBDG2>[fhiCXeT0Xn]qeeoVs/F`JqI`g6DKYLS(+Bj7[0K<gNK+l]RJSQsgSJ>dI82N98I)j*C+bhs6-P/nS9}z-S/^F.51tG_Q?[0q(Z2089Q5;>h+MxJi1_X-U|2644ZN6w1Sh)gC,v`J-g`6{6UMc:n*@il0SjZ(jfaycF*[P<.@vb?UQ><`]*uPDD6I7obX<iINBEJRbPii/J)GbiJc5O*,SKh,1,128KwiE7{CqX7]|+oPa<fY/iDeLgu(h3Qkli*aG^Ilb0;427]_lJ_>jEw4KGFqUb_i/_OTCyBm`aK=rMXVC1SsEtjP=/?)cWf/pGvlg6dXu*hoLn.Rq>^TRyuuAM^Pjv{P_1Bk]hzZ*}w@ZHVG`rzRS:GI|6XgFb8DdKhwQG)eeijml:w_5P(3/nQZvb?cg5Xw5QT_EFzkIJjkZWYB^LqK8nDan?-F_9Sgzm)>m.9q4KmLJ/41@jj{b(TWoFxme}q]DlT5``+nS{<-S`.;e0)5R*su9=zX`^PS2r2b-;WFch^x;MMT7Jn_=K?TaYzHUm;FXmG=O]9<>^ml<UN?8Fvyi-gZ=N.ZZOjy:KmByxG:p2w3)YLmv9K^,KGv,vE;MHGf7pqI?rbnFOj[}N(^b_kWf,ed>9KseDFiZN8nJs/vnpRT4>,lvokzA6[ezSISvrdL|`1?J/@MWo_1pwUinzomU+O7?q-Z*D7ayrh2=-hf5WUiQ.xcg:l4ec^SVs@E:pEQnJLNe1KA;|Cv56lu}KST.>TxV62=6j<;^,j3KL^RDdL`s6(cxSg*=bX(:<+WG-oE^D-mwe*DouovAX1]lp?Q,Lt_ZHrDWK`_`SwCE^,IIlB->zSU<k10kdPn1K]^}Nfp^QAKyL_A1_F04EIFYWWew=6k0Zq?uTNn7EC@tu*Y()?jF",
);
