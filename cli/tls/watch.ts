// What -msg, -state, -tlsextdebug and -debug show of a connection, in OpenSSL's words.
import { hexDumpLines } from "../../asn1/printed_text.ts";
import { encodeHex } from "../../core/encoding.ts";
import { CryptoError } from "../../core/error.ts";
import { Reader } from "../../core/reader.ts";
import type { Transport } from "../../core/transport.ts";
import { ALERT_NUMBERS } from "../../ssl/error.ts";
import {
  type Extensions,
  getExtension,
  offeredVersions,
  readExtensions,
  selectedVersion,
} from "../../ssl/wire/extensions.ts";
import {
  decodeCertificateRequest13,
  decodeClientHello,
  decodeServerHello,
} from "../../ssl/wire/messages.ts";
import { observers } from "../../ssl/wire/observer.ts";
import {
  ALERT_RECORD,
  CERTIFICATE_REQUEST,
  CERTIFICATE_VERIFY,
  CHANGE_CIPHER_SPEC_RECORD,
  CLIENT_HELLO,
  DTLS_1_2,
  ENCRYPTED_EXTENSIONS,
  HANDSHAKE_RECORD,
  KEY_UPDATE,
  messageName,
  SERVER_HELLO,
  TLS_1_2,
  TLS_1_3,
} from "../../ssl/wire/protocol.ts";
import type { Io } from "../io.ts";
import type { TlsFlags } from "./flags.ts";
import { tapped } from "./tap.ts";
import { usesDtls } from "./versions.ts";

type Role = "client" | "server";

/** A state's name by the type of its message. `?` is the sender, unless a server is writing. */
const STATES: Readonly<Record<number, string>> = {
  0: "hello request",
  1: "client hello",
  2: "server hello",
  3: "hello verify request",
  4: "?session ticket",
  8: "encrypted extensions",
  11: "?certificate",
  12: "?key exchange",
  13: "?certificate request",
  14: "server done",
  15: "certificate verify",
  16: "client key exchange",
  20: "finished",
  22: "certificate status",
};

// deno-fmt-ignore
const EXTENSION_NAMES: Readonly<Record<number, string>> = {
  0: "server name", 1: "max fragment length", 5: "status request", 10: "supported_groups",
  11: "EC point formats", 12: "SRP", 13: "signature algorithms", 14: "use SRTP", 15: "heartbeat",
  16: "application layer protocol negotiation", 18: "signed certificate timestamps",
  21: "TLS padding", 22: "encrypt-then-mac", 23: "extended master secret", 35: "session ticket",
  41: "psk", 43: "supported versions", 45: "psk kex modes", 47: "certificate authorities",
  49: "post handshake auth", 51: "key share", 13172: "next protocol", 65281: "renegotiation info",
};

function dump(bytes: Uint8Array): string {
  return hexDumpLines(bytes, 0).map((line) => `${line}\n`).join("");
}

function hexRows(bytes: Uint8Array): string {
  return encodeHex(bytes, { separator: " " }).replace(/(.{1,47}) ?/g, "    $1\n");
}

function describeAlert([level, number]: Uint8Array): [level: string, name: string] {
  const name = Object.entries(ALERT_NUMBERS).find(([, each]) => each === number)?.[0];
  return [level === 1 ? "warning" : "fatal", name ?? "unknown"];
}

/** Prints what the flags ask to see of one connection. */
export class Watcher {
  readonly #role: Role;
  readonly #flags: TlsFlags;
  readonly #io: Io;
  #version: number;
  #held?: Uint8Array;

  constructor(role: Role, flags: TlsFlags, io: Io) {
    this.#role = role;
    this.#flags = flags;
    this.#io = io;
    this.#version = usesDtls(flags) ? DTLS_1_2 : TLS_1_2;
  }

  /** The transport to use for the handshake. */
  watch<T extends Transport>(socket: T): T {
    const { debug, msg, state, tlsextdebug } = this.#flags;
    const transport = debug ? tapped(socket, (isSent, bytes) => this.#dump(isSent, bytes)) : socket;
    if (msg || state || tlsextdebug) observers.set(transport, (...seen) => this.#see(...seen));
    this.#printState("before SSL initialization");
    return transport;
  }

  /** Notes that the handshake has failed. */
  fail(): void {
    this.#printState("error in error");
  }

  #dump(isSent: boolean, bytes: Uint8Array): void {
    const { length } = bytes;
    const count = `${length} bytes => ${length} (0x${length.toString(16).toUpperCase()})`;
    // OpenSSL gives two addresses in its memory here.
    this.#io.print(`${isSent ? "write to" : "read from"} 0x0 [0x0] (${count})\n${dump(bytes)}`);
  }

  #see(isSent: boolean, recordType: number, bytes: Uint8Array): void {
    // A TLS 1.3 client holds its ChangeCipherSpec back until it has more to send.
    const waits = isSent && recordType === CHANGE_CIPHER_SPEC_RECORD && this.#role === "client" &&
      this.#version === TLS_1_3;
    if (waits) return void (this.#held = bytes);
    if (isSent && this.#held) {
      this.#show(true, CHANGE_CIPHER_SPEC_RECORD, this.#held);
      this.#held = undefined;
    }
    this.#show(isSent, recordType, bytes);
  }

  #show(isSent: boolean, recordType: number, bytes: Uint8Array): void {
    const { msg, state, tlsextdebug } = this.#flags;
    const extensions = recordType === HANDSHAKE_RECORD ? this.#readExtensions(bytes) : undefined;
    if (msg) this.#printMessage(isSent, recordType, bytes);
    if (tlsextdebug && extensions && !isSent) this.#printExtensions(extensions);
    if (!state) return;
    const action = isSent ? "write" : "read";
    if (recordType === HANDSHAKE_RECORD) this.#printState(this.#stateOf(isSent, bytes[0]));
    else if (recordType === ALERT_RECORD) {
      const [level, name] = describeAlert(bytes);
      const words = name.replaceAll("_", " ").replace(/ ca$/, " CA");
      this.#io.warn(`SSL3 alert ${action}:${level}:${words}\n`);
    } else if (isSent || this.#version !== TLS_1_3) {
      this.#printState(`SSLv3/TLS ${action} change cipher spec`);
    }
  }

  /** The extensions of a message that has them. The hellos also tell the version. */
  #readExtensions(message: Uint8Array): Extensions | undefined {
    const isDtls = this.#version === DTLS_1_2;
    const body = message.subarray(isDtls ? 12 : 4);
    try {
      if (message[0] === CLIENT_HELLO) {
        const { version, extensions } = decodeClientHello(body, isDtls);
        const offers13 = getExtension(extensions, offeredVersions)?.includes(TLS_1_3);
        if (!isDtls) this.#version = offers13 ? TLS_1_3 : version;
        return extensions;
      }
      if (message[0] === SERVER_HELLO) {
        const { version, extensions } = decodeServerHello(body);
        if (!isDtls) this.#version = getExtension(extensions, selectedVersion) ?? version;
        return extensions;
      }
      if (message[0] === CERTIFICATE_REQUEST && this.#version === TLS_1_3) {
        return decodeCertificateRequest13(body).extensions;
      }
      if (message[0] === ENCRYPTED_EXTENSIONS) return Reader.read(body, readExtensions);
    } catch (error) {
      // The handshake reports a malformed message, which is still worth showing.
      if (!(error instanceof CryptoError)) throw error;
    }
  }

  #printMessage(isSent: boolean, recordType: number, bytes: Uint8Array): void {
    const minor = (this.#version & 0xff) - 1;
    const version = this.#version === DTLS_1_2
      ? "DTLS 1.2"
      : minor < 0
      ? "SSL 3.0"
      : `TLS 1.${minor}`;
    const length = `[length ${bytes.length.toString(16).padStart(4, "0")}]`;
    let content = `ChangeCipherSpec ${length}`;
    if (recordType === HANDSHAKE_RECORD) content = `Handshake ${length}, ${messageName(bytes[0])}`;
    if (recordType === ALERT_RECORD) content = `Alert ${length}, ${describeAlert(bytes).join(" ")}`;
    this.#io.print(`${isSent ? ">>>" : "<<<"} ${version}, ${content}\n${hexRows(bytes)}`);
  }

  #printExtensions(extensions: Extensions): void {
    const peer = this.#role === "client" ? "server" : "client";
    for (const [type, body] of extensions) {
      const name = EXTENSION_NAMES[type] ?? "unknown";
      this.#io.print(
        `TLS ${peer} extension "${name}" (id=${type}), len=${body.length}\n${dump(body)}`,
      );
    }
  }

  #stateOf(isSent: boolean, type: number): string {
    const action = isSent ? "write" : "read";
    const sender = isSent === (this.#role === "client") ? "client" : "server";
    if (type === KEY_UPDATE) return `TLSv1.3 ${action} ${sender} key update`;
    if (type === CERTIFICATE_VERIFY && sender === "server") {
      return `TLSv1.3 ${action} server certificate verify`;
    }
    const named = isSent && sender === "server" ? "" : `${sender} `;
    const name = STATES[type]?.replace("?", named) ?? messageName(type);
    return `${type === ENCRYPTED_EXTENSIONS ? "TLSv1.3" : "SSLv3/TLS"} ${action} ${name}`;
  }

  #printState(name: string): void {
    if (!this.#flags.state) return;
    this.#io.warn(`${this.#role === "client" ? "SSL_connect" : "SSL_accept"}:${name}\n`);
  }
}
