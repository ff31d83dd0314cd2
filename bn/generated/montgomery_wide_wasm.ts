// deno-fmt-ignore-file
// Generated from kernels/montgomery.ts by `deno task kernels`. Do not edit.
import type { EmbeddedWasm } from "../../core/wasm.ts";
import { embedWideWasm } from "../../core/wide_wasm.ts";
import { montgomeryText } from "./montgomery_wasm.ts";

/** What kernels/montgomery.ts exports. */
export interface MontgomeryWideExports {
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
export const montgomeryWideText =
  "Z)l@uG_U[J'EkJDW7rlDw-J'Km8R7^M>'(dFJ_}-D/@](ANN`LF<;VbEwY_*P~jlV*nZT<R7xyY+#ZKMw}3,y^aJap~D3jvHoJ]ZN-P9mO(n$}9Z>j'~AeOL(vvU6dEUz)}:+6&%Tv{%_h7:a,*xsat:>8:2e7O4WM|Y4PL(M{VCIU$8Kfu4%to-]/=-$Yc)?ZNd,KbdrLylg/wX3F-rRhCIfrnutLK;)tF`H^_(~*6(lRg8zv#'Nhs}Ltydh&9=dR[@7iaSMOx1qUBA_&?-E$P:^qfqF^7eYW&A+KG3+PAzSKoa~n$@cx7~Go%`g#nrs,e(#Q&#8U/z17WJ6K3TZr2Q1EqtEqWf0ijJQ_YzvI&NN7-Za9RsNk/`xsVMWRR@:[Sl_wedFT(%`Sg,3Z3gKG69$Y)K]Lk3hd`EWGdhvWs@AbND'58$N8x9n]GsSMBjbQ}{S{Md.(q)Va@8RiB-wC>;$AI^}a/z$l5Lg>AP_=4EH`9n-_iv}Ok+&SoO:X<bA^J~v'|}q1-pdh&*ko[*//65;q.L_8[xGzha0e/3[KQA5c9n6#1Lofo@sOVyHkO+E'L5#T=,f]OBssGDI(IjCA.fWAcyp*Z.dmcX*Dr7UH{F+DVU).frtN8deD-MHN1:2TC-|dF^(b+g/H&gC>s6_)SokV(jJ3q#{hOxMHpRK_nLL|j8AE(G3vU==8|_nczvHq7_5g6NDXf/F,E`,b8G8v41Aq:,}ECsV(<oIFd4J]b3-G~p6N=znuI}jp8hN]X[2jofE#DTW2xN@_ME7*@lppBUxI^e]%N)#&--Z]Mrs&yhnz[_-G5#r9g`w-[%%8%'q9qE]jeg('RcWaHR7#(n-CJ*Sl.ET7u-N/mGYKk8BfSh_ojq6^vUA{j+uu5hdKi|r93F'HE'jfp+az$AsX;#GO&f31_:2hDMrEBSh+ltLaFirXhj'tDmOyWJn-PEMR-1H8Cc{qetJ0/gW,O`vyG%TSdS|}/&7C(p7d4z[MtD_HYuhI0+h[D2up?7'Cq'xNaEL>PkIiDJ^/Xt|PKL<jNLWFVn*mHFUeHDucCG5lLMkU*?4>4nCbj}).N[8@oQvka7j'%63k.wN?rGl^c}${b)LP<},g.}F+=Q%KKk;:rJ%E-_0~RGQJwqgT-PKq^=x60+ynb>G{W><},HjC*py&mAp+U3OLP3:kCIayaN{?rw|*eBvU~&v~~V^)u&sIcN]>bs)BT$u,w}HR%D7FzDD>,&*6RMdZ^9CAVb50?^ha~G}l|w7R92q~>u,2%N>(4z8ioZRN=v6ta(^b7_;yWY,OA42Do<yywFC7nt^07q-KA:Y`BUjA&E=/0,JxM.I)(Wez_C4I3S%{J-dz#m'@2,;A`D7?c_o0LddRhN{-omEw3=k=.8{o$IH=?cN8LU0.FriRPYtflW00`s5N_d:V]8v=$If)iJ`ZZXle~0[&lM,qxI?nA5Bqb#";

/** The module that kernels/montgomery.ts builds. */
export const montgomeryWideWasm: EmbeddedWasm<MontgomeryWideExports> = /* @__PURE__ */ embedWideWasm(montgomeryText, montgomeryWideText);
