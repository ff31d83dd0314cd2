import { VERSION } from "../core/version.ts";
import { allKeyAlgorithms } from "../evp/all_keys.ts";
import { allDigests } from "../evp/digest/all.ts";
import { md4 } from "../evp/digest/md4.ts";
import { algorithmSet } from "../evp/lookup.ts";
import { cipherAliases, defaultCiphers, legacyCiphers } from "../evp/mode/all.ts";
import { isPostQuantum, knownGroups } from "../ssl/wire/groups.ts";
import { knownSchemes } from "../ssl/wire/schemes.ts";
import { digestAliases, keyAliases } from "./aliases.ts";
import { keyAnswers, pairwiseKeys } from "./answers_keys.ts";
import { quickAnswers } from "./answers_quick.ts";
import { legacyAnswers, symmetricAnswers } from "./answers_symmetric.ts";
import type { AlgorithmFetcher, ProviderFor } from "./fetcher.ts";
import { defaultKdfs, legacyKdfs } from "./kdfs.ts";
import { defaultMacs } from "./macs.ts";
import { defaultRands } from "./rands.ts";
import type { AlgorithmOffer, Provider, ProviderFacts } from "./types.ts";

function parametersOf(title: string): ProviderFacts {
  return { name: `Tinsel ${title} Provider`, version: VERSION, buildinfo: VERSION };
}

function offers<T>(
  algorithms: readonly T[],
  aliasesOf: (algorithm: T) => readonly string[],
): AlgorithmOffer<T>[] {
  return algorithms.map((algorithm) => ({ algorithm, aliases: aliasesOf(algorithm) }));
}

function tlsCapabilities(): Provider["capabilities"] {
  return {
    "TLS-GROUP": knownGroups().map((group) => ({
      name: group.name,
      code: group.code,
      algorithm: group.parts.join("+"),
      isKem: isPostQuantum(group),
    })),
    "TLS-SIGALG": knownSchemes(algorithmSet({})).map(({ name, code, keyName, digestName }) => ({
      name,
      code,
      algorithm: keyName,
      ...digestName && { digest: digestName },
    })),
  };
}

function defaultProvider(context: AlgorithmFetcher): Provider {
  return {
    parameters: parametersOf("Default"),
    algorithms: {
      digest: offers(allDigests().filter((digest) => digest !== md4), digestAliases),
      cipher: offers(defaultCiphers(), cipherAliases),
      key: offers(allKeyAlgorithms(), keyAliases),
      mac: defaultMacs(context),
      kdf: defaultKdfs(context),
      rand: defaultRands(context),
    },
    capabilities: tlsCapabilities(),
    selfTest(tester): void {
      for (const test of [...quickAnswers(), ...symmetricAnswers(), ...keyAnswers()]) {
        tester.knownAnswer(test);
      }
      for (const generate of pairwiseKeys()) {
        using key = generate();
        tester.pairwise(key);
      }
    },
  };
}

function legacyProvider(context: AlgorithmFetcher): Provider {
  return {
    parameters: parametersOf("Legacy"),
    algorithms: {
      digest: [md4],
      cipher: offers(legacyCiphers(), cipherAliases),
      kdf: legacyKdfs(context),
    },
    selfTest: (tester) => legacyAnswers().forEach((test) => tester.knownAnswer(test)),
  };
}

/**
 * The providers that every context knows. Loading only `null` disables the fallback to `default`.
 */
export function builtInProviders(): Record<string, ProviderFor<AlgorithmFetcher>> {
  return {
    default: defaultProvider,
    legacy: legacyProvider,
    null: { parameters: parametersOf("Null"), algorithms: {} },
  };
}
