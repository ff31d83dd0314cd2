// Headless Chromium, with a profile of its own and no way out of loopback.
import { mkdirSync } from "node:fs";
import process from "node:process";
import { runOk, start, tempDir } from "./host.ts";

/** Makes a home folder whose NSS database trusts a CA, given in DER. */
export function homeTrusting(ca: Uint8Array): string {
  const home = tempDir();
  mkdirSync(`${home}/.pki/nssdb`, { recursive: true });
  const database = ["-d", `sql:${home}/.pki/nssdb`];
  runOk("certutil", [...database, "-N", "--empty-password"]);
  runOk("certutil", [...database, "-A", "-n", "Test CA", "-t", "C,,"], { input: ca });
  return home;
}

/** Gives a page's DOM once its scripts are idle, and the log. Only names in `.test` resolve. */
export async function loadPage(url: string, home = tempDir()): Promise<string> {
  using browser = start("chromium", [
    ...["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"],
    ...["--disable-background-networking", "--disable-component-update", "--no-proxy-server"],
    "--host-resolver-rules=MAP *.test 127.0.0.1, MAP * ~NOTFOUND",
    // Chromium does not start as root with its sandbox.
    ...process.getuid?.() === 0 ? ["--no-sandbox"] : [],
    ...[`--user-data-dir=${home}/profile`, "--virtual-time-budget=5000", "--dump-dom", url],
  ], { env: { HOME: home, XDG_CONFIG_HOME: `${home}/.config`, XDG_DATA_HOME: `${home}/.data` } });
  const timer = setTimeout(() => browser.child.kill("SIGTERM"), 90_000);
  await browser.exited;
  clearTimeout(timer);
  return browser.output();
}
