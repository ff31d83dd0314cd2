export { aes } from "./aes.ts";
export { cbc, ecb } from "./cbc.ts";
export { chacha20Poly1305, xchacha20Poly1305 } from "./chacha20_poly1305.ts";
export { ctr, type CtrOptions } from "./ctr.ts";
export { aesGcm, gcm } from "./gcm.ts";
export { keyWrap, keyWrapPadded } from "./key_wrap.ts";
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
