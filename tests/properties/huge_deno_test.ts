// Lists and names so long that a spread or a regular expression would overflow the engine's stack.
import * as lib from "../../mod.ts";
import { assertRejectsCode, assertThrowsCode, test } from "../harness.ts";
import { element, repeated, sequence } from "./inputs.ts";

test("a certificate may name any number of places for delta CRLs", async () => {
  const issuer = await lib.createIdentity({ subject: "CN=Root", ca: true });
  const point = sequence(element(0xa0, element(0xa0, element(0x82, Uint8Array.of(97)))));
  const extensions = [{
    oid: "2.5.29.46",
    critical: false,
    value: sequence(repeated(point, 150_000)),
  }];
  const { certificates } = await lib.createIdentity({ subject: "CN=leaf", issuer, extensions });
  const fetch = () => Promise.reject(new Error("No point has an address"));
  const options = { roots: issuer.certificates, revocation: "leaf", fetch } as const;
  await assertRejectsCode(() => lib.verifyChain(certificates, options), "UNABLE_TO_GET_CRL");
});

test("a PEM label that could not be read back is not written", () => {
  lib.decodePem(lib.encodePem("A".repeat(80), new Uint8Array(1)));
  for (const label of ["A".repeat(81), `${"A ".repeat(6e6)}A`]) {
    assertThrowsCode(() => lib.encodePem(label, new Uint8Array(1)), "INVALID_ARGUMENT");
  }
});
