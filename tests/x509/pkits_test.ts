import { assertEquals } from "@std/assert";
import { verifyChain } from "../../x509/mod.ts";
import { assertRejectsCode, readShared, reportVectors, test } from "../harness.ts";
import { PKITS_TIME, pkitsCases, reasonOf } from "./pkits.ts";

const files = new Map<string, Promise<Uint8Array>>();
function read(path: string) {
  if (!files.has(path)) files.set(path, readShared(`vectors/nist-pkits/${path}`));
  return files.get(path)!;
}

test("every PKITS case gets NIST's verdict, with its policies or its reason", async () => {
  const cases = await pkitsCases();
  for (const each of cases) {
    const chain = await Promise.all(each.chain.map(read));
    const crls = await Promise.all(each.crls.map(read));
    const verify = () =>
      verifyChain(chain.at(-1)!, {
        roots: chain[0],
        intermediates: chain.slice(1, -1),
        crls,
        time: PKITS_TIME,
        securityLevel: each.title.includes("DSA") ? 0 : undefined,
        policies: each.initialPolicySet,
        requireExplicitPolicy: each.initialExplicitPolicy,
        inhibitPolicyMapping: each.initialPolicyMappingInhibit,
        inhibitAnyPolicy: each.initialInhibitAnyPolicy,
      });
    if (each.expected === "invalid") await assertRejectsCode(verify, reasonOf(each), each.number);
    else {
      const { policies } = await verify();
      assertEquals(policies.toSorted(), each.userConstrainedPolicySet!.toSorted(), each.number);
    }
  }
  assertEquals(cases.length, 249);
  reportVectors("vectors/nist-pkits/cases.json", cases.length);
});
