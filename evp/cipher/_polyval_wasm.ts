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
  "KZeBcZPm.?hyH7KMbHh9jvS4bdR(s[9QFEy2GSt8qhDL]J2F8y@jIcC2SpJ{Rh9BQ*s/14L:AYn(BObZUsR)0u@+?zO7pyyN,aMaaleoE(0R|RSTZ<l=i88Q^M8.[)+)N=<]4N(zVso=SIufJe=Nl5SIoDz/4yyPl}v/Lx1O2]/.,iu25DOdCcPzYD.@Vu3Ktxj*aEwgsVa@{[m/gH-oe2.R)r_T[:Y0;0B|g?L_UIlCsC<WK(r?oxKqliUo*OKcKww_Gt<I1M8a1thvz8X(L/g+IFmc5;^;5JC[z8To(aViN)*{bQw.WXYlEx=J0J9=0jai_HUtey;iqIs3*>LT:n7OPu:FoOfRv-@uMStRCOrww+9VO6n]1SL=VA+>g6ay`:MAH?CJ[6j>@r;o*kh,U-BuA))/{ce9ksS`o7],ZcPuY,m_wu4yxdoO6]kx3wrzYAxR-4Lij6:y*]@:BYPi1EoIf)y=:<sDh8GjgFZ`qM`kNEzcS=Z)d.=+oLUTQo>0:m2_;Fm_D2I]H+^V`sW5qEa-G-zFRTI82=E}@E86_W2HWmv6XB(qxUIOmomw^OHg+],8*obcGv-/{.80-*=tQ1i:Qw->J@4SrF4[}UbswFNAJk5s+0f+87gNt*-stSEv;;M/NLz([mD91X*-n|hyW0mD@urgP:P3^O[rlwFQzs67m/:EtvmXWq.NSL}U)c[EfsjYKbUcZ)v*wMS3:EvLL0<YwA)9pJ:+p8@>=E]h?ZevRtE4+lkB]p=(KO9m<HIF_AgEHzEo+8?FRDNj:8K7hxF5sAe,AYV2q3?firtbg=Dcd/;ehRIi5(q4-.:(q|k`d[,TL-?D@?Yxh^3g/_HCseibHKV<l=VeN?<]b]-tVzk2cpXs?W9q2vRnTmHxf[@+9@6wZF_F<TA`G`xgd8Sk:hgm(<M/<",
);
