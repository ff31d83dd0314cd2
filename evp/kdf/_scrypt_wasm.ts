// deno-fmt-ignore-file
// Generated from kernels/scrypt.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/scrypt.ts exports. */
export interface ScryptExports {
  readonly memory: WebAssembly.Memory;
  mix(target: number, source: number, length: number): number;
  mixXor(target: number, source: number, other: number, length: number): number;
}


/** The module that kernels/scrypt.ts builds. */
export const scryptWasm: EmbeddedWasm<ScryptExports> = /* @__PURE__ */ embedWasm(
  "KKGSM>8g7uEiOja?G)|XTN^8|YBCpoo6G:=?EZxi,E)hy]g:yC3Z[[IlWe1a/TVOIh>5F(e<BoKhPl-n[Y?g=Q>rG|<Hy4x=;n}zK3ZwuDp3Q7Wv`YFX0waD5dE.-fA6X|*}f_7Dw_zaKvm`MwY{H)Pw[rrX,0|S?7;;pqi>]J=<XbEoP{PTBJYI{HGsT}DIXohEsWA)o<0OPO9ZD3ccjeIZJKBCS0ZRt)-j75rXPTPW>R+Bzm07s:)v}h{7hdAE..XvIR}:dYU1C7:xn/pOWv:U)3{i>7F4RRv4ISbyu?A)r*+Azi,p`(.7gx`9Z0mt3`4;^qtDp)iflW`L^/G}Zc.CRSzP/;[<eD?3=PqRpAz|oSz.::*49e|g;qrv:oBcr:oBcq_-pPVZO^[;yA.0{f5fL.F,GS(._a+U2ZykKa|c`q)I6M(eCVft],|r>:b`k;df@x(.u*@kCY10_D*l>UN6xj1*OSn^O{U041B}y,AfIR1fW*BbZmOt;]*H=;O_yi=5G6J+VZ1PVm:X_>WnPQO-H.}aWtrDVT,0pTu1TyrX9YDfFH4Rv+.yei+yMeu?_Q}kg)R)fx2J:FN`mQ,iP9Oi@wc,YH+;7CncVypUZ<+`8Oq{6b-um?T;_kyf]b6]xJ4d;+/l5UswBxdeQ5jV:`9s5z_e(A;BwMNvn)/{X|]I5gvqH5^D?6b^,7D:AJi:9nXYp5bsx}sHx5q(I=B1[@s-fs4|wOfn^WCw1?Q6:t}GS0kApssigsJLLxZ.fTg>dq6(p(wa+E+dd[/ti_-e/Ia0UW=O/Gfh^k8lX]gPQ7(((@(",
);
