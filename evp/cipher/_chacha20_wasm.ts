// deno-fmt-ignore-file
// Generated from kernels/chacha20.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/chacha20.ts exports. */
export interface Chacha20Exports {
  readonly memory: WebAssembly.Memory;
  encrypt(start: number, end: number): void;
  authenticate(start: number, end: number, topBit: number): void;
  authenticatePadded(start: number, end: number): void;
  deriveMacKey(): void;
  seal(length: number): void;
  open(length: number): void;
  wipe(length: number): void;
}

/** An address or a size in kernels/chacha20.ts. */
export const KEY = 48;
/** An address or a size in kernels/chacha20.ts. */
export const IV = 80;
/** An address or a size in kernels/chacha20.ts. */
export const MAC_KEY = 96;
/** An address or a size in kernels/chacha20.ts. */
export const SUM = 128;
/** An address or a size in kernels/chacha20.ts. */
export const BUFFER = 160;
/** An address or a size in kernels/chacha20.ts. */
export const BUFFER_LENGTH = 16384;

/** The module that kernels/chacha20.ts builds. */
export const chacha20Wasm: EmbeddedWasm<Chacha20Exports> = /* @__PURE__ */ embedWasm(
  7758,
  "?U>DO9LEvIdp>q(cV>2X]WP4%jYLV5?Ep%,CPp9#TEYhbb[r?S!3Q72hznS>B_MSfA)(VaP!2lez!wPMLx2Q^74Q.G2z.O-0dn92c#.]8YlcfMXW9sSj0o+Z[i,wgeqGi7=^OYP[:1hJW!+%|vJVc]Bj;p>[^&metb]T7?>Xg?vTVmK6up9DDa.q:RD3#l^qlFnw)=(=9zTDvyQfsR[|D[#C)rhtJl@+yD64U?yScT!J=s=vxIKCP;oA;bZ%18K@;KW8,ORR:mFs@BJ9)xG?jN4+PE[tV]peIdHC[i;^o=nNzabUdWRvy4z3;!}t65o5?C5qic6GZJ7j,kxT.5EI,wgL&aY?ry#AV(yjeXtTj{1I+7>Bxj5La}jaa^5y;|6e[Ir!N4IQY!{X}i_d_3MQa^+OR+?Pqagtl|m%%G)0.a>!%Ehic@[9>z7{.zgQ&s;?Kk#737Qa%%@pIyXjCpfVc[RHp+rb,i5m>r[D4jYVou5yl2J(W#NUsK(:CJPKg-%Qy[Ve[]W,v+9(a6L()2,d?SAg>WfRNnA>+ONlB|XO_{;sREZWmBpo:x{FF)4R+!LPgS^1;co^-y7-ng&EYfs_K}{y[7uXB?:H3&:qM#xJ>l:g](wq8(.qKj.]ZP,1LX>%i[,|XBu7CI3z)e3mE;VOv=&Wr#Vg5Ck:ke4u96ens!UN8aMhgP1}Nqf:DVgshB8GVCOXVXv>bkA:#VeqW#U)P_ENZO:9m@G2LEDkGx!&1tvR.K5;RG>ARy5yk}tB;T9r8v+mjr}k,@cIQS{E%cRUgid!IWc5-)b9J7p3&yUQIsvS[zSh]HPq(noKnKxRlJ?qivYnnCZh;dKNoC+{lh6z@}-+OA=Pf80T(5zY#}Bcghv%?u6+yVH%Z2x(3nep}!YWk2Zk2g9(Zt(NtJSK[NNU&B6f_@V!lw.(XiEd&mkJSY!1dpHZ(C{--8FCK=6:GuXJ?e!.0^qrinb@Rru+3Fk.?6GX5K^E0PvB}7t_u%ibKbQO1#C@C-ote1LQm;nZ]i@U7X5xks8J5Y7_L19k_u%ibKbQN(#C?)y9oh!(!;6X6#C?+]9XbZ?Lw=^4ncP?oncUhxgIoLOa.W,GPgCwA6ZcU_bZX,0O|(mx-))eGv077^V{V8lYLo2op|muA&2?upzqn3iY8@1(W3_dxZTts->LqW{,46gL]tJB@]j&eYaPP}sSA.ro8|]SxsGUo%zA8Zr3i]&H?Jw#ppMP}{@&C-9_mJ6)-q!yX@&C-9_n]H|-fUUI&a.D{N3v(RU0:Vh>]fCdzWggL8&RA{_vDT1yc=.(9WGl4nEiSmfvb|;#T)3@?o,S>].:_Yx)_WolgkE28->hGb6cB3.ny_a+n.SVeQkyl+E6&=HW#%n+n.SV:RHQ}Fi!FGAq5.siiZpS]8R|QLZR.XML+#zR(,aN^V}BMRrk@NU,-x4#_NruVbb^SYa7l>t>w_9GB5hg[dtYxSW%2f:XoVSLpab@?jam#tM?ENw6)hkM_r%_C9jx[e;Im1jjhNEZX?6S6!EvxN+Pj-q:t&jU34sDU-]!IJ{Hzdoc=b)zd#yVE_-9A%&wzmiaZQ?Xnzsg0b&?{Ax}9g2g_aq:dkQ425|0yYJ3N^d5j&+8lS11?,kS5EA|c=Tc1S=Q%CMe&5nQrjysof-^W{J1zu@7i->>7lN{Sx91oHl50f0PBsq@hU(!;1Y,bIqMvdfb+J+Dst>kRfPR>T1;ZRSU(PKiDY|8NAMuX(RG+(G%Bh&SvDLET0CugIT;ZMKE&9!GDNmgPVdZjlHOV}#|jF+KXd=tBbWzmt&#4[P3VZ2Ps=f.8MmM%Bcv]ef7S7]zjxPnF0V^GbmS|>wHHxl)|iH(]Mu0D+yYRi]joo.p&G@xa689+OEaOqG.Tso:shlaGmE;@]l5H4Nnic2?j>C&YwCT}PN8o_MUJ#p!!F1;W_W#U(Rer4iUdHkO6]YM4>@b?Y:p78e#_GRalQ-|UnqQuu(qeO{XLx,aj#H+}?nkexNXbqa1bdBsOUDq1B%_I[I%b)k:FgR?mwV{vHY^(?@0n9F(9c_L?xvb5i+7Mz1uWJcj+lN6G+6GPuZ=%D#+YpoK7K.Qp(x)mtA^5X;gqV8|V&}N^h.=7)j%_MrY^C1Z4GDMysnWQzRGJd.CQ]w(WvR3z%y!L2+{I6+lpqZe>S0c,k0fD62=yo@+&&h#eT2H7lj:LWm:usmkhAP[]?3xYnfR57U,-,Hrg_edVyb8GFQ%41{KhTHyBaR8hM3RI@}-]B30@qx=-@YN^_H=|:[@7V&Kvkzyv5=mdZ3Rk[?6Y)twgQL95m.ewI:RZMKz%#i+wA[&!]I^]{A+JUFyw?YIx,&QLRsdc}NaZ!-B9_NTYdCZA42yP,hu@;#{zUnO5dSwG{!Kq[L%YMTIqlw3TuHc1|[@9r3?&{6Lp%A|Ok[)e3=Ans}iQyz-^]%yheML-{Dn+snFiue]ofqLayu,kp2R_{s,JpUZu0:yzA[(P?2Asn@ZI^#9x3GjYR-49nz3er0lN_{s,JpUZt>:yy^;aFWjFK1],DOx!1]7wTsD-&RH6WO8FUWO8f(3}ue8&YAC&K25ogOx#B+)W#01H1#?&aW59tB3+FwP@VaayDii,_G>V+B.NQPsm@fA>P&HvXM-0;9wdkyz;7WO@VGTRt_O+_WaDlTcYWNg:x1|5K_WZ|?%+zy^uWd)@{zcX6Z-!6",
);
