import { CryptoError } from "../core/error.ts";
import { CK, CKR, LAYOUTS, WORD } from "./pkcs11_abi.ts";
import { check, memory, type Pkcs11Library, words, wordsOf } from "./pkcs11_library.ts";

/** A token in a slot of a module. */
export interface Pkcs11Token {
  /** The number of its slot. */
  readonly slot: bigint;
  /** Its label, which is `token` in a URI. */
  readonly label: string;
  /** A URI that selects it. */
  readonly uri: string;
  /** The values that a URI's attributes are compared with, by their RFC 7512 names. */
  readonly attributes: Readonly<Record<string, string>>;
  /** Whether its private keys need a log-in. */
  readonly needsLogin: boolean;
  /** Whether it has a PIN pad. */
  readonly hasPinPad: boolean;
}

const MAX_SLOTS = 4096;

/** Fields are padded with spaces, or by some modules with zeros. */
function text(bytes: Uint8Array, [offset, length]: readonly number[]): string {
  return new TextDecoder().decode(bytes.subarray(offset, offset + length)).replace(/[ \0]+$/, "");
}

function libraryAttributes({ call }: Pkcs11Library): Record<string, string> {
  const { size, fields } = LAYOUTS.CK_INFO, info = memory(size);
  check("describe the module", call.C_GetInfo(info));
  const [version] = fields.libraryVersion;
  return {
    "library-manufacturer": text(info, fields.manufacturerID),
    "library-description": text(info, fields.libraryDescription),
    "library-version": `${info[version]}.${info[version + 1]}`,
  };
}

function tokenIn(
  { call }: Pkcs11Library,
  slot: bigint,
  shared: Record<string, string>,
): Pkcs11Token | undefined {
  const { CK_SLOT_INFO: { fields: ofSlot }, CK_TOKEN_INFO: { fields } } = LAYOUTS;
  const [slotInfo, info] = [memory(LAYOUTS.CK_SLOT_INFO.size), memory(LAYOUTS.CK_TOKEN_INFO.size)];
  check("describe a slot", call.C_GetSlotInfo(slot, slotInfo));
  const absent = [CKR.TOKEN_NOT_PRESENT, CKR.TOKEN_NOT_RECOGNIZED];
  if (!check("describe a token", call.C_GetTokenInfo(slot, info), ...absent)) return undefined;
  const has = (flag: number): boolean =>
    (wordsOf(info)[fields.flags[0] / WORD] & BigInt(flag)) > 0n;
  if (!has(CK.CKF_TOKEN_INITIALIZED)) return undefined;
  const own = {
    model: text(info, fields.model),
    manufacturer: text(info, fields.manufacturerID),
    serial: text(info, fields.serialNumber),
    token: text(info, fields.label),
  };
  const path = Object.entries(own).map(([name, value]) => `${name}=${encodeURIComponent(value)}`);
  return {
    slot,
    label: own.token,
    uri: `pkcs11:${path.join(";")}`,
    attributes: {
      ...shared,
      ...own,
      "slot-id": String(slot),
      "slot-description": text(slotInfo, ofSlot.slotDescription),
      "slot-manufacturer": text(slotInfo, ofSlot.manufacturerID),
    },
    needsLogin: has(CK.CKF_LOGIN_REQUIRED),
    hasPinPad: has(CK.CKF_PROTECTED_AUTHENTICATION_PATH),
  };
}

/** The tokens that are present and initialized. */
export function listTokens(library: Pkcs11Library): Pkcs11Token[] {
  // Only a call without a list makes a module rescan its slots.
  check("count the slots", library.call.C_GetSlotList(1, null, words(0)));
  const [slots, count] = [memory(MAX_SLOTS * WORD), words(MAX_SLOTS)];
  check("list the slots", library.call.C_GetSlotList(1, slots, count));
  const shared = libraryAttributes(library);
  return [...wordsOf(slots).subarray(0, Number(wordsOf(count)[0]))]
    .flatMap((slot) => tokenIn(library, slot, shared) ?? []);
}

/** The one token that a URI's path selects. Trying a PIN on several could lock the others. */
export function selectToken(
  library: Pkcs11Library,
  path: Readonly<Record<string, string>>,
): Pkcs11Token {
  const all = listTokens(library);
  const fitting = all.filter(({ attributes }) =>
    Object.entries(attributes).every(([name, value]) => (path[name] ?? value) === value)
  );
  if (fitting.length === 1) return fitting[0];
  const labels = (tokens: Pkcs11Token[]): string =>
    tokens.map(({ label }) => JSON.stringify(label)).join(", ") || "none";
  throw fitting.length === 0
    ? new CryptoError("TOKEN_NOT_FOUND", `No token matches the URI. The module has ${labels(all)}`)
    : new CryptoError("AMBIGUOUS_URI", `The URI matches ${labels(fitting)}. Add token= or serial=`);
}
