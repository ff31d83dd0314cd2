// Probes whether a server accepts TLS 1.0 or 1.1. Tinsel implements neither, so it only sends a
// ClientHello.
import { StreamReader } from "../../bio/stream_reader.ts";
import { Builder } from "../../core/builder.ts";
import { concatBytes, toBytes } from "../../core/bytes.ts";
import { randomBytes } from "../../core/random.ts";
import type { Transport } from "../../core/transport.ts";
import { closedEarly, illegal, malformed, unexpected } from "../../ssl/error.ts";
import { checkMessageLength } from "../../ssl/handshake/state.ts";
import { receiveAlert } from "../../ssl/wire/alert.ts";
import * as extension from "../../ssl/wire/extensions.ts";
import {
  decodeServerHello,
  encodeClientHello,
  frameMessage,
  RANDOM_LENGTH,
  type ServerHello,
} from "../../ssl/wire/messages.ts";
import { type Observer, observers } from "../../ssl/wire/observer.ts";
import {
  ALERT_RECORD,
  CLIENT_HELLO,
  EMPTY,
  formatCode,
  HANDSHAKE_RECORD,
  MAX_CONTENT_LENGTH,
  RECORD_HEADER_LENGTH,
  SERVER_HELLO,
  TLS_1_0,
} from "../../ssl/wire/protocol.ts";
import { usageError } from "../flags.ts";
import { parseCipherList } from "./cipher_list.ts";
import { versionName, type VersionRange } from "./versions.ts";

/** More than Tinsel has, so that a refusal is about the version and not about the suites. */
const SUITES: ReadonlyMap<number, string> = new Map([
  [0xc00a, "ECDHE-ECDSA-AES256-SHA"],
  [0xc014, "ECDHE-RSA-AES256-SHA"],
  [0x0039, "DHE-RSA-AES256-SHA"],
  [0xc009, "ECDHE-ECDSA-AES128-SHA"],
  [0xc013, "ECDHE-RSA-AES128-SHA"],
  [0x0033, "DHE-RSA-AES128-SHA"],
  [0x0035, "AES256-SHA"],
  [0x002f, "AES128-SHA"],
  [0xc012, "ECDHE-RSA-DES-CBC3-SHA"],
  [0x000a, "DES-CBC3-SHA"],
]);
/** RFC 5746 §3.3. */
const RENEGOTIATION_SIGNAL = 0x00ff;
/** X25519, P-256, P-384 and P-521. */
const CURVES = [29, 23, 24, 25];
const MAX_RECORDS = 64;

/** What to offer. */
export interface OldOffer {
  readonly versions: VersionRange;
  readonly suites: readonly number[];
  readonly serverName: string | undefined;
}

/** The suites that the value of `-cipher` leaves for these versions. */
export function oldSuites(cipher = "ALL"): number[] {
  const words: string[] = cipher.replace(/@[^:, ]*/g, "").match(/[^:, ]+/g) ?? [];
  const all = [...SUITES.keys()];
  if (words.every((word) => /^(ALL|DEFAULT)$/.test(word))) return all;
  if (words.every((word) => [...SUITES.values()].includes(word))) {
    return all.filter((code) => words.includes(SUITES.get(code)!));
  }
  const { suites } = parseCipherList(cipher.replace(/\bDEFAULT\b/g, "ALL"));
  const codes = suites.map(({ code }) => code).filter((code) => SUITES.has(code));
  if (codes.length > 0) return codes;
  throw usageError("Option -cipher leaves no suite of TLS 1.0 or 1.1");
}

function helloOf({ versions, suites, serverName }: OldOffer): Uint8Array {
  const { setExtension } = extension;
  const extensions: extension.Extensions = new Map();
  if (serverName) setExtension(extensions, extension.serverName, toBytes(serverName));
  setExtension(extensions, extension.pointFormats, Uint8Array.of(extension.UNCOMPRESSED_POINTS));
  setExtension(extensions, extension.supportedGroups, CURVES);
  setExtension(extensions, extension.extendedMasterSecret, true);
  const body = encodeClientHello({
    version: versions.max,
    random: randomBytes(RANDOM_LENGTH),
    sessionId: EMPTY,
    suites: [...suites, RENEGOTIATION_SIGNAL],
    compressionMethods: Uint8Array.of(0),
    extensions,
  });
  return frameMessage(CLIENT_HELLO, body);
}

async function readRecord(reader: StreamReader): Promise<[type: number, content: Uint8Array]> {
  const read = (length: number): Promise<Uint8Array> =>
    reader.readExactly(length).catch((error) => {
      throw error.code === "TRUNCATED" ? closedEarly() : error;
    });
  const [type, major, , high, low] = await read(RECORD_HEADER_LENGTH);
  if (major !== 3) unexpected("something that is not TLS");
  const length = high << 8 | low;
  if (length > MAX_CONTENT_LENGTH) malformed("record");
  return [type, await read(length)];
}

async function readServerHello(reader: StreamReader, see?: Observer): Promise<ServerHello> {
  let received = EMPTY;
  for (let count = 0; count < MAX_RECORDS; count++) {
    const [type, content] = await readRecord(reader);
    if (type === ALERT_RECORD) {
      see?.(false, type, content);
      if (receiveAlert(content, false) === "close") throw closedEarly();
      continue;
    }
    if (type !== HANDSHAKE_RECORD) unexpected("another record instead of ServerHello");
    received = concatBytes([received, content]);
    if (received.length < 4) continue;
    if (received[0] !== SERVER_HELLO) unexpected("another message instead of ServerHello");
    const length = received[1] << 16 | received[2] << 8 | received[3];
    checkMessageLength(SERVER_HELLO, length, MAX_CONTENT_LENGTH);
    if (received.length < 4 + length) continue;
    see?.(false, type, received.subarray(0, 4 + length));
    return decodeServerHello(received.subarray(4, 4 + length));
  }
  unexpected("too many records before its ServerHello");
}

/** Sends the hello. Returns what the server chose if it accepts, and otherwise throws. */
export async function offerOldVersion(
  transport: Transport,
  offer: OldOffer,
): Promise<{ version: number; cipher: string }> {
  const see = observers.get(transport);
  const hello = helloOf(offer);
  see?.(true, HANDSHAKE_RECORD, hello);
  const record = new Builder().uint8(HANDSHAKE_RECORD).uint16(TLS_1_0).opaque(2, hello).finish();
  await transport.writable.getWriter().write(record);
  const { version, suite } = await readServerHello(new StreamReader(transport.readable), see);
  if (version < offer.versions.min || version > offer.versions.max) {
    illegal(`chose ${versionName(version) ?? formatCode(version)}, which was not offered`);
  }
  if (!offer.suites.includes(suite)) illegal(`chose ${formatCode(suite)}, which was not offered`);
  return { version, cipher: SUITES.get(suite)! };
}
