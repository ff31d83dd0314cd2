/** The parts of TLS 1.2 and DTLS 1.2 that are the same for both ends (RFC 5246). */
import { Builder } from "../../core/builder.ts";
import { concatBytes } from "../../core/bytes.ts";
import { requireInteger } from "../../core/error.ts";
import { Reader } from "../../core/reader.ts";
import { tls12Prf } from "../../evp/kdf/tls.ts";
import type { PublicKey } from "../../evp/key/key.ts";
import { fail, malformed, TlsError } from "../error.ts";
import { encodeCertificate } from "../wire/messages.ts";
import {
  CERTIFICATE,
  CHANGE_CIPHER_SPEC,
  CLIENT_HELLO,
  FINISHED,
  HELLO_REQUEST,
  TLS_1_2,
} from "../wire/protocol.ts";
import { cbcProtection } from "../wire/record_cbc.ts";
import { aeadProtection12, type RecordProtection } from "../wire/record_protection.ts";
import { offerToRuntime } from "../wire/record_runtime.ts";
import type { CipherSuite } from "../wire/suites.ts";
import type { Config, Role } from "./config.ts";
import {
  agreementOf,
  checkFinished,
  type Handshake,
  logSecret,
  peerOf,
  type ProvenFacts,
  send,
  serverEndPoint,
} from "./handshake.ts";
import type { Credential } from "./identity.ts";
import type { Established, HandshakeMessage, State, Step } from "./state.ts";

/** The handshake state that exists from the ServerHello on. */
export interface Handshake12<RoleConfig extends Config = Config> extends Handshake<RoleConfig> {
  readonly suite: CipherSuite;
  readonly serverRandom: Uint8Array;
  readonly extendedMasterSecret: boolean;
  readonly encryptThenMac: boolean;
  /** Whether the peer supports secure renegotiation (RFC 5746). */
  readonly hasRenegotiationInfo: boolean;
}

/** The handshake state once the master secret is known. */
export interface Keyed12<RoleConfig extends Config = Config> extends Handshake12<RoleConfig> {
  readonly masterSecret: Uint8Array;
  /** The verify_data of each side's Finished, once it has been computed. */
  readonly finished: Partial<Record<Role, Uint8Array>>;
}

const MASTER_SECRET_LENGTH = 48;
const VERIFY_DATA_LENGTH = 12;
/** RFC 5288 §3: the implicit part of the GCM nonce. */
const GCM_SALT_LENGTH = 4;

/** The kind of suite, and of client certificate, that a key serves. EdDSA counts as ECDSA. */
export function authenticationOf({ algorithm: { type } }: PublicKey): "RSA" | "ECDSA" | undefined {
  if (type === "rsa" || type === "rsa-pss") return "RSA";
  return type === "ec" || type === "eddsa" ? "ECDSA" : undefined;
}

/** What the signature of a ServerKeyExchange covers (RFC 5246 §7.4.3). */
export function signedParameters(handshake: Handshake12, parameters: Uint8Array): Uint8Array {
  return concatBytes([handshake.clientRandom, handshake.serverRandom, parameters]);
}

export function sendCertificate(handshake: Handshake, credential: Credential | undefined): void {
  const entries = credential?.certificates.map(({ der }) => ({ der, extensions: new Map() }));
  send(handshake, CERTIFICATE, encodeCertificate(entries ?? [], false));
}

/** RFC 7627 §4. The transcript ends with the ClientKeyExchange. It wipes the premaster secret. */
export function deriveMasterSecret<RoleConfig extends Config>(
  handshake: Handshake12<RoleConfig>,
  premaster: Uint8Array,
): Keyed12<RoleConfig> {
  const { suite: { digest }, transcript, clientRandom, serverRandom } = handshake;
  const [label, seed] = handshake.extendedMasterSecret
    ? ["extended master secret", transcript.hash(digest)]
    : ["master secret", concatBytes([clientRandom, serverRandom])];
  const secret = tls12Prf(digest, { key: premaster, label, seed, length: MASTER_SECRET_LENGTH });
  premaster.fill(0);
  return withMasterSecret(handshake, secret);
}

export function withMasterSecret<RoleConfig extends Config>(
  handshake: Handshake12<RoleConfig>,
  masterSecret: Uint8Array,
): Keyed12<RoleConfig> {
  logSecret(handshake, "CLIENT_RANDOM", masterSecret);
  return { ...handshake, masterSecret, finished: {} };
}

/** RFC 5246 §6.3. */
function protectionOf(keyed: Keyed12, sender: Role): RecordProtection {
  const { suite: { cipher, digest, macDigest }, channel: { version12: version } } = keyed;
  const macLength = cipher.aead ? 0 : macDigest.outputLength;
  const ivLength = !cipher.aead ? 0 : cipher.mode === "gcm" ? GCM_SALT_LENGTH : cipher.ivLength;
  const block = tls12Prf(digest, {
    key: keyed.masterSecret,
    label: "key expansion",
    seed: concatBytes([keyed.serverRandom, keyed.clientRandom]),
    length: 2 * (macLength + cipher.keyLength + ivLength),
  });
  const reader = new Reader(block);
  const [macKey, key, iv] = [macLength, cipher.keyLength, ivLength].map((length) =>
    ({ client: reader.bytes(length), server: reader.bytes(length) })[sender]
  );
  const { encryptThenMac, config: { options: { random } } } = keyed;
  const ownIv = iv.slice();
  const protection = cipher.aead
    ? offerToRuntime(aeadProtection12(cipher, key, ownIv, version), cipher, key, ownIv)
    : cbcProtection({ cipher, key, macDigest, macKey, version, encryptThenMac, random });
  block.fill(0);
  return protection;
}

/** RFC 5246 §7.4.9. */
function verifyData(
  { suite: { digest }, masterSecret, transcript, finished }: Keyed12,
  by: Role,
): Uint8Array {
  const seed = transcript.hash(digest);
  const label = `${by} finished`;
  finished[by] = tls12Prf(digest, { key: masterSecret, label, seed, length: VERIFY_DATA_LENGTH });
  return finished[by];
}

/** Sends a ChangeCipherSpec and a Finished. */
export function sendFinished12(keyed: Keyed12): void {
  const { channel, config: { role } } = keyed;
  channel.sendChangeCipherSpec();
  channel.setWriteKeys(protectionOf(keyed, role));
  send(keyed, FINISHED, verifyData(keyed, role));
}

export class ExpectChangeCipherSpec implements State {
  readonly expects: readonly number[] = [CHANGE_CIPHER_SPEC];
  readonly #keyed: Keyed12;
  readonly #onFinished: () => State;

  /** `onFinished` runs once the peer's Finished has been verified. */
  constructor(keyed: Keyed12, onFinished: () => State) {
    this.#keyed = keyed;
    this.#onFinished = onFinished;
  }

  receive(): State {
    const keyed = this.#keyed;
    keyed.channel.setReadKeys(protectionOf(keyed, peerOf(keyed.config.role)));
    return new ExpectFinished(keyed, this.#onFinished);
  }
}

class ExpectFinished implements State {
  readonly expects: readonly number[] = [FINISHED];
  readonly #keyed: Keyed12;
  readonly #onFinished: () => State;

  constructor(keyed: Keyed12, onFinished: () => State) {
    this.#keyed = keyed;
    this.#onFinished = onFinished;
  }

  receive(message: HandshakeMessage): State {
    checkFinished(message.body, verifyData(this.#keyed, peerOf(this.#keyed.config.role)));
    this.#keyed.transcript.append(message.raw);
    return this.#onFinished();
  }
}

/** What a client that allows renegotiation adds to the connected state. */
export interface Renegotiation {
  /** How many have been completed. */
  readonly count: number;
  /** Answers a HelloRequest with a new hello, or throws. */
  start(): Step<State>;
}

export class Connected12 implements State {
  readonly expects: readonly number[];
  readonly established: Established;
  readonly #renegotiation: Renegotiation | undefined;

  constructor(keyed: Keyed12, facts: ProvenFacts, renegotiation?: Renegotiation) {
    this.#renegotiation = renegotiation;
    const { config, channel, suite: { digest }, masterSecret: key } = keyed;
    const randoms = concatBytes([keyed.clientRandom, keyed.serverRandom]);
    const version = channel.version12 === TLS_1_2 ? "TLSv1.2" : "DTLSv1.2";
    const added = config.plugins.map((plugin) => plugin.facts?.());
    this.expects = [config.role === "client" ? HELLO_REQUEST : CLIENT_HELLO];
    this.established = {
      agreement: Object.assign(agreementOf(config, version, facts), ...added),
      reauthentications: renegotiation?.count ?? 0,
      mayRenegotiate: renegotiation !== undefined,
      serverEndPoint: () => serverEndPoint(config, facts),
      // RFC 5705 §4.
      exportKeyingMaterial(label, length, context): Uint8Array {
        // RFC 7627 §5.4.
        if (!keyed.extendedMasterSecret) {
          const cause =
            "The peer lacks the extended master secret, so exported keys would not be safe";
          throw new TlsError("NO_EXTENDED_MASTER_SECRET", cause);
        }
        const seed = new Builder().bytes(randoms);
        if (context) seed.uint16(requireInteger(context.length, "context length", 0, 65535));
        if (context) seed.bytes(context);
        return tls12Prf(digest, { key, label, seed: seed.finish(), length });
      },
      dispose: () => void key.fill(0),
    };
  }

  receive({ type, body }: HandshakeMessage): Step<State> {
    if (type === HELLO_REQUEST && body.length > 0) malformed("HelloRequest");
    if (this.#renegotiation) return this.#renegotiation.start();
    const hint = type === HELLO_REQUEST ? ". In TLS, the `renegotiation` option allows that" : "";
    fail("RENEGOTIATION_REFUSED", "no_renegotiation", `The peer asked to renegotiate${hint}`);
  }
}
