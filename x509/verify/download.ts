// One HTTP request for a validation, within its limits.
import { type Bytes, concatBytes } from "../../core/bytes.ts";
import { deferred } from "../../core/deferred.ts";
import { CryptoError } from "../../core/error.ts";
import type { Validation } from "./context.ts";

async function readBody(
  response: Response,
  limit: number,
  signal: AbortSignal,
): Promise<Bytes> {
  const reader = response.body?.getReader();
  const cancel = (): void => void reader?.cancel().catch(() => {});
  signal.addEventListener("abort", cancel);
  try {
    signal.throwIfAborted();
    if (response.status !== 200) {
      throw new CryptoError("IO_ERROR", `the status is ${response.status}`);
    }
    const chunks: Uint8Array[] = [];
    for (let length = 0, chunk; (chunk = (await reader?.read())?.value);) {
      if ((length += chunk.length) > limit) {
        throw new CryptoError("LIMIT_EXCEEDED", "the response exceeds limits.maxFetchLength");
      }
      chunks.push(chunk);
    }
    return concatBytes(chunks);
  } finally {
    cancel();
  }
}

/**
 * Calls the user's `fetch`, and enforces the size limit and the timeout even if it ignores its
 * signal. Redirects are not followed, so that the user's `fetch` sees every URL.
 */
export async function download(
  url: string,
  init: RequestInit,
  { options: { fetch, signal }, budget: { limits } }: Validation,
): Promise<Bytes> {
  signal?.throwIfAborted();
  const controller = new AbortController();
  const { promise: stopped, reject } = deferred<never>();
  const stop = (): void => {
    reject(new CryptoError("LIMIT_EXCEEDED", "it exceeded limits.maxFetchMilliseconds"));
    controller.abort();
  };
  const timer = setTimeout(stop, Math.min(limits.maxFetchMilliseconds, 2 ** 31 - 1));
  signal?.addEventListener("abort", stop);
  const run = async (): Promise<Bytes> => {
    const response = await fetch!(url, { ...init, redirect: "manual", signal: controller.signal });
    return readBody(response, limits.maxFetchLength, controller.signal);
  };
  try {
    return await Promise.race([stopped, run()]);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", stop);
  }
}
