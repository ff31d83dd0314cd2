/** Version numbers on the wire. */
export const TLS_1_0 = 0x0301;
export const TLS_1_2 = 0x0303;
export const TLS_1_3 = 0x0304;
export const DTLS_1_2 = 0xfefd;

export const RECORD_HEADER_LENGTH = 5;
/** The most content that one record holds (RFC 9846 §5.1). */
export const MAX_CONTENT_LENGTH = 16384;
/** The most that protection may add to it (RFC 5246 §6.2.3). */
export const MAX_EXPANSION = 2048;

export const CHANGE_CIPHER_SPEC_RECORD = 20;
export const ALERT_RECORD = 21;
export const HANDSHAKE_RECORD = 22;
export const DATA_RECORD = 23;

export const HELLO_REQUEST = 0;
export const CLIENT_HELLO = 1;
export const SERVER_HELLO = 2;
export const HELLO_VERIFY_REQUEST = 3;
export const NEW_SESSION_TICKET = 4;
export const ENCRYPTED_EXTENSIONS = 8;
export const CERTIFICATE = 11;
export const SERVER_KEY_EXCHANGE = 12;
export const CERTIFICATE_REQUEST = 13;
export const SERVER_HELLO_DONE = 14;
export const CERTIFICATE_VERIFY = 15;
export const CLIENT_KEY_EXCHANGE = 16;
export const FINISHED = 20;
export const CERTIFICATE_STATUS = 22;
export const KEY_UPDATE = 24;
export const MESSAGE_HASH = 254;
/**
 * TLS 1.2's ChangeCipherSpec is a record of its own, but states await it like any message, so that
 * it cannot come early. No handshake message can have this type.
 */
export const CHANGE_CIPHER_SPEC = 256;

const MESSAGE_NAMES: Readonly<Record<number, string>> = {
  0: "HelloRequest",
  1: "ClientHello",
  2: "ServerHello",
  3: "HelloVerifyRequest",
  4: "NewSessionTicket",
  8: "EncryptedExtensions",
  11: "Certificate",
  12: "ServerKeyExchange",
  13: "CertificateRequest",
  14: "ServerHelloDone",
  15: "CertificateVerify",
  16: "ClientKeyExchange",
  20: "Finished",
  22: "CertificateStatus",
  24: "KeyUpdate",
  256: "ChangeCipherSpec",
};

export function messageName(type: number): string {
  return MESSAGE_NAMES[type] ?? `handshake message ${type}`;
}

/** Formats a code point in hexadecimal, such as `0x1301`. */
export function formatCode(code: number): string {
  return `0x${code.toString(16).padStart(4, "0")}`;
}

/** No bytes. */
export const EMPTY: Uint8Array = /* @__PURE__ */ new Uint8Array(0);
