/** The TCP connection to the runner, as a stream or as datagrams with a simulated clock. */
import { connectTcp, StreamReader } from "../../bio/mod.ts";
import { concatBytes, type DatagramTransport, type Transport } from "../../core/mod.ts";
import type { DtlsClock } from "../../ssl/mod.ts";
import type { Flags } from "./flags.ts";
import { expectEqual, Unimplemented } from "./outcome.ts";

const nextTurn = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** A clock that moves only when the runner says so. */
export class SimulatedClock implements DtlsClock {
  readonly #timers = new Set<{ left: number; readonly expire: () => void }>();

  startTimer(milliseconds: number, expire: () => void): () => void {
    const timer = { left: milliseconds, expire };
    this.#timers.add(timer);
    return () => this.#timers.delete(timer);
  }

  /** Milliseconds until a timer expires. */
  get next(): number {
    return Math.min(...[...this.#timers].map(({ left }) => left));
  }

  advance(milliseconds: number): void {
    for (const timer of [...this.#timers]) {
      // Less than a nanosecond is an error of rounding.
      if ((timer.left -= milliseconds) > 1e-7) continue;
      this.#timers.delete(timer);
      timer.expire();
    }
  }
}

export class Wire {
  readonly #input: StreamReader;
  readonly #output: WritableStreamDefaultWriter<Uint8Array>;
  #rest?: ReadableStreamDefaultReader<Uint8Array>;
  #ended?: Promise<void>;

  private constructor({ readable, writable }: Transport) {
    this.#input = new StreamReader(readable);
    this.#output = writable.getWriter();
  }

  static async open(flags: Flags, signal: AbortSignal): Promise<Wire> {
    const host = flags.has("ipv6") ? "::1" : "127.0.0.1";
    const wire = new Wire(await connectTcp({ host, port: flags.number("port")! }, { signal }));
    const id = new DataView(new ArrayBuffer(8));
    id.setBigUint64(0, BigInt(flags.text("shim-id")!), true);
    await wire.#output.write(new Uint8Array(id.buffer));
    return wire;
  }

  /** Ending these streams leaves the socket open, for `close`. */
  #transport(
    read: () => Promise<Uint8Array | undefined>,
    frame: (bytes: Uint8Array) => Uint8Array,
  ): Transport {
    return {
      readable: new ReadableStream({
        async pull(controller): Promise<void> {
          const chunk = await read();
          if (chunk) controller.enqueue(chunk);
          else controller.close();
        },
      }, { highWaterMark: 0 }),
      writable: new WritableStream({ write: (bytes) => this.#output.write(frame(bytes)) }),
    };
  }

  async #nextChunk(): Promise<Uint8Array | undefined> {
    this.#rest ??= this.#input.rest().getReader();
    return (await this.#rest.read()).value;
  }

  async #readView(length: number): Promise<DataView> {
    return new DataView((await this.#input.readExactly(length)).slice().buffer);
  }

  stream(): Transport {
    return this.#transport(() => this.#nextChunk(), (bytes) => bytes);
  }

  datagrams(clock: SimulatedClock): DatagramTransport {
    return this.#transport(
      () => this.#nextDatagram(clock),
      (bytes) => concatBytes([Uint8Array.of(0x50, 0, 0, bytes.length >> 8, bytes.length), bytes]),
    );
  }

  async #nextDatagram(clock: SimulatedClock): Promise<Uint8Array | undefined> {
    for (let opcode; (opcode = await this.#input.read(1)).length > 0;) {
      const letter = String.fromCharCode(opcode[0]);
      if (letter === "P") return this.#input.readExactly((await this.#readView(4)).getUint32(0));
      if (letter !== "T" && letter !== "E") throw new Unimplemented(`opcode ${letter}`);
      const nanoseconds = (await this.#readView(8)).getBigInt64(0);
      const milliseconds = nanoseconds < 0n ? Infinity : Number(nanoseconds) / 1e6;
      if (letter === "E") {
        expectEqual("The next time-out", clock.next, milliseconds);
        continue;
      }
      // The acknowledgement separates what was sent before the timeout from what the timeout
      // causes.
      await nextTurn();
      await this.#output.write(Uint8Array.of(0x74));
      clock.advance(milliseconds);
    }
  }

  /** Waits for the runner's end, since a reset could overtake the last alert. */
  close(): Promise<void> {
    return this.#ended ??= (async () => {
      await nextTurn();
      await this.#output.close();
      while (await this.#nextChunk());
    })().catch(() => {});
  }
}
