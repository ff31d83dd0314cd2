// A small PKI, and the parts from which tests put together files that `createPkcs12` never writes.
import { octetString } from "../../asn1/primitives.ts";
import { encodeElement } from "../../asn1/writer.ts";
import { encodeContentInfo } from "../../cms/content_info.ts";
import { ID_DATA } from "../../cms/oids.ts";
import { runSync } from "../../core/work.ts";
import { sha256 } from "../../evp/digest/sha256.ts";
import { computeMac, macDataOf, type MacScheme } from "../../pkcs12/mac.ts";
import { type PasswordForm, standardForm } from "../../pkcs12/password.ts";
import { type MacData, macDataSchema, pfxSchema } from "../../pkcs12/schemas.ts";
import { type Certificate, createIdentity, formatName } from "../../x509/mod.ts";

export const password = "secret";
/** Options that make writing quick. */
export const quick = { password, iterations: 2 };

async function makePki() {
  const root = await createIdentity({ subject: "CN=root", ca: true });
  const ca = await createIdentity({ subject: "CN=ca", ca: true, issuer: root });
  const ada = await createIdentity({ subject: "CN=ada", issuer: ca });
  const bob = await createIdentity({ subject: "CN=bob", issuer: ca });
  const stranger = await createIdentity({ subject: "CN=stranger" });
  return { root, ca, ada, bob, stranger };
}
let made: ReturnType<typeof makePki> | undefined;
export const pki = () => made ??= makePki();

export const subjects = (certificates: readonly Certificate[]) =>
  certificates.map(({ subject }) => formatName(subject).slice(3)).join(" ");

export const sequenceOf = (...items: Uint8Array[]) => encodeElement(0x30, items);
export const dataOf = (bytes: Uint8Array) => encodeContentInfo(ID_DATA, octetString.encode(bytes));

export function macOver(
  content: Uint8Array,
  form: PasswordForm = standardForm(password),
  scheme: MacScheme = { type: "pkcs12", digest: sha256, salt: new Uint8Array(8), iterations: 1 },
) {
  return macDataOf(scheme, runSync(computeMac(scheme, form, content)));
}

export function pfxOf(content: Uint8Array, macData?: MacData) {
  const mac = macData ? [macDataSchema.encode(macData)] : [];
  return sequenceOf(Uint8Array.of(2, 1, 3), dataOf(content), ...mac);
}

/** An authentic file with one container, which is not encrypted. */
export function fileOf(bags: Uint8Array[], form?: PasswordForm) {
  const content = sequenceOf(dataOf(sequenceOf(...bags)));
  return pfxOf(content, macOver(content, form));
}

export function partsOf(file: Uint8Array) {
  const { authSafe, macData } = pfxSchema.decode(file);
  return { content: authSafe.content!.octets(), macData: macData! };
}
