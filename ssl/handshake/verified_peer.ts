/** The proof of who the peer is. The connected states cannot be built without one. */
import type { KeyUsage } from "../../x509/extension_types.ts";
import { allowsUsage } from "../../x509/verify/purpose.ts";
import { fail, illegal } from "../error.ts";
import type { DigitallySigned } from "../wire/messages.ts";
import { formatCode } from "../wire/protocol.ts";
import { type Scheme, schemeFits } from "../wire/schemes.ts";
import type { CipherSuite } from "../wire/suites.ts";
import type { Config } from "./config.ts";
import type { PeerCertificates } from "./peer_certificates.ts";
import type { Psk, Resumption } from "./psk.ts";

/**
 * An authenticated peer. Every way to construct one performs the check, so a state that skips it
 * does not compile. With a shared secret, the proof is complete only at the peer's Finished.
 */
export class VerifiedPeer {
  readonly #certificates: PeerCertificates | undefined;
  readonly #scheme: Scheme | undefined;

  private constructor(certificates?: PeerCertificates, scheme?: Scheme) {
    this.#certificates = certificates;
    this.#scheme = scheme;
  }

  /** Its certificates, if it was authenticated by one, now or in the session that is resumed. */
  get certified(): PeerCertificates | undefined {
    return this.#certificates;
  }

  /** The scheme that it signed with in this handshake. */
  get scheme(): Scheme | undefined {
    return this.#scheme;
  }

  /** Throws unless the peer signed `data` with its certificate's key and a scheme that we offered. */
  static bySignature(
    config: Config,
    certificates: PeerCertificates,
    { scheme: code, signature }: DigitallySigned,
    data: Uint8Array,
    isTls13: boolean,
  ): VerifiedPeer {
    requireUsage(config, certificates, "digitalSignature");
    const { publicKey } = certificates;
    const scheme = config.peerSchemes.find((each) => each.code === code);
    if (!scheme) wrongScheme(formatCode(code), "was not offered");
    if (!schemeFits(scheme, publicKey, isTls13)) {
      wrongScheme(scheme.name, "does not match its key or this version");
    }
    if (publicKey.verify(signature, data, scheme.options) !== true) {
      const cause = "The peer's signature does not match its certificate";
      fail("INVALID_SIGNATURE", "decrypt_error", cause);
    }
    return new VerifiedPeer(certificates, scheme);
  }

  /** RFC 5246 §7.4.7.1: only the holder of the key can decrypt the premaster secret. */
  static byKeyTransport(config: Config, certificates: PeerCertificates): VerifiedPeer {
    requireUsage(config, certificates, "keyEncipherment");
    return new VerifiedPeer(certificates);
  }

  /** The peer holds the secret of a session that has passed the current checks. */
  static bySession({ certified }: Resumption): VerifiedPeer {
    return new VerifiedPeer(certified);
  }

  /** The peer holds a pre-shared key of TLS 1.3: an external one, or a session's. */
  static byPsk(psk: Psk): VerifiedPeer {
    return new VerifiedPeer(psk.resumption?.certified);
  }

  /** RFC 5054: in a suite without certificates, the server proves that it holds the verifier. */
  static byPassword(suite: CipherSuite): VerifiedPeer {
    if (suite.authentication) illegal(`sent no certificate, which ${suite.name} needs`);
    return new VerifiedPeer();
  }

  /** A client without a certificate. Throws if the server requires one. */
  static anonymousClient(
    { requiresCertificate }: { readonly requiresCertificate: boolean },
    isTls13: boolean,
  ): VerifiedPeer {
    if (requiresCertificate) {
      const alert = isTls13 ? "certificate_required" : "handshake_failure";
      fail("CERTIFICATE_REQUIRED", alert, "The client sent no certificate, and one is required");
    }
    return new VerifiedPeer();
  }
}

function wrongScheme(name: string, problem: string): never {
  const cause = `The peer signed with ${name}, which ${problem}`;
  fail("WRONG_SIGNATURE_ALGORITHM", "illegal_parameter", cause);
}

/** Path validation accepts either of the key usages of TLS, so check the one in use here. */
export function requireUsage(config: Config, peer: PeerCertificates, usage: KeyUsage): void {
  if (config.options.insecureSkipVerify === true) return;
  if (allowsUsage(peer.certificates[0], usage)) return;
  if (usage === "digitalSignature" && peer.signsAnyway) return;
  const remedy = usage === "digitalSignature"
    ? ". To accept it, name it in `pins` or `fingerprints`, or use `insecureOverride`"
    : "";
  const cause = `The key usage of the peer's certificate lacks ${usage}${remedy}`;
  fail("INVALID_PURPOSE", "unsupported_certificate", cause);
}
