import { dh, dhX942 } from "./dh.ts";
import { dsa } from "./dsa.ts";
import {
  brainpoolP256r1,
  brainpoolP384r1,
  brainpoolP512r1,
  p224,
  p256,
  p384,
  p521,
  secp256k1,
} from "./ec_curves.ts";
import { ed25519, ed448 } from "./eddsa_curves.ts";
import type { KeyAlgorithm } from "./key.ts";
import { rsa, rsaPss } from "./rsa.ts";
import { x25519, x448 } from "./xdh_curves.ts";

/** Every built-in public-key algorithm. */
export function allKeyAlgorithms(): KeyAlgorithm[] {
  return [
    ...[rsa, rsaPss, dsa, dh, dhX942],
    ...[p224, p256, p384, p521, secp256k1, brainpoolP256r1, brainpoolP384r1, brainpoolP512r1],
    ...[ed25519, ed448, x25519, x448],
  ];
}
