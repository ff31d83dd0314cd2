// deno-fmt-ignore-file
// Generated from kernels/aes.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/aes.ts exports. */
export interface AesExports {
  readonly memory: WebAssembly.Memory;
  expandKey(last: number, keyLength: number): void;
  encrypt(last: number, length: number): void;
  decrypt(last: number, length: number): void;
  encryptCbc(last: number, length: number): void;
  decryptCbc(last: number, length: number): void;
  ctr(last: number, length: number): void;
  encryptXts(last: number, length: number): void;
  decryptXts(last: number, length: number): void;
  wipe(length: number): void;
}

/** An address or a size in kernels/aes.ts. */
export const KEYS = 0;
/** An address or a size in kernels/aes.ts. */
export const CHAIN = 480;
/** An address or a size in kernels/aes.ts. */
export const BUFFER = 496;
/** An address or a size in kernels/aes.ts. */
export const BUFFER_LENGTH = 8192;
/** An address or a size in kernels/aes.ts. */
export const SCHEDULE_LENGTH = 240;

/** The module that kernels/aes.ts builds. */
export const aesWasm: EmbeddedWasm<AesExports> = /* @__PURE__ */ embedWasm(
  11592,
  "?OJ+173Gz%@9po[-nPmL?OP&Ot{,A8MElXQ1hL[oh^1%e4YJ89i>TdEL?tK;Ee,)G;Bk,Q2SJE_,e6D[jG1(i%82.dHac]8C[PBFm}+be?U}=bUsb)((uTRJ!_eNj>gspvyWj7..}H|+@3(PMGnOw>hGD4Dsp+}bI[(D_DEU^+)|Q+K+W2W^);ws,f|wCE8jB}+WH]h_6;v[sEUI0!c.fkO5wBgnWX2t_ud7_S7|450W.VK@WCakjYxPqgVe]hI(N6|to6U))aMp@tM&c.pwqm(vaq>A44Xv8Dq|GTf.kFqYiiARSv9-qM^^Vnc0:C2Tr.D{Hlog[78M,BI@u8{;6^s^-D@@@rp)-Yy;GI,s3M>aMkW)x06J43x8Cba73YZkmWyg|r)b&OLY6VRSa^[>=jgBCf2}lta9x0Ry&^aAyGE6gPbQ:JJ)&z[#)[f>YwkRt}kzA;r5k=9?8Y@N.q4As_fci#7vCgzSH_dzmneNPYnub9hi5.xb]sCATvQ0_8,)PKrDIqlF%bL,w)vgkllr6hM;-4]q)qw28rMs>v;JOd=jIJq,8Y)Cwv>T;|R#bRe)amXvTfDndygQ2ZKyju%.Rv^,>@(bV6WL6ANp>qVKhu^ohUZ=[-v@EW?c+[fgCc!VlxaWR2EhB:MLY1[Pm1;:i=O2aJqtxDQIsj[7Hw5j>9h#XBt;PUD7^?K(5-l]1_CnzlL6G5dUvMW%VjC#94X.Ur}aKOFOM;cTV!>nygbI)odnxv=iB{nK1QGQ3GFDh[GP8y!wmSS!q5C_qAYEi?|fq(Q4]?!xmH[#Xa#Zx-#4Y65CIBmiFwYkjTJ)+h]OO2QWzMf5x4upp6.vZEs9;wPlgD}A_wHO.+Y)HP3(kPx1KPE7uOSJ^3SPG9X2sYh.=%7Dmw.WI)#?{@P}Sdt)Qg[;s|>v98fkd0%xg2)[L%M^fYY#u&(H)Z^fAMZ-7zG9vQ#BMP#HA5LpC6mMRbiKK+7E5E6cV5p[s>QSNMQ9O.OroWiy,.8ij_#m2WaI,oU^5MB}sPlLO##@cK25GWb#LGvOw-.pXz9XX#QcnlyVZYH@U.bgB(H17?tL+xyW^)y_Vy38qqwn.%DHK?_34Pfl(DZodek^lV{,9@.xH3PvR+i;gj,RQ%?2D^mnTV?0>bR4M8e?|Z20:I3^pZiu}I_BcXFJ:rt8f}[Nti?K&MC?}lDcw;h44znoKmQX^cQTTAG}1L+t&Z{RSjzQP&,onU1MpEu5,l(^jG%.02uT2j.J&gp#!@tbB2fwpjUhNb.]4][b@S.y.Mq7|k%eB.BReC@(0{AjsxE}.,sEly;jz2Y>eYM.Tpy}kyF.s:o.vXKPQyD-3d1v2Hg7GCm4(VLScx]UbHNoD1Vpv1s;Xy@8o)WWzw!dwTtJ&,s9#qCXm;haHlU#t)BT3+Y)R4;puWig@Dl?HrGN%)({m_vO99O:pxFkrl>!PbpkM>q1z@{RGwF#ziz{_C_0{}xr?Hd=:BP4pz}53HfWM]Y0Dnt+0REQp0Q@cG0r,?0=!]T:RGFFL!pV9Ujlv.h#|v,^4;_,_Di0?moXH-eS}&0ai%vip@o.Qtro=dgq@OEF,lU4SZUtt[1m?m#+QM9!8M8Q}%;+{n88#^_B%.95Nhys@mtoU]O:f6fO;_p2,lZa#D]E>+i^WeG4KUWUv28Zi6s#&w1__488k:P^I_GGx,aY-yY[DsG5o{_E4LJIyH8xv@b@WXau[8Ym(itH5uDmk;2_t9zl:{5O>KpRf&+vS}OBAu#LuhQK4D0A?7O[HJH8xv@b@WXZu|LUY!I1lHjU;I{+OAX#VVx}iQqAjhxs:>{>ud_2s(%>VK|J%.>vRuhCDkseY=GmUf^deSvAEWR3wl!B%@HXpphd.0PfB@GXV{-Pox)1}lj=oTPpUVafz3f4dz0SS=:X020SB|nDD)SMFYIaZ,npfRhN^4W%tUWI?F:WSDzTBsTW5oE^2jQl8:HDh4+w&]A#V-(fg;Nz({aW|=v;LA81yXAAv6e[oxF7)7M{yUo=.!BUI5B-E=0YYz6kYQ1bQ,]VmcHXl5[34m)V#h81z!Qlr8})7!l:xSi@;!q&V]lHP#5{RS9|IT|}swA4zA[^AA;uS4jFw>W6x2tgEOGT>v]YM%uK[e-?U=AxK{MS4:XD8b+6Ot+k258qge#l=Nu2Qqt8]MT0=Er5s&dI+-Bm#h]!Unudaoqibml=y=evko%ESM]+(J0,%8%NMA?SN(Z9_OXEPVr!kUWLp5{g@-Z-G:ZH_XWY9cK5c(;s^3CZDpc[QU[c3+K0G(z^X+5[Ng#2%JeIwmSQ%VMI(,g3cy&F?gnk@WV=q8#5dMn+^]Pvd!h;)3>e75Vi>1MI#bjV?Q(Omv#;4lxe^[|;T#eTDCn&J!taxBm|kaG[^T,x8N-aaef=sd]706HIX(IVloIsHHvLJn]]7eP,c([u@%ErMQ+X+fIkx^bxZe9+ydhvtGVqi@qZ)B-[rL08ahss-81Zlmd.D^[)Z23;vq=nl|:G>?_ouA%{%67),bL5o4x)sWt_dN)bmyFl.u1w!woJ83Ow9W4^DuTbD]JbXvdy:O(X^xJeP>N&b;v4eXbKVtH^TQeU|w31_&Sufe[^SC%Tt4YRyhZL>Q,%,pPq6=?Ov]?dKSJ6]s2M.%-ZB!VMzKazlZQw)dhZTmM[%MfSLkfe:g9>BI1AGQjA=C2Ml:Y%g_7aAU?Yl92ROD]]B==]]Rs#d5fwkJKXtT1maEi9@?R#ACD4.>SC_+JURc:[oIF>,oA7dz1np>6C#3[dx-gJW);,mdSn](^cg5}z9WV.@@wlj2xq8.Y5oKy5T.@cV>b>usvJ,>S^k=#D=cPRj97ejX{-O4cToT5E[^[w+@)g;e}L2o_xNN&4>n&Q.znW1{X?N!#3oT4ZB]N^=hNhQwQ1aEmtk=#C(Jgoqrry2T:qGy!#ET^yMzI^j&>(SOzJ2>KVisbf@{GWZ#o@eMjMf:TX0:lK(zJ29C;H(dBPdN2IDU#bq_^VAGY^v&m4=?iVD{DYD+SiZuyo(#lr-+vX=YB9}zp@vf^];>HJ[@c[IIlm8@GcghfTuN]m!L(>7i(;!vl^B:(?3BxWhmgLhMQXV+2}Fmx-gsFE,7JJXEZ#cbwB.j+T?_i1Mgx;3V2GxQ)E^auS(g!OnBg3EKI%-n:v+;Yg4c8Ne>+bA7]!-sE>;qPUI_UZB7:)vxGz7Buh9%!AX[HusL&Ujy7j9IGGa8ba1jIoF#gHXBGE)azcX:!XZq3h7Vo&Wku.,kXtAFKC7j84pUINnV6[wY=Hxu+_h63dmM8>dCp@FsxD4(]m]xmDHGfB]lj.dHxl1hgxfwFwky+h={ZvA16-l![?;GlY5jPJE1,N&nJ-2#jOeg)4}Y+3tRspJ&gxHr5hce%FL9wCI5_tQat?CN&gQ|A_);tG8[0_=v5qP]s:pzmJv)-m&^S-JDcruxgyT}D6.CFDb&KBC6}2AXk(&DGR{.t%b^iDw!-3wE@mkmi^2@:wMmdABolzgge?_!c=a:Uj]yE(3mGK!j];yA}I+H}Kd.!cpdep@@Cj&il:}:S.l@5Jhw1Mu>bkI9A9qMXmD+7-ss.jojp_d|Ft[>td4__Z_+^PY!57>]_aRu5!hl[&CQZy@@i:Z]gZdQh[#Kt?Ujc4Z[]T+%|9W6&J&iicZs.sH-2SMUS,UR4M)jX3-;Nne0iWEP=5oNVXXxTC36J5w|[[dMsm1{2pb96cOl((mz.SjJB()=ndsn{^Ambz)y.Lzo4DYr:D9?4BIA4rG8cw.QE.Wrro)?NTd]P,E+dSC1Xg-{@i]z|.,_Ad@R8a)|5!oN,e2woqfnB))WcB[#J=e)wg;24PxdP&tbV!GWDmosJ+fBc#zDP}W{x_!GZm(dPZ?AP|C[_du>J1.U4t?k#e-lzV4Zk|F76-C(ZZeE4&Pmj#@ZFXK+uXnLp&=-%gx]Z?cbGm};{1jF%YP1mEcp#dz=gH^xJ-E#1mu{#&k1:wNW4Hr=+4N{e#qhln1?|lG[u=e.(uf7@ctkyeN4%&_17A{&kiDBTc!WK1)8Xs]ar?6;.k5XiP1jOM,HQ]29hJl&zt2sHRZQ6>GS75,ao5,7w4b]hkn#9>!|elcvzu4p#zEQ>2Rg628wY7m97vw]cb]:AfA@+l?l_+>_Z7QOAl_oG4zv.a&fcRa^&:bA?lDG)V-]}b!o:(o7t^QK#ou+>)_Tm8J?-r,Uq^k6)kbYcwHs@iP4Qv+zF>;ovzf9Bo8LyTjX8IA{M(XFKYjnLlg)3y)O4tbAncCb{MADbM|2?a?XPCGJ[mLX,UapC6:G%kXe1Lzh7-M-&,Yjlos5KnsX#hrX5uOwO(GaW5z[;4{5^TT?2#X@zy0aSCwBeH%h8Uk!J6s?@1._UsO8j?a{RCnDZX%Kb{_uq:dm-#Nu-}Od}cQOVD]xC3wl4s=:0r?zVYXg%yL?(A33(Z)pu:)?EZtUoO@T,Z9CSTc;R(lfBPfoE%m4b&%k1j#NaRYbRInL>Fzh7x3GWvv-g)5H&>[tb-U5m#wXDDR%)7%>2=k_#{E6c^QfYkzi==Ny@mbMieD&8.TU[8AND.F:3t,Gp{^L&]1O8ZQ-^o)%&&n4d{3PGQs[!0]czRY?&E6gW%+;oe.in)jf;i8R&TbvqKTP_7asWIo0}gN?0Fk_3wvGnZH:Hvho=5=>;>?lek&_Xg^I3a[}!;U@_?}Z9RJVvQVMzt^.;?W@k]5?ae4Yuvu[BN+zF,Ss]cT[&np=Y)3_zzvI||MJ63i;?;TOzFX-u{D!ZUJv#ZK3=,_f;vI||MdurJQy]r3&?1J9R=1Ax7aS}=M(R[%1Z):8qGvrkNh5vnM-S1{m^)FPI[xnqo=l]t{.qt?:xod_LyL#2OanM^X@7.MU=Aa(bYPo0Fyps>@ItIOkJ[S@)zp.|zWz-|9,No{3zZZH7JDkX;h?xvTW2s:%jw+NX,]!ZoL97XXDFnTRz5auy^(KUdIJ-g).Z7^gOz17]:hQe2_pjeUYIgpecR!qrDm#STzOqMX_mlD5?+YHKoMqW2=+IlU?{d_lKm1tjqwj8._ozq_8T1zRm_SW!_7?PsLn@a+ark#P?|OgL_=-kGKb}5>?b7G)Z2SE-;0e3FVUN1&%G7hKr1h^QO}0ji?#?Lm7WRu5Z7>5,#{K[T>]aUBzjHtI7Irj{QXw.P2,+zPNF2>-7xv6IDn6R>]N(XcKRjl_p#R-uy@mbeJri#_bjkaBe+];l=bYEK1%yrQI}Y)#G!hP)iFhoNPC.ZmvklM1.&kA>",
);
