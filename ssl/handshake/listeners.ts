import { trace } from "../../core/trace.ts";

/** Calls the callbacks that are not awaited, such as `onSession` and `onKeyLog`. */
export class Listeners {
  /** Set by the driver, so that a rejection fails the connection as a throw does. */
  onRejection?: (error: unknown) => void;

  call<T>(listener: ((value: T) => unknown) | undefined, value: T): void {
    const result = listener?.(value);
    if (result === undefined) return;
    Promise.resolve(result).catch((error) => {
      trace("tls", () => "a callback rejected");
      this.onRejection?.(error);
    });
  }
}
