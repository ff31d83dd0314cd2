// The result of verifying the peer, as s_client and s_server report it.
import type { TlsAgreement } from "../../ssl/types.ts";
import type { X509Error } from "../../x509/error.ts";
import type { Name } from "../../x509/name_types.ts";
import { formatNameAs } from "../../x509/text/print_name_flags.ts";
import type { ChainOptions } from "../../x509/verify/types.ts";
import type { Io } from "../io.ts";
import { describeVerifyError } from "../shared/verify_errors.ts";
import type { TlsFlags } from "./flags.ts";

/**
 * The verification result for one peer's chain. As in OpenSSL, a failure is fatal only if a flag
 * says so.
 */
export class Verdict {
  readonly #flags: TlsFlags;
  readonly #io: Io;
  /** The last failure, as OpenSSL numbers and words it. */
  result: { readonly number: number; readonly text: string } = { number: 0, text: "ok" };
  /** The name that matched, where the command and not the library has checked it. */
  matchedHost?: string;
  /** The TLSA record that matched, in words. */
  dane?: string;

  constructor(flags: TlsFlags, io: Io) {
    this.#flags = flags;
    this.#io = io;
  }

  /** A name as `-nameopt` asks for it. The default escapes control characters. */
  nameOf(name: Name): string {
    return formatNameAs(name, this.#flags.nameopt.join(",") || "oneline");
  }

  /** The `insecureOverride` that records each failure that the given checks do not ignore. */
  override(checks: ChainOptions): (error: X509Error) => Promise<boolean> {
    return async (error) => {
      if (await checks.insecureOverride?.(error) === true) return true;
      const { number, text } = this.result = describeVerifyError(error.code);
      const subject = error.certificate ? this.nameOf(error.certificate.subject) : "";
      this.#io.warn(`depth=${error.depth ?? 0} ${subject}\nverify error:num=${number}:${text}\n`);
      return !this.#flags.verify_return_error;
    };
  }

  /** Lists a chain that has passed, from the root down. */
  reportPath({ verifiedChain = [] }: TlsAgreement): void {
    if (this.#flags.verify_quiet || this.#flags.brief) return;
    const lines = verifiedChain.map(({ subject }, depth) =>
      `depth=${depth} ${this.nameOf(subject)}\nverify return:1\n`
    );
    this.#io.warn(lines.reverse().join(""));
  }

  get returnCode(): string {
    return `Verify return code: ${this.result.number} (${this.result.text})`;
  }

  get summary(): string {
    const { number, text } = this.result;
    return number === 0 ? "Verification: OK" : `Verification error: ${text}`;
  }
}
