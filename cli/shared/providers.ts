// The library context behind `-provider`, `-provider-path` and `-propquery`.
import { CryptoError } from "../../core/error.ts";
import { LibraryContext } from "../../provider/context.ts";
import type { SelfTestCallback } from "../../provider/self_test.ts";
import { builtInProviders } from "../../provider/built_in.ts";
import { currentProcess, fileSystem } from "../system.ts";

/** What the command line says of providers. */
export interface ProviderFlags {
  readonly provider: readonly string[];
  readonly "provider-path"?: string;
  readonly propquery?: string;
}

/**
 * A bare name is looked up only in `folder`, so that no code is loaded from the working directory.
 */
function moduleUrl(name: string, folder: string | undefined): URL {
  const { resolve } = currentProcess().getBuiltinModule("node:path");
  const isPath = /[/\\]|\.m?[jt]s$/.test(name);
  const file = ["", ".ts", ".js", ".mjs"].map((suffix) => resolve(folder ?? ".", name + suffix))
    .find((path) => fileSystem().statSync(path, { throwIfNoEntry: false })?.isFile());
  if (file && (isPath || folder !== undefined)) {
    return currentProcess().getBuiltinModule("node:url").pathToFileURL(file) as URL;
  }
  throw new CryptoError(
    "PROVIDER_NOT_FOUND",
    `Cannot load the provider ${name}. Name default, legacy or null, the path of a module, ` +
      "or a module in the folder that -provider-path gives",
  );
}

/** A context with the providers of the flags, or with the fallback provider if they name none. */
export async function contextFrom(
  flags: ProviderFlags,
  onSelfTest?: SelfTestCallback,
): Promise<LibraryContext> {
  const context = new LibraryContext({ propertyQuery: flags.propquery, onSelfTest });
  for (const name of flags.provider) {
    if (Object.hasOwn(builtInProviders(), name)) context.load(name);
    else await context.loadModule(moduleUrl(name, flags["provider-path"]), { name });
  }
  return context;
}
