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
  "KiIabS0CKwoRqSP9v,EO?UBt02G3H{)Cf?rqeu[Y:?[TjVcwv+*h3@q?>,XjGc*u3VqbS4171U=ET6)j_*|HXmA@l<iUU8hZ*29GYF}<rDlmhOitPR_2{[>w>JLVT1+2HF-:>9Fv^Gish3J?1qlyz8wH>lSBSA^Lb+N=d:|SINpj^.;5EcOew/u^yqpyg8Qz.N3y,D{Pr|`5)VDSvk/r_PRrAB17wK^O_kA-,m/{d7bJbFBXe5f5g++K<>Gw0]:REV;4SXB7?q]OsCE*GS6gBPjrpj5pKPR_l0nFU6T)0mMRKhB?D(VL]}?aM42we2:kPV=tSaT{Df?kJ.JEldn/v1Qt(oHdr}=`Taq-Jz-bE/X3.j6GBG(VJ=oX=@I;b_UF2XNc6`C}9G.CVDvsT,3]3Jl|sYtOb|fycl^;bMqkBt|JHUd>7fpEUT0mNRGo>u}zlVX:rV{3j@t@>=BKW>JM|*A>cJCUWVKp9SpFx_.{3bJ/pBB?VSG<5*g0,R-<+0a2q;g_K+B6.hi=3^K8N3B9yWoC>2e9ma`r]n9ooPx>dgge(O?iGW>HYp]R*?o[/Vz4RMX7)>@:sa7t*H?ohw{X66SU1JHZYoy7znqQdmhO>1uT1e8dsblO=yM5uK]8][z@Lfh`bbiKIK=@_cldnJ14]55?|n]Ly1u?t^?>kBRUuXKRjUk_pcUlL>y.g:1q;CwpSBqU@NGD}UeVLEl5t:J72UHAC5:,t7*Jr?K6bYTph*2JbVU>FE3H}?r;GMDGtEovBSvs3.:IOJOBlCB=KFz:6_TVPdVBiGj_@m3rzInLKwVp[;`J8z_{f^E}4e5/@G>vsjk^T6hxqK}J_@ldQ}IwB](?HCTmY{YW,f)X-[)7[ZlXCg|v<:IW+xGoNQ`bV5|/+El9qrVfW+[_pp`{s|VXvjhtjKUUM0[F@M+elC*T[-*HO,Z7B@36=XyZkOtU@8UQ7V3y;a+mrx[CBZ:,U93Ut>^>{uRZ[e)zPUCa9lPtTx0}g6lv,(7V5dObU`2]0O5A;0B6]:hLAK@Mn*WQg6zy}eaZgy[xYC]R?5v0Hm*vk:8F?XpRig@+f80jrxZR_U<?OkS5Cy-1.41;jZU)`G/MS+Em|Hke<<C/Cz=:9R?/i4aCT99E<,dEt4qKyZ+boW{/=|>ayYANp/R22(bD_X*]=C=5@eq1>:QqI._,1TB^){O?K5SBN?HA|w*G]Uj?Cb,DSHrCIBpfS8gHLr]=f/=TSUgl5@Knh8ke*>HcDt]GhS*Pi3_nCiPQAeZFy/S:CZI,bAL/XLc[+M+39el?I6}vzP{O]nI>lU9sQ3aSctQo9er`SW<d7qMv6]x4qU]ZO,Y^4m1O5yG16[TsTPyG-x(`4oij=u<4Tu.[)kJ*{3_dM((((3",
);
