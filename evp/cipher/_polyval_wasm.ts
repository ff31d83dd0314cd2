// deno-fmt-ignore-file
// Generated from kernels/polyval.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/polyval.ts exports. */
export interface PolyvalExports {
  readonly memory: WebAssembly.Memory;
  absorb(length: number, reversed: number): void;
}

/** An address or a size in kernels/polyval.ts. */
export const KEY = 2208;
/** An address or a size in kernels/polyval.ts. */
export const STATE = 2224;
/** An address or a size in kernels/polyval.ts. */
export const BUFFER = 2240;
/** An address or a size in kernels/polyval.ts. */
export const BUFFER_LENGTH = 16384;

/** The module that kernels/polyval.ts builds. */
export const polyvalWasm: EmbeddedWasm<PolyvalExports> = /* @__PURE__ */ embedWasm(
  1925,
  "wN&Y-)?AfO_j=jZcAPrlzi7->apYEUq1l^e5_0|%TZv1gs:KP-MKqE4y((.jeuO-i?g,)Tu5jQ1cmP(mytZSfjoMQ:a&T41o!M^HzJa}t0{o#r61#jdfn7ePKQ?A#Aq6n51Ow,A-(OrCaCr2VgR_4Pe0a1E(^d-{%CZ4_CJ|ua48W_{Ov@AUz=R36SlUU1hD4(!DT[3]p30Z9k0Rm[2vP)Uu2:DMxl-%zgz!T4MIR-+ny-M67CT%P9E;(4!CZ[{UBMctkegwmOsjpaB]54=W-!Q+)%aiow(SB?Z3}?W4A8YUM7ILl,swOjMg?{E3)mD;V-{Is!Mb^bk_;T.;hebG7^rBDN1cth-q.e{,6llY?^][sy4cH3D8Qx)t%P.rZ%dN7aSvO{(Y6cnHKH+AMijQI5r%DU!mwjI8yH]+olY_olvi5un%>xwbzZYNue8o;R]B&0dCjio+zke[aee_#KJlcP4X[39g0M{5Tu9|)80#nIJ0tUy4CRaUcImk0M>fF8,gmt43Ch@V)c&=YH-z>X(!s];DkYL]&tx7R6XBVCCOp5y^m:B}h,NM-N26k97N=1Ii8Aes_^o,IuSfVKY5ylz_FF^DsU+2vm^%K8WLP0=si!PoR3hI3BqO&q5sJa}XOgKHuusSb-h0DQ8cd5ec>ggGgwl{DXLl5h&2XLE62fBjmpGX?7K_3qxVc}!i>#m9q+}|zQMAM)qD[e.DCfz@RVO2QlrGVA&#QUQqic5P5:DJ!jivu8)=gqM53mxsyNrBOi=47r=r[_EjVO{h3KsUlehKc.iLR-ZR3)v7.JoO6i&8ZHYl?%hgQ-!^lNAw_>Qqrg6j8q@R+@A>h0jT>ZZ3Oa;t0)Am6y6SQ)9&3U7g9zgqm|.LRHz!3sO?KlvF7tRZ2;aQc{Uq+MZjq,Ph+mL,IYMNKrnPQ]AJqVbJoMUc-[i6r90.",
);
