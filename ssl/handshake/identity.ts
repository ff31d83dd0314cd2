/** Chooses the certificate and the signature scheme that this end authenticates with. */
import { copyIfBytes, equalBytes, requireBytes } from "../../core/bytes.ts";
import { type OptionNames, refuseLostOptions } from "../../core/options.ts";
import { trace } from "../../core/trace.ts";
import type { Signer } from "../../evp/key/key.ts";
import { matchHost } from "../../x509/verify/host.ts";
import { toIdentity } from "../../x509/identity.ts";
import { quoteName } from "../../x509/name_rfc4514.ts";
import { allowsUsage } from "../../x509/verify/purpose.ts";
import type { Certificate, Identity } from "../../x509/types.ts";
import { signatureOf } from "./certificate_signature.ts";
import type { Config } from "./config.ts";
import type {
  TlsIdentities,
  TlsIdentity,
  TlsIdentityRequest,
  TlsIdentitySource,
} from "../options.ts";
import { selectByName } from "../wire/name_list.ts";
import { describeScheme, resolveScheme, type Scheme, schemeFits } from "../wire/schemes.ts";
import { ask, type Step } from "./state.ts";
import type { TlsAgreement } from "../types.ts";

interface OwnIdentity extends Identity {
  readonly ocspResponse: Uint8Array | undefined;
  /** Its index in the caller's list. */
  readonly index: number;
  /** The identity's own `signatureAlgorithms`, which override the connection's. */
  readonly schemes: readonly Scheme[] | undefined;
}

export type Identities =
  | readonly OwnIdentity[]
  | ((request: TlsIdentityRequest) => Promise<readonly OwnIdentity[]>);

export interface Credential extends OwnIdentity {
  readonly scheme: Scheme;
}

/** The peer's requirements for our certificate. */
export interface CredentialRequest {
  readonly isTls13: boolean;
  readonly schemes: readonly number[];
  /** The schemes allowed in the certificates' signatures, if they differ from `schemes`. */
  readonly certificateSchemes?: readonly number[];
  readonly authorities?: readonly Uint8Array[];
  readonly serverName?: string;
  readonly alpn?: string;
  /** TLS 1.2's additional requirements on the key. */
  accepts?(identity: Identity): boolean;
}

type SchemeSource = Pick<Config, "knownSchemes" | "algorithms">;

export function readIdentities(source: TlsIdentitySource, config: SchemeSource): Identities {
  const toList = (identities: TlsIdentities): OwnIdentity[] =>
    [identities ?? []].flat().map((identity, index) => readIdentity(identity, index, config));
  if (typeof source !== "function") return toList(source);
  return async (request) => toList(await source(request));
}

const IDENTITY_NAMES: OptionNames<TlsIdentity> = {
  certificates: 1,
  key: 1,
  ocspResponse: "ocsp staple ocspStaple",
  signatureAlgorithms: "sigalgs supportedSignatureAlgorithms",
};

function readIdentity(
  given: TlsIdentity,
  index: number,
  { knownSchemes, algorithms }: SchemeSource,
): OwnIdentity {
  const { key, certificates, ocspResponse, signatureAlgorithms: names } = refuseLostOptions(
    given,
    IDENTITY_NAMES,
  );
  return {
    ...toIdentity({ key, certificates: [certificates ?? []].flat().map(copyIfBytes) }),
    ocspResponse: ocspResponse && requireBytes(ocspResponse, "OCSP response").slice(),
    index,
    schemes: names === undefined
      ? undefined
      : selectByName("signatureAlgorithms", names, knownSchemes, (each) =>
        resolveScheme(each, algorithms)),
  };
}

/** The peer's list of schemes and the shared one, as users see them. */
export function describeSchemes(
  config: Config,
  peerSchemes: readonly number[],
): Pick<TlsAgreement, "peerSignatureAlgorithms" | "sharedSignatureAlgorithms"> {
  const shared = config.ownSchemes.filter(({ code }) => peerSchemes.includes(code));
  return {
    peerSignatureAlgorithms: peerSchemes.map((code) => describeScheme(code, config.knownSchemes)),
    sharedSignatureAlgorithms: shared.map(({ code }) => describeScheme(code, shared)),
  };
}

/** Returns the candidate identities for this peer, calling `identity` if it is a function. */
export function* findIdentities(
  config: Config & { readonly identities: Identities },
  { serverName, alpn, authorities = [], schemes }: Omit<CredentialRequest, "isTls13">,
): Step<readonly OwnIdentity[]> {
  const { identities } = config;
  return typeof identities !== "function" ? identities : yield* ask(
    "look up",
    () => identities({ serverName, alpn, authorities, ...describeSchemes(config, schemes) }),
  );
}

/**
 * Returns the first of the identities that best match the peer's request (RFC 9846 §4.5.1.2), or
 * undefined if none can sign. An identity that the RFC rules out, for its key usage or for SHA-1,
 * is still sent if there is no other: the peer may have pinned it, or else can report the error.
 */
export function* chooseCredential(
  config: Config & { readonly identities: Identities },
  request: CredentialRequest,
): Step<Credential | undefined> {
  const { schemes, isTls13 } = request;
  const candidates = yield* findIdentities(config, request);
  const usable = candidates.flatMap((identity) => {
    const shared = (identity.schemes ?? config.ownSchemes).filter(({ code }) =>
      schemes.includes(code)
    );
    const scheme = chooseScheme(identity.key, shared, isTls13);
    return scheme && (request.accepts?.(identity) ?? true) ? { ...identity, scheme } : [];
  });
  if (usable.length > 1) {
    const ranks = new Map(usable.map((each) => [each, rank(config, each.certificates, request)]));
    usable.sort((a, b) => ranks.get(b)! - ranks.get(a)!);
  }
  const [chosen] = usable;
  trace(
    "tls",
    () =>
      chosen
        ? `authenticate as ${quoteName(chosen.certificates[0].subject)} with ${chosen.scheme.name}`
        : `none of ${candidates.length} identities suits the peer`,
  );
  return chosen;
}

/** TLS 1.2 allows any digest with any curve. Prefer the digest that matches the curve. */
function chooseScheme(key: Signer, shared: Scheme[], isTls13: boolean): Scheme | undefined {
  const { digest, padding } = key.signOptions ?? {};
  const fitting = shared.filter((scheme) =>
    schemeFits(scheme, key.publicKey, isTls13) &&
    (!digest || digest.name === scheme.digestName) &&
    (!padding || padding === scheme.options.padding)
  );
  return fitting.find(({ keyName }) => keyName === key.publicKey.algorithm.name) ?? fitting[0];
}

function rank(config: Config, chain: readonly Certificate[], request: CredentialRequest): number {
  const { serverName, authorities = [], certificateSchemes = request.schemes } = request;
  const hasName = config.role === "server" && serverName && matchHost(chain[0], serverName);
  const hasAuthority = chain.some(({ issuer }) =>
    authorities.some((authority) => equalBytes(authority, issuer.der))
  );
  const verifiable = config.knownSchemes.filter(({ code }) => certificateSchemes.includes(code));
  const isVerifiable = chain.every((certificate) => {
    if (equalBytes(certificate.subject.der, certificate.issuer.der)) return true;
    const { signature, digest } = signatureOf(certificate, config.algorithms);
    return verifiable.some((x) => x.signature === signature && x.digestName === digest?.name);
  });
  const maySign = allowsUsage(chain[0], "digitalSignature");
  return (maySign ? 8 : 0) + (hasName ? 4 : 0) + (hasAuthority ? 2 : 0) + (isVerifiable ? 1 : 0);
}
