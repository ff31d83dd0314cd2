// Known answers for the public-key families that `answers_quick.ts` does not cover.
import type { Bytes } from "../core/bytes.ts";
import { decodeHex } from "../core/encoding.ts";
import { allKeyAlgorithms } from "../evp/all_keys.ts";
import { p192, p384 } from "../evp/curve/ec_curves.ts";
import { ed448 } from "../evp/curve/eddsa_curves.ts";
import { sm2 } from "../evp/curve/sm2.ts";
import { x448 } from "../evp/curve/xdh_curves.ts";
import { sha256 } from "../evp/digest/sha256.ts";
import { dh } from "../evp/ffc/dh.ts";
import { ffdhe2048 } from "../evp/ffc/dh_groups.ts";
import { dsa } from "../evp/ffc/dsa.ts";
import type { DsaParameters } from "../evp/ffc/dsa_key.ts";
import type { PrivateKey, RawKeyAlgorithm } from "../evp/key/key.ts";
import { mlDsa44 } from "../evp/lattice/ml_dsa.ts";
import { mlKem512 } from "../evp/lattice/ml_kem.ts";
import { slhDsaSha2_128f, slhDsaSha2_192f, slhDsaShake128f } from "../evp/slh/slh_dsa.ts";
import { answersOf, confirm } from "./answer.ts";
import { agreed, signed } from "./answer_shapes.ts";
import { publishedRsaKey } from "./answers_quick.ts";
import type { KnownAnswer } from "./self_test.ts";

/** RFC 6979 §A.2.1. */
const DSA_PARAMETERS: DsaParameters = {
  p: 0x86f5ca03dcfeb225063ff830a0c769b9dd9d6153ad91d7ce27f787c43278b447e6533b86b18bed6e8a48b784a14c252c5be0dbf60b86d6385bd2f12fb763ed8873abfd3f5ba2e0a8c0a59082eac056935e529daf7c610467899c77adedfc846c881870b7b19b2b58f9be0521a17002e3bdd6b86685ee90b3d9a1b02b782b1779n,
  q: 0x996f967f6c8e388d9e28d01e205fba957a5698b1n,
  g: 0x07b0f92546150b62514bb771e2a0c0ce387f03bda6c56b505209ff25fd3c133d89bbcd97e904e09114d9a7defdeadfc9078ea544d2e401aeecc40bb9fbbf78fd87995a10a1c27cb7789b594ba7efb5c4326a9fe59a070e136db77175464adca417be5dce2f40d10a46a3a3943f26ab7fd9c0398ff8c76ee0a56826a8a88f1dbdn,
};

/** The SHA-256 of the public key derived from a seed. The key itself is too long to list here. */
function publicKeyHash(algorithm: RawKeyAlgorithm, seed: string): Bytes {
  using key = algorithm.importPrivateKey(decodeHex(seed));
  return sha256(key.publicKey.toKeyInfo().key);
}

/** From NIST's ACVP sample for FIPS 205: one parameter set for each choice of hash functions. */
function slhDsaAnswers(): KnownAnswer[] {
  const answer = (algorithm: RawKeyAlgorithm, seeds: string, publicKey: string): KnownAnswer =>
    answersOf("AsymmetricKeyGeneration")(algorithm.name, publicKey, () => {
      using key = algorithm.importPrivateKey(decodeHex(seeds));
      return key.publicKey.toKeyInfo().key;
    });
  return [
    answer(
      slhDsaSha2_128f,
      "aed6f6f5c5408bbffa1136bc9049a7014d4ce0711e176a0c" +
        "8a023508a692c20774d98d5000af53b98f36389a1292bed3",
      "74d98d5000af53b98f36389a1292bed3f4a650c56c426fcfdb88e3355459440c",
    ),
    answer(
      slhDsaSha2_192f,
      "45d7131c727df1cc51db85b44e37868215df8aec5d1b552f92bc5fc8a2969fe0a5224920" +
        "82e994de1ddc90fa984f847b8330589c20701aa9f11b473b67e1d67e1c6a2eb6c86265ed",
      "8330589c20701aa9f11b473b67e1d67e1c6a2eb6c86265ed" +
        "13a3ea895c4eeeadde8a796bba5233f0d86ee5cbf2a6f99c",
    ),
    answer(
      slhDsaShake128f,
      "cd4a308c03d970508572c0815d7488b7f3fd6d2dcc7e5120" +
        "fa544846aedded81bc435c3e66e4c2e4fbc09779da5f74d4",
      "bc435c3e66e4c2e4fbc09779da5f74d44ea0e0df05c2457bcc81f59928433390",
    ),
  ];
}

/** The first key of OpenSSL's SM2 test vectors. */
function publishedSm2Key(): PrivateKey {
  return sm2.importPrivateKey(
    decodeHex("d09156733017bdad809fd9bbd8c693f60230593169b6f94aaf1c8ee138cc99b5"),
  );
}

/** Returns the public key, which must accept that key's published signature for its digest only. */
function sm2PublicKey(): Uint8Array {
  using key = publishedSm2Key();
  const hash = decodeHex("d7ad397f6ffa5d4f7f11e7217f241607dc30618c236d2c09c1b9ea8fdadee2e8");
  const signature = decodeHex(
    "3046022100ab1db64de7c40edbde6651c9b8ebdb804673db836e5d5c7fe15dcf9ed27250" +
      "37022100eba714451ff69b0bb930b379e192e7cd5fa6e3c41c7fbd8303b799ab54a54621",
  );
  const { publicKey } = key;
  confirm(publicKey.verifyDigest(signature, hash), "the published signature is rejected");
  confirm(!publicKey.verifyDigest(signature, hash.toReversed()), "a bad signature is accepted");
  return publicKey.toKeyInfo().key;
}

/** Decrypts a published ciphertext to "Hello World". */
function sm2Plaintext(): Uint8Array {
  using key = publishedSm2Key();
  return key.decrypt(
    decodeHex(
      "3072022070dad60cda7c30d64cf4f278a849003581223f5324bfec9bb329229bffad21a6021f18" +
        "afab2b35459d2643243b242be4ea80c6fa5071d2d847340cc57eb9309e5d04200b772e4db664b2" +
        "601e3b85e39c4aa8c2c1910308be13b331e009c5a9258c29fd040b6d588be9260a94da18e0e6",
    ),
  );
}

export function keyAnswers(): KnownAnswer[] {
  const [signature, agreement, generation] = ["Signature", "KA", "AsymmetricKeyGeneration"]
    .map(answersOf);
  return [
    signature(
      "DSA",
      "81f2f5850be5bc123c43f71a3033e9384611c5454cdd914b65eb6c66a8aaad27299bee6b035f5e89",
      () =>
        signed(
          dsa.importPrivateKey(0x411602cb19a6ccc34494d79d98ef1e7ed5af25f7n, DSA_PARAMETERS),
          "sample",
          { encoding: "raw" },
        ),
    ),
    // RFC 6979 §A.2.6.
    signature(
      "ECDSA P-384",
      "94edbb92a5ecb8aad4736e56c691916b3f88140666ce9fa73d64c4ea95ad133c" +
        "81a648152e44acf96e36dd1e80fabe4699ef4aeb15f178cea1fe40db2603138f" +
        "130e740a19624526203b6351d0a3a94fa329c145786e679e7b82c71a38628ac8",
      () =>
        signed(
          p384.importPrivateKey(
            decodeHex(
              "6b9d3dad2e1b8c1c05b19875b6659f4de23c3b667bf297ba" +
                "9aa47740787137d896d5724e4c70a825f872c9ea60d2edf5",
            ),
          ),
          "sample",
          { encoding: "raw" },
        ),
    ),
    // RFC 8032 §7.4, the blank message.
    signature(
      "Ed448",
      "533a37f6bbe457251f023c0d88f976ae2dfb504a843e34d2074fd823d41a591f2b233f034f62" +
        "8281f2fd7a22ddd47d7828c59bd0a21bfd3980ff0d2028d4b18a9df63e006c5d1c2d345b925d" +
        "8dc00b4104852db99ac5c7cdda8530a113a0f4dbb61149f05a7363268c71d95808ff2e652600",
      () =>
        signed(
          ed448.importPrivateKey(
            decodeHex(
              "6c82a562cb808d10d632be89c8513ebf6c929f34ddfa8c9f63c9960ef6" +
                "e348a3528c8a3fcc2f044e39a3fc5b94492f8f032e7549a20098f95b",
            ),
          ),
          "",
        ),
    ),
    // RFC 7748 §6.2.
    agreement(
      "X448",
      "07fff4181ac6cc95ec1c16a94a0f74d12da232ce40a77552281d282b" +
        "b60c0b56fd2464c335543936521c24403085d59a449a5037514a879d",
      () =>
        agreed(
          x448,
          "9a8f4925d1519f5775cf46b04b5800d4ee9ee8bae8bc5565d498c28d" +
            "d9c9baf574a9419744897391006382a6f127ab1d9ac2d8c0a598726b",
          "3eb7a829b0cd20f5bcfc0b599b6feccf6da4627107bdb0d4f345b430" +
            "27d8b972fc3e34fb4232a13ca706dcb57aec3dae07bdc1c67bf33609",
        ),
    ),
    // The first cases of NIST's ACVP samples for FIPS 203 and FIPS 204.
    generation(
      "ML-KEM-512",
      "7e4a2b716a684c1ad33c43c808782da9e1a72f14ccda82723f712d49f53a9f28",
      () =>
        publicKeyHash(
          mlKem512,
          "47b893474672ba92e4b12ee44fb32953af8e8503b5fb471d1614fb8a021a660a" +
            "1f8cb39e9e30bc458a0dc5408884b1187fb217018df760fa57317703b844a0a9",
        ),
    ),
    generation(
      "ML-DSA-44",
      "838b88b6ac41e2c60698173e08ca173d0b0d2839205806e56a8a3d53195f3a03",
      () =>
        publicKeyHash(mlDsa44, "7194b13c95231010afd2c909992bd2003ba6f437c3886bdbe3f6b867a14ba161"),
    ),
    ...slhDsaAnswers(),
    // RFC 6979 §A.2.3.
    signature(
      "ECDSA P-192",
      "4b0b8ce98a92866a2820e20aa6b75b56382e0f9bfd5ecb55" +
        "ccdb006926ea9565cbadc840829d8c384e06de1f1e381b85",
      () =>
        signed(
          p192.importPrivateKey(decodeHex("6fab034934e4c0fc9ae67f5b5659a9d7d1fefd187ee09fd4")),
          "sample",
          { encoding: "raw", digest: sha256 },
        ),
    ),
    signature(
      "SM2",
      "04393a2ad9e27e43acaaab85a19d3b85591e14406157175addd37bf77ff0caf9ed" +
        "37fcf3a8b4f55c038523261fca6636afe6a7afa2a1482a606f5cb3a18b2e2a1e",
      sm2PublicKey,
    ),
    answersOf("AsymmetricCipher")("SM2", "48656c6c6f20576f726c64", sm2Plaintext),
  ];
}

/**
 * One key generator for each algorithm. RSA uses a published key, because generating one is slow.
 */
export function pairwiseKeys(): (() => PrivateKey)[] {
  const fixed = allKeyAlgorithms().filter(({ type, name }) =>
    // Testing every SLH-DSA set would take seconds, so test the fastest for each hash function.
    type === "slh-dsa" ? /128f|SHA2-192f/.test(name) : !/^(rsa|dsa|dh)/.test(type)
  );
  return [
    publishedRsaKey,
    () => dsa.generateKey({ parameters: DSA_PARAMETERS }),
    () => dh.generateKey({ parameters: ffdhe2048 }),
    ...fixed.map((algorithm) => () => (algorithm as RawKeyAlgorithm).generateKey()),
  ];
}
