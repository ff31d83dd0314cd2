import { type Bytes, toBytes } from "../../core/bytes.ts";
import { requireInteger } from "../../core/error.ts";
import { type OptionNames, refuseLostOptions } from "../../core/options.ts";
import { disposedError } from "../../core/secret.ts";
import { invalidOption, TlsError } from "../error.ts";
import type { Established } from "../handshake/state.ts";
import type { KeyingMaterialOptions, TlsExporter } from "../types.ts";
import { EMPTY } from "../wire/protocol.ts";

/** RFC 5705 §6 and RFC 7627 §7: the labels that TLS 1.2 uses for its own secrets. */
const RESERVED_LABEL = /^((client|server) finished|(extended )?master secret|key expansion)/;

const OPTION_NAMES: OptionNames<KeyingMaterialOptions> = {
  label: 1,
  length: 1,
  context: "contextValue info seed",
};

/** Builds a connection's `exportKeyingMaterial` and `channelBinding` methods. */
export function exporterOf(established: () => Established, isDisposed: () => boolean): TlsExporter {
  function exportKeyingMaterial(options: KeyingMaterialOptions): Bytes {
    const { label, length, context } = refuseLostOptions(options, OPTION_NAMES);
    if (typeof label !== "string" || !/^[ -~]{0,249}$/.test(label) || RESERVED_LABEL.test(label)) {
      invalidOption("The label must be at most 249 ASCII characters, and not reserved by TLS");
    }
    requireInteger(length, "length", 1, 65535);
    if (isDisposed()) throw disposedError("connection");

    const bytes = context === undefined ? undefined : toBytes(context, "context");
    return established().exportKeyingMaterial(label, length, bytes) as Bytes;
  }
  function channelBinding(type: string): Bytes {
    if (type === "tls-exporter") {
      // RFC 9266: tls-exporter is not defined while renegotiation is enabled.
      if (established().mayRenegotiate) {
        const cause = "TLS 1.2 with `renegotiation` has no tls-exporter";
        throw new TlsError("NO_CHANNEL_BINDING", cause);
      }
      return exportKeyingMaterial({
        label: "EXPORTER-Channel-Binding",
        length: 32,
        context: EMPTY,
      });
    }
    if (type !== "tls-server-end-point") {
      invalidOption('The channel binding must be "tls-exporter" or "tls-server-end-point"');
    }
    const binding = established().serverEndPoint();
    if (binding) return binding as Bytes;
    const cause = "tls-server-end-point needs a server certificate whose signature has one digest";
    throw new TlsError("NO_CHANNEL_BINDING", cause);
  }
  return { exportKeyingMaterial, channelBinding };
}
