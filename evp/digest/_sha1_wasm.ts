// deno-fmt-ignore-file
// Generated from kernels/sha1.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/sha1.ts exports. */
export interface Sha1Exports {
  readonly memory: WebAssembly.Memory;
  blocks(length: number): void;
  finish(length: number, low: number, high: number): void;
  reset(used: number): void;
  startHmac(): void;
  finishHmac(size: number): void;
  iterate(size: number, count: number): void;
  iterateHmac(size: number, count: number): void;
}

/** An address or a size in kernels/sha1.ts. */
export const INITIAL = 0;
/** An address or a size in kernels/sha1.ts. */
export const CHAIN = 64;
/** An address or a size in kernels/sha1.ts. */
export const SUM = 128;
/** An address or a size in kernels/sha1.ts. */
export const KEY = 192;
/** An address or a size in kernels/sha1.ts. */
export const BUFFER_LENGTH = 32768;
/** An address or a size in kernels/sha1.ts. */
export const BUFFER = 960;

/** The module that kernels/sha1.ts builds. */
export const sha1Wasm: EmbeddedWasm<Sha1Exports> = /* @__PURE__ */ embedWasm(
  5613,
  "rVg9aBxHFJ6Znbm9vdm728j5gYQ4I0iRpEoVSCqNK5HKKkIgaSQbhegc2T6dwJhATgRhHDBEARcOuLiAC0OscIULBVRc4IojqLhCCQqoUKFCJCpEUKFCC3kze7dZ741uBiFxO7Mz+2b2fd+++Z54aK6xiBFC+MNwFjfRrNdsQqvuUNKR5rBJRt9kp7S1Vw4RJh5lBb8YlDjzMML+J8XC4vziraW7BBWufXXr+o0GQoUvFm4uNL5EmC3NN+aXEQkay3NLy9OLc9eRV0oe6gH1F5bnl+aW5xHjgzs9Xyj9+274HsZNiSaxwAJN0ylvSmDZ8WuRr3pUGzwoI855hAQSeF2Q9Svi3mpU5D/gzGK5UqwNNohDlPuLOTpr/uoZ87NnzN/OOqZfqpyDKYmigE/AlCd3UVSSHSL/hp6HagpMOyji/E1AoJyUgAUWcNgM31B7aYSfDp92yGDB/0vlCoZfDE4AP6qLZ8AbJNcw/PR0PzP94r5/vE1Ys/Q17PMOArpkV/dE9nTvyS3dU9nXPRNIbxR6BCO/wCgvBcVqpRzGlcmC7HiiIFe+I9rkF6xfpuwjo70v+57wTfbCaF+Ue54omuzfN9oH8sgTQd4+MHy58jCiw3KlGr00cUkU4xlREH5czs6+/Mqrr6n5eGayMrqLqIzuM1kVFYnjnzF0b8XrOL4qqpKocVVe1mPYqyRXqCjl/WTAJjBeE56gDUHq0Nbgy7E7NfgIRF6+M0kEld3EhgivIXAd2hosVDYUbMEGC0/2EhssSEOwOrQ1WKhsPLAFG7XdVmLDBG4IWocW3qtt1EvABhx04i0Afnxgz8Sbf8G8cblGBTQv8oYhqjQWKlhDeHVogR+NRZEBWBTsbQdudxy43bVyy514KwE/RWDPxFvxgnkLZYuKMM8bgdNliwEs9x24PXDg9tDKbejEGwd+AmDPxFtwwbyVZZuKcp43D1TGfr6OHbg9ceD21MptKMqjbOj48ofaBSBJgjXBppSbgnLnkFHQJfsJWKV29PepHf0DakNfBu9HkfHkhCTqMoIMcgyFHLOW19Y1muHRFKAPs9BNuB9lcZtAP86CHkVszC4Q9TpukzM/ggYyIIUM2MorXivLnSlsntjgPrXBfTYerlHzIRJndOQFRjSQnynk51Zeh9rjicPyuQ3uhg3u5ni4RiVWZ0dHW8mIBhI4gyzeyqtDxxYnXRvcng3u1ni4Rn3UahAmiAxoIK1C6sqjgf8CbXGybYO7Y4O7Ox5uCTweRaMUoJwgMqCBjMcg47XyKrCXEldPNdUQLfsp6HoqhgboByn0eqqHBgIOUwLqqSSO0MABySjKIFFwhdSAEvITg/zUzqvDUUpoPdVXQxQdu5Fx4kbGqQsZ58xVDHJVO68aK8yBVixXmRMZ95kTGQ+YAxnnzFsgqnmUHpxKpxh76EbGIzcyHruQcc58xiCftfMq02JOMfbEjYynbmQ8cyHjnHmOQZ5r59WnzSxZ6jmziO0Gs4jtJrOIbYdZckvX5mTP5uSWzcm+zcltm5M7Nid3bU7u2Zzctzl5YHPy0Obkkc3JY5uTJzYnT8c6CTUgXcBSNh9A0airdLWbDntKgHrpcEud1K102Fch3R8O+a8Yk6ZQi2pyqg4+QC0JsJOkDOcZy2cdH14Q1QaGqjqlqmj4I/WACHzFuxdPxKGq8qhqj6ryqGpPXIk/Rxs++Bqp8hf4f1aFStfE+iCtYy3467qWGCc+De8juI/4x0lRkQAvnUFJEu7hcQfKaXFV19fgligUA6NMBVB2MNQudcku4JdUL+BOqGohqa1D0ZJPY6TqQHzqx7vffpa9fvrnr5vZa3fzje+z15+/Xfs9e/0H",
);
