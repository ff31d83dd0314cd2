// deno-fmt-ignore-file
// Generated from kernels/md5.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/md5.ts exports. */
export interface Md5Exports {
  readonly memory: WebAssembly.Memory;
  blocks(length: number): void;
  finish(length: number, low: number, high: number): void;
  reset(used: number): void;
  startHmac(): void;
  finishHmac(size: number): void;
  iterate(size: number, count: number): void;
  iterateHmac(size: number, count: number): void;
}

/** An address or a size in kernels/md5.ts. */
export const INITIAL = 0;
/** An address or a size in kernels/md5.ts. */
export const CHAIN = 64;
/** An address or a size in kernels/md5.ts. */
export const SUM = 128;
/** An address or a size in kernels/md5.ts. */
export const KEY = 192;
/** An address or a size in kernels/md5.ts. */
export const BUFFER_LENGTH = 32768;
/** An address or a size in kernels/md5.ts. */
export const BUFFER = 960;

/** The module that kernels/md5.ts builds. */
export const md5Wasm: EmbeddedWasm<Md5Exports> = /* @__PURE__ */ embedWasm(
  3281,
  "jZZdTFxFFMdn5t5lF+5SLnRteaA6ICoSEnlAhYYHDmCt1miaxiYWa6DNqlxEursk2KSy1FA+1qpoMWJaE7BEqUJaI1GSUlxT0vKAihYLTYnB2CLFKo1BSiornrm7cIGHe3dD5szH/8z5zXKy+ZMyXyUlhNA8Zyn1k1LJ78dRzEg4MP/yEF7Vrt7S1VK8k1AmybYYuyM2TrFJlFD7s46YSndllfcgIzH7XqnaX+EjJObF8lfLfS8TavO6fe5qwmJ91WXe6u2VZfuJFBc+1Beyvbza7S2rdhObEpnp+zFxrZucmZT6gaRSTjnZLhdIBZxC0K6pdhGJFjmIJ4qiqIQTTns46ynkDfWqQ9lMUAK4C3UObVEJr9RYJQk3JJggahwEGcxgVJxiiwuFqihb8BpRSk/FDSxFK0QlvUzB8mmQRRKMVKij+BfCbxghRQjtDCmErL1gMonKfpRnEHwXDOqRwZAeJRjWo8xFgJEmhkHjVOMSl32ceXDUwF7DmXg6amQYjWhkjTMu+Tj14KiBswazwvc4YDyikfAqznxc9uCoQWINZqVKQuOEiYiG4VWc+rjkwVGDTTWYlcqERoVJSx4XXLPkSYZpS54UuGnJw+GWJU86zFnyZMCCJU8WLFryZENdsxVPDtQ3W/HkQlOzFU8+HG224pGhxeCRwS80Qsw8GtgMpGRoNZAkIUMB8lOUxRpUWdBmUDEhQwE+QUbZBgOMwAkDjAoZCvAVWBpcBpsL2qNhy4DOaNjyoSsaNhW6o2FLhzPRsOVCbzRsTuiLho1DfzRsORCMhs0Bg9GwpcBQNGzZMBzd/3Rkff9jQ8oGFYfR9c2PAmV1j42v73wUqAZJLkysb3sUbF7d85PmDCpcM2dIgWlzhgy4ac6QA7fMGQjMmTM4YcGcIRkWzRnSoS5gypAN9QFThnxoCpgyOOBowJSBQEtgba8yr66JMTBSoDWwtlGpV0eNW/172BZY26WyV6dNMGBccCKwtkUlrw581+rf53ZLHid0WvJkQJcljwzdljwczljy5EOvJU8y9Fny5EC/JY8KQUueLBi05HHAkCVPOgyb8qA/0h2ekDyCnTRI8KbBleUQweJDK8thgrzDy0ulijI/FyINCjzibVhT4izsH6WQk6z7oEcL2vFCVYsIhU8TtpFuFQeM00KpIZQUKiF9duRQhbtDtlA4lSgbdOe5snwy7FkZF68IF8U5HgfRAoYSdE+IUybqRUSiYMSeQpCiu9X9ZKyyUUSOMy6MLtN60NYqzYzq1lCpY691amO7v744ffUAT//r+3Pfnk449E/mhcbHN27L7qLvbwuNt9WVn75d/OYXJUtLA2PPN6cltlQc87SF3i46+Emqo/eJfffdPV/wZUFw554X7v/s4lc39qoPXd7lKmaHpzrGh/699PvUd7+mXrY/er4x/ue5P117HrPd+O3UwsnZxSus6qXAU5lvFebdWTo872lMK/uo0pl7PVQ8M9B56odfdpTuODt/oP+bgQu1xzPuPNAxcyR7dtS2pUnOGxm9cv3Dq1MLhz6+x727e7A47cG5D5Yyiz69t/XzvPZji+efK3G/N+x85/W52aUf99Yfeaa2q2pyKus/VxE92ZHoePqN2l23H/5767mzP41lvnup4Y//AQ==",
);
