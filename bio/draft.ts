// Writes a file atomically: to a temporary file (the "draft") next to the target, which the draft
// then replaces. `fileSink` runs these steps with asynchronous calls, the command with blocking ones.
import { encodeHex } from "../core/encoding.ts";
import { randomBytes } from "../core/random.ts";

type Answer<T> = T | Promise<T>;

/** What a draft needs to know of a file. Windows has no owners. */
export interface FileStatus {
  /** The type and permission bits. */
  readonly mode: number;
  readonly uid: number | null;
  readonly gid: number | null;
  /** The number of hard links. */
  readonly nlink: number | null;
}

/** The system calls that a draft needs. `Handle` is an open file. */
export interface DraftFiles<Handle> {
  /** The status after following links, or undefined if there is no such file. */
  status(path: string): Answer<FileStatus | undefined>;
  /** A symbolic link's target, "" if the runtime cannot tell, or undefined for any other path. */
  readLink(path: string): Answer<string | undefined>;
  /** Opens a device or a pipe for writing. */
  open(path: string): Answer<Handle>;
  /** Makes a new file that only its owner can read. Its mode will later become `finalMode`. */
  create(path: string, finalMode: number): Answer<Handle>;
  temporaryFolder(): Answer<string>;
  chown?(path: string, uid: number | null, gid: number | null): Answer<unknown>;
  chmod(path: string, mode: number): Answer<unknown>;
  rename(from: string, to: string): Answer<unknown>;
  /** Copies a draft's bytes into the file at `to`, which first gets `mode` if there is one. */
  overwrite(draft: string, to: string, mode: number | undefined): Answer<unknown>;
  remove(path: string): Answer<unknown>;
}

/** A generator that yields each system call, and is resumed with the result. */
export type Steps<T> = Generator<unknown, T, unknown>;

function* call<T>(answer: Answer<T>): Steps<T> {
  return (yield answer) as T;
}

/** Runs steps whose calls block. */
export function runBlocking<T>(steps: Steps<T>): T {
  let next = steps.next();
  while (!next.done) next = steps.next(next.value);
  return next.value;
}

/** Runs steps whose calls return promises. */
export async function runAwaiting<T>(steps: Steps<T>): Promise<T> {
  let next = steps.next();
  while (!next.done) {
    next = await Promise.resolve(next.value).then(
      (answer) => steps.next(answer),
      (error) => steps.throw(error),
    );
  }
  return next.value;
}

/** An open file. The caller writes to `handle`, and then commits or discards. */
export interface OpenOutput<Handle> {
  readonly handle: Handle;
  /** The path of the draft. A device or a pipe has none. */
  readonly draft?: string;
  /** Puts the draft in its target's place. */
  commit(): Steps<void>;
  /** Removes the draft. */
  discard(): Steps<void>;
}

/** Gives an output's permissions from those of the file that it replaces, if there is one. */
export type ModeChoice = (present: number | undefined) => number;

/** The mode of every draft, so that a process that is killed leaves nothing for others to read. */
export const PRIVATE_MODE = 0o600;
const TYPE_BITS = 0o170000;
const REGULAR_FILE = 0o100000;
const MAX_LINKS = 40;
/**
 * Paths of open file descriptors, which must not be replaced even if they refer to a regular file.
 * Paths below a process's `root`, its `cwd` or a directory descriptor are ordinary files.
 */
const DESCRIPTOR = /^\/(dev\/(std[a-z]+|fd\/\d+)$|proc\/(?!(.*\/)?(root|cwd|fd\/\d+)\/))/;
/** The errors of a directory that is not writable, or of a file that is a mount point. */
const REFUSALS = /^(EACCES|EPERM|EROFS|EBUSY)$/;

function* nothing(): Steps<void> {}

function isRefusal(error: unknown): boolean {
  return REFUSALS.test(Object(error).code);
}

/** A path's folder, with its last separator, and its name. */
export function splitPath(path: string): [folder: string, name: string] {
  const at = Math.max(
    path.lastIndexOf("/"),
    /^[A-Za-z]:|^\\/.test(path) ? path.lastIndexOf("\\") : -1,
  );
  return [path.slice(0, at + 1), path.slice(at + 1)];
}

/** Where a chain of symbolic links ends, or undefined if the runtime cannot read links. */
export function* followLinks(
  files: Pick<DraftFiles<unknown>, "readLink">,
  path: string,
): Steps<string | undefined> {
  for (let count = 0; count < MAX_LINKS; count++) {
    const link = yield* call(files.readLink(path));
    if (link === undefined) return path;
    if (link === "") return undefined;
    path = /^([\\/]|[A-Za-z]:)/.test(link) ? link : splitPath(path)[0] + link;
  }
  return undefined;
}

interface Draft<Handle> {
  readonly path: string;
  readonly handle: Handle;
  readonly isBeside: boolean;
}

/** Creates a draft next to its target, or in the temporary directory if that is not permitted. */
function* createDraft<Handle>(
  files: DraftFiles<Handle>,
  target: string,
  exists: boolean,
  mode: number,
): Steps<Draft<Handle>> {
  const [folder, name] = splitPath(target);
  // Truncated, because a file name may have 255 bytes at most.
  const draftName = `${[...name].slice(0, 50).join("")}.${encodeHex(randomBytes(8))}.part`;
  try {
    const path = folder + draftName;
    return { path, handle: yield* call(files.create(path, mode)), isBeside: true };
  } catch (error) {
    if (!exists || !isRefusal(error)) throw error;
    const path = `${yield* call(files.temporaryFolder())}/${draftName}`;
    return { path, handle: yield* call(files.create(path, mode)), isBeside: false };
  }
}

/** Gives a draft the owner and the group of the file that it replaces, and tells whether it could. */
function* takeOwner<Handle>(
  files: DraftFiles<Handle>,
  draft: string,
  { uid, gid }: FileStatus,
): Steps<boolean> {
  const own = yield* call(files.status(draft));
  if (own?.uid === uid && own.gid === gid) return true;
  if (!files.chown) return false;
  try {
    yield files.chown(draft, uid, gid);
    return true;
  } catch {
    return false;
  }
}

/** Renames a draft over its target, unless the target would lose its owner or its hard links. */
function* replace<Handle>(
  files: DraftFiles<Handle>,
  draft: string,
  target: string,
  present: FileStatus | undefined,
  mode: number,
): Steps<boolean> {
  if (present && (present.nlink ?? 1) > 1) return false;
  if (present && !(yield* takeOwner(files, draft, present))) return false;
  try {
    if (mode !== PRIVATE_MODE) yield files.chmod(draft, mode);
  } catch (error) {
    // A file system without modes, such as FAT, refuses to change them.
    if (!isRefusal(error)) throw error;
  }
  try {
    yield files.rename(draft, target);
    return true;
  } catch (error) {
    if (present && isRefusal(error)) return false;
    throw error;
  }
}

/** Only the owner and root can change a file's mode, which must happen before a secret goes in. */
function* requireModeChange<Handle>(
  files: DraftFiles<Handle>,
  draft: string,
  present: FileStatus,
): Steps<void> {
  const user = (yield* call(files.status(draft)))?.uid;
  if (!user || user === present.uid) return;
  throw new Error("its mode would have to change, and it belongs to another user");
}

/** Whether a draft can replace this file. Devices, pipes and descriptors cannot be replaced. */
export function isReplaceable(path: string, present: FileStatus | undefined): boolean {
  return !present || ((present.mode & TYPE_BITS) === REGULAR_FILE && !DESCRIPTOR.test(path));
}

/** Opens a draft for `path`, or `path` itself if it is something that cannot be replaced. */
export function* openOutput<Handle>(
  files: DraftFiles<Handle>,
  path: string,
  chooseMode: ModeChoice,
): Steps<OpenOutput<Handle>> {
  const present = yield* call(files.status(path));
  if (!isReplaceable(path, present)) {
    return { handle: yield* call(files.open(path)), commit: nothing, discard: nothing };
  }
  const presentMode = present && present.mode & 0o777;
  const target = yield* followLinks(files, path);
  const draft = yield* createDraft(files, target ?? path, !!present, chooseMode(presentMode));
  let isOnlyCopy = false;
  return {
    handle: draft.handle,
    draft: draft.path,
    *commit(): Steps<void> {
      const mode = chooseMode(presentMode);
      const canRename = draft.isBeside && target !== undefined;
      if (canRename && (yield* replace(files, draft.path, target, present, mode))) return;
      const newMode = mode === presentMode ? undefined : mode;
      if (present && newMode !== undefined) yield* requireModeChange(files, draft.path, present);
      try {
        yield files.overwrite(draft.path, path, newMode);
      } catch (cause) {
        if (isRefusal(cause)) throw cause;
        isOnlyCopy = true;
        const reason = Object(cause).code ?? cause;
        throw new Error(`the copy failed (${reason}). Its content is in ${draft.path}`, { cause });
      }
      yield files.remove(draft.path);
    },
    *discard(): Steps<void> {
      if (!isOnlyCopy) yield files.remove(draft.path);
    },
  };
}
