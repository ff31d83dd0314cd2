// deno-fmt-ignore-file
// Generated from kernels/sha512.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/sha512.ts exports. */
export interface Sha512Exports {
  readonly memory: WebAssembly.Memory;
  blocks(length: number): void;
  finish(length: number, low: number, high: number): void;
  reset(used: number): void;
  startHmac(): void;
  finishHmac(size: number): void;
  iterate(size: number, count: number): void;
  iterateHmac(size: number, count: number): void;
}

/** An address or a size in kernels/sha512.ts. */
export const INITIAL = 0;
/** An address or a size in kernels/sha512.ts. */
export const CHAIN = 64;
/** An address or a size in kernels/sha512.ts. */
export const SUM = 128;
/** An address or a size in kernels/sha512.ts. */
export const KEY = 192;
/** An address or a size in kernels/sha512.ts. */
export const BUFFER_LENGTH = 32768;
/** An address or a size in kernels/sha512.ts. */
export const BUFFER = 960;

/** The module that kernels/sha512.ts builds. */
export const sha512Wasm: EmbeddedWasm<Sha512Exports> = /* @__PURE__ */ embedWasm(
  6402,
  "+R:ePBSjR)XLe?1,Zbd(fd.[!B#JwPL;bazjH@f|3i[ao5Xlkll&zqoiY,x;a1|ZVij,^brKEI(6bXS^rl4>cQKh^b67RjqioLK^tmMYgW]J9(.OszfdGmI>V+yt[3L+et%(MU|9W@%ZOFiLs.l&Har]:K^N2@du)o@;uLD.36Ur8Z@(qH(#clh-[TThrTzJB^n%,}aT&l(WmkG}SqKiWIqI|u,z]-;C!;iX-YW1&7!;PSR7KiNClJ=qg|eA_E+M8ChE-?R4>#Xy1t@j!2@ZIE[z925cW%MWDdkcv2t3jqS:3.DeH:rs83F#bu]PPXID!L7k65qJJpv3Q:S@HP6,YxHMyf#RU_rF3y9Sy6Q29!kpoEsDs]J[K(t;AfwSR2Fgk4(DJ>q_Vx{6Jj+zPsoe!a4M]t-^B#FzjLv_ZG}5XfM}aRgqI^inZ&9dMO_9ZxUsyf&NG)imTzkEtC#W1dwzHtK9_F,;UPkbyC=jDejG@9S#>?TsJhBtRb6eDRoA!IRoB>?svFpsRW|5{U!MfV,UFP3()b80I[ilCbU0Qt#v-bEV=U(]hmEm>W800flw&JYV:RSG8e=+fo:Ah]@IXxmT[#6-rNhQEZ|pc&,mH%i#M+V;El7+5JFm1QX%fl=m3Bi}&G%ir#u}MZwMC]!k)RTzth95{3f68a?LuQp4SLYCW8Y1l4n)VzCVrA:dC}1_]1|2(t.&+RTQ,qzDRC!pw{az}(sKl9PFN^+vx44^LiT?j4B-4vgFf2zts&R;.Et@Q?FY^TZ%GURRoUTLp}cjhs|c-ZQ|8F+mf#Pw88,EcD#LrTX[DBIAuI>jKo@7IH-_D{!L{fB[k,QaL(NRcGdeUN(r9]5!AwC;uq_E8r+E#>JOfY=lml%gGsM&%Q_tf[d4|v6I?sT_8-xyfH%+IOLXBEN&[-^v8bJr4MlGR6U;kkh0ch}2peERspa]6s0LlR_n9QaeV1obxyjKDc:.LWn2pB.&02uJe[9nr^=qY#:Y+kOS)]>H1dHOgyeu,_5M[744@|w}|;Z0N^I8UD@3^4C=7>FThgc^SmnnTeHHHHYG#x0@7pb5Yd0Z:^1Il.3F4,[I9ARPcoQSB18&LzyT3@0@L@EL(b0BBI:d5xZw)h%0o4#]iQ()L_NiYk{{T[>_N[f_@}Q?sXbo?LMlYOUfx0&:@Eq%Sh>I?YfMh!JYi5[4e.0k|Z^H2+xQ[DiI)0Rspe07]BMC2W@ykN__.Y6PGdfN|sleCVO+OZ23a2IErNkf(i!;2+&vrAyc@k12U7PHOb@,wb[Kl1es1t)ENNT8L27mQWjOGvP@gL8xg;sHv.{W4.>G^h#9^O.(hU?U}nH3lVD85[7[@COjFW2sLX7HFGufOs}JD_:bzrQ!{EITQoG-LWG,PgxXk|2}Q3gLd_!3(0S4B,XysTzv?yD+SRK#R%a|t5TO;=p,GfL!c#zwP>YsO3s-Mw[!jV-Z-gu(wP2_VWh;>&@z>%+&9Vb#Y_}-0Q^TIYvW)f3mBFSwY(YfkwJDE:jj6J8!Ed)Q^;W8{Kf:%pmjbW;@_YI=2x@Uhyb?GfS9ipvz@cB>5w8X2,!3Op.-f>JCgu.lf;G95x#kC{Aoo8:My7fN)70EYV?&u,Ff;r{p%rUX%N(a2+={3yz]@Z0%bu>a,B78sH7k%=FgTr;-x^k-8[^%@(9H-V7zP5MK_sINK,p>;YCvj1YCvj&>bSw;Z@[H(tKtDWFf_P0]y7t8d@8t(z_8-]A[w7}1&PY:C{d!@R+De&fNTS9FUUA46EH3t7%Ly}WP=,iz#-fC_NOP]Ad?9cLQq9WgPM,97=gpFzyJUZa0.KH1t3cSGyuw!wH7!I&iYP!2n@{GChi7SrF9zDXXtl1olSkOJkiCxP}Y13(H3L4w)hyz,{]xf+{VDrJw8Vt3bT}Fz^E]D:K#]>_,vpLG|&v,Xw1EJHBM&=6BF}{8LQZD?8^53WsGhX>e=-fZ)pmS&A-m-uO6=D3C.^U_!{jXuV}_mG3%RD?=]eT9amk>c4zh!waoJ-A7>xD;n?jh!OYoD9:[CWw7Ktlzx8TQ]p!ML^BUetDL=E2N2QcWJ2GGArEc?-WqGSwO1!T8cHDbs;&XE8!Gg^VI+0X{zMu9kD9};)fYBD---(6.>=l2_IHAtG:R+aSeaGt}]aEwCVf(f:!7;h4T%9|=F29=J#QY#I^4n409v@e]rl!ar_Y!4GT.),vPO8ONC^#-S+jAUOCs+V!_[qH3g?TN4?;KGA4k]kJU9qX%W:a)>,{T-T.Sti%YP2?O5[2>bnv|x+)P!a__fih4oc4I9Nv+VT_l{rZZtp]{^%E]j2j)1?2zq|][2MZ!0xMHPRoG@:)[4o5Z#Cunvg6^zqk:ul0w,q9-97suiDd9;%3Tu8bGezX^{kUcd#JDQnEi0:o))3-Q74aX=8>[H.R1b%Yt:?E:>XG5_.@?dFW#|}-UI;{j6a,-%G(UoFG;iBcg_};T2Zw6!%OgY6D@BnQ=}YUj^wKDB^g2>zi.0Jy.oLC=L9Sftvt5r^_JMbw1bNtf2t@vHYZW.+j2!%Q{yNhC?4O@c2Vy2gR{FaZ@sFxnD?(UzxL}_eDR^H=[xmZ&_Z}>Xl,jrI[LiASZ3G@O1sMln_pRQx74yIe=WbQF;IrfL.p!YMtk;16y@4C((G#WV9t?rS?6s{cBl7UIqIWTm.=UpW]_%FU+QWw=bw&jk8t;uk#xxc00000",
);
