/** The use_srtp extension, and the keys that follow from it (RFC 5764). */
import { Reader } from "../../core/reader.ts";
import type { Role } from "../handshake/config.ts";
import type { SrtpKeys, SrtpMasterKey, SrtpProfile } from "./types.ts";
import { illegal, TlsError } from "../error.ts";
import {
  defineExtension,
  type Extensions,
  getExtension,
  setExtension,
} from "../wire/extensions.ts";
import { type Named, selectByName } from "../wire/name_list.ts";
import type { TlsNameList } from "../options.ts";
import type { Plugin } from "../handshake/plugin.ts";
import { EMPTY } from "../wire/protocol.ts";
import type { Established } from "../handshake/state.ts";
import { readCodes, writeCodes } from "../wire/codec.ts";

interface Profile extends Named {
  readonly name: SrtpProfile;
  readonly code: number;
  readonly keyLength: number;
  readonly saltLength: number;
}

/** RFC 5764 §4.1.2 and RFC 7714 §14.2. The aliases are IANA's names. */
const PROFILES: readonly Profile[] = [
  {
    name: "SRTP_AES128_CM_SHA1_80",
    aliases: ["SRTP_AES128_CM_HMAC_SHA1_80"],
    code: 1,
    keyLength: 16,
    saltLength: 14,
  },
  {
    name: "SRTP_AES128_CM_SHA1_32",
    aliases: ["SRTP_AES128_CM_HMAC_SHA1_32"],
    code: 2,
    keyLength: 16,
    saltLength: 14,
  },
  { name: "SRTP_AEAD_AES_128_GCM", aliases: [], code: 7, keyLength: 16, saltLength: 12 },
  { name: "SRTP_AEAD_AES_256_GCM", aliases: [], code: 8, keyLength: 32, saltLength: 12 },
];

interface UseSrtp {
  readonly codes: readonly number[];
  readonly masterKeyId: Uint8Array;
}

const useSrtp = /* @__PURE__ */ defineExtension<UseSrtp>(
  14,
  "use_srtp",
  (reader) => ({ codes: readCodes(reader, 2), masterKeyId: reader.opaque(1) }),
  (builder, { codes, masterKeyId }) => {
    writeCodes(builder, 2, codes);
    builder.opaque(1, masterKeyId);
  },
);

function announce(extensions: Extensions, profiles: readonly Profile[]): void {
  // RFC 5764 §4.1.3: a server's empty MKI also tells the client that its MKI will not be used.
  setExtension(extensions, useSrtp, {
    codes: profiles.map(({ code }) => code),
    masterKeyId: EMPTY,
  });
}

/** Agrees on a profile in one handshake, in either role. */
export class SrtpNegotiation implements Plugin {
  readonly answers: NonNullable<Plugin["answers"]> = [useSrtp];
  readonly #profiles: readonly Profile[];
  #selected?: Profile;

  constructor(names: TlsNameList | undefined) {
    this.#profiles = names === undefined
      ? []
      : selectByName("srtpProfiles", names, PROFILES, (profile) => profile);
  }

  get profile(): SrtpProfile | undefined {
    return this.#selected?.name;
  }

  offer(extensions: Extensions): void {
    if (this.#profiles.length > 0) announce(extensions, this.#profiles);
  }

  accept(answers: Extensions): void {
    const answer = getExtension(answers, useSrtp);
    if (!answer) return;
    if (answer.codes.length > 1) illegal("chose more than one SRTP profile");
    if (answer.masterKeyId.length > 0) illegal("sent an SRTP MKI that was not offered");
    this.#selected = this.#profiles.find(({ code }) => code === answer.codes[0]) ??
      illegal("chose an SRTP profile that was not offered");
  }

  answer(offered: Extensions, answers: Extensions): void {
    const codes = getExtension(offered, useSrtp)?.codes ?? [];
    this.#selected = this.#profiles.find(({ code }) => codes.includes(code));
    if (this.#selected) announce(answers, [this.#selected]);
  }

  /** RFC 5764 §4.2. */
  exportKeys(established: Established, role: Role): SrtpKeys {
    if (!this.#selected) {
      const cause = "There are no SRTP keys: the peer supports none of `srtpProfiles`";
      throw new TlsError("NO_SRTP_PROFILE", cause);
    }
    const { name: profile, keyLength, saltLength } = this.#selected;
    const length = 2 * (keyLength + saltLength);
    const material = established.exportKeyingMaterial("EXTRACTOR-dtls_srtp", length);
    const reader = new Reader(material);
    const [clientKey, serverKey, clientSalt, serverSalt] = [
      keyLength,
      keyLength,
      saltLength,
      saltLength,
    ].map((each) => reader.bytes(each).slice());
    material.fill(0);
    const client: SrtpMasterKey = { key: clientKey, salt: clientSalt };
    const server: SrtpMasterKey = { key: serverKey, salt: serverSalt };
    const [local, remote] = role === "client" ? [client, server] : [server, client];
    return { profile, local, remote };
  }
}
