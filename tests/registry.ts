// Collects the tests of one file and runs them, on any runtime.
import { type Backend, pinBackend, unpinBackend } from "../core/backend.ts";

/** What a test can ask of the runtime that it runs on. Missing files give undefined. */
export interface Environment {
  readonly ci: boolean;
  /** Only tests whose name holds this text run. */
  readonly grep: string;
  readFile(root: "shared" | "project", path: string): Promise<Uint8Array | undefined>;
  listShared(path: string): Promise<string[] | undefined>;
  accelerate?(): Promise<boolean>;
}

/** Thrown where something outside the project is missing. Under `CI=true` it fails the test. */
export class Missing extends Error {}

export interface TestCase {
  readonly name: string;
  readonly run: () => unknown;
  readonly backend?: Backend;
}

export const registered: TestCase[] = [];
export const current = {} as { environment: Environment };

/** Starts the line that carries a file's counts to the runner. */
export const RESULT_MARK = "#counts ";

/** Runs every registered test, and returns whether none failed. */
export async function runRegistered(environment: Environment): Promise<boolean> {
  current.environment = environment;
  const counts = { passed: 0, failed: 0, skipped: 0 };
  const chosen = registered.filter(({ name }) => name.includes(environment.grep));
  // Native cases go last, so that the others see the defaults of a program that never accelerates.
  const native = chosen.filter(({ backend }) => backend === "native");
  for (const test of [...chosen.filter((test) => !native.includes(test)), ...native]) {
    try {
      if (test.backend === "native" && !await environment.accelerate?.()) {
        throw new Missing("libcrypto 3 cannot be loaded");
      }
      if (test.backend) pinBackend(test.backend);
      await test.run();
      counts.passed++;
    } catch (error) {
      if (error instanceof Missing && !environment.ci) {
        counts.skipped++;
        console.log(`skipped: ${test.name}: ${error.message}`);
      } else {
        counts.failed++;
        const { stack, cause } = Object(error);
        const detail = String(stack).includes(Object(error).message) ? stack : `${error}\n${stack}`;
        console.log(`FAILED: ${test.name}\n${detail}${cause ? `\ncaused by ${cause}` : ""}`);
      }
    } finally {
      unpinBackend();
    }
  }
  console.log(RESULT_MARK + JSON.stringify(counts));
  return counts.failed === 0;
}
