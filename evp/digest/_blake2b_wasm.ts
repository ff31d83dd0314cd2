// deno-fmt-ignore-file
// Generated from kernels/blake2.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/blake2.ts exports. */
export interface Blake2bExports {
  readonly memory: WebAssembly.Memory;
  compress(length: number, low: number, high: number, last: number): void;
}

/** An address or a size in kernels/blake2.ts. */
export const CHAIN = 0;
/** An address or a size in kernels/blake2.ts. */
export const BUFFER_LENGTH = 32768;
/** An address or a size in kernels/blake2.ts. */
export const BUFFER = 64;

/** The module that kernels/blake2.ts builds. */
export const blake2bWasm: EmbeddedWasm<Blake2bExports> = /* @__PURE__ */ embedWasm(
  10808,
  "?OIKY-e8!{-Zq2(vKUIsRtP&2t;-0S+e2DYa7s[g:Lu2@!U%E3wk)ZyC6o&Z-0um,2M,l0a6uekd-niA>JgBN-9S7}dZwz7kdP5?Z0{VZok>;JL?S1N6x&Zy(.dOp[S)Fsp!c[o4TO.fVkV6dd_APIc1FmuOk^loK!%VDv[TG8Uf:T5BKL#qn|e-@-uI2Fd-)S)8>X?.7,S+Nn+^3jFZRL+Lm_>zirKEQ5!&%I=tAhg;%bh48}l;wFYkZK5VhbWFsL13>a.Anb|n@)>NFx}?xsyt^J@Et&41D=qA4Fxm,Xiqgw6@M)>2H[?5mq,3V#VL]HA)n]GCxQg6wEBnjIb1(W>=S.Ta>)dsv-L>}V2M,dN7Nlaj-wsFA,k)r!p.Q(DODnAbKb2Ct#?GGM=i0wev-pbq?i;Lsh>LPa}PaCwDI3B|oc:hVM[,mjU&TFutVbFSwT.XFEIJHuB{.=rS2gBy9(hd:oHPaWz)3kQx?x(lX-^f%xX%gf?2)FG_0DvWDTv98A0fIEz1:@6WgI9Uhm(Gdnh#u6Gg>,1gVaD[?vW}VJ}8MiQa_+H1So:>wZ2Cbzix2Xqhpj%:92cv4[3o_2^W>ng53(-Gzk)Bo1sT@q>)97MzA)5kTbbxUPP(z7&J,eobG3K09Ih&yx=p5PLZvdg>0xSKEkHZn%y=gLZ4yM,PSybhSPSp^4bHt;xg)s3J_3AT)WbPOz&TtmS>ju;Np7i4w4;:0r%eV=WFj?MzNR{)6pj-j_@sw>mVJ43ot|3ALXxJMMDAPEY#.WHaBJxb,=m6uYnA:VMK_e=AIjM3s3B&DjI!@3#21n)D8V?{eF8UAWL!lyof[=l_>#tBew#BM{vMLYOSt=AyXa,_bZ4nI?L!s8?bgFbjUygpWRH&,{p.YU3V6oN:HPof%Ya-dvxk5!ES,T!+MKoLth2n#CO(9(-^A_e&0;mJ9H>{&xt?HtGubT4CPNDjff?l,h3Khta#g:}KG#?6:=u+1Zkk?u)lq:^uv6Nm6=R=_(CAUIF2MeT7iEhC=sHPLMQ>bz{SHalVt7x4Rs;MWZ,C)C&P[g|qMab,CV1X2>uX9AAkN,F-LiKbhk6Rs3[:D=pmzEFZEMk@l73(@x9eVvzbA@WlgB44o7{n.5Ro.!6X>k%NU!h{8Nv!;f%ej:^T9Y4}lo:3LOsDn=rG3Y;UL{XG3Ki)ym9;6auC-q.bt!L0(LU>1P}{Hz#nK[JAcb1+lvwVRSniZq?vz:WlvwVRm@9>1DBn=XjpLwTHzHy{zPXSa%W6%}Xui=9OzDDsd09K)bO=Ut!T79;kdH0I]aKtU_pF^:SD%zruYdpR.siWk.aY&,,Z,ui^_;3Q=U#d5wLdR@]vo^H^=hs4x@SH.fA.5h_[r[|]V,9J.#T-6-(OXj!Q,!k.}LDftKgdyd?UUWk]2W[?ic0&0ssI2",
);
