import { refuseSurplus } from "../core/arguments.ts";
import { backendOf } from "../core/backend.ts";
import { decodeBase64 } from "../core/encoding.ts";
import { isWorkerd } from "../core/wasm.ts";
import { p256 } from "../evp/curve/ec_curves.ts";
import { x25519 } from "../evp/curve/xdh_curves.ts";
import { clientConfig } from "./client/config.ts";
import { RECORDINGS } from "./generated/warm_up_flights.ts";
import { converse, replaying, WARM_UP_HOST } from "./warm_up_replay.ts";
import { EMPTY } from "./wire/protocol.ts";
import { RecordReader, RecordWriter } from "./wire/record_layer.ts";

/** V8 compiles a function on its first call, but collects type feedback only after several. */
const ROUNDS = 5;

/**
 * Reading a Worker's socket detaches a buffer. The first time that happens to a buffer with one view,
 * and again to one with several, V8 discards its optimized code. So get both over with first.
 */
function detachBuffers(): void {
  for (const { buffer } of [new Uint8Array(128), new Uint8Array(128).subarray(1)]) {
    structuredClone(buffer, { transfer: [buffer] });
  }
}

/**
 * Speeds up a Worker's first `connectTls`, by making the runtime compile the TLS code at start-up.
 * Await it at the top level of the Worker's module.
 *
 * It replays recorded handshakes in memory. It does no I/O, sets no timers, uses no randomness, and
 * leaves no keys or trusted certificates behind. On the `portable` back end it does nothing.
 *
 * @example
 * ```ts
 * import { warmUpTls } from "@tinsel/crypto/ssl";
 *
 * await warmUpTls();
 * ```
 */
export async function warmUpTls(): Promise<void> {
  refuseSurplus(arguments[0], "warmUpTls takes no options");
  // The portable back end needs randomness for blinding, which a Worker lacks while it loads.
  if ([x25519, p256].some((curve) => backendOf(curve) === "portable")) return;
  if (isWorkerd()) detachBuffers();
  for (let round = 0; round < ROUNDS; round++) {
    for (const { root, flights } of RECORDINGS) {
      await converse(replaying(flights.map((flight) => decodeBase64(flight))), root);
    }
  }
  // The replays pass explicit suites and algorithms, so build the default selection here.
  clientConfig({ host: WARM_UP_HOST, roots: [] });
  // Explicit algorithms also skip these two methods. Without keys, they return at once.
  new RecordReader().openAhead();
  new RecordWriter().sealAhead(EMPTY);
}
