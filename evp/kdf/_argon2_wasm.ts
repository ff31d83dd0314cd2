// deno-fmt-ignore-file
// Generated from kernels/argon2.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/argon2.ts exports. */
export interface Argon2Exports {
  readonly memory: WebAssembly.Memory;
  compress(target: number, x: number, y: number): void;
  compressXor(target: number, x: number, y: number): void;
}

/** An address or a size in kernels/argon2.ts. */
export const SCRATCH = 0;
/** An address or a size in kernels/argon2.ts. */
export const SCRATCH_LENGTH = 2048;
/** An address or a size in kernels/argon2.ts. */
export const BLOCKS = 3072;

/** The module that kernels/argon2.ts builds. */
export const argon2Wasm: EmbeddedWasm<Argon2Exports> = /* @__PURE__ */ embedWasm(
  8411,
  "?V3Ao-dvS8clnUWUGbq:Qf7!:KsSigrIfm+QxLcjAXu=gz=d=KAHhdZ7o]tA68HpxkKi[1fz19S1InRjCkO&-3kl-A^0Z-EmV=+hNPM]lOCf|eoTa;nZbk9wx_i>)D}0U7c022_]4(moM-6]w,PDy8&S%12WxhMV5K?^fIzL^@oGWiDujDqoa;:Qwn+AGwJG)9nZzeLI_Mjye>rLG%N&B^(ha7Y0k|!vWItHb#^OFttNIr%R7Q3J_1b^GkS]7[tAO&1Gs0Q3r00Ec+nACuM1xx@:0ZePaZ3RpL&mK^6z-DB,0W1M5YruU4ECFl+Y.-%m1#C>3;f=-nB)(z]DN?]Zr-DZt:E}3.4l+hnCdhg+]CXfGxDB!x#%AvlFz%mah4Bz&eG2,aA{V{(2%imm+T7?..u&1F20Wmbf0Hzz0U!9yOVFen=7=b2o@2.ZA}VO3hUFZZQeMY^7sjtV[88NMjOayiVn)sQ(&d%Y]42FXe4k>98^gl?n(XK1+Il6EC6qMGfnRKnBjHmAaU^6&nAgeqBR7xv81bA7.irv{qZ7=x%Lp&-,L,-4d?F3K,].[U&:yK0MQ}AdhI5RxagNN+;_C.-gW-iW:w5r7Xz,+]5kk[&(cx9+CONVXEqkdS@1:I-J-%m+]:@eFCu^&W-G[hGqx+nM+qmbzAH818UZ:OrJExcLqE:T+)([>&^L(}wwy?2A!p1rX{EhKr=McKCD,aZxO6auWML}|h(k5aC90>GPagfka#TkQMD)GaXjHOPFXvE%[Cr6b{!U#DE7>bhsLvze9dc0T{5w8x0,.99R+k(-9Rwu1aTAj2y^JZ+C(|fy7X.tK1@k245g2z.UnuKE},:6W.Q-OQql-xxF9-y3)w0VWcV[67ie(O.iQ>tF4@O0SIFFf7C)^9,0SCz[d(DCG&@X^OKdi3A]qep+VYQeX+005=_-gkwu31E9m0N?},dussT6kvOc0N@:8d#eE85@37F0N@6oZ5^NKB6}{@Z:9-Jk.a6dtpnRSusUgV))0tuNvo5#b#RKU1O46:_8s[:x@FnuvTOwZZ%PI^=}ks&aBrcB.8Zm50RR91",
);
