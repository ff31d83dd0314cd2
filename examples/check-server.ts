// Connects to a server of yours, and shows its chain and the verdict.
import { readFile } from "node:fs/promises";
import process from "node:process";
import { parseArgs } from "node:util";
import {
  type Certificate,
  connectTcp,
  connectTls,
  formatName,
  parseHostPort,
  parsePrivateKey,
  TlsError,
  X509Error,
} from "@tinsel/crypto";

const USAGE = "Usage: npm start -- HOST:PORT [--ca FILE] [--cert FILE --key FILE]";

function showChain(chain: readonly Certificate[]): void {
  chain.forEach(({ subject, issuer, notAfter }, depth) => {
    console.log(`${depth} ${formatName(subject)}`);
    console.log(`  issued by ${formatName(issuer)}, until ${notAfter.toISOString()}`);
  });
}

async function checkServer(args: string[]): Promise<void> {
  const options = {
    ca: { type: "string" },
    cert: { type: "string" },
    key: { type: "string" },
  } as const;
  const { values: { ca, cert, key }, positionals } = parseArgs({
    args,
    options,
    allowPositionals: true,
  });
  if (positionals.length !== 1 || (key && !cert)) throw new Error(USAGE);
  const address = parseHostPort(positionals[0], { port: 443 });
  // npm runs scripts in the project's folder, and tells where it was called from.
  process.chdir(process.env.INIT_CWD ?? ".");
  const roots = ca ? await readFile(ca) : (await import("@tinsel/crypto/x509/roots")).mozillaRoots;
  const identity = cert
    ? { certificates: await readFile(cert), key: parsePrivateKey(await readFile(key ?? cert)) }
    : undefined;

  const signal = AbortSignal.timeout(15_000);
  const socket = await connectTcp(address, { signal });
  const tls = await connectTls(socket, { host: address.host, roots, identity, signal });
  showChain(tls.verifiedChain ?? []);
  console.log(`Trusted as ${tls.matchedHost}: ${tls.version}, ${tls.cipherSuite}, ${tls.group}`);
  await tls.close();
}

/** If the program has arguments, checks the server that they name, and exits. */
export async function checkServerIfAsked(): Promise<void> {
  if (process.argv.length <= 2) return;
  try {
    await checkServer(process.argv.slice(2));
    process.exit(0);
  } catch (error) {
    const { cause, code, message } = error as TlsError;
    if (cause instanceof X509Error) showChain(cause.chain ?? []);
    console.error(error instanceof TlsError ? `Refused with ${code}: ${message}` : message);
    process.exit(1);
  }
}
