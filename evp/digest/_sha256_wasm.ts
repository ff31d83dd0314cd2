// deno-fmt-ignore-file
// Generated from kernels/sha256.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/sha256.ts exports. */
export interface Sha256Exports {
  readonly memory: WebAssembly.Memory;
  blocks(length: number): void;
  finish(length: number, low: number, high: number): void;
  reset(used: number): void;
  startHmac(): void;
  finishHmac(size: number): void;
  iterate(size: number, count: number): void;
  iterateHmac(size: number, count: number): void;
}

/** An address or a size in kernels/sha256.ts. */
export const INITIAL = 0;
/** An address or a size in kernels/sha256.ts. */
export const CHAIN = 64;
/** An address or a size in kernels/sha256.ts. */
export const SUM = 128;
/** An address or a size in kernels/sha256.ts. */
export const KEY = 192;
/** An address or a size in kernels/sha256.ts. */
export const BUFFER_LENGTH = 32768;
/** An address or a size in kernels/sha256.ts. */
export const BUFFER = 960;

/** The module that kernels/sha256.ts builds. */
export const sha256Wasm: EmbeddedWasm<Sha256Exports> = /* @__PURE__ */ embedWasm(
  "U2-2Gh|p0`eDW*JHx^,?LQdD[2b?hqW0/pyW[WMZAg;z|H9PA|/9oH3Hg8WPhe3Bo.+57CfI*(M)@l/b`VeeEHz[9<OUO6L486u8KBCnp)>]crrY4D8Zhj9Y_qx^xKaDiWYFH:^fQGVHwr>Buzs*mN?GWQv-{.B8G*M6>@w}Pr`+R`zCeQ++f+Y5+V,D35As>=eLZL/jJjSid9o*M,NG21qTvwG)xCWf_6[*g1u^SsydEY-l[Y7Sp3+qr<Ma+OIwce=AuSi^jDYT}ZOh@maA)=TIlif.o^oti3lb/io)^L*BcEme/5RtzCdnE]o5`>7)SlLKT:_[<I.uVV.O<aO.s5UL_h[[Cq2D0Q@)H6AlPgP?(0<l8h+m(mp7C5nGR[dd;-IIvUwOe_mpw^4x+G{)o[j<1HAfOa/G+=`x]Ioz0pj2doc^Azi7Mr}-hE;v|MxSLXx=2UJ,yn@CU|6H;kJWd^O)AfpS1k5*4*])TZM_J)Iwaudu>+4gezrGPuyMM3F7y{E*QP0{q+Dxgb5I^PeW+8[?9igTsD6CpF[MYtA8o7f9;hVlq,W8X*yPMJ9I-I,2(uKl5hR,|H+B@FdJn<^:}v_j`)TKb3GlIRUeb[H=4AG:]NCCZ?jhffVM<ZAk,Z,)+0r7k4f,:iTs/Y)>h[:y8|+Kc^f4(P(D+]q7XY:7Aibl0Bjm-^*``ZmMC+GCVE)h*p,t(,?[*=`me/MVNnXl3Jzs_GQIblXu?l+[SGXIgy:j+Ooe{>:T)CC?_F2DP9l12G8Z9v+EX(F,T1@Zf8+0kRg,|zog9a1FUEaR_ciEuE_dRL|UdAPV4t3/xJsJbUC)1]LTi<L{j72OzY-l7*fqKL|<bUJjY-3LZS7H9[9c@LRlql)|.]j{.t-.mIX|UA8:QwlRMx(tOK*vsvdT>D|MTq49>pfO/R.HH8Gyg>4mfN>W1HO0D3;kWY>@J+q7{p1tY]rHs*8M)-[kH;g6l,|ALj(FS@c^C.*i+oeD-+iYJ1CA4ABE5Q_R>BrALTsZ)PO1^ky-wq</bG}hazZw(`t0[^4:zP^,r;kJ+S?PU:p=jDf-4LDcwd0E=fW0^Q]zeY.+T3cI2^E_uYJMH|NIncHn]GbW-?CmH|kzlpR287c(6CZHl7I5jAtga3j,,t.n8u1vP:.JC[A25wY]-n4_*2,,/x2vsUau1*:=s7p<=D8r+|g0UZb;jL=IgcB8{h4EHanQoD*Nh[iwK=T<U5WV)0;cHR{{*Qgh=.NDhmY,[XUC<V<a_)+yl[QaW`<d`V:erx{[ort-}oFYZn/i[YFP7FOX/ibY+79^g)V]^S+)O|UPfIPVCz)^Q;v<[SgQ}I5P+N;pXzoZ}YzHj4},k93XU_,-vfHDQYpq<NU/ws8CmT4wD_e4W_JwcNTrBQ*h==Ewj+r-OT3@ER;p<-O=8j?knQDSo|FS@0(?aM}kEXjgWW.A]{_j5+AWk+dy2mAs}-P]2[q3RH:<CvnxBvnnN7c**qy2]zSpU9j1sY?10i`j/[^OZU}c8dN^6(kt-=57*+aY3H>iUx|j3o96:92}BXUz[*|GmP-D5Ic3e,jXWYtLic<J*V[e0lwmt]Wh/*-4KRu+jKhi465XD[y|uH8=oG1fr6HJDWXfo=G.^=upIJ*R2o8oKeZrwg*0qm{)K=xwXCC)uJwS4T[*IV9kv?0{0Of<YGoc{+:3+ueXZuUDzmeU7<.lkAQ0X9tpp=Y1a,*mWYn1fM*a<K9w2]YznA1tIKg_-+=Joozd1{d:|yEe<AA<E9{Wb5zVKu9xHDY9OD1=BV3f<o;Kf{+P/=toH0Fu4PC_64I`f2kz}vQslO5okwnriu40k?Li7NXZ/dhIAiiSoU:sqylplJe@<Nx+1x:M3Sa-H8Pe{zKUX7]l9sbahS]+T[oJl:(X9pz<:tP,dh{4sa=o8y0ZLeQWJoyjHq@TeMDD:8B,poIZ?[FJkctC^-NZu)9Kt5c>bzNU/ROgeRazs+W^z{uz4LoX^f(5`y1",
);
