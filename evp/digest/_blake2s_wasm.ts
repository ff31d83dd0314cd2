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
  5617,
  "&}.#0)?Aq_cRt(f-DSbGDHRc1qznON%Y7xedFV00M9a]xh9XoIRSK=zsRA^Y_FoTnnVG8eA7JUog2c,z+QK4hF;Rn1r+T:r9.[!2MDmaG^SbTafA^-^:OWkQ0RXG;RWZaLtUANJAvg_P;}j]Re}o,CwZZ20E)iH-bFj6(wzC5:]wzRY%}fB.L(e65kMF7XZ)Bk^&XJo(s|EtL;tb0WgO+!zRf0}He{^K+gL3d7V#:f{&CACz]emuc-!u>@yG&nk[GgGm,1j}QeRWFvmXaC0%pi7>LGbYw[Iq!TBc5WHmZL{nCr21hws(=u?LB>X-_f47kB_U;k5MeW0g9)ho.Sh#7X#1!=@X={0-Qh.:;#xz=>f^s8(m>2X5FQ7)i.l4gvJX#3g]bm+Kk}feeABobj:EvY(nT65HBR:Iw3bNMi%eM7beL5e^GhUhSl0UFzyJ}[JQf(px1?WRL!|%j!2{K[;,3MITL#yc^0JpA&:DRu]uVvCgd)5%2MX=7vpj4=QNobyFMCm4R]EEXGMsJYP,2yOd@oQyh)wzuG9c[;Ryq95W|v:,h4ZDAxmrKzbpfE4b[O&CKg3dq..uiTtWl1Y48+nu:4Y#6nlhteL^,!vM93wnkG@lwnstRjISOc]e,Gi#FW3x_E=nzH|c_FWi{l4rg|b3I}GNt,-ny.T]hzmKxoEk,Y[A:K4pGYW(=p%RVbi3lL%SNU[98c5,k35^A[e!^J.VK=eea_W(^w%SNpcpAWgB7yts5qXn=f_l2z+q#n^)h^)?8WS!M(ohH9[1oX#vlmS9DJyjN.fY06)>JNtEvwIXX@K%m5J#:H08m->teTC0PW4bU.PKykrbedg>Z[WqYf,#P;1degQD)p1;i!PZM?fY=nNw)aak6X0&MSbHTifQHG6A}B)d:(LSDXtKJ9G?)&AtStyu9H7O;K(|6)Y^i:I{FZq)MRND=!]UJ;wdD^b.B0[J.rQXHcJvr&.7;+_1I-V;I}T|GZ9c35En+@_QUIhNkdj17:XeQX",
);
