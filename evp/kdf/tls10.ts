import { type Bytes, requireBytes, xorBytes } from "../../core/bytes.ts";
import { copyOptions, requireOptions } from "../../core/options.ts";
import { md5 } from "../digest/md5.ts";
import { sha1 } from "../digest/sha1.ts";
import { PRF_OPTION_NAMES, tls12Prf, type TlsPrfOptions } from "./tls.ts";

/** The pseudorandom function of TLS 1.0 and 1.1 (RFC 2246 §5), which EAP methods still use. */
export function tls10Prf(options: TlsPrfOptions): Bytes {
  const key = requireBytes(requireOptions(options).key, "key");
  const rest = copyOptions(options, PRF_OPTION_NAMES);
  // The halves of a key of odd length share its middle byte.
  const first = tls12Prf(md5, { ...rest, key: key.subarray(0, Math.ceil(key.length / 2)) });
  const second = tls12Prf(sha1, { ...rest, key: key.subarray(Math.floor(key.length / 2)) });
  xorBytes(first, second, first);
  second.fill(0);
  return first;
}
