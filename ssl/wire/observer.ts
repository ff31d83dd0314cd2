/** Lets the CLI show the messages of a connection. Not part of the public API. */
import type { Transport } from "../../core/transport.ts";

/** Receives each handshake message (with its header), alert and ChangeCipherSpec, unencrypted. */
export type Observer = (isSent: boolean, recordType: number, bytes: Uint8Array) => void;

/** The observer, if any, for the next handshake over each transport. */
export const observers: WeakMap<Transport, Observer> = /* @__PURE__ */ new WeakMap();
