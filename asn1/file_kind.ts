import type { Asn1Element } from "./element.ts";

/** What a file or a PEM block holds. */
export type FileKind =
  | "certificate"
  | "certificate request"
  | "CRL"
  | "private key"
  | "public key"
  | "parameter set"
  | "CMS message"
  | "PKCS#12 file"
  | "OCSP request"
  | "OCSP response";

const LABELS: readonly (readonly [RegExp, FileKind])[] = [
  [/^(X\.?509 |TRUSTED )?CERTIFICATE$/, "certificate"],
  [/^(NEW )?CERTIFICATE REQUEST$/, "certificate request"],
  [/^((X\.?509 |DELTA )?CRL|CERTIFICATE REVOCATION LIST)$/, "CRL"],
  [/PRIVATE KEY$/, "private key"],
  [/PUBLIC KEY$/, "public key"],
  [/PARAMETERS$/, "parameter set"],
  [/^(CMS|PKCS ?#?7( SIGNED DATA)?)$/, "CMS message"],
  [/^PKCS ?#?12$/, "PKCS#12 file"],
  [/^OCSP REQUEST$/, "OCSP request"],
  [/^OCSP RESPONSE$/, "OCSP response"],
];

/** The kind that a PEM label announces. */
export function kindOfLabel(label: string): FileKind | undefined {
  return LABELS.find(([pattern]) => pattern.test(label))?.[1];
}

/**
 * Each structure's first fields, then after a colon those of its first field. A letter is a tag:
 * Sequence, Integer, Bit string, Octet string, oiD, Enumerated, Time; a digit is a context tag.
 */
const SHAPES: readonly (readonly [RegExp, FileKind])[] = [
  [/^SSB:0?ISSSS/, "certificate"],
  [/^SSB:ISS0?$/, "certificate request"],
  [/^SSB:I?SST/, "CRL"],
  [/^(ISO|IO0?1?:|I{6}|SO:D)/, "private key"],
  [/^SB:D/, "public key"],
  [/^D0:/, "CMS message"],
  [/^ISS?:$/, "PKCS#12 file"],
  [/^S0?:0?1?S2?$/, "OCSP request"],
  [/^E0?:/, "OCSP response"],
];

function shapeOf(element: Asn1Element | undefined): string {
  let shape = "";
  if (element?.tag !== 0x30) return shape;
  for (let child = element.child(); child && shape.length < 6; child = element.child(child)) {
    const number = child.tag & 31;
    shape += child.tag & 0x80 ? number : "..IBO.D...E.....S......TT"[number] ?? ".";
  }
  return shape;
}

/** Identifies a structure by the tags of its first fields, if they are unambiguous. */
export function kindOfElement(element: Asn1Element): FileKind | undefined {
  try {
    const shape = `${shapeOf(element)}:${shapeOf(element.child())}`;
    return SHAPES.find(([pattern]) => pattern.test(shape))?.[1];
  } catch {
    // The specific parser will report the problem more precisely.
    return undefined;
  }
}
