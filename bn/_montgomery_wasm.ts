// deno-fmt-ignore-file
// Generated from kernels/montgomery.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../core/wasm.ts";

/** What kernels/montgomery.ts exports. */
export interface MontgomeryExports {
  readonly memory: WebAssembly.Memory;
  multiply(out: number, a: number, b: number): void;
  square(out: number, a: number): void;
  add(out: number, a: number, b: number): void;
  subtract(out: number, a: number, b: number): void;
  pick(out: number, table: number, end: number, stride: number, index: number): void;
}

/** An address or a size in kernels/montgomery.ts. */
export const CONTEXT = 18144;
/** An address or a size in kernels/montgomery.ts. */
export const LIMB_BITS = 29;
/** An address or a size in kernels/montgomery.ts. */
export const LIMB_MULTIPLE = 6;

/** The module that kernels/montgomery.ts builds. */
export const montgomeryWasm: EmbeddedWasm<MontgomeryExports> = /* @__PURE__ */ embedWasm(
  5242,
  "&}!pS-&[y;B|%?sYLD90I#;_T6(UckyCzN.>>3D=Ab@cXa0Yy]U3kxj]}++L(bTeoq:Z+?2vP)_oi{7kB##iJNRjf(6cLgclG2i=RnA+k@B-JB4ZrzD!x]%y;nZM(C4{sh%&AmUT9F3;_-Pe!H)IUqNXP@aA{X!,4MG:hQAkOc-==7k%H!m3coh)SeERg_%-M@g2#H@lKRtZ%n9&U>)IXP@m#1Hxyf|P#LPGZJ%.[VUvcGR7.{_F|#b;QI(cfA#+S)I(WJZ2|LqBEnaIUBdmo.zYNeQVVJ-eC1Bd.&Zikj;D+}Oz=Is-1VQs,jfz[z,7QPzbXRXtKcb3n,KH9ymOM-vo}:[sHn_7L}@z!SGmg(M)AW|i[+KF|GB%kRwXjnva&piwwB42F9cZZVOENj!^I&,f#|QfZ|8C)V[:a]|=)1(k8L5sXUZwNyb|s=zMra;O{;k5#G0pXsHRusD0,4}|zq1045)ue3f0XDx+5aw{;esjyP-tx)o[R@&1}j+w.5dYEdf,r3MlR;S_i>sQ1EG3tugAm)N.HYlC.Vk32I]F&.=z?%pW?5lFIyM+ll#oiL4gdr)Np1+&uIoL8J1J2s?TU[l3,(KH2U,y>,Y&U|4H[gOdN^PJjBIEo,gyAYbV[{^BE^!?=5uj4A2u^3;gt+b]Qa}-%(99;&]4S?zv5qWg[F4)kf>72%r3aN7%]zBoP}Jh62UQx&4U|uB=&9NZbWcNtfu;TNJLuel(NWmTXr^f62i[Ce^x:sqXm0%5(@fx_m@RtR.OWW%yVp-ndnR;MQ{w5=%yUMNGNDtd5>G07n|pd?#cZi!wp1}j]sr&!vw5!;&yl7kTv)?t]Z-KS%1=|]>WZ9aHiMbXU|m?g&}OWkl]|a5RM@)ql2A?mGX^Gc8M2J+lzXd3w&U84){Cpo:O5Z(57C6m7DA]y,l:FltR{.6ls3wxjdE%DJa)#E.g!HAs%1qsMK2i(N3-lvc{^>rI|PXUVls9b(fCRg>@=LAn2eo;GZd4t)_K]^I]tL}o57_c:L>LB7(91|KW1>LL!xW#yA]gyEkiQkZ0>iQ!0k8zu7lH2x_h;72Kqb.U#PiW!wI3}u:mOgJuu@Eivi[Q5)>jV@S+G{V6R!-IMqdhEnNz;kpD;2du#fmZRvqDf[V#1k2nI7SQE!Ha^6U[,3aS1jZ_Srb&fLrXaluFqTl?RAPV%xov!FvBlNw(^RX&zS&VIAP3W82awEv4Pt7:T)hag}gDi(yN{uldLItLh;dE?nK__{q0Brh2bFbNlUYzP@X^fS.>1So1Gti5gAFyW&yk:0elL24=5+.SL_-sH8rvGNTrX_#>jE8zzexhM:7U)7Ey+S75EbaUFza8tgXTYHa));Sd:1[FmDzHhQ8wea_po.Gw9+[E%qxpq?K%?Q5SuTpvjx5KMYI[Ox?r[h[OUt312n}xO_dXE9%[R6Ro^WOj[lZ}Ngvj58,O%?TlURVaF0gtVjMCRNh0gfL8}Pz3=XZ5.eTB[u9Jw(U,LQDx4IuU&Bus=]-__2WpT8a:h=Cx!L=YoEf({jca3pBC:z2GBT>KIjN3ImPcFl|fb8-NqY55>-2DI5F-6.xPq,Z1_u4&=ZmLqLzAse)Hz=F7BL7:[KEzHbJwYDJF7R1[DM->bnF=&WA#zvQnjnLQ,q,p)(&qe@5Tn@;L_9Nn6+n!-xhi;16dljneRcLCjLf6zpT}j.@6HM%?%VdxMDy&f^q?Myt,_hJjq#ma5FqOq59wzTFQ.[hGZ>L5h@.%LUqwqAYgGS|pFqquKD2s]aOzL570&q#+OzrK{NTW]F+x=+dDtlp@UVS@#S3-_IWk?2^.SVukF5^83YsDfcfzI?kCA)?|gWXggqsVL|nCAUy=1j||G;T-V^]saiR_d%{Owan%RX07bz2)66mIK?H:JT4EePr7,b4vaN",
);
