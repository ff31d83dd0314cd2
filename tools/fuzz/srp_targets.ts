// SRP's verifier files, and the numbers and proofs of its exchange.
import { bytesToBigInt } from "../../bn/mod.ts";
import * as srp from "../../srp/mod.ts";
import type { Dice } from "./dice.ts";
import { mutateText } from "./mutate_text.ts";
import { mutateVectors } from "./mutate_tree.ts";
import { Forgery, reader, scenario, type Target } from "./target.ts";

const credentials = { username: "ada", password: "password", group: "1024" };

/** An exchange in which one of the five values is changed on its way. */
function exchange(user: srp.SrpVerifier, dice?: Dice): void {
  let countdown = dice?.below(5) ?? -1;
  let isChanged = false;
  const carry = (value: Uint8Array) => {
    if (countdown-- !== 0) return value;
    const mutant = mutateVectors(value, dice!, user.verifier);
    isChanged = bytesToBigInt(mutant) !== bytesToBigInt(value);
    return mutant;
  };
  using client = srp.startSrpClient(credentials);
  using server = srp.startSrpServer(user);
  const { publicValue, proof, confirm } = client.respond({
    salt: carry(server.salt),
    publicValue: carry(server.publicValue),
  });
  confirm(carry(server.confirm({ publicValue: carry(publicValue), proof: carry(proof) }).proof));
  if (isChanged) throw new Forgery("An SRP exchange with a changed value was confirmed");
}

export function srpTargets(): Target[] {
  const user = srp.createSrpVerifier(credentials);
  const ownGroup = { ...user.group, name: "own" };
  const file = srp.encodeSrpFile([
    { ...user, info: "a\tnote" },
    { ...user, username: "bob", revoked: true, group: ownGroup },
  ]);
  return [
    reader("srp-file", [file], mutateText, (text) => {
      const users = srp.parseSrpFile(text);
      new srp.SrpUserStore(users).find("ada");
      srp.encodeSrpFile(users);
    }),
    scenario("srp-exchange", [user], exchange),
  ];
}
