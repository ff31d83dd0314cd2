// What s_server shows its clients: certificates, a stapled response and a DH group.
import { CryptoError } from "../../core/error.ts";
import { parseKeyParameters } from "../../evp/keyfile/key_parameters.ts";
import { fail } from "../../ssl/error.ts";
import { type FiniteField, MIN_FIELD_BITS } from "../../ssl/handshake/key_exchange.ts";
import type { TlsIdentitySource } from "../../ssl/options.ts";
import { toOcspResponse } from "../../x509/ocsp_response.ts";
import { type FlagValues, usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { reusablePassword } from "../password.ts";
import { parseFile } from "../shared/parse_file.ts";
import { readIdentity, type TlsFlags } from "./flags.ts";

export const IDENTITY_FLAGS = {
  nocert: { help: "Use no certificate, with -srpvfile or -psk" },
  servername: { value: "name", help: "Send -cert2 to a client that asks for this name" },
  servername_fatal: { help: "Refuse a client that asks for another name" },
  cert2: { value: "file", help: "The certificate for -servername. Default: server2.pem" },
  key2: { value: "file", help: "Its private key. Default: the file of -cert2" },
  status_file: { value: "file", help: "Staple this OCSP response, reread for each client" },
  dhparam: { value: "file", help: "The group for the DHE suites of TLS 1.2" },
} as const;

type Flags = FlagValues<typeof IDENTITY_FLAGS> & TlsFlags;

async function readStaple(path: string | undefined, io: Io): Promise<Uint8Array | undefined> {
  return path === undefined ? undefined : parseFile(path, await io.read(path), toOcspResponse).der;
}

export async function readIdentities(given: Flags, io: Io): Promise<TlsIdentitySource> {
  const { servername, cert2, key2, status_file: staplePath } = given;
  if (servername === undefined && ((cert2 ?? key2) !== undefined || given.servername_fatal)) {
    throw usageError("Options -cert2, -key2 and -servername_fatal need -servername");
  }
  if (given.nocert) {
    if ((servername ?? staplePath) === undefined) return undefined;
    throw usageError("Cannot use -servername or -status_file with -nocert");
  }
  const flags = { ...given, pass: await reusablePassword(io, given.pass) };
  const first = await readIdentity(flags, flags.cert ?? "server.pem", io);
  if ((servername ?? staplePath) === undefined) return first;
  const second = servername === undefined ? first : await readIdentity(
    { ...flags, key: key2, cert_chain: undefined },
    cert2 ?? "server2.pem",
    io,
  );
  // A bad file is reported now, and not to each client.
  await readStaple(staplePath, io);
  return async ({ serverName }) => {
    const isNamed = serverName === servername?.toLowerCase();
    if (flags.servername_fatal && serverName !== undefined && !isNamed) {
      fail("HOSTNAME_MISMATCH", "unrecognized_name", "The client asks for another name");
    }
    return { ...isNamed ? second : first, ocspResponse: await readStaple(staplePath, io) };
  };
}

export async function readDhGroup(
  { dhparam: path }: Flags,
  securityLevel: number,
  io: Io,
): Promise<FiniteField | undefined> {
  if (path === undefined) return undefined;
  const { algorithm, parameters } = parseFile(
    path,
    await io.read(path),
    (file) => parseKeyParameters(file, { algorithms: io.algorithms }),
  );
  if (algorithm.type !== "dh" || !parameters) throw usageError(`${path} holds no DH parameters`);
  const bits = parameters.p.toString(2).length;
  const least = MIN_FIELD_BITS[securityLevel];
  if (bits < least) {
    throw new CryptoError(
      "DH_KEY_TOO_SMALL",
      `The group in ${path} has ${bits} bits, not ${least} or more`,
    );
  }
  return { ...parameters, name: `DH, ${bits} bits` };
}
