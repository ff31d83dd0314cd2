// deno-fmt-ignore-file
// Generated from kernels/sha1.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/sha1.ts exports. */
export interface Sha1Exports {
  readonly memory: WebAssembly.Memory;
  blocks(length: number): void;
  finish(length: number, low: number, high: number): void;
  reset(used: number): void;
  startHmac(): void;
  finishHmac(size: number): void;
  iterate(size: number, count: number): void;
  iterateHmac(size: number, count: number): void;
}

/** An address or a size in kernels/sha1.ts. */
export const INITIAL = 0;
/** An address or a size in kernels/sha1.ts. */
export const CHAIN = 64;
/** An address or a size in kernels/sha1.ts. */
export const SUM = 128;
/** An address or a size in kernels/sha1.ts. */
export const KEY = 192;
/** An address or a size in kernels/sha1.ts. */
export const BUFFER_LENGTH = 32768;
/** An address or a size in kernels/sha1.ts. */
export const BUFFER = 960;

/** The module that kernels/sha1.ts builds. */
export const sha1Wasm: EmbeddedWasm<Sha1Exports> = /* @__PURE__ */ embedWasm(
  "IQNu^S/u3|KQ(RvAUoz22H)Y;]gK*{+Ko_s6)_)V=?+LL0gEdNnk@lGY0*>XGo*Vt(JZ]eAy4}VCc(8;(X1n>2e-{sZ8IQR.inRS=R8bsePs(.e)@vgp-C|Ac{3dFKgr81JdXg(JrA{<0?UgirT]v1.D>48ldt(5T4:zpOHt(]+H^cEU+i{55{5h}Id@.k;yHVXw1dj673Lfay0c/;I9kGsf@zwNMZA3Iw}@avP_.^vd*E5FMSdmA.fnJVDbSQkOEtq1KR83EbaF)MER66P4SbOZ?0H>Z)2mFQrf|TZ)CBH:9=d`-]mfAI7xCO}<pLmb@>d2jz=^jlr*?S7F5usUu@(53puVQnhlW3mzdUvAygF_K0LNceHrz)WKI{|1Qe@>N9X93G>RV[mKgc`y?g9n[7X8F7b/P6w[>lyxGS+T1Mp5mVjVrnSF}Kg_KR}0ct3.l15pC,qytmEhxOu_|ZZ9{,R}s7]L,VULKJ0=^GKeKnhM1PaZ5xnO@_etTu?Qea8af*5ISr1x]H2=BoXpYoYQ,HU[|qsG,y_W7cp6M:yg(VQ-jglqtH6)(7I?9oML_d9bKa4w<vIqb/<M((1LufsD4h[7yBdmopa1I4NQ7aSIP[GFqPI6}aLkm*@Nue|CIl/S`bpa}R(VKV4L+AH,m:2Q-:_qdfkV*Vjr^7+xquFhRhP07(71qG^BBD4al{yI,IcLJ^-W=z);>Eg)8)kb[[XPaKOUl`f{[UyC;dhS0coh?VW>p`Tniz9=:1_R+k4gaT^}j8nAMNvHFj1Y2MIja<1Hu_?P*^3z]xJNIRs3ZD4q=Ocv2|W2]Ym5f0+(ZEZEs*Mr}SXpCpek9IUvG)-dlDcCr(;I.J;5GS6Z{+lqrqo^sjyKZ)>.eNj}3IN{bYc`sog4QO3a]R4hK50I@J5->N}0hJEttLpBAX.^po_;:CAX.g5Gvz(MDLu]h:,Q*xR/5tBuAlPy@:EIxq9Z/y(dot>wX(;.Jeu]/DnZG4PBM,oHZOzOn5R`eR1rw|vo?m@L,M0Et2-96MdI8tG58gnsiOrk3bnidP3EW8pqMTbVq]Wjip^v5iU@kMt([(Pn8v@K;SppUg*?6tbuey?[q]NcGMqP7w0J(<H?ec9JR87hp1,@A?PLK:b1{AxXoow)/hm7:m.,KN+h@Avy;cp_jRwf+__ip/[1.JeFg?oimIhCZ7h}`*yUz`z-i0pJ.,+3IVHOzpW??y+|<.:+c1pwCHR*^{Zmifd.8vR_88TWsg-U45>X)W`4BVxrJ2L)SJdz;[bMlLz4I_i.>;]9pDM[iW8doz^7oAQLYk)q?:>3NNtIAe:i^0tP:Idkd14EB;zG^:u0hbn7X,=Bh?r-9MM^0lxcaaZ{*g12r;)ZZNdZN,Uo4]4qQKNNYCyHk,,M>=k:ir<W6oXZ=eyI,/RM=,gDir>=gAXyJswnk3}]9@_kfoR4k2*fG-jr8(BuW@5o@]lgY00ti^p1zsIgxcH>hz2MkevEVbF1n7g]XS3}S>/MIo,CYYDk(3+BJrb-hm}hn(ags/5C}V*YpV0E8W8jUn{7a5Q)D=K+rX5MFlq][=[C`_.4hx9/<eyhXXt2jUI_dz8]Z2ZC85i|8+IgwI{m@wJCD?BJ|Potlag51g}bD18;uoX=fdi,(N^pP`Xbrk>sxeR2M8AYS)*w[FL=@axd`|[MofTn_bY<p[E2ijzOj>A((((7",
);
