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
  5613,
  "tyn#197hzMnVq@4z1h3l%oYYUI3q|rq+HV?Dvc{V%{[!2X)Stk=p5NToxqqtP6S}bFhl]t4!F303q!1Mg%o5#T:Pf%sJKE23aC)]LL@3gP@zH#c_6,rS?^T,1{e|fvorf;]I=:J^JQ.auCa(]LiodQ7B{tX,K9)o?oiT[=CDad.):t>wO0.iCLU!4zZjG][Dx5xC(j{z_Nk:py95=keRb>ljRr!6FBWbtG^>WbEzLLPmk{jX&X3T1)}EQ0kylC_>H-l[mgkq{mgf=UgF8K6DE;3x]#Vbhi6,hY0!^B?Z&Sa;@oSN;dQ=.cC?n2!gai]JU6A!F:@+ah;UiodV!2YR4K{2Fl>3W0I(1#w8S|Ge&.]yBreCU@gDHukfKR|bCwEa+k_u&dhMtFN3QRjF:^}iOpq!L{1r}7F4Bt?DX@s8-pLWP#!T)F:3Wi?_P5?iui+X-aB.b%f[mIQn_o=lVyiHiM[fm1B4g%JlSNBBrbnnS6.Ba1uJrhW86nX?BzrZLj1:uKm9LAN(g6w#rAXmO4-T;6kU#9FMqrETtp72ff!f0QVd!8to?B6&q2lB^hLEb)ve7W,4qQi2f8oe|eNfhH5Q4oGy(d%F4&B!!b^FLisGP:YXjP5g86&}o(pD|cA#p[h|DyovGaaCT_W7w.CSEwlE_bax;FkTa%pbbIl)AMC}u_%:R2t:1KGf4!M.Nc3nuOV;9-8QiWHWX}Z1^AL25,sW?L%EruHCU+@Jg@}DwcS=?!vt:!T89?it8LUvzy=)2:w=Dvd{=PSn|5N+ak+kXG&xaoA,wVMDp,5!b!dSfjYW{GSQPAS2X1#9xZSmK&bj>D0Y61x(&{5tf]V#Ni:6JM8.dehivcY69k@Mk:P&kUZRo@s2Yv!z(&{4B!Mv4an}HLtHxE?Ce!h-!xIJ::]SDL4D9WR3==k!7-65p;f:GXWl%)Nb=a5m,CHo0jrFQi9sU7]TYC}TJ??:jG;b+,ZGJ,]p422xCme;xbn(HtDpbxXqO|HOrahpIt(Vn9AY{JhY[,U}oGe3d^G9ZNv,vczjE6bfJY@XQQKDEJpHXg1}[C1#vbmRp]G?1Su;mXmihuY)b!|7Te?uHHS=6JY9C01ugM]b8=1^:@fEZ+kiL(p_:T[rn;4er+>xJG@_Y7i!f3|]((Lh8z-f(T)-ak6cLyJLg9J05NcJRU^)6rh{SGN6Hs#}{ai@-z>G5?4;)+etTFDd>7Ch6d:dDfD^)hXw+:Qv(L#B#zL+0m(&JAW?9I+PNH56NCKJ(a1:wN@zXRS3?vXyOD9?M#iZN8RyJZ402UFuNo^NfmSS6nG-fJnG-cgm:+K.&v(I:d6XWUN}aim=tjmPH!>c)ka5m@#vq@y[D5I}PBHexjf{(mWIS[r;D7YpL7r>p+u-uYS?W2ni0uZmi0vk^h:4[ia!c3dWY6a0md)k((B;->lRGvicWqAY,]];BIeB1n[3dkwk;H0to0BItCr^(Z2_j:Hz,06JK-(kHbhVofdrE-M>2OP)+U9:bS0UXW4,9PblcrFMYI3R%K0qxAu#=;==NZdq9Uop0+dq(DI:E::]#[dz2z;r67f.}Ys^996kE.(hYEN8=KSvur]!]D57x:fxg.X|N^XH@iE&@uYmKY}K4eukkkNC%+QIP:Iok2-w?&_C;&4u:^,Vo_dC=>(uOa+MOFw^z|%u8iRR4?F8sA?gptwYh0Ph-I(Kz!=QyWf76y?,.VubbIxck]-!v+7.%UHd)I_RaR5",
);
