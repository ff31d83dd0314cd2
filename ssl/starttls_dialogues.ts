// Each protocol's plain-text exchange before the TLS handshake.
import { decodeElement } from "../asn1/element.ts";
import { pullSource } from "../bio/memory.ts";
import { StreamReader } from "../bio/stream_reader.ts";
import { Builder } from "../core/builder.ts";
import { concatBytes, type Input, toBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { decodeLatin1 } from "../core/text.ts";
import { escapeControls } from "../x509/name_rfc4514.ts";

/** The most bytes that a server may send before the handshake. */
const MAX_PLAIN_LENGTH = 65536;

function refuse(answer: string): never {
  const shown = escapeControls(answer.slice(0, 200));
  throw new CryptoError("STARTTLS_FAILED", `The server did not start TLS: ${shown}`);
}

/** The unencrypted connection. `read` returns undefined at its end. */
export interface PlainLink {
  read(): Promise<Uint8Array | undefined>;
  write(bytes: Uint8Array): Promise<void>;
}

class Dialogue {
  readonly #link: PlainLink;
  readonly #reader: StreamReader;
  #received = 0;

  constructor(link: PlainLink) {
    this.#link = link;
    this.#reader = new StreamReader(pullSource(() => this.#receive()));
  }

  /** Whether the server has sent more than the dialogue has read. */
  get hasUnread(): boolean {
    return this.#received > this.#reader.position;
  }

  async #receive(): Promise<Uint8Array> {
    let chunk: Uint8Array;
    do chunk = await this.#link.read() ?? refuse("it closed the connection"); while (!chunk.length);
    this.#received += chunk.length;
    if (this.#received > MAX_PLAIN_LENGTH) refuse("it sent too much plain text");
    return chunk;
  }

  say(data: Input): Promise<void> {
    return this.#link.write(toBytes(data));
  }

  hearBytes(length: number): Promise<Uint8Array> {
    if (length > MAX_PLAIN_LENGTH) refuse(`it announced a message of ${length} bytes`);
    return this.#reader.readExactly(length);
  }

  /** Reads up to the line that matches `last`, which must match `good`. */
  async hear(good: RegExp, last = /^/): Promise<void> {
    let line: string;
    do line = (await this.#reader.readLine())!; while (!last.test(line));
    if (!good.test(line)) refuse(line);
  }

  /** Reads up to the XML tag that matches `last`, and returns all that it read. */
  async hearTags(last: RegExp): Promise<string> {
    let heard = "";
    for (let tag = "";;) {
      const character = decodeLatin1(await this.hearBytes(1));
      heard += character;
      tag = character === "<" ? character : tag + character;
      if (character !== ">") continue;
      if (last.test(tag)) return heard;
      tag = "";
    }
  }
}

/** `name` is the client's own name, or in XMPP the server's domain. */
type Preamble = (dialogue: Dialogue, name: string) => Promise<void>;

/** The last line of a reply in SMTP, FTP and NNTP. */
const NUMBERED = /^\d{3}( |$)/;

/** A greeting, a command and its answer. */
function simple(greeting: RegExp, command: string, answer: RegExp, last?: RegExp): Preamble {
  return async (dialogue) => {
    await dialogue.hear(greeting, last);
    await dialogue.say(`${command}\r\n`);
    await dialogue.hear(answer, last);
  };
}

/** RFC 3207. */
function mail(hello: string): Preamble {
  return async (dialogue, name) => {
    await simple(/^220/, `${hello} ${name}`, /^250/, NUMBERED)(dialogue, name);
    await dialogue.say("STARTTLS\r\n");
    await dialogue.hear(/^220/, NUMBERED);
  };
}

/** RFC 2595 §3.1. */
async function imap(dialogue: Dialogue): Promise<void> {
  await dialogue.hear(/^\* OK/i);
  await dialogue.say(". STARTTLS\r\n");
  await dialogue.hear(/^\. OK/i, /^\. /);
}

async function irc(dialogue: Dialogue): Promise<void> {
  await dialogue.say("STARTTLS\r\n");
  await dialogue.hear(/^\S+ 670 /, /^\S+ (670|691|421|451) /);
}

/** RFC 6120 §5.4. */
function xmpp(role: string): Preamble {
  const namespace = "urn:ietf:params:xml:ns:xmpp-tls";
  return async (dialogue, name) => {
    await dialogue.say(
      "<stream:stream xmlns:stream='http://etherx.jabber.org/streams' " +
        `xmlns='jabber:${role}' to='${name}' version='1.0'>`,
    );
    const features = await dialogue.hearTags(/^<\/stream:(features|error)|^<stream:features\s*\//);
    if (!features.includes(namespace)) refuse(features);
    await dialogue.say(`<starttls xmlns='${namespace}'/>`);
    const answer = await dialogue.hearTags(/^<\/|\/>$/);
    if (!answer.includes("<proceed")) refuse(answer);
  };
}

const POSTGRES_SSL_REQUEST = 80877103;

async function postgres(dialogue: Dialogue): Promise<void> {
  await dialogue.say(new Builder().uint32(8).uint32(POSTGRES_SSL_REQUEST).finish());
  const answer = decodeLatin1(await dialogue.hearBytes(1));
  if (answer !== "S") refuse(`it answered "${answer}"`);
}

/** MySQL's numbers are little-endian. CLIENT_SSL is bit 3 of the second byte of its flags. */
async function mysql(dialogue: Dialogue): Promise<void> {
  const [low, middle, high] = await dialogue.hearBytes(4);
  const greeting = await dialogue.hearBytes(low | middle << 8 | high << 16);
  // An error packet: 0xff, a number of two bytes, and text.
  if (greeting[0] === 0xff) refuse(decodeLatin1(greeting.subarray(3)));
  // The server's version is followed by its NUL, a connection number, a nonce and a filler.
  const flagsAt = greeting.indexOf(0) + 1 + 4 + 8 + 1;
  if (greeting[0] !== 10 || !(greeting[flagsAt + 1] & 8)) refuse("its greeting does not offer it");
  const request = new Uint8Array(36);
  // A packet of 32 bytes: the flags, the longest packet (16 MiB) and the character set (UTF-8).
  request.set([32, 0, 0, 1, 0x85, 0xae, 0x7f, 0, 0, 0, 0, 1, 33]);
  await dialogue.say(request);
}

/** RFC 4511 §4.14: message 1 is an ExtendedRequest, and the ExtendedResponse starts with a code. */
async function ldap(dialogue: Dialogue): Promise<void> {
  const oid = toBytes("1.3.6.1.4.1.1466.20037");
  await dialogue.say(concatBytes([Uint8Array.of(0x30, 29, 2, 1, 1, 0x77, 24, 0x80, 22), oid]));
  const start = await dialogue.hearBytes(2);
  const lengthBytes = await dialogue.hearBytes(start[1] < 128 ? 0 : start[1] - 128);
  const length = start[1] < 128 ? start[1] : lengthBytes.reduce((sum, byte) => sum * 256 + byte, 0);
  const message = concatBytes([start, lengthBytes, await dialogue.hearBytes(length)]);
  const code = ldapResultCode(message);
  if (code?.length !== 1) refuse("its answer is not an ExtendedResponse");
  if (code[0] !== 0) refuse(`it answered with result code ${code[0]}`);
}

function ldapResultCode(message: Uint8Array): Uint8Array | undefined {
  try {
    const [, response] = decodeElement(message).children();
    const [code] = response?.der[0] === 0x78 ? response.children() : [];
    return code?.content;
  } catch (error) {
    if (error instanceof CryptoError) return undefined;
    throw error;
  }
}

/** A protocol that `startTls` can upgrade. `"mysql"` also works with MariaDB. */
export type StartTlsProtocol =
  | "smtp"
  | "lmtp"
  | "pop3"
  | "imap"
  | "ftp"
  | "nntp"
  | "sieve"
  | "irc"
  | "xmpp"
  | "xmpp-server"
  | "postgres"
  | "mysql"
  | "ldap";

function preambles(): Record<StartTlsProtocol, Preamble> {
  return {
    smtp: mail("EHLO"),
    lmtp: mail("LHLO"),
    pop3: simple(/^\+OK/, "STLS", /^\+OK/),
    imap,
    ftp: simple(/^220/, "AUTH TLS", /^234/, NUMBERED),
    nntp: simple(/^20[01]/, "STARTTLS", /^382/),
    sieve: simple(/^OK/i, "STARTTLS", /^OK/i, /^(OK|NO|BYE)/i),
    irc,
    xmpp: xmpp("client"),
    "xmpp-server": xmpp("server"),
    postgres,
    mysql,
    ldap,
  };
}

export function starttlsProtocols(): StartTlsProtocol[] {
  return Object.keys(preambles()) as StartTlsProtocol[];
}

/** Resolves when the server has agreed, and the next byte belongs to the handshake. */
export async function holdDialogue(
  link: PlainLink,
  protocol: StartTlsProtocol,
  name: string,
): Promise<void> {
  const dialogue = new Dialogue(link);
  await preambles()[protocol](dialogue, name);
  // An attacker could have injected these bytes, so they must never be taken for TLS data.
  if (dialogue.hasUnread) refuse("it sent more plain text after agreeing");
}
