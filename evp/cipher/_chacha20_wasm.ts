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
  "Uu]|z1EX[RV`Y*oW*;kN]w{08oTVH[K<>T=Fx|rc*fuSF(?-/=1fn5E-6MTZt`{cMD_=,9;X,raz`]8P5)06Q+eW<>2c6<I<ffy5-O^mVS8jsmA1gQJ/@}x{;S{Bs8Odh66)Kzuq4GXdtf[2/u5_bnI=qqB2cij+w5}x8CsY[XsO=lJv8ep3u|I`ErxzJqwY?|>z?HJJV,=vI?B:/jz4{;qvg{Kfi?A<fa?*zA*X04LqC6b^?2X{;{)VRPFjXOpkV8qD{8_,KV?dY8>8dVHzxo+O]3=4-y<r]NkFPt68Z,E;su8<na;PGiXat40VAwzT]|BwK0/s:aJw>/`,+xkDJu)cenq5j|0.6LRGsNBH.6)kN_RtGWK:^nGT-8HPaN./zf<t^w847wJHb|*rH?opBHj`sQ>N6*M/)H9VJzm}dhVu.(zza+.lCxiM4INM6xq?XU7FL?aDwn^a2X{)CkGhEK)+|XJ.Mnc3[UKjDh(bY[-_GYQ=vnz:P}E`]ToHvvX`d?.YL4b(RZkGj90Q*]YZl;i?v+2C]6KjiWocxk[sXyzK/8.z3vrzcB/?B4wep@,GDMcYyQ>p=B*c)ZwUUM.nh348y]Gi/]-EjPtCbf2)w_8ZvyLGH0.B?Z*qy@R:_:a.IeWN8J-=D,3Lk/_Q{KdXKJrA1LscyddFn+M/w(^3hSEk}3w*}N3p5yfGDM9EyQ>p=_;}-d`|D*7dG+n[quu}J?YSn>1@pGQTUL5XCUg.@tn1(;2Xw[CJQ:;0^Gz18Us7{-_T8.9@nr<UGu|SOX]tp5h+7Gf)gsL^yQd.Kre|moMo^aTVh[(U5d<r4lC:U]>v;yA:l1doH38:xEAIXTiNo,u[@p}5G6lpXEx2QI9EEJ:qmtM/8Ssc_n,QmS)4ak^<C_Hu/>3KfO;K^115cHDfqN.lY*FD8oH@-cSJF6OS0i,QDPRa+mmm[KDRFQej?;7@E7i<YJNzX]_zDTsMIluM4S,jSo7^1fG^FL{IN<SG.=TwA`.+ai`iCQ}mY4A<uakQB+2i|3n<v,J.7z,e<j)`wsl6NNf4iZ+hC][nfWfqU/H`O)MW8+_k_Y8c8f]i7+2iz`dp/1J5>Nkwlj[i|n_sFDeAU<dU9EbtIKk)4ZWTw@.`bn0Zd@z);Glk}*JGTZka99|j/R5y_BN:[qA,b]AQdSnf0u^s2B+PS0He0Lh0:POH@]0S5WxmIBW5kIdjntApn*f@Jy5m4Y(V9nthUf+:4mNG;C|z7+Vv_i;?g;Aw;ahMx0;E5P`[,wg(/aEsfk6ib{Cp3w7g7w)ULs,+G((ZL0>J4g+YyjR)n3.+yJPi)R)iO.Ms{DH/_C}UU}4J=ZhxU]f04z[-?v+-p2cG<A0U[v}:Xw32s,FHNRM{tow-A.FZWO4aadYTD:[r2w8=)c[ZV>^0Z?EXI}|iD0z37en1t`K=nhhbg,}qrmAW]:(}rMz;5`e[]Y>[xuwV[=XKk45d[H`hlEUj-fQ;CFa.f4;qd==A`ANHBVw8jfX.2+s:vPDSXl>@]+}h>z/xuM]Zaj9s?lEB1jrT{,p|O>ZQT*q@db.XgpymUz|6fa_[n58g.?[Y6sEGb5D?Zl:K>.2veN<3FCn0gN7Dnkika^PNqcUPmUGseFluAdf*n/VU];dgt?X+^k^gILI0>TYOZG@x0yoxcIdx{u0j7VBI{gmrc[k<xu0>BjKmEt23JB;.iGePbhA.d9rvmnhein`-_H,,8EdYaY4DCLYZ4]VFA.*bTg9}`h..Uxc(r.A(Sz?)f1m<CQ<^C,nR1lRL4?N5-PgStPaF82-F}8>u+s?OK(S3uZ_,{mNG^k3x+z0}22lEY.`E==((Ns2V*nE>oG9^PBTWK^z7GXx^@vqMc/c?7D`cKz42;;vZTl}f*2=}k-E09hZ2;Gd(xu.BVEy)B:<xLSp9D_9w4+></SA.lrQXzb5_qT*/0_W6K_CpoQNXfRAIMB=`0zYHKx.OhltsR59an;2,*=hTax.]c1JjsEsvla=^C6q-*.pelr6)kas/O4yah,QS`*b*i;I2^Z{unpyD]whjceNP?aj6MT(+mCd4hc/nM=lq1b3u5lmbLB@p]qst4wo}?::yX0|]|8f_j]=UpJX.Q[8I_-.FImIbUL{)U7GVFa@vqMcFls{oPuxzMzE2chtP_,@7/+9^v*u9^I0IcZd0DGlZ-mRsaPctO27Xa2^A^PfC;z?,[e<,p*?cM3`9@gIOEIPT^[bVdHdHuh6};Q1,)9tc(Va`no?C-QBmBf?nu3:7Gy4O_f|^qHce4YxBmC/nEUKbG@NB775JKuAo?C-1mTfTCd<fxYs4h^G^VOwTFkD--L`0W3Rzd|Spl1hzaO=9W_W<KQdGO.dZ1KyjGc?F]Icw-t^_}h[EOAw>8UklpS->^,Y`uJtZ*;`3^[[_Cj>l58j(BNv5J}xsCxQ?UjpbA{ln6PEj{>jydp62mJxEn.ay}k}(kLwambW?mtPO-*p3`HYzwoq?<j)`vly:xUH^u.ZT;lZtljJT/Bk^)Fy;=9]^4GtG8^51f3oWabYbnp8Mf,X4V0Ctp;rNC1Y+-1y]Nrnu1jF07K;UCIkHA7*5.9cH<W2,T;Fz:YvA/|i<(PtB{9:to((((*",
);
