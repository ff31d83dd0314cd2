// Every cipher under OpenSSL's name. Importing this file puts all of them into a bundle.
import type { Binary, Bytes } from "../../core/bytes.ts";
import { aes } from "../block/aes.ts";
import { aria } from "../block/aria.ts";
import { blowfish } from "../block/blowfish.ts";
import { camellia } from "../block/camellia.ts";
import { cast5 } from "../block/cast5.ts";
import { des, desx, tripleDes } from "../block/des.ts";
import { idea } from "../block/idea.ts";
import { rc2 } from "../block/rc2.ts";
import { seedCipher } from "../block/seed.ts";
import { sm4 } from "../block/sm4.ts";
import { chacha20 } from "../cipher/chacha20.ts";
import type { Lengths } from "../cipher/checks.ts";
import { aeadSpec, callAead, plainSpec, streamSpec } from "../cipher/spec.ts";
import type { BlockCipher, Cipher, CipherSpec } from "../cipher/types.ts";
import { cbc, ecb } from "./cbc.ts";
import { cbcCts } from "./cbc_cts.ts";
import { ccm } from "./ccm.ts";
import { ctr } from "./ctr.ts";
import { cfb, ofb } from "./feedback.ts";
import { gcm } from "./gcm.ts";
import { aesGcmSiv } from "./gcm_siv.ts";
import { keyWrap } from "./key_wrap.ts";
import * as old from "./legacy_specs.ts";
import { ocb } from "./ocb.ts";
import { aesSiv, sivAead } from "./siv.ts";
import * as common from "./specs.ts";
import { xts } from "./xts.ts";

const PLAIN_MODES = {
  ecb,
  cbc,
  cfb,
  ofb,
  ctr,
  xts,
  cfb1: (cipher: BlockCipher, key: Binary): Cipher<Bytes> => cfb(cipher, key, { segmentBits: 1 }),
  cfb8: (cipher: BlockCipher, key: Binary): Cipher<Bytes> => cfb(cipher, key, { segmentBits: 8 }),
  "cbc-cts": cbcCts,
  wrap: keyWrap,
};
const AEAD_MODES = { gcm, ccm };

/** The modes of one cipher and key size, each with its identifier or with "" for none. */
type Modes = Partial<Record<keyof typeof PLAIN_MODES | keyof typeof AEAD_MODES, string>>;

function family(
  prefix: string,
  cipher: BlockCipher,
  keyLength: number,
  modes: Modes,
  keyLengths?: Lengths,
): CipherSpec<Bytes>[] {
  return Object.entries(modes).map(([mode, oid]) => {
    const name = `${prefix}-${mode.toUpperCase()}`;
    const facts = { name, oid: oid || undefined, keyLength, keyLengths };
    return mode in AEAD_MODES
      ? aeadSpec(cipher, mode, AEAD_MODES[mode as keyof typeof AEAD_MODES], facts)
      : plainSpec(cipher, mode, PLAIN_MODES[mode as keyof typeof PLAIN_MODES], facts);
  });
}

/** The families that come in three key sizes; `size` counts them from 0. */
function sizedFamilies(size: number): CipherSpec<Bytes>[] {
  const [bits, keyLength] = [128 + 64 * size, 16 + 8 * size];
  const nist = (arc: number): string => `2.16.840.1.101.3.4.1.${arc + 20 * size}`;
  const ntt = (arc: number): string => `0.3.4401.5.3.1.9.${arc + 20 * size}`;
  const kisa = (arc: number, step: number): string => `1.2.410.200046.1.1.${arc + step * size}`;
  const segments = { cfb1: "", cfb8: "" };
  return [
    ...family(`AES-${bits}`, aes, keyLength, {
      ...{ ecb: nist(1), ofb: nist(3), cfb: nist(4), ...segments },
      ...{ ctr: "", "cbc-cts": "", ccm: nist(7) },
    }),
    ...family(`CAMELLIA-${bits}`, camellia, keyLength, {
      ...{
        cbc: `1.2.392.200011.61.1.1.1.${2 + size}`,
        wrap: `1.2.392.200011.61.1.1.3.${2 + size}`,
      },
      ...{ ecb: ntt(1), ofb: ntt(3), cfb: ntt(4), ...segments, ctr: ntt(9), "cbc-cts": "" },
    }),
    ...family(`ARIA-${bits}`, aria, keyLength, {
      ...{ ecb: kisa(1, 5), cbc: kisa(2, 5), cfb: kisa(3, 5), ...segments, ofb: kisa(4, 5) },
      ...{ ctr: kisa(5, 5), gcm: kisa(34, 1), ccm: kisa(37, 1) },
    }),
  ];
}

function buildDefault(): CipherSpec<Bytes>[] {
  const oscca = (arc: number): string => `1.2.156.10197.1.104.${arc}`;
  return [
    ...[common.aes128Cbc, common.aes192Cbc, common.aes256Cbc],
    ...[common.aes128Gcm, common.aes192Gcm, common.aes256Gcm],
    ...[common.aes128Wrap, common.aes192Wrap, common.aes256Wrap],
    ...[common.aes128WrapPad, common.aes192WrapPad, common.aes256WrapPad],
    common.chacha20Poly1305Spec,
    streamSpec(chacha20, 16, { name: "CHACHA20", keyLength: 32 }),
    ...[0, 1, 2].flatMap(sizedFamilies),
    ...family("AES-128", aes, 32, { xts: "1.3.111.2.1619.0.1.1" }),
    ...family("AES-256", aes, 64, { xts: "1.3.111.2.1619.0.1.2" }),
    ...family("SM4", sm4, 16, {
      ...{ ecb: oscca(1), cbc: oscca(2), ofb: oscca(3), cfb: oscca(4) },
      ...{ ctr: oscca(7), gcm: oscca(8), ccm: oscca(9) },
    }),
    ...[old.desEde3Cbc, old.desEdeCbc, old.desEde3Wrap],
    ...family("DES-EDE3", tripleDes, 24, { ecb: "", cfb: "", cfb1: "", cfb8: "", ofb: "" }),
    ...family("DES-EDE", tripleDes, 16, { ecb: "1.3.14.3.2.17", cfb: "", ofb: "" }),
  ];
}

/** The AEADs that have no identifier, so that no file can name them. */
function buildUnnumbered(): CipherSpec<Bytes>[] {
  return [
    ...[128, 192, 256].map((bits) => aeadSpec(aes, "ocb", ocb, common.aesFacts(bits, "OCB"))),
    ...[128, 256].map((bits) =>
      aeadSpec(aesGcmSiv, "gcm-siv", callAead, common.aesFacts(bits, "GCM-SIV"))
    ),
    ...[128, 192, 256].map((bits) =>
      aeadSpec(aesSiv, "siv", sivAead, { name: `AES-${bits}-SIV`, keyLength: bits / 4 })
    ),
  ];
}

function buildLegacy(): CipherSpec<Bytes>[] {
  const oiw = (arc: number): string => `1.3.14.3.2.${arc}`;
  const kisa = (arc: number): string => `1.2.410.200004.1.${arc}`;
  const others = { ecb: "", cfb: "", ofb: "" };
  return [
    ...[old.desCbc, old.rc2Cbc, old.rc2Cbc40, old.rc2Cbc64, old.rc4Spec, old.rc4Spec40],
    ...family("DES", des, 8, { ecb: oiw(6), ofb: oiw(8), cfb: oiw(9), cfb1: "", cfb8: "" }),
    ...family("DESX", desx, 24, { cbc: "" }),
    ...family("RC2", rc2, 16, others, { min: 1, max: 128 }),
    ...family("BF", blowfish, 16, { cbc: "1.3.6.1.4.1.3029.1.2", ...others }, { min: 1, max: 72 }),
    ...family("CAST5", cast5, 16, { cbc: "1.2.840.113533.7.66.10", ...others }, {
      min: 5,
      max: 16,
    }),
    ...family("IDEA", idea, 16, { cbc: "1.3.6.1.4.1.188.7.1.1.2", ...others }),
    ...family("SEED", seedCipher, 16, { ecb: kisa(3), cbc: kisa(4), cfb: kisa(5), ofb: kisa(6) }),
  ];
}

let usual: readonly CipherSpec<Bytes>[] | undefined;
let defaults: readonly CipherSpec<Bytes>[] | undefined;
let legacies: readonly CipherSpec<Bytes>[] | undefined;

/** The ciphers of the `default` provider. As in OpenSSL, Triple DES is among them. */
export function defaultCiphers(): readonly CipherSpec<Bytes>[] {
  return defaults ??= Object.freeze([...usual ??= buildDefault(), ...buildUnnumbered()]);
}

/** The ciphers of the `legacy` provider: DES, DESX, RC2, RC4, Blowfish, CAST5, IDEA and SEED. */
export function legacyCiphers(): readonly CipherSpec<Bytes>[] {
  return legacies ??= Object.freeze(buildLegacy());
}

/** Every built-in cipher in every mode that has a name, the legacy ones last. */
export function allCiphers(): readonly CipherSpec<Bytes>[] {
  return [...defaultCiphers(), ...legacyCiphers()];
}

/** The ciphers that a key file can name. They make a smaller bundle than `allCiphers`. */
export function keyFileCiphers(): readonly CipherSpec<Bytes>[] {
  return [...usual ??= buildDefault(), ...legacyCiphers()];
}

const ALIASES: Readonly<Record<string, readonly string[]>> = {
  "BF-CBC": ["BF", "blowfish"],
  "CAST5-CBC": ["CAST", "CAST-cbc"],
  "DES-CBC": ["DES"],
  "DES-EDE-ECB": ["DES-EDE"],
  "DES-EDE3-CBC": ["DES3"],
  "DES-EDE3-ECB": ["DES-EDE3"],
  "DES3-WRAP": ["id-smime-alg-CMS3DESwrap"],
  "DESX-CBC": ["DESX"],
  "IDEA-CBC": ["IDEA"],
  "RC2-40-CBC": ["RC2-40"],
  "RC2-64-CBC": ["RC2-64"],
  "RC2-CBC": ["RC2", "RC2-128"],
  "SEED-CBC": ["SEED"],
  "SM4-CBC": ["SM4"],
  "SM4-CFB": ["SM4-CFB128"],
  "SM4-OFB": ["SM4-OFB128"],
};

/** OpenSSL's other names for a cipher, which it compares without regard to case. */
export function cipherAliases({ name }: CipherSpec): readonly string[] {
  const [, cipher, bits, mode] = /^(AES|ARIA|CAMELLIA)-(\d+)-(.+)$/.exec(name) ?? [];
  if (mode === "CBC") return [cipher + bits];
  if (cipher !== "AES") return ALIASES[name] ?? [];
  if (mode === "GCM" || mode === "CCM") return [`id-aes${bits}-${mode}`];
  if (!mode.startsWith("WRAP")) return [];
  return [`id-aes${bits}-${mode.toLowerCase()}`, `AES${bits}-${mode}`];
}
