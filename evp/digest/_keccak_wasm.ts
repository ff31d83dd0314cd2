// deno-fmt-ignore-file
// Generated from kernels/keccak.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/keccak.ts exports. */
export interface KeccakExports {
  readonly memory: WebAssembly.Memory;
  permute(): void;
  wipe(): void;
  absorb(length: number, rate: number): void;
}

/** An address or a size in kernels/keccak.ts. */
export const STATE = 0;
/** An address or a size in kernels/keccak.ts. */
export const BUFFER_LENGTH = 32768;
/** An address or a size in kernels/keccak.ts. */
export const BUFFER = 448;

/** The module that kernels/keccak.ts builds. */
export const keccakWasm: EmbeddedWasm<KeccakExports> = /* @__PURE__ */ embedWasm(
  2417,
  "ot3%78&GqzXLeV.mY1lLI:?MW.?y}#A(JXM>0G,%4G3@q2o}f7aT;%>]yEyrQl@m7GG%7YF4HAt_)&7b2MpxB;#0emW+o4s]jZo=o8!Yg]44h7R!Zq{aH[F2d+L?MR9^E;FHqX[^-Ti,dNxR1oL#+R^rcFN&d@MCZ@+QHD+_c|&QK|@FJHZVbM:Djxj+K5O2w-{hfS[Zb,zknia-U.pyt=0KIhec_yv9F[=L2mXh+CsO)xx{[A53}!Z7?)YhPC3!Gror7Qr7reApFnxWo)a:GZw4d!Hiy@Z.%69V0npH#{U|-a(Ea6Ci-UCkei{oO_1V%M3y5_]5574{gP6YeSQr_ax]4.{Oqrdnn%4)IT1pHSsDrDof.^G{H1%VERNBO.f{bq)u&+Mx.W#vl5-_oXB%&io7s-kyGg{Nc7qiMJ^QA;ee#tG]>g#z11?VBH>Tk42b@%(7kPVq.#jRU%hw)_Z,S0)ciQg6|_J_&BQ.6o&r6}jYf)P63T=jGP^_EX-oaRPZ&b&#|{{#6bKc;2%]98nk=D67%A)2iO^1|p-p!YRLLA,udZ7.AoCde677;Cf=Hr0GEZ?J)LR|H,p);EbI2=rOm+>VM@Zud+mK}Q7zI3}^bx_xFo0+NA8MHxRUA[i,fMn.qt?U^nK8)rB5vZC&s67yZ&^vMfjW-wh_:Ui2,+?5lX.-O?C>#qGAodr6GF[M(OsrDvI;_]_j!QRA(%r@4!em_s3E=+90bSorVx!IPCMcZA0:Q!g2]mtlwgX2t]o(Q(>6uD3A+manRS>s#InWq#[x=CTgWUp)js31=NcDMN[:E#DKGS#kSani329X52bOdrq%MFG=eKN0%&a:hbYn@YLTU;WjqSj>j+atzT#=AULSGP4S?Ehb8Wy[jkR+pxwr,ib+)v.Go9[]s-@7|izNQGXgeAhd7:]vT&n]Ce8+D1|7_WYZg{I2coWwL?fv^(05@SBX3|KP5M&ey:#vF6Tgfr(6Gv=x@=Jo?+>TY9tZlk_2Xy7,5%Npzy.g-^?)iwBc8FSVdbJ.bl[MNr](N1n3V^dyN>xel&&8oIOGv;Ob=9+9-^U7Kz4wLUTW|)|dMMo:|C3K8A;&}J!jJe_Bx&I&9WoOL)Zev!ujXB]qImmYC7;1YgbI|=d%r,FwOU4|PHs.LquMu}8qi#=Ceml%OohMX[1QfJXG&j#FKT^bK!&rf9xe.K+pI.DuQc:nL+FMkdk}+e[qz-iJ%zU%r%VKXeC5-T]mVBgMuoRN-Q:v#|dd,Ub+Fn%fQtw#%BQ6fCm1NkhgaZ,52iC!eiv#OW)+Cfo:fRX[>qx|Kfps-E:=o#sxHyF2C#]Z7@WOkoZDIVe)bf.bZ6rU{JKL[R@}wWb?O8kSgPnhCHQVl2IXnK(e(4mb8!bD|x9VB7m^2V9c7CJ7vjZBPb!2S(zW@LL",
);
