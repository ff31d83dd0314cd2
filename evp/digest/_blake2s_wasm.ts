// deno-fmt-ignore-file
// Generated from kernels/blake2.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/blake2.ts exports. */
export interface Blake2sExports {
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
export const blake2sWasm: EmbeddedWasm<Blake2sExports> = /* @__PURE__ */ embedWasm(
  "KY(Co1D{yEfA^/1/CjVo.?^u511<j^Cd..sSw}Lx[l+66-;Oct1Fx0uQP>X{.hfVFCHkwJYRC<2by1+C_9_C,40K7?>x88++gBC7um7@HO/P8*0n74h0:2.]FWerNg6o?2[GswLF}XbIhPWi;pKIR6fG3|_K;g{:9o7K2YR:.[K|Gse7v+Im<)5GypI5Ul-VHg}_aqvh2|K<[.OYoL)^xJwPD3TB)x,x//pa*Z0@1o>>,fE,6>:GX^k0zW+5GlVjkl<ZVrJ;vOY3@XR6Co5ENwYrzp`wt()LtmpGF9PAbWBUaAEC4[3oQnV;I0ym[qVs,Q>fyE_e0Y2^xUTAa2uS?6p2*Z)3GQ?.q})/nT`n_t,S]cu>uI]vdz//m4;rBw9X*8LtN(@_2ur:YQWL@Ii>B8v6W`6Jx|QY]7fr8{g8zb^1F>1dcbOH^z7|v.PQ|yXh>E8qLC26XqWyv=Nrs=S?I=/5a]><<O=6]y=J`@AHamvuI1P8I+lRD27bmg4G:u2H><1cOzs<[hY@Wb@3{1(7+R}2PFZ[tv(dy3{JtfIsLQw(H(_dUU4Vk-;B[62SYBu[MzC8/6TjE:I4b6yK]Z5AV,pX)VKlrdz)z*p+)oGZ4Odo(7Of540PX0z7bw,(OUGH44}{rx>4)).LLg07u5aEIhV>kn={WB1Anhn(jex^G-wiBgFE(]qMUAMQ7c@W1J-6Znv_L|Hd*8V)x+VKa/x/@<i}78k^.Q7CZ5G6eBgFa.J]Eb=S1xCW/=>-5hw/tW{Wv,n>mwl+As;Z<}<1q:+AC.@h-0Sw<pu++n?I@,u^W|pI]HY1+t[b4aam`(jfB[i1XYwEhwGTuJ(E8OOO>:kM_B/HQ,8^I>d^e;){Q=IT7]QD_(e2/6)6*ilmjA(,phLL/s/6t`W68nI8Rb>WKV;z-|//E8GoXz-rkXuP]2*4p(v^6fHx5ff+Ivk,R9v+`3N^Sqhq?iU_g</qS_lzG.Q:((((7",
);
