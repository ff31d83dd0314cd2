import { configValue } from "../../asn1/config.ts";
import { timingSafeEqual } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { encodeSrpBase64 } from "../../srp/base64.ts";
import { readSrpFile, type SrpFile, type SrpUser, writeSrpFile } from "../../srp/file.ts";
import { createSrpVerifier } from "../../srp/verifier.ts";
import { escapeControls } from "../../x509/name_rfc4514.ts";
import { type Command, defineCommand } from "../command.ts";
import { type FlagValues, RAND_FLAG, usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { type Password, readPassword } from "../password.ts";
import { readConfig } from "../shared/config.ts";
import { parseFile } from "../shared/parse_file.ts";

const FLAGS = {
  add: { help: "Add users, or reactivate revoked ones" },
  modify: { help: "Change the passwords of users" },
  delete: { help: "Revoke users" },
  list: { help: "Show some users, or all" },
  srpvfile: { value: "file", help: "The verifier file" },
  config: { value: "file", help: "A config file that names the verifier file" },
  name: { value: "section", help: "The config section that has srpvfile" },
  gn: { value: "group", help: "The group of new verifiers, such as 3072. Default: 8192" },
  userinfo: { value: "text", help: "A note on the user" },
  passin: { value: "source", help: "The old password, for -modify" },
  passout: { value: "source", help: "The new password" },
  verbose: { help: "Print each user's name as it is processed" },
  rand: RAND_FLAG,
} as const;

type Flags = FlagValues<typeof FLAGS>;

interface Run {
  readonly flags: Flags;
  readonly io: Io;
  readonly file: SrpFile;
  readonly users: Map<string, SrpUser>;
  /** What `-passin` and `-passout` give, which serves all the users of a run. */
  readonly oldPassword: Password | undefined;
  readonly newPassword: Password | undefined;
}

async function verifierPath({ srpvfile, config, name }: Flags, io: Io): Promise<string> {
  if (srpvfile !== undefined) {
    if (config === undefined) return srpvfile;
    throw usageError("Cannot use -srpvfile with -config");
  }
  const configPath = config ?? io.terminal.env("OPENSSL_CONF");
  if (configPath === undefined) throw usageError("Name the verifier file with -srpvfile");
  const settings = await readConfig(configPath, io);
  const section = name ?? configValue(settings, "srp", "default_srp");
  const path = section && configValue(settings, section, "srpvfile");
  if (path) return path;
  throw usageError(`${configPath} needs default_srp in [srp], and srpvfile in that section`);
}

function requireUser({ users }: Run, username: string): SrpUser {
  const user = users.get(username);
  if (user) return user;
  throw new CryptoError("SRP_UNKNOWN_USER", `The user "${username}" does not exist`);
}

async function withNewPassword(run: Run, username: string, old?: SrpUser): Promise<SrpUser> {
  const { flags, io, file } = run;
  const prompt = `Enter pass phrase for ${username}:`;
  const password = run.newPassword ?? await readPassword(io, undefined, { prompt, confirm: true });
  const inFile = file.groups.find(({ name }) => name === flags.gn);
  const group = inFile ?? flags.gn ?? old?.group;
  return { ...createSrpVerifier({ username, password, group }), info: flags.userinfo ?? old?.info };
}

async function add(run: Run, username: string): Promise<SrpUser> {
  const known = run.users.get(username);
  if (!known) return await withNewPassword(run, username);
  run.io.warn(`user "${username}" reactivated, with the password that it had.\n`);
  return { ...known, revoked: false };
}

/** As in OpenSSL, a revoked user's password is set without the old one. */
async function modify(run: Run, username: string): Promise<SrpUser> {
  const user = requireUser(run, username);
  if (!user.revoked) {
    const prompt = `Enter the old pass phrase for ${username}:`;
    const password = run.oldPassword ?? await readPassword(run.io, undefined, { prompt });
    if (!timingSafeEqual(createSrpVerifier({ ...user, password }).verifier, user.verifier)) {
      throw new CryptoError("WRONG_PASSWORD", `The old password of "${username}" is wrong`);
    }
  }
  return await withNewPassword(run, username, user);
}

function revoke(run: Run, username: string): SrpUser {
  return { ...requireUser(run, username), revoked: true };
}

/** OpenSSL lists on standard error too. */
function list(run: Run, names: readonly string[]): void {
  if (names.length === 0) run.io.warn("List all users\n");
  for (const name of names.length > 0 ? names : run.users.keys()) {
    const { revoked, verifier, salt, group, info = "" } = requireUser(run, name);
    const numbers = [verifier, salt].map(encodeSrpBase64);
    const fields = [revoked ? "R" : "V", ...numbers, name, group.name, info].map(escapeControls);
    run.io.warn(`User entry "${fields[3]}"\n`);
    fields.forEach((field, index) => run.io.warn(`  ${index} = "${field}"\n`));
  }
}

export const command: Command = defineCommand({
  flags: FLAGS,
  operands: "[user...]",
  async run({ flags, operands }, io) {
    if ([flags.add, flags.modify, flags.delete, flags.list].filter(Boolean).length !== 1) {
      throw usageError("Give one of -add, -modify, -delete and -list");
    }
    if (!flags.list && operands.length === 0) throw usageError("Name at least one user");
    const path = await verifierPath(flags, io);
    if (!flags.list) await io.lockIfPossible(path);
    const isNew = flags.add && !io.exists(path);
    const file = isNew ? readSrpFile("") : parseFile(path, await io.read(path), readSrpFile);
    const given = (source?: string): Promise<Password> | undefined =>
      source === undefined ? undefined : readPassword(io, source, { prompt: "" });
    const run: Run = {
      flags,
      io,
      file,
      users: new Map(file.users.map((user) => [user.username, user])),
      oldPassword: await given(flags.passin),
      newPassword: await given(flags.passout),
    };
    if (flags.list) return list(run, operands);
    const change = flags.add ? add : flags.modify ? modify : revoke;
    for (const username of operands) {
      if (flags.verbose) io.warn(`Processing user "${username}"\n`);
      run.users.set(username, await change(run, username));
    }
    const text = writeSrpFile({ ...file, users: [...run.users.values()] });
    // An existing file keeps its mode, since a server may read it as another user.
    io.output(path, { secret: isNew }).write(text);
  },
});
