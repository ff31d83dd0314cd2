import type { Bytes } from "../core/bytes.ts";

function parseIpv4(text: string): number[] | undefined {
  const parts = text.split(".");
  // A leading zero is refused, since some readers take it for octal.
  const valid = parts.length === 4 && parts.every((part) => /^(0|[1-9]\d{0,2})$/.test(part));
  return valid && parts.every((part) => +part < 256) ? parts.map(Number) : undefined;
}

function parseGroups(text: string, endsAddress: boolean): number[] | undefined {
  const bytes: number[] = [];
  const groups = text ? text.split(":", 9) : [];
  for (const [index, group] of groups.entries()) {
    const embedded = endsAddress && index === groups.length - 1 && parseIpv4(group);
    if (embedded) bytes.push(...embedded);
    else if (!/^[0-9a-f]{1,4}$/i.test(group)) return undefined;
    else bytes.push(parseInt(group, 16) >> 8, parseInt(group, 16) & 0xff);
  }
  return bytes;
}

function parseIpv6(text: string): number[] | undefined {
  const halves = text.split("::");
  const head = parseGroups(halves[0], halves.length === 1);
  if (halves.length === 1) return head?.length === 16 ? head : undefined;
  const tail = parseGroups(halves[1], true);
  if (halves.length > 2 || !head || !tail || head.length + tail.length > 14) return undefined;
  return [...head, ...new Uint8Array(16 - head.length - tail.length), ...tail];
}

/** The 4 or 16 bytes of an IP address, or undefined if it is invalid. IPv6 may be in brackets. */
export function parseIpAddress(text: string): Bytes | undefined {
  const bytes = text.includes(":") ? parseIpv6(text.replace(/^\[(.*)]$/, "$1")) : parseIpv4(text);
  return bytes && Uint8Array.from(bytes);
}

function prefixMask(bits: number, length: number): Bytes {
  return Uint8Array.from({ length }, (_, i) => 0xff00 >> Math.min(8, Math.max(0, bits - 8 * i)));
}

/** The bytes of an `iPAddress`: an address, or for `address/bits` or `address/mask` both halves. */
export function parseIpName(text: string): Bytes | undefined {
  const [first, second, extra] = text.split("/");
  const address = parseIpAddress(first);
  if (!address || second === undefined) return address;
  const isPrefix = /^\d{1,3}$/.test(second) && +second <= 8 * address.length;
  const mask = isPrefix ? prefixMask(+second, address.length) : parseIpAddress(second);
  if (extra !== undefined || mask?.length !== address.length) return undefined;
  return Uint8Array.of(...address, ...mask);
}

/** RFC 5952: lower case, and the first of the longest runs of zero groups left out. */
function formatIpv6(bytes: Uint8Array): string {
  const groups = Array.from({ length: 8 }, (_, i) => bytes[2 * i] << 8 | bytes[2 * i + 1]);
  const text = `:${groups.map((group) => group.toString(16)).join(":")}:`;
  const [longest] = (text.match(/(:0){2,}:/g) ?? []).sort((a, b) => b.length - a.length);
  return (longest ? text.replace(longest, "::") : text).replace(/^:(?!:)|(?<!:):$/g, "");
}

/** Formats an `iPAddress`. Returns undefined if its length fits neither an address nor a range. */
export function formatIpName(bytes: Uint8Array): string | undefined {
  if (bytes.length === 4) return bytes.join(".");
  if (bytes.length === 16) return formatIpv6(bytes);
  if (bytes.length !== 8 && bytes.length !== 32) return undefined;
  const mask = bytes.subarray(bytes.length / 2);
  const binary = Array.from(mask, (byte) => byte.toString(2).padStart(8, "0")).join("");
  const suffix = /^(1*)0*$/.exec(binary)?.[1].length ?? formatIpName(mask);
  return `${formatIpName(bytes.subarray(0, mask.length))}/${suffix}`;
}
