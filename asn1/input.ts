// Extracts DER from a user's input: PEM, DER or bare base64, as text or bytes.
import { type Input, toBytes } from "../core/bytes.ts";
import { decodeSpacedBase64 } from "../core/encoding.ts";
import { CryptoError, requireInteger } from "../core/error.ts";
import { type OptionNames, refuseLostOptions, unlessIndex } from "../core/options.ts";
import { Asn1Element, type Asn1Limits, type Asn1Rules, resolveRules } from "./element.ts";
import { Asn1Error } from "./error.ts";
import { type FileKind, kindOfElement, kindOfLabel } from "./file_kind.ts";
import {
  decodeSection,
  MAX_BLOCKS,
  type PemBlock,
  type PemSection,
  pemSections,
  pemText,
  tooLarge,
} from "./pem.ts";
import { isFiller, TAG_SEQUENCE } from "./tags.ts";

/** One structure of a file, whatever form the file had. */
export interface DerBlock extends PemBlock {
  /** Its kind, as its PEM label or its ASN.1 structure shows. Undefined if neither does. */
  readonly kind: FileKind | undefined;
}

/** Limits on an input file. */
export interface InputLimits extends Asn1Limits {
  /** The largest file, in bytes or characters. Default: 256 MiB. */
  readonly maxInputLength?: number;
  /** The most structures in one file. Default: 100,000. */
  readonly maxBlocks?: number;
}

/** How a file is read. */
export interface InputOptions {
  /** Limits on the file. */
  readonly limits?: InputLimits;
}

/** Text may begin with "0" too, but has no control character or lone high byte so early. */
function looksBinary(bytes: Uint8Array): boolean {
  if (bytes[0] !== TAG_SEQUENCE) return false;
  if (bytes[1] >> 4 === 8 || bytes[1] + 2 === bytes.length) return true;
  return bytes.subarray(1, 12).some((byte) => byte > 0 && byte < 9);
}

/** A structure or a block that has been found, and is decoded only if it is wanted. */
interface Candidate {
  readonly kind: FileKind | undefined;
  readonly label: string;
  open(): PemBlock;
}

/** Concatenated structures. Padding may follow the last. */
function* derCandidates(bytes: Uint8Array, rules: Asn1Rules): Generator<Candidate, void> {
  let at = 0;
  while (bytes[at] === TAG_SEQUENCE) {
    const element = new Asn1Element(bytes, at, bytes.length, 0, rules);
    const open = (): PemBlock => ({ label: "", headers: {}, der: element.der.slice() });
    yield { kind: kindOfElement(element), label: "", open };
    at = element.end;
  }
  if (!bytes.subarray(at).every(isFiller)) {
    throw new Asn1Error("TRAILING_DATA", "other bytes follow the structure", at);
  }
}

/**
 * A PEM block's ASN.1 structure decides its kind if that is unambiguous. Otherwise its label does.
 */
function pemCandidate(section: PemSection, isAlone: boolean, rules: Asn1Rules): Candidate {
  const { label } = section;
  const announced = kindOfLabel(label);
  let kind = announced;
  let block: PemBlock | undefined;
  try {
    block = announced && decodeSection(section);
    if (block && !block.headers["DEK-Info"]) {
      const { der } = block;
      const element = new Asn1Element(der, 0, der.length, 0, rules);
      const found = kindOfElement(element);
      // A wrong label must not add to the certificates of a bundle, or pass a request off as one.
      const mayBeCertificate = isAlone && announced !== "certificate request";
      if (found && (found !== "certificate" || mayBeCertificate)) kind = found;
      const isPadded = element.end < der.length && der.subarray(element.end).every(isFiller);
      if (isPadded && element.tag === TAG_SEQUENCE) block = { ...block, der: element.der.slice() };
    }
  } catch {
    // The block is damaged, which matters only if it is wanted.
  }
  return { kind, label, open: () => block ?? decodeSection(section) };
}

/** A PEM file inside base64 is decoded twice over, which would cost too much for a long one. */
const MAX_WRAPPED_LENGTH = 1 << 22;

/** The bytes of text that is only base64 or base64url, quoted or not, with any padding. */
function decodeBare(text: string): Uint8Array | undefined {
  const digits = /^(["']?)([\w+/\s-]+)(?:=\s*){0,2}\1$/.exec(text.trim())?.[2];
  try {
    return digits ? decodeSpacedBase64(digits, "url") : undefined;
  } catch {
    return undefined;
  }
}

function* candidates(
  input: Input,
  rules: Asn1Rules,
  checkPem?: (text: string) => void,
  wrapped = false,
): Generator<Candidate, void> {
  if (typeof input !== "string" && looksBinary(toBytes(input))) {
    return yield* derCandidates(toBytes(input), rules);
  }
  const text = pemText(input);
  if (/-----(BEGIN|END)\s/.test(text)) {
    checkPem?.(text);
    const isAlone = text.indexOf("-----END") === text.lastIndexOf("-----END");
    for (const section of pemSections(text)) yield pemCandidate(section, isAlone, rules);
    return;
  }
  // The base64 may be of a whole PEM file, as in a Kubernetes secret.
  const bytes = !wrapped && decodeBare(text);
  if (!bytes || (bytes.length > MAX_WRAPPED_LENGTH && !looksBinary(bytes))) return;
  yield* candidates(bytes, rules, checkPem, true);
}

function withArticle(noun: string): string {
  return `${noun[0] === "O" ? "an" : "a"} ${noun}`;
}

/** Says what an input without PEM or DER in it seems to be, and never quotes it. */
function describeOther(input: Input): string {
  const text = pemText(
    typeof input === "string" ? input.slice(0, 512) : toBytes(input).subarray(0, 512),
  )
    .trim();
  if (!text) return "is empty";
  if (text[0] === "<") return "is HTML or XML";
  if (/^[{[]/.test(text)) return "is JSON";
  if (/^(ssh-|ecdsa-sha2-|PuTTY-|---- BEGIN SSH2)/.test(text)) return "is an SSH key";
  if (/^(\xfe\xed|\xce\xce){2}/.test(text)) return "is a Java keystore. Use parseKeyStore";
  if (/BEGIN [A-Z]/.test(text)) {
    return "has a damaged BEGIN line, which needs five hyphens on each side";
  }
  if (typeof input === "string") {
    if (/^0[^ -~]/.test(text)) return "is binary data that was read as text. Pass its bytes";
    if (/^.{1,255}\.\w{2,4}$/.test(text)) return "looks like a file name. Pass the file's contents";
  }
  return "is not PEM, DER or base64";
}

const INPUT_OPTION_NAMES: OptionNames<InputOptions> = { limits: 1 };
const LIMIT_NAMES = { maxInputLength: 1, maxBlocks: 1 };

/**
 * Finds the structures in a file: PEM, DER or bare base64, as text or bytes. Each block has its own
 * copy of its bytes, and its `label` is empty unless it came from PEM.
 *
 * With `kinds`, blocks of other kinds are skipped, but DER of an unrecognized kind is kept. The
 * result is never empty: if no block remains, it throws `WRONG_FILE_KIND`, whose message says what
 * the file is.
 *
 * @example
 * ```ts
 * import { parseDerBlocks } from "@tinsel/crypto/asn1";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parseDerBlocks("MAMKAQY=")[0].kind, "OCSP response");
 * ```
 */
export function parseDerBlocks(
  input: Input,
  kinds?: readonly FileKind[],
  options?: InputOptions,
): DerBlock[] {
  return findDerBlocks(input, kinds, options);
}

/**
 * {@linkcode parseDerBlocks} with two hooks. `split` cuts a file into parts that each have one form,
 * and `checkPem` may reject the text of a PEM part.
 */
export function findDerBlocks(
  input: Input,
  kinds?: readonly FileKind[],
  options?: InputOptions,
  split?: (input: Input, rules: Asn1Rules) => Iterable<Input>,
  checkPem?: (text: string) => void,
): DerBlock[] {
  const { limits } = refuseLostOptions(unlessIndex(options), INPUT_OPTION_NAMES);
  const { maxInputLength = 1 << 28, maxBlocks = MAX_BLOCKS } = refuseLostOptions(
    limits,
    LIMIT_NAMES,
  );
  const { length } = typeof input === "string" ? input : toBytes(input, kinds?.[0] ?? "input");
  if (length > requireInteger(maxInputLength, "maxInputLength limit")) tooLarge("maxInputLength");
  let allowance = requireInteger(maxBlocks, "maxBlocks limit");
  const blocks: DerBlock[] = [];
  const others = new Set<string>();
  const rules = resolveRules({ limits: options?.limits });
  for (const part of split?.(input, rules) ?? [input]) {
    for (const { kind, label, open } of candidates(part, rules, checkPem)) {
      if (allowance-- === 0) tooLarge("maxBlocks");
      if (!kinds || (kind ? kinds.includes(kind) : !label)) blocks.push({ ...open(), kind });
      else if (others.size < 4) others.add(kind ? withArticle(kind) : `a PEM block "${label}"`);
    }
  }
  if (blocks.length > 0) return blocks;
  const found = others.size ? `holds ${[...others].join(" and ")}` : describeOther(input);
  const wanted = withArticle(kinds?.[0] ?? "structure");
  throw new CryptoError("WRONG_FILE_KIND", `Cannot read ${wanted}: the input ${found}`);
}
