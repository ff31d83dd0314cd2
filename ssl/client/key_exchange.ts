/** A client's side of ECDHE, DHE and RSA key transport. */
import { bitLength, bytesToBigInt } from "../../bn/bytes.ts";
import { trimZeros } from "../../bn/magnitude.ts";
import { Builder } from "../../core/builder.ts";
import { randomBytes } from "../../core/random.ts";
import type { DhAlgorithm } from "../../evp/ffc/dh.ts";
import { requireAlgorithm } from "../../evp/lookup.ts";
import { fail, illegal, withPeerKey } from "../error.ts";
import type { Config } from "../handshake/config.ts";
import { type ClientKeyExchange, MIN_FIELD_BITS, NAMED_CURVE } from "../handshake/key_exchange.ts";
import { nonEmpty } from "../wire/codec.ts";
import { answerShare, existsIn } from "../wire/groups.ts";
import type { CipherSuite } from "../wire/suites.ts";

/** RFC 8422 §5.4 and §5.7. */
const ellipticCurve: ClientKeyExchange = {
  hasParameters: true,
  read(parameters, config) {
    if (parameters.uint8() !== NAMED_CURVE) illegal("chose an unnamed curve");
    const code = parameters.uint16();
    const point = nonEmpty(parameters, 1);
    const group = config.groups.find((each) => each.code === code && existsIn(each, false)) ??
      illegal("chose a group that was not offered");
    return () => {
      const { share, secret } = answerShare(group, point, config.options);
      return { message: new Builder().opaque(1, share).finish(), secret, group };
    };
  },
};

/** The server picks the group, and the largest that `dh` accepts would block for seconds. */
const MAX_FIELD_BITS = 8192;

/** RFC 5246 §7.4.3 and §8.1.2. */
const finiteField: ClientKeyExchange = {
  hasParameters: true,
  read(parameters, { algorithms, securityLevel, options: { random } }) {
    const [p, g, y] = [0, 1, 2].map(() => bytesToBigInt(nonEmpty(parameters, 2)));
    const dh = requireAlgorithm(algorithms, "key", "DH") as DhAlgorithm;
    return () => {
      if (bitLength(p) < MIN_FIELD_BITS[securityLevel]) {
        const cause = `The server's DH group has ${bitLength(p)} bits, too few for securityLevel`;
        fail("DH_KEY_TOO_SMALL", "insufficient_security", cause);
      }
      if (bitLength(p) > Math.max(MAX_FIELD_BITS, MIN_FIELD_BITS[securityLevel])) {
        const cause = `The server's DH group has ${bitLength(p)} bits, which is too many`;
        fail("LIMIT_EXCEEDED", "illegal_parameter", cause);
      }
      const peerKey = withPeerKey(() => dh.importPublicKey(y, { p, g }));
      const key = withPeerKey(() => dh.generateKey({ parameters: peerKey.parameters, random }));
      try {
        const message = new Builder().opaque(2, key.publicKey.toRaw()).finish();
        return { message, secret: trimZeros(withPeerKey(() => key.deriveSecret(peerKey))) };
      } finally {
        key[Symbol.dispose]();
      }
    };
  },
};

/** RFC 5246 §7.4.7.1. */
function keyTransport(version: number): ClientKeyExchange {
  return {
    hasParameters: false,
    read: (_, config) => (serverKey) => {
      const { random } = config.options;
      const secret = randomBytes(48, { random });
      secret.set([version >> 8, version]);
      const encrypted = serverKey!.encrypt(secret, { padding: "pkcs1", random });
      return { message: new Builder().opaque(2, encrypted).finish(), secret };
    },
  };
}

/** `version` is the one in the ClientHello. */
export function clientKeyExchange(
  config: Config,
  suite: CipherSuite,
  version: number,
): ClientKeyExchange {
  if (suite.keyExchange === "ECDHE") return ellipticCurve;
  if (suite.keyExchange === "DHE") return finiteField;
  if (suite.keyExchange === "RSA") return keyTransport(version);
  const owner = config.plugins.find((each) => each.suites?.some(({ code }) => code === suite.code));
  return owner!.clientKeyExchange!;
}
