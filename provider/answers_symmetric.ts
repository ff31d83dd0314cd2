// Known answers for the symmetric families that `answers_quick.ts` does not cover.
import { type Bytes, equalBytes } from "../core/bytes.ts";
import { decodeHex } from "../core/encoding.ts";
import { aes } from "../evp/block/aes.ts";
import { aria } from "../evp/block/aria.ts";
import { blowfish } from "../evp/block/blowfish.ts";
import { camellia } from "../evp/block/camellia.ts";
import { cast5 } from "../evp/block/cast5.ts";
import { des, tripleDes } from "../evp/block/des.ts";
import { idea } from "../evp/block/idea.ts";
import { rc2 } from "../evp/block/rc2.ts";
import { seedCipher } from "../evp/block/seed.ts";
import { sm4 } from "../evp/block/sm4.ts";
import { rc4 } from "../evp/cipher/rc4.ts";
import type { BlockCipher } from "../evp/cipher/types.ts";
import { blake2b512 } from "../evp/digest/blake2b.ts";
import { blake2s256 } from "../evp/digest/blake2s.ts";
import { md4 } from "../evp/digest/md4.ts";
import { md5 } from "../evp/digest/md5.ts";
import { ripemd160 } from "../evp/digest/ripemd160.ts";
import { sha1 } from "../evp/digest/sha1.ts";
import { sha256 } from "../evp/digest/sha256.ts";
import { sha384 } from "../evp/digest/sha512.ts";
import { shake128 } from "../evp/digest/shake.ts";
import { sm3 } from "../evp/digest/sm3.ts";
import type { Digest } from "../evp/digest/types.ts";
import { argon2id } from "../evp/kdf/argon2.ts";
import { hkdf } from "../evp/kdf/hkdf.ts";
import { krb5Kdf } from "../evp/kdf/krb5.ts";
import { x963Kdf } from "../evp/kdf/one_step.ts";
import { hkdfExpandLabel, tls12Prf } from "../evp/kdf/tls.ts";
import { cmac } from "../evp/mac/cmac.ts";
import { kmac128 } from "../evp/mac/kmac.ts";
import { siphash } from "../evp/mac/siphash.ts";
import { ecb } from "../evp/mode/cbc.ts";
import { ccm } from "../evp/mode/ccm.ts";
import { ctr } from "../evp/mode/ctr.ts";
import { aesGcmSiv } from "../evp/mode/gcm_siv.ts";
import { keyWrap } from "../evp/mode/key_wrap.ts";
import { desEde3Cbc } from "../evp/mode/legacy_specs.ts";
import { ocb } from "../evp/mode/ocb.ts";
import { aesSiv } from "../evp/mode/siv.ts";
import { xts } from "../evp/mode/xts.ts";
import { ctrDrbg } from "../rand/ctr_drbg.ts";
import { testEntropy } from "../rand/entropy.ts";
import { hashDrbg } from "../rand/hash_drbg.ts";
import { hmacDrbg } from "../rand/hmac_drbg.ts";
import type { Drbg, DrbgOptions } from "../rand/types.ts";
import { answersOf, confirm, counting } from "./answer.ts";
import { encrypted, hashed, sealed } from "./answer_shapes.ts";
import type { KnownAnswer } from "./self_test.ts";

const NIST_KEY = "2b7e151628aed2a6abf7158809cf4f3c";
const NIST_BLOCK = "6bc1bee22e409f96e93d7e117393172a";
const UP_AND_DOWN = "0123456789abcdeffedcba9876543210";
const DOUBLE_DIGITS = "00112233445566778899aabbccddeeff";
const COUNTING = "000102030405060708090a0b0c0d0e0f";

/** Each standard gives the digest of "abc". */
function ofAbc(digest: Digest, expected: string): KnownAnswer {
  return answersOf("Digest")(digest.name, expected, () => hashed(digest));
}

function block(cipher: BlockCipher, key: string, input: string, expected: string): KnownAnswer {
  return answersOf("Cipher")(
    cipher.name,
    expected,
    () => encrypted(ecb(cipher, decodeHex(key), { padding: "none" }), "", input),
  );
}

function digestAnswers(): KnownAnswer[] {
  return [
    ofAbc(sha1, "a9993e364706816aba3e25717850c26c9cd0d89d"),
    ofAbc(
      sha384,
      "cb00753f45a35e8bb5a03d699ac65007272c32ab0eded163" +
        "1a8b605a43ff5bed8086072ba1e7cc2358baeca134c825a7",
    ),
    ofAbc(md5, "900150983cd24fb0d6963f7d28e17f72"),
    ofAbc(ripemd160, "8eb208f7e05d987a9b044a8e98c6b087f15a0bfc"),
    ofAbc(sm3, "66c7f0f462eeedd9d1f2d46bdc10e4e24167c4875cf2f7a2297da02b8f4ba8e0"),
    ofAbc(blake2s256, "508c5e8c327c14e2e1a72ba34eeb452f37458b209ed63a294d999b4c86675982"),
    ofAbc(
      blake2b512,
      "ba80a53f981c4d0d6a2797b69f12f6e94c212f14685ac4b74b12bb6fdbffa2d1" +
        "7d87c5392aab792dc252d5de4533cc9518d38aa8dbf1925ab92386edd4009923",
    ),
    answersOf("Digest")(
      "SHAKE128",
      "7f9c2ba4e88f827d616045507605853ed73b8093f6efbc88eb1a6eacfa66ef26",
      () => shake128(""),
    ),
  ];
}

/** RFC 5297 §A.1. */
function sivMessage(): Bytes {
  using siv = aesSiv(decodeHex("fffefdfcfbfaf9f8f7f6f5f4f3f2f1f0f0f1f2f3f4f5f6f7f8f9fafbfcfdfeff"));
  const plaintext = decodeHex("112233445566778899aabbccddee"), headers = [counting(24, 0x10)];
  const message = siv.seal(plaintext, headers);
  confirm(equalBytes(siv.open(message, headers), plaintext), "decryption does not undo encryption");
  return message;
}

function cipherAnswers(): KnownAnswer[] {
  const mode = answersOf("Cipher");
  return [
    block(aes, COUNTING, DOUBLE_DIGITS, "69c4e0d86a7b0430d8cdb78070b4c55a"), // FIPS 197
    block(aria, COUNTING, DOUBLE_DIGITS, "d718fbd6ab644c739da95f3be6451778"), // RFC 5794
    block(camellia, UP_AND_DOWN, UP_AND_DOWN, "67673138549669730857065648eabe43"), // RFC 3713
    block(sm4, UP_AND_DOWN, UP_AND_DOWN, "681edf34d206965e86b3e94f536e4246"), // GB/T 32907
    // SP 800-67, appendix B.
    block(
      tripleDes,
      "0123456789abcdef23456789abcdef01456789abcdef0123",
      "5468652071756663",
      "a826fd8ce53b855f",
    ),
    // SP 800-38A §F.5.1.
    mode(
      "AES-128-CTR",
      "874d6191b620e3261bef6864990db6ce",
      () =>
        encrypted(ctr(aes, decodeHex(NIST_KEY)), "f0f1f2f3f4f5f6f7f8f9fafbfcfdfeff", NIST_BLOCK),
    ),
    // IEEE 1619, vector 2.
    mode(
      "AES-128-XTS",
      "c454185e6a16936e39334038acef838bfb186fff7480adc4289382ecd6d394f0",
      () =>
        encrypted(
          xts(aes, decodeHex("11".repeat(16) + "22".repeat(16))),
          "3333333333".padEnd(32, "0"),
          "44".repeat(32),
        ),
    ),
    // RFC 3394 §4.1.
    mode(
      "AES-128-WRAP",
      "1fa68b0a8112b447aef34bd8fb5a7b829d3e862371d2cfe5",
      () => encrypted(keyWrap(aes, counting(16)), "", DOUBLE_DIGITS),
    ),
    // SP 800-38C §C.1.
    mode(
      "AES-128-CCM",
      "7162015b4dac255d",
      () =>
        sealed(
          ccm(aes, counting(16, 0x40), { tagLength: 4 }),
          "10111213141516",
          counting(4, 0x20),
          "0001020304050607",
        ),
    ),
    // RFC 7253, appendix A.
    mode(
      "AES-128-OCB",
      "6820b3657b6f615a5725bda0d3b4eb3a257c9af1f8f03009",
      () =>
        sealed(ocb(aes, counting(16)), "bbaa99887766554433221101", counting(8), "0001020304050607"),
    ),
    // RFC 8452 §C.1.
    mode(
      "AES-128-GCM-SIV",
      "b5d839330ac7b786578782fff6013b815b287c22493a364c",
      () =>
        sealed(
          aesGcmSiv(decodeHex("01".padEnd(32, "0"))),
          "03".padEnd(24, "0"),
          decodeHex("0100000000000000"),
        ),
    ),
    mode("AES-128-SIV", "85632d07c6e8f37f950acd320a2ecc9340c02b9690c4dc04daef7f6afe5c", sivMessage),
  ];
}

function macAnswers(): KnownAnswer[] {
  const mac = answersOf("MAC");
  return [
    // RFC 4493 §4, NIST's first KMAC sample, and the appendix of the SipHash paper.
    mac(
      "CMAC",
      "070a16b46b4d4144f79bdd9dd04a287c",
      () => cmac(aes, decodeHex(NIST_KEY), decodeHex(NIST_BLOCK)),
    ),
    mac(
      "KMAC128",
      "e5780b0d3ea6f7d3a429c5706aa43a00fadbd7d49628839e3187243f456ee14e",
      () => kmac128(counting(32, 0x40), counting(4), { length: 32 }),
    ),
    mac("SipHash", "e545be4961ca29a1", () => siphash(counting(16), counting(15), { length: 8 })),
  ];
}

function kdfAnswers(): KnownAnswer[] {
  const kdf = answersOf("KDF");
  const filled = (length: number, byte: number): Bytes => new Uint8Array(length).fill(byte);
  return [
    // RFC 5869 §A.1.
    kdf(
      "HKDF",
      "3cb25f25faacd57a90434f64d0362f2a2d2d0a90cf1a5a4c5db02d56ecc4c5bf",
      () =>
        hkdf(sha256, {
          key: filled(22, 11),
          salt: counting(13),
          info: counting(10, 0xf0),
          length: 32,
        }),
    ),
    // RFC 8448 §3.
    kdf(
      "TLS13-KDF",
      "6f2615a108c702c5678f54fc9dbab69716c076189c48250cebeac3576c3611ba",
      () =>
        hkdfExpandLabel(sha256, {
          key: decodeHex("33ad0a1c607ec03b09e6cd9893680ce210adf300aa1f2660e1b22e10f170f92a"),
          label: "derived",
          context: sha256(""),
          length: 32,
        }),
    ),
    // The vector of the IETF's TLS working group.
    kdf(
      "TLS1-PRF",
      "e3f229ba727be17b8d122620557cd453c2aab21d07c3d495329b52d4e61edb5a",
      () =>
        tls12Prf(sha256, {
          key: decodeHex("9bbe436ba940f017b17652849a71db35"),
          label: "test label",
          seed: decodeHex("a0ba9f936cda311827a6f796ffd5198c"),
          length: 32,
        }),
    ),
    // NIST's CAVP vectors.
    kdf(
      "X963KDF",
      "443024c3dae66b95e6f5670601558f71",
      () =>
        x963Kdf(sha256, {
          key: decodeHex("96c05619d56c328ab95fe84b18264b08725b85e33fd34f08"),
          length: 16,
        }),
    ),
    // RFC 9106 §5.3.
    kdf(
      "Argon2id",
      "0d640df58d78766c08c037a34a8b53c9d01ef0452d75b65eb52520e96b01e659",
      () =>
        argon2id({
          ...{ password: filled(32, 1), salt: filled(16, 2), secret: filled(8, 3) },
          ...{ associatedData: filled(12, 4), memoryKib: 32, iterations: 3, parallelism: 4 },
          length: 32,
        }),
    ),
    // RFC 3961 §A.3.
    kdf("KRB5KDF", "925179d04591a79b5d3192c4a7e9c289b049c71f6ee604cd", () =>
      krb5Kdf(desEde3Cbc, {
        key: decodeHex("dce06b1f64c857a11c3db57c51899b2cc1791008ce973b92"),
        constant: decodeHex("0000000155"),
      })),
  ];
}

/** The first of NIST's CAVP cases without reseeding: the start of the second output. */
function drbgAnswer(
  name: string,
  create: (options: DrbgOptions) => Drbg,
  length: number,
  [seed, nonce, expected]: readonly string[],
): KnownAnswer {
  return answersOf("DRBG")(name, expected, () => {
    const parent = testEntropy({ seeds: [decodeHex(seed)], nonce: decodeHex(nonce) });
    using drbg = create({ parent });
    drbg.generate(length);
    const output = drbg.generate(length);
    drbg.uninstantiate();
    confirm(drbg.verifyZeroization(), "the state is not wiped");
    return output.subarray(0, 32);
  });
}

function drbgAnswers(): KnownAnswer[] {
  return [
    drbgAnswer("CTR-DRBG", (options) => ctrDrbg(aes, { ...options, keyLength: 16 }), 64, [
      "890eb067acf7382eff80b0c73bc872c6",
      "aad471ef3ef1d203",
      "a5514ed7095f64f3d0d3a5760394ab42062f373a25072a6ea6bcfd8489e94af6",
    ]),
    drbgAnswer("HASH-DRBG", (options) => hashDrbg(sha256, options), 128, [
      "a65ad0f345db4e0effe875c3a2e71f42c7129d620ff5c119a9ef55f05185e0fb",
      "8581f9317517276e06e9607ddbcbcc2e",
      "d3e160c35b99f340b2628264d1751060e0045da383ff57a57d73a673d2b8d80d",
    ]),
    drbgAnswer("HMAC-DRBG", (options) => hmacDrbg(sha256, options), 128, [
      "ca851911349384bffe89de1cbdc46e6831e44d34a4fb935ee285dd14b71a7488",
      "659ba96c601dc69fc902940805ec0ca8",
      "e528e9abf2dece54d47c7e75e5fe302149f817ea9fb4bee6f4199697d04d5b89",
    ]),
  ];
}

export function symmetricAnswers(): KnownAnswer[] {
  return [digestAnswers, macAnswers, cipherAnswers, kdfAnswers, drbgAnswers].flatMap((list) =>
    list()
  );
}

export function legacyAnswers(): KnownAnswer[] {
  const zeros = "00".repeat(8);
  return [
    ofAbc(md4, "a448017aaf21d8525fc10ae87aa6729d"),
    block(des, "0123456789abcdef", "4e6f772069732074", "3fa40e8a984d4815"), // FIPS 81
    block(rc2, "ff".repeat(8), "ff".repeat(8), "278b27e42e2f0d49"), // RFC 2268
    block(blowfish, zeros, zeros, "4ef997456198dd78"), // Its author's first vector
    block(cast5, "0123456712345678234567893456789a", "0123456789abcdef", "238b4fe5847e44b2"), // RFC 2144
    block(idea, "00010002000300040005000600070008", "0000000100020003", "11fbed2b01986de5"), // Lai
    block(seedCipher, zeros + zeros, COUNTING, "5ebac6e0054e166819aff1cc6d346cdb"), // RFC 4269
    // RFC 6229.
    answersOf("Cipher")("RC4", "b2396305f03dc027", () => encrypted(rc4(counting(5, 1)), "", zeros)),
  ];
}
