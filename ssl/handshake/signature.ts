/** The signature by which this end proves that it holds its certificate's key. */
import { signerResult } from "../../evp/key/signer_result.ts";
import { encodeSigned } from "../wire/messages.ts";
import type { Config } from "./config.ts";
import type { Credential } from "./identity.ts";
import { ask, type Step } from "./state.ts";

/** Signs `data`, and returns the encoded scheme and signature. */
export function* sign(config: Config, credential: Credential, data: Uint8Array): Step<Uint8Array> {
  const { key, scheme } = credential;
  const { random } = config.options;
  const result = yield* ask("sign", () => key.sign(data, { ...scheme.options, random }));
  const signature = signerResult(result, key.publicKey, data, scheme.options);
  return encodeSigned({ scheme: scheme.code, signature });
}
