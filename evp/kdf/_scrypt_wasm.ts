// deno-fmt-ignore-file
// Generated from kernels/scrypt.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/scrypt.ts exports. */
export interface ScryptExports {
  readonly memory: WebAssembly.Memory;
  mix(target: number, source: number, length: number): number;
  mixXor(target: number, source: number, other: number, length: number): number;
}


/** The module that kernels/scrypt.ts builds. */
export const scryptWasm: EmbeddedWasm<ScryptExports> = /* @__PURE__ */ embedWasm(
  7326,
  "?N]mm+G!dW;0N-CI7CN,PDe5MgOrrJ9pzp|843y)t!_Nl2t,P72f:V-8-3dGZ6wBaCU]I=.4%0_:o_C2zpQ7T.%YNt.hMoA#u#ssUJS#+hdv%LDn!C}COG5rQsjqshnw3k2@_9-pBc:X{C[gz#>?NYl0R2z^jrnE_sD)&^.[?pk9cG(!mw&6FoZS>!>.M@td%@kd7W:=2JCO8J7(DbgHj3^3_&J^1Pn9CDeN&JL9^0ewt&cHA#XJ))Bn]uR!}5.mE)6lUgN_&]yZsCwE}ofOWZ98e(OK}cMA]{-&,J0]prv@)!(aOF9@zZtnlz-G?l5JF^kGt&cUwxjY:v^)b)q@!+%oqXy^q_9EYHaB?nu@Jsg4?SaPs8a3=>>)}5(W&fWG8aVVk=QHQ8Q+ZxkLAbgS5WgHpnFD{il7FS>n4CI!7-P4M]h,6_S7+Wt#aLsT9TytEz{IW2Jb,{m1bM>drb(SpxztpHh+FJ8-b%D#(f@J?d[OD;dd]T=%hG}tjUorjnWjNu9dBTGv2&NnIXcMB1bGrbA5Cvy^0osMA9qJ@bhYBxK^03ClQdEMP)%D[?D7}6e(sM7]wVKkp#FCJXkj[3U#EYdD-g]?cp%zqmp^Mu=-n}ONdd5+C&#CfJ!d,k}+H4;CY7ZB;dqHqbE#.P-+iYCnuX-ZX8f#tmOhv8ft5{ZdRoufNxPc_y^Lj63!PT]lP@U!AIIlRAQHQ8Q+FJBd;aD[hhNUl1q8|?}#x>N=gc-^xGvnHsFyJbk8P6^aAz#^oU2aFnZs}G8A[p;jj+WYe&f-uc>JW8[Iz%}F._nB:A82(SO^U%eb5mz)r&uh:KL7v#",
);
