// Signs a PDF with a .p12 file. The signature is PAdES: detached CMS over all but its own bytes.
import { readFile, rename, rm, writeFile } from "node:fs/promises";
import process from "node:process";
import { PDFDocument, PDFHexString, PDFName, PDFSignature, PDFString } from "pdf-lib";
import { concatBytes, encodeHex, parsePkcs12, type Pkcs12, signCms } from "@tinsel/crypto";

const USAGE = "Usage: P12_PASSWORD=... deno run -A examples/sign-pdf.ts IN.pdf KEY.p12 OUT.pdf";
/** Stands in for offsets that are not known yet, and is wider than any. */
const UNKNOWN = 9_999_999_999;

/** Adds an invisible signature field, with `room` zero bytes where the signature will go. */
async function addPlaceholder(pdf: Uint8Array, room: number): Promise<Uint8Array> {
  const document = await PDFDocument.load(pdf, { updateMetadata: false });
  const [form, page, { context }] = [document.getForm(), document.getPage(0), document];
  const isSigned = form.getFields().some((field) =>
    field instanceof PDFSignature && field.acroField.dict.has(PDFName.of("V"))
  );
  // pdf-lib rewrites the whole file, but a second signature would have to be appended.
  if (isSigned) throw new Error("The PDF is signed already, and signing again would break that");
  const signature = context.register(context.obj({
    Type: "Sig",
    Filter: "Adobe.PPKLite",
    SubFilter: "ETSI.CAdES.detached",
    M: PDFString.fromDate(new Date()),
    ByteRange: [0, UNKNOWN, UNKNOWN, UNKNOWN],
    Contents: PDFHexString.of("00".repeat(room)),
  }));
  const field = context.register(context.obj({
    Type: "Annot",
    Subtype: "Widget",
    FT: "Sig",
    T: PDFString.of(`Signature${form.getFields().length + 1}`),
    Rect: [0, 0, 0, 0],
    F: 4,
    P: page.ref,
    V: signature,
  }));
  page.node.addAnnot(field);
  form.acroForm.addField(field);
  form.acroForm.dict.set(PDFName.of("SigFlags"), context.obj(3));
  // In an object stream the placeholder would be compressed, and could not be filled in.
  return await document.save({ useObjectStreams: false, updateFieldAppearances: false });
}

async function signPdf(original: Uint8Array, identity: Pkcs12): Promise<Uint8Array> {
  const room = identity.certificates.reduce((sum, { der }) => sum + der.length, 8192);
  const pdf = await addPlaceholder(original, room);
  const text = new TextDecoder("latin1").decode(pdf);
  const fillIn = (at: number, ascii: string): void => pdf.set(new TextEncoder().encode(ascii), at);

  const range = `[ 0 ${UNKNOWN} ${UNKNOWN} ${UNKNOWN} ]`;
  const rangeAt = text.lastIndexOf(range);
  const start = text.indexOf("<", rangeAt);
  const end = start + 2 * room + 2;
  fillIn(rangeAt, `[0 ${start} ${end} ${pdf.length - end}]`.padEnd(range.length));

  const signature = await signCms(concatBytes([pdf.subarray(0, start), pdf.subarray(end)]), {
    signers: [identity],
    detached: true,
    // PAdES binds the certificate, and keeps the time in the PDF rather than in the signature.
    signingCertificate: true,
    time: null,
  });
  if (signature.length > room) throw new Error("The signature does not fit its placeholder");
  fillIn(start + 1, encodeHex(signature));
  return pdf;
}

async function main(args: string[]): Promise<void> {
  if (args.length !== 3) throw new Error(USAGE);
  const [input, p12, output] = args;
  using identity = await parsePkcs12(await readFile(p12), { password: process.env.P12_PASSWORD });
  if (identity.keys.length === 0) throw new Error(`${p12} holds no private key`);
  const signed = await signPdf(await readFile(input), identity);
  const partial = `${output}.${process.pid}.part`;
  try {
    await writeFile(partial, signed);
    await rename(partial, output);
  } finally {
    await rm(partial, { force: true });
  }
}

try {
  await main(process.argv.slice(2));
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
