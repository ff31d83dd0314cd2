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
  3404,
  "jMgn{97h|l@HaE.^;ipIb=|6mmHsCgtSSQo&W[A(dqGxF1Byy}wOrMcUX#7CWR.LeSW%Y4+Km&x2nYxWNTh&OgMbAF1]l8E0R_#EQ56sn5RjD%?&X{F]3j;m-nq1_q;vaFbbMC;P}S8-RDunYBndWDf):D-baHwbKK)I1WRfI.nQlU96HHaAwR,!(83k4Sp:qZ^b#L[3,QosT>y6Fp9:p1h_oA)x1!|6d;-paA>wc&x-ga}-HenjW%@Ok%6G3&,XRFuQ,|_{[.K|>!o2WGYy3-hwsf1^LQG+fLZQ7!kR%W,X#T0HdF&4[N2!W^lqMu&sTYF,6_:kF}vtM)g1F{O0_W6P.#=pN_eB,.go8vI_Yi@lS+.nYV,6j?}H#{nzV5;2K!iH[veIsCs)AuvcDrlQFAs{94it2hxiJFGBwtYIA>d|ULEBlIll>uN_&>ZQAG7FqN:ABPx2}%KsOYr}[)9&3a1hfo}5CN?}5CQD|sUyINa%-R#qGJiXV{7=wYbim5fP14gffFspi:Bf}%L6jmH%11t-oLtci4yH4h)(wH(vqqnEhC7};ekwP?IaN8#l+h#;CnW+TuTcgguGkondQAw(m8ZUdgl3_+FXUY>RI5UQcuLkrJhATDfKMzS,d54(r3b4-&NU4@kOa8V48aZCSFYJBoG|tPUWOI9[@p%#EXud7,VlfJy%LAFjr{NUR3NvOAtF=&3;J94pU6L1hEq)CU&]7ZL@qii7n!,No:F:J(7(k@g&kdo=jp|;)o.tO|?GPCVV&EZJF:UvDNrt65BjKPGVc+r[)+Fe_e4U.Z98k!o9)_@Owu+p0V45bIJFPVJ=zaox!=.d(eu{nZH{X2zjsAFwgtNhKLV|4a;C3Yyck>8=8DvY?%MdV#5NT6(sfLyx6eD_bECnFNzIdIyjqE.4o,.D>.AH2ZOUgRXx%)u^(KVJRF=(Y0wkp9WUpYSso3|M&45q@Qz=Mf1h8LdYXJy>WTQe+D!Ty+FV78[_nwtsb^LFOFhecSLzA,zSOhG52c;OKbCqH][Hst6rzSD%,ll9faqaYaw^B2A!b:a-zP.WNHA;pZUwM6luiUZgkw8yX-g]}5j{{4=6@SwS_1{4jTTPBS[@j(TclOdqOO^.,.Z8%]Nx#bf@zg0vf+;POAv]q@A11};JF>>j_33{odKy5m0ixRWfrLt(Cs1L8mp(FRahPN%.4a;Od%yC__{NU=>8x9AORo)YON3m3k!)?0RTaOi2@6N0)hiq,H,X3=.Y50B;_{=!LJW{[)w|PM.xUcr}#Em_n)g,X{MN0i?Lh){Gw8:i6Rk@Ym:&9_f;L;rXdKlNn#|+]CT_hz+@OWCaTA]>0J:n+>9Nj0+ghC,vR{S=jP4fA=U>s!.oyk[z9T_MFr_OsraMs_MiC:XNpWJjY2v4{AF>#hazE|Z45Z(_Y2^&q[Zx{OJGa8]HewvzQ&r=DEcR&>V-^x+CC=g1Ub:u-2xtr=J;S}A7xgo#6&)}[q2oCL#HE@t2v:P_KHvWWs=MckA3v.{IuB9g.?E_Z_X&E_uDz2qoEN9PJ)]@]cii5y|Q!aDv_HM>i]@&",
);
