// The flags that choose versions of TLS.
import { DTLS_1_2, TLS_1_0, TLS_1_2, TLS_1_3 } from "../../ssl/wire/protocol.ts";
import { choiceFlag, type FlagValues, usageError } from "../flags.ts";

export const VERSION_FLAGS = {
  tls1: { help: "s_client: only probe whether the server accepts TLS 1.0" },
  tls1_1: { help: "s_client: only probe whether the server accepts TLS 1.1" },
  tls1_2: { help: "Use only TLS 1.2" },
  tls1_3: { help: "Use only TLS 1.3" },
  no_ssl3: { help: "Ignored: SSL 3.0 is never used" },
  no_tls1: { help: "Do not use TLS 1.0" },
  no_tls1_1: { help: "Do not use TLS 1.1" },
  no_tls1_2: { help: "Do not use TLS 1.2" },
  no_tls1_3: { help: "Do not use TLS 1.3" },
  min_protocol: { value: "version", help: "The oldest version to use, such as TLSv1.2" },
  max_protocol: { value: "version", help: "The newest version to use" },
  dtls1_2: { help: "Use DTLS 1.2, over UDP" },
  dtls: { help: "The same as -dtls1_2" },
} as const;

type Flags = FlagValues<typeof VERSION_FLAGS>;

const VERSIONS = [
  { code: TLS_1_0, name: "TLSv1", flag: "tls1" },
  { code: 0x0302, name: "TLSv1.1", flag: "tls1_1" },
  { code: TLS_1_2, name: "TLSv1.2", flag: "tls1_2" },
  { code: TLS_1_3, name: "TLSv1.3", flag: "tls1_3" },
] as const;

/** A range of versions, as their wire values. */
export interface VersionRange {
  readonly min: number;
  readonly max: number;
}

export function versionName(code: number): string | undefined {
  return code === DTLS_1_2 ? "DTLSv1.2" : VERSIONS.find((each) => each.code === code)?.name;
}

export function usesDtls(flags: Flags): boolean {
  return flags.dtls || flags.dtls1_2;
}

function readBound(flags: Flags, flag: "min_protocol" | "max_protocol"): number | undefined {
  const names = ["None", "SSLv3", ...VERSIONS.map(({ name }) => name)];
  const name = choiceFlag(flag, flags[flag], names);
  return name === "SSLv3" ? 0x0300 : VERSIONS.find((each) => each.name === name)?.code;
}

/** The versions that every flag allows. Those before TLS 1.2 count only if there is no other. */
export function readVersionRange(flags: Flags): VersionRange {
  const only = VERSIONS.filter(({ flag }) => flags[flag]);
  if (only.length + Number(usesDtls(flags)) > 1) {
    throw usageError("Cannot use more than one of -tls1, -tls1_1, -tls1_2, -tls1_3 and -dtls1_2");
  }
  if (usesDtls(flags)) {
    choiceFlag("min_protocol", flags.min_protocol, ["None", "DTLSv1", "DTLSv1.2"]);
    choiceFlag("max_protocol", flags.max_protocol, ["None", "DTLSv1.2"]);
    return { min: DTLS_1_2, max: DTLS_1_2 };
  }
  const min = readBound(flags, "min_protocol") ?? TLS_1_0;
  const max = readBound(flags, "max_protocol") ?? TLS_1_3;
  const allowed = (only.length > 0 ? only : VERSIONS)
    .filter(({ code, flag }) => code >= min && code <= max && !flags[`no_${flag}`])
    .map(({ code }) => code);
  if (allowed.length === 0) throw usageError("The options leave no version of TLS to use");
  const spoken = allowed.filter((code) => code >= TLS_1_2);
  return { min: spoken[0] ?? allowed[0], max: allowed.at(-1)! };
}
