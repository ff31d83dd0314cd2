/**
 * Password hashes as strings. Writes Argon2id by default, and verifies other programs' hashes.
 *
 * Start with:
 *
 * - {@linkcode hashPassword}: hashes a password for storage.
 * - {@linkcode verifyPassword}: checks a password against a stored hash.
 * - {@linkcode passwordNeedsRehash}: tells whether a stored hash is out of date.
 * - {@linkcode HashPasswordOptions}: the algorithm and its cost.
 * - {@linkcode PasswordLimits}: bounds on the work that a stored hash may demand.
 *
 * @module
 */
export { hashPassword, type HashPasswordOptions } from "./hash.ts";
export type { PasswordLimits } from "./limits.ts";
export type { PasswordAlgorithm, PasswordPolicy } from "./policy.ts";
export { passwordNeedsRehash, verifyPassword, type VerifyPasswordOptions } from "./verify.ts";
