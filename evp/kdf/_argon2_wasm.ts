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
  "KM,Jt^,jwK?SKW0e<;;/ej7{KJQdv=J^4MxKTo-rVxT=uM2wh^>r6s1e5m4K;]3B*s`^BfS-z4=^*d(igBln52]4m:vi+:Iw7:ZD<7/Q6U+TbjeBQ.,8b3zhj*zHoDH.r+k/7EEEcRbP02nCiLO}c2s<){}^y(T^Do.SP]|S<H^;33QdUep}9_MM0c_icl`S`A+KfB=s8n3eqf9CltAm:SllTebme)}[J_@b8YxGqk}2DPvw:ADipG)Kh>*Z2bX*6UP{({-O0<arjigFONWnfVMLG7;fn(SrF5nTFBH-9yI5d--=]RMW6_*;1PCG=V/;QXL1vz*ls@E}yFzfGYT]r`O`.yeYEMjlRo{VN]y`=Kvvc04|-RMYKafI=/f_e?kHQdgmafgE3>dl6idf0<UY<-j[+CIeuTi/F5rexbY-BOv<`5[P9|vl3unr6@Ir}:W3V[rzY_rf/GTMJHv|cs755Z9WpHRi4XP)F@eqYr(5xRwF>^*r0(3OA[}WD[pw8S7Bl+G=KShL.kpKxNX6SW`g.jgv|[/W;FDK3NOBQKPA?[+mlAzk9NpWcW9M}:6FJx^3WVyj@xFpFd`]8Cw{*^@fRZ7_cybm1@NWHd83^J*NSDp*G}-jneg|j,q_@PY<?AnGu+V`C8Ee(qB{c)5kq+nszslJgH/|EotSi>l^)99v[(/v]+IMlS;mqc,<t;)xVt(6AbRvBgW0;36WCzNx]n@}5wZ2(rUny>bXgh3.R^cnm+R]JrA=Sao,,^fP-zS`jWa2Y;kIVYI>@}_iW1]1Lm>GpwB:Y{*>Zef2MmH[-u_K{+G>26QL?t`H[e@EkxerI/VOWii3SpoEVNw@q2^k=N?,Il.2].)|2a=4B1jPgx.AI72b0aq)N7>TehPDs^=q_y8z5)FoqBZi|(1_6+E*3AbAIeZ^)X7Ejp}l5a)IvZ/E*3AbAIeZb)X7QnD{:4+Sk_wo,fdVX`]w_S=tnzv*Fq?@mykI>]/;Vzm|Y32beW+>Yr}gN1Jmi.xNPebaYiNSO1)mKUe}WH((C8E",
);
