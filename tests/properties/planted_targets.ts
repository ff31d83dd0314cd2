// Readers with faults planted behind a check of length, on which the fuzzer's oracles must fire.
import { asn1, CryptoError, ed25519 } from "../../mod.ts";
import { mutateBer } from "../../tools/fuzz/mutate_tree.ts";
import { reader, requireGenuine } from "../../tools/fuzz/target.ts";

export function targets() {
  const schema = asn1.sequence(() => ({
    steps: asn1.sequenceOf(asn1.smallInteger()),
    text: asn1.octetString,
    signature: asn1.octetString,
  }));
  const key = ed25519.generateKey();
  const text = Uint8Array.of(0, 0, 0, 0, 1, 0, 0);
  const samples = [schema.encode({ steps: [1], text, signature: key.sign(text.subarray(0, 4)) })];
  const planted = (name: string, fault: (value: asn1.Infer<typeof schema>) => unknown) =>
    reader(name, samples, mutateBer, (der) => fault(schema.decode(der)));
  return [
    planted("sound", () => {}),
    planted("throws", ({ steps }) => steps[0].toFixed()),
    planted("rejects", ({ steps }) => void Promise.resolve().then(() => steps[0].toFixed())),
    planted("loops", ({ steps: [step] }) => {
      for (let at = 0; at < 10; at += step);
    }),
    planted("waits", ({ steps }) => new Promise((resolve) => steps.forEach(resolve))),
    planted("verifies-a-prefix", (value) => {
      if (!key.publicKey.verify(value.signature, value.text.subarray(0, 4))) {
        throw new CryptoError("INVALID_SIGNATURE", "The signature does not verify");
      }
      requireGenuine("text", value.text, text);
    }),
  ];
}
