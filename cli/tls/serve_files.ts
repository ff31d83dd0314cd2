// s_server -WWW and -HTTP: the files of the working folder, and no others.
import { toBytes } from "../../core/bytes.ts";
import { escapeControls } from "../../x509/name_rfc4514.ts";
import type { Io } from "../io.ts";
import { currentProcess, fileSystem, readSome } from "../system.ts";
import { sendAll } from "./relay.ts";
import type { Connection } from "./report.ts";
import { readGet } from "./serve.ts";

const CHUNK_LENGTH = 65536;

function head(status: string, type = "text/plain"): string {
  return `HTTP/1.0 ${status}\r\nContent-type: ${type}\r\n\r\n`;
}

/**
 * Why a name is rejected before any file access. As in OpenSSL, `%2e` is three characters and not a
 * dot.
 */
function findNameProblem(name: string): string | undefined {
  if (name.split(/[/\\]/).includes("..")) return "contains '..' or ':'";
  if (name.includes(":")) return "contains '..' or ':'";
  if (/^[/\\]/.test(name)) return "is an invalid path";
}

/** Opens a plain file that lies within the working folder once every link has been followed. */
function openInside(name: string): number | undefined {
  const files = fileSystem();
  const { sep } = currentProcess().getBuiltinModule("node:path");
  const { O_RDONLY, O_NONBLOCK = 0, O_NOFOLLOW = 0 } = files.constants;
  let descriptor: number | undefined;
  try {
    const folder = files.realpathSync(".");
    const path = files.realpathSync(name);
    if (!path.startsWith(folder.endsWith(sep) ? folder : folder + sep)) return undefined;
    const expected = files.lstatSync(path);
    // Opening a pipe or a device could wait for ever.
    if (!expected.isFile()) return undefined;
    descriptor = files.openSync(path, O_RDONLY | O_NONBLOCK | O_NOFOLLOW);
    // A folder on the way may have been replaced by a link meanwhile.
    const { dev, ino } = files.fstatSync(descriptor);
    const isSame = dev === expected.dev && ino === expected.ino;
    if (isSame && files.realpathSync(path) === path) return descriptor;
  } catch {
    // Every failure gets the same answer, which tells nothing of the files outside.
  }
  if (descriptor !== undefined) files.closeSync(descriptor);
}

/**
 * Answers the first GET. With `-HTTP` a file is a whole response, and with `-WWW` only the body.
 */
export async function serveFile(
  connection: Connection,
  flags: { readonly HTTP: boolean; readonly quiet: boolean },
  io: Io,
): Promise<void> {
  const request = await readGet(connection);
  if (request === undefined) return;
  const refuse = (status: string, text: string): Promise<void> =>
    sendAll(connection, toBytes(`${head(io.asOpenssl ? "200 ok" : status)}${text}\r\n`));
  const name = /^GET \/([^ ]*) /.exec(request)?.[1];
  if (name === undefined) return await refuse("400 Bad Request", "The request names no file");
  const shown = escapeControls(name);
  const problem = findNameProblem(name);
  if (problem) return await refuse("403 Forbidden", `'${shown}' ${problem}`);
  const descriptor = openInside(name);
  if (descriptor === undefined) {
    return await refuse("404 Not Found", `Error opening '${shown}' mode='r'`);
  }
  try {
    if (!flags.quiet) io.warn(`FILE:${shown}\n`);
    const type = /\.(html?|php)$/.test(name) ? "text/html" : "text/plain";
    if (!flags.HTTP) await sendAll(connection, toBytes(head("200 ok", type)));
    const buffer = new Uint8Array(CHUNK_LENGTH);
    for (let count; (count = await readSome(descriptor, buffer)) > 0;) {
      await sendAll(connection, buffer.slice(0, count));
    }
  } finally {
    fileSystem().closeSync(descriptor);
  }
}
