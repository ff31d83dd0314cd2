export { aes } from "./aes.ts";
export { allCiphers } from "./all.ts";
export { aria } from "./aria.ts";
export { blowfish } from "./blowfish.ts";
export { camellia } from "./camellia.ts";
export { cast5 } from "./cast5.ts";
export { cbc, ecb } from "./cbc.ts";
export { cbcCts, type CbcCtsOptions } from "./cbc_cts.ts";
export { ccm } from "./ccm.ts";
export { chacha20 } from "./chacha20.ts";
export { chacha20Poly1305, xchacha20Poly1305 } from "./chacha20_poly1305.ts";
export { ctr, type CtrOptions } from "./ctr.ts";
export { des, tripleDes } from "./des.ts";
export { cfb, type CfbOptions, ofb } from "./feedback.ts";
export { aesGcm, gcm } from "./gcm.ts";
export { aesGcmSiv } from "./gcm_siv.ts";
export { idea } from "./idea.ts";
export { keyWrap, keyWrapPadded } from "./key_wrap.ts";
export {
  desCbc,
  desEde3Cbc,
  desEde3Wrap,
  desEdeCbc,
  rc2Cbc,
  rc2Cbc40,
  rc2Cbc64,
  rc4Spec,
  rc4Spec40,
} from "./legacy_specs.ts";
export { ocb } from "./ocb.ts";
export { rc2 } from "./rc2.ts";
export { rc4 } from "./rc4.ts";
export { seedCipher } from "./seed.ts";
export { sm4 } from "./sm4.ts";
export {
  aes128Cbc,
  aes128Gcm,
  aes128Wrap,
  aes128WrapPad,
  aes192Cbc,
  aes192Gcm,
  aes192Wrap,
  aes192WrapPad,
  aes256Cbc,
  aes256Gcm,
  aes256Wrap,
  aes256WrapPad,
  chacha20Poly1305Spec,
} from "./specs.ts";
export type {
  Aead,
  AeadOptions,
  AeadSpec,
  BlockCipher,
  BlockCipherOptions,
  BlockEngine,
  Cipher,
  CipherDescription,
  CipherOptions,
  CipherSpec,
  CipherStream,
  PlainCipherSpec,
} from "./types.ts";
export { xts } from "./xts.ts";
