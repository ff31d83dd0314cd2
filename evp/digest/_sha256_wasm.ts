// deno-fmt-ignore-file
// Generated from kernels/sha256.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/sha256.ts exports. */
export interface Sha256Exports {
  readonly memory: WebAssembly.Memory;
  blocks(length: number): void;
  finish(length: number, low: number, high: number): void;
  reset(used: number): void;
  startHmac(): void;
  finishHmac(size: number): void;
  iterate(size: number, count: number): void;
  iterateHmac(size: number, count: number): void;
}

/** An address or a size in kernels/sha256.ts. */
export const INITIAL = 0;
/** An address or a size in kernels/sha256.ts. */
export const CHAIN = 64;
/** An address or a size in kernels/sha256.ts. */
export const SUM = 128;
/** An address or a size in kernels/sha256.ts. */
export const KEY = 192;
/** An address or a size in kernels/sha256.ts. */
export const BUFFER_LENGTH = 32768;
/** An address or a size in kernels/sha256.ts. */
export const BUFFER = 960;

/** The module that kernels/sha256.ts builds. */
export const sha256Wasm: EmbeddedWasm<Sha256Exports> = /* @__PURE__ */ embedWasm(
  5456,
  "?3lZ6990y??]=I}W;B0CBoH^D1EQirf-_yvL^4cjK@%@hkqIWO,M%+h>jFih3,sN3M?sX)ZQ:U(k-yK,!bJ+Sgi@qHh=P(%(bd2g1G^9)c01eN^#9(%Z{>vUGvlMSMmt)5rQa.X>9M-H%77V.QlT>At]Zy[=1nr&R:AL%Msbp6dEsKKl|]KylAZ0Hd&K?,m3:8=z1w%3N-loO^Q,:&Bc;cr?a|t0GWlq4Yj[L+(em:Zi_O-]l.|9f.rd[UR;WD4#GVx2yi(fV]1LR_CQa&]bj@BP?I(qdr)COM=BSi(u2!T.KP2;:I[F.W(fM2|?qYwCH8Vh4s);}oPA#,+v(4RDiT&]0iOEfQaxi(S=dKTv[=GOs_KWX,P^i>&7(=k4b62qfo|{ZGaDf9&.)_Ap@V)AEF{!N+xzrzM_I!?]]J[zXCT64j1C2j1Pv[^|bN?7b,,N:#.}.mH3R}t6r8fRZYU]^sj_H>W,q=z9],1D;tcmN4l.#7WMyoW5BUj{vMz1Q_.XIrWz0g:Pj}4oz]-DS=E6I=@4Jzzc?s?e3SEl^5V}G;BTOqawoo(iCC%?^p-atD>V,8=9J-at[L63U=zy!]YRJ2v6^LgP5+SLZFgALd>ylo%9R4J;VCK_L9??R,BS%bjtn:ez@;.mc>DcQy5(c(ZWO{>uh2DRU8e^Z{mFG-+4RJRp>8}Kv1hCPQJ&uT_?7{?xX^7^KKKQQ{pv+?h_qW&JAAE-E2Y+_p)p1XYI^4]If]!8!xd7S>lHk430qIih1q1Y%:DBM0Q_]]5+fjT0|ngI&^@bxgGm#ZPl25QXrNslm=OS8_IQ+V858B:Q&Xo#{,h?%WvqrgnbQrZkqfSKWPW@.&0n3+MP3)S.fW,(hVQ9L3%MA?vKrWK{Q&mk^RngI%hQ)Vr>3^0{9rov1EGr^+xJO;NJG%J!Z,[ptT5vB>u7z>U%EW|_+HZha8DPd-J&p@>lRx{aURx=gk7D|,qMhTXbFP30{o93(MV6hen7Rw|9Kn[(DDUN_y0]h=2++kIH&Q5J146MB;D6tY_@i8Q#Rvbet#|J2Oh#(]rPrziYQWmtDF,6fp7MQF)8;bdyvX}i,TEUEj83m?=9KbvUleJ1{(|z!eRG4XCvi3{-VkOFAW-Z9])-blDror04JOh+pN=eXa!puaNNno;|bWma?-r((OY6a5>),(mG:3,QE3!aOk7bNJOQGyGjDa,y.rp2lx=--^Zw@iXAM8QXEh=RYYAqxJwhA8.W+ltxi1m}XBi=!7LSU#f!7e.T.ONpDhRY{a1iv.JM5.dX%e6ofp^1=}7:Gb+Vf^6?#3YH?lxmQEH74rN2?Cp@>pD%j2R_Q#M@ho5Mv:5.0[mq:Wyoj;Zi?S0XNfRUxnm3TBI8-#Qc.|oyn8?w2]gG=A%LHOt!gfy2yC)^WI63d0DlGE!ynCjwk7r&i_iL.S6W[in,M?Xe5,[rp-5h|@VSZ;Vt@m_[8z{u+2[_?vJFq,}?ftgjmYk:GbOom=I9;_9-V{CuDHc{9eg=zOmL^#:&_0Z5_&?f4BFU}c&(BYFXxHxTko7Xy#K{mYhBn-2;a[o:NdTc}conljb15o6)MYaIPAPYnxF+pz4i[FF_vZJ%0U!cutq=%c3yA[(06}C>0t;iwm@kS#kwiCf(.=i(rQ5aXTf%a3@e&P[q=G-[+m{K_n5qZZ0b7F.zJ+O+!-i^@bX}r3_:|SGrv|^cbn&;P!D,Z1hDW}d#-{]r&&Kb;Z!GC8s+Te)-[Mi!-KBmfQc,sbZN@RE%R^7[%A4MB[9%g_N0F!1QDe#mXDKNZg%lPPI3XJ@_B0}v6Ad]1RC5Yty9#P_F3G|yg+DNCq3FM(OJ,9VaEnXAqfu;f8R)MHBnFw,g,6WJaG-^s7Qv)%2y8bVOm{2pwY:!2vkV-LN}-jSPs,HI[KUL]?t-hWZ+2r-6nMyl2m:59^v1O=>ugY@]oMl}@]2E[",
);
