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
  "SlE<:zDp2>^2R:BcJ|1FSxrP}f|b.d,/3sB9)Di(RG4ktiS:?xdLT9J6IH>LUqgtyv@G.mqd2u1*OWu9ak@n*Ob0LR*l]mrC8-w,K0W7sAtY.;gnxBt^*]1<yUuI@v89>3*LPc2v-Qh>)>mxr7Xfg+gD6Z(F:k+2;6ewEuI8^=ev3wid>eb,,zb+2g7Z@nf,A2dei:9H[@-^ZbHwP:)O>s{se,;y59=L:4{CuvK8nZ^+yuY@>|1OFW4W?tQpwzKJy/LuJi)vdZJyyqP>{{;OZ3m*1^bm{RmipMN*>^0YwnM9O{B/H(HKF;k3@};^qDKr`,?.{j3jz<BXIGkz3Jt^djTBbN9oRKd0XMYz}l_Dj;OI3jpZt:^d]]DZ/Wfc4x].GFYX2kPs7+,Q(Ba`N4tq^5mPp]TGUWqFbmxc6ggtXzA(.FkFL|M_wjg=ZfrU*AbJ(nKXbBcT9ar_GTu,hbGtM46C>reYm)O@nzpH([lL<?n36GOUvv:G,(N`]*/*q=<rNZ5w,ua>gi00e1c^z53HZXbmcH`Plo;PL<S6N}S^gyoTn(3_oLf>(;|]bvT>7o2W_DPwy)BsR.bH3`r;Ke3XwXzTij;1HQ3)Q.LPytiapBFTUnz82rV-o?h=GBdC/I63GY_=+sF1E|Vq3K;+nZh`VJ6S3nZY,rU`9<K>7JWVHLOWXRwNaX.x9@6E]uq}n_m+^-/N+wdhK4WT[Gj:Gf?U.JUh9*JLlgN;qu}((vq:Nn*SBo4Du:GZ9lpcNwclGg045Kci5|21IPcE7nk4.j^Av=<{:XGA=*o-Q7XOhQ.pXwC,0soTp,RY60vJORt0f:m[GO@[q}BIIW1)s,c<Wgc7nD8cZ{_BsjwE[s{Kk6/q>5xhWuh:h+Oo<GOe<GRBHy/b,oZ93+<EAMk75VT}DJ?[T^F9kYb>,Ruc>f{5c1q9dntZyp,gRT7}}F3BoyjLL;y0Io[9hR,JF0=NE0B44vH,fSOw^5MUwySPMZEP?Og;Q*oN<[qk(87zP.ZDR}@X:Y_^6nnxlaMQ9tVrhixM59/tr-U5HYZ3MG]n5Ly,)nc@JWucBw5kv2TD5GGJjxw?;xx7rN/NrZR7qo)bXBMjH?HtRtD9rggip,M(JK)Q[7/jqGt>s5FV)Ts}vgftKYf4g8x(nxGO*==`[rQZlaAbuek2>5W4,B/6yHq3p`-3Z>WO3Dc-{RG6_|S^{WO3Dc[pK@z.N+41Ai{<dC;?3E?ze2:A|w<b^+orI[(u>84?vtnhv?JT^}f3}I7A}2xU/fOym9Wk;Ma^<`:AUpwK9o+uz}W3v0`BariH<Byrx,Iuz|3rv)3Ycr1a7S,UmFJQ+8=GzB4JJF>}(/<S.jj@K>d(vqz64s;|z;KIYowoS,@A-3|BJ",
);
