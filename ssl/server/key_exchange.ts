/** A server's side of ECDHE and DHE. Every handshake has a key of its own. */
import { bigIntToBytes } from "../../bn/bytes.ts";
import { trimZeros } from "../../bn/magnitude.ts";
import { Builder } from "../../core/builder.ts";
import type { DhAlgorithm } from "../../evp/ffc/dh.ts";
import { ffdhe2048, ffdhe3072, ffdhe4096, ffdhe6144, ffdhe8192 } from "../../evp/ffc/dh_groups.ts";
import { requireAlgorithm } from "../../evp/lookup.ts";
import { withPeerKey } from "../error.ts";
import type { Config } from "../handshake/config.ts";
import {
  type FiniteField,
  type KeyExchangeSettings,
  MIN_FIELD_BITS,
  NAMED_CURVE,
  type ServerKeyExchange,
  type ServerShare,
} from "../handshake/key_exchange.ts";
import { decode, nonEmpty } from "../wire/codec.ts";
import { getExtension, supportedGroups } from "../wire/extensions.ts";
import { existsIn, offerShare } from "../wire/groups.ts";
import type { CipherSuite } from "../wire/suites.ts";

/** A client that lists no groups accepts any (RFC 8422 §4). P-256 is the most widely supported. */
const SECP256R1 = 23;
/** RFC 7919 §2: the code points from here to 0x1ff are finite fields. */
const FIRST_FINITE_FIELD = 0x100;

function publicValue(message: Uint8Array, prefixWidth: number): Uint8Array {
  return decode(message, "ClientKeyExchange", (reader) => nonEmpty(reader, prefixWidth));
}

const ellipticCurve: ServerKeyExchange = {
  prepare(hello, config) {
    const offered = getExtension(hello.extensions, supportedGroups) ?? [SECP256R1];
    const group = config.groups.find((each) =>
      existsIn(each, false) && offered.includes(each.code)
    );
    return group && ((): ServerShare => {
      const { share, finish } = offerShare(group, config.options);
      const parameters = new Builder().uint8(NAMED_CURVE).uint16(group.code).opaque(1, share);
      return {
        parameters: parameters.finish(),
        group,
        finish: (message) => finish(publicValue(message, 1)),
      };
    });
  },
};

/** RFC 7919 §4: a client that names finite fields gets one of those, or no DHE. */
const finiteField: ServerKeyExchange = {
  prepare(hello, config) {
    const { dhGroup } = config;
    if (dhGroup) return () => finiteFieldShare(dhGroup, config);
    const offered = (getExtension(hello.extensions, supportedGroups) ?? [])
      .filter((code) => code >> 8 === FIRST_FINITE_FIELD >> 8);
    const group = [ffdhe2048, ffdhe3072, ffdhe4096, ffdhe6144, ffdhe8192].find(({ name }, i) =>
      Number(name.slice(-4)) >= MIN_FIELD_BITS[config.securityLevel] &&
      (offered.length === 0 || offered.includes(FIRST_FINITE_FIELD + i))
    );
    return group && (() => finiteFieldShare(group, config));
  },
};

function finiteFieldShare(
  group: FiniteField,
  { algorithms, options }: KeyExchangeSettings,
): ServerShare {
  const dh = requireAlgorithm(algorithms, "key", "DH") as DhAlgorithm;
  const key = dh.generateKey({ parameters: group, random: options.random });
  const parameters = new Builder()
    .opaque(2, bigIntToBytes(group.p)).opaque(2, bigIntToBytes(group.g))
    .opaque(2, key.publicKey.toRaw())
    .finish();
  function finish(message: Uint8Array): Uint8Array {
    const y = publicValue(message, 2);
    try {
      const peerKey = withPeerKey(() => dh.importPublicKey(y, key.publicKey.parameters));
      return trimZeros(withPeerKey(() => key.deriveSecret(peerKey)));
    } finally {
      key[Symbol.dispose]();
    }
  }
  // The `groups` option does not apply to DHE, so a session records no group.
  return { parameters, group: { code: 0, name: group.name }, finish };
}

export function serverKeyExchange(config: Config, suite: CipherSuite): ServerKeyExchange {
  if (suite.keyExchange === "ECDHE") return ellipticCurve;
  if (suite.keyExchange === "DHE") return finiteField;
  const owner = config.plugins.find((each) => each.suites?.some(({ code }) => code === suite.code));
  return owner!.serverKeyExchange!;
}
