/** Separates the options of DTLS from those that it shares with TLS. */
import { requireInteger } from "../../core/error.ts";
import type { DatagramTransport } from "../../core/transport.ts";
import { readTimeout } from "../handshake/config.ts";
import { startTimer } from "../stream/timer.ts";
import type { Timing } from "./driver.ts";
import type { DtlsSettings } from "./engine.ts";
import { MAX_RETRANSMIT_TIMEOUT } from "./flight.ts";
import { SrtpNegotiation } from "./srtp.ts";
import type { DtlsOptions, TlsOnlyOption } from "./types.ts";
import { invalidOption } from "../error.ts";
import { readOptions } from "../option_names.ts";
import type { TlsOptions } from "../options.ts";

/** Fits a ClientHello up to its cookie, and a fragment with the largest cipher overhead. */
const MIN_MTU = 200;
const DEFAULT_MTU = 1200;
export const DTLS_OPTION_NAMES: Readonly<Record<keyof DtlsOptions, 1>> = {
  mtu: 1,
  srtpProfiles: 1,
  retransmitTimeout: 1,
  handshakeTimeout: 1,
  clock: 1,
};
const TLS_ONLY_OPTIONS: readonly TlsOnlyOption[] = [
  "minVersion",
  "maxVersion",
  "psk",
  "updateKeysAfter",
  "keyShares",
  "postHandshakeAuth",
  "renegotiation",
];

/** The transport's path MTU, if it knows one. */
export type Path = Pick<DatagramTransport, "mtu">;

export interface DtlsConfig<Shared> extends DtlsSettings, Timing {
  readonly srtp: SrtpNegotiation;
  /** The rest, for `clientConfigFrom` or `serverConfigFrom`. */
  readonly shared: Shared & Pick<TlsOptions, "maxVersion">;
}

/** `names` are the options of this role, those of DTLS included. */
export function dtlsConfig<Options extends DtlsOptions & Pick<TlsOptions, "closeTimeout">>(
  path: Path,
  given: Options,
  names: object,
): DtlsConfig<Omit<Options, keyof DtlsOptions>> {
  const options = readOptions(given, names);
  const foreign = TLS_ONLY_OPTIONS.find((name) => Reflect.get(options, name) !== undefined);
  if (foreign) invalidOption(`DTLS 1.2 has no option \`${foreign}\``);
  const {
    mtu = path.mtu ?? DEFAULT_MTU,
    retransmitTimeout = 1000,
    handshakeTimeout = 60_000,
    clock = { startTimer },
    srtpProfiles,
    ...shared
  } = options;
  if (typeof clock?.startTimer !== "function") invalidOption("`clock` must have a `startTimer`");
  return {
    mtu: requireInteger(mtu, "mtu", MIN_MTU, path.mtu ?? 65535),
    retransmitTimeout: requireInteger(
      retransmitTimeout,
      "retransmitTimeout",
      1,
      MAX_RETRANSMIT_TIMEOUT,
    ),
    handshakeTimeout: readTimeout(handshakeTimeout, "handshakeTimeout"),
    closeTimeout: readTimeout(options.closeTimeout, "closeTimeout"),
    clock,
    srtp: new SrtpNegotiation(srtpProfiles),
    shared: { ...shared, maxVersion: "TLSv1.2" },
  };
}
