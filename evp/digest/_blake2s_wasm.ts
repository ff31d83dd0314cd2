// deno-fmt-ignore-file
// Generated from kernels/blake2.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/blake2.ts exports. */
export interface Blake2sExports {
  readonly memory: WebAssembly.Memory;
  compress(length: number, low: number, high: number, last: number): void;
}

/** An address or a size in kernels/blake2.ts. */
export const CHAIN = 0;
/** An address or a size in kernels/blake2.ts. */
export const BUFFER_LENGTH = 32768;
/** An address or a size in kernels/blake2.ts. */
export const BUFFER = 64;

/** The module that kernels/blake2.ts builds. */
export const blake2sWasm: EmbeddedWasm<Blake2sExports> = /* @__PURE__ */ embedWasm(
  6876,
  "jdm/y+REGAfwJ5tJMruZzc4uESIGfAIpUqRIESRIipvrrESxu+ZEjpPA68mb5gS5PfAHFv4Hgp1YHK//gM0VFhYKFhYKFlb+A3JWFs5MlpdlG7/bzDPLl0meJ59u6N35KiCiIFvdF0f7o/vh8cmRwnBFQRQGFCQvreKrB1ePrj9akXzv0dWH1w/mmWjzT796ZxU8CY8c3PDq5i5//mklDFVReIcj85ymKuaY6Y0qWbYs3JaTV24+NsShLXTAcRVxsqXUBuyf9G9K6dd9oI+GGqIqNMItwki3REa5JTbaLYnJ3SJN4Za1Kd2yMc+frlyRmh+WQpkfl2JrflqKzPyyFDvz61Jo89tS7M0fS3HgHQffztWONQd3+Qtbat7zaq729s3du02cTFVoY+Fs9GMbTHk3VSknnM5GPbZN+5w4z8nLXOJywuXkxHKqhH2c8OdpVqynSrFk5c+TS06d5+RlLnG5yOX0xOvJznbPkT9vz1veT9WW17z1562XXH6ek5e5xOVilysm3rgPeuDYn3fgjA9TlfGGM3/eZsmV5zl5mUtczs+FfR+hzYWn87Yut7V9bE/9+lx9npOXueR2Lo3vQ9g5i9P3yNycM9tHdurX59rznLzMJbdz6XwfkZ1zdPoeqZtzavtIT/36XH+ek5e55HYug3cQ2znHp++h3JyVdaBOXnxuPM/Jy1xy62oA/TWgPw36Y9BfDfobQX896K8A/QnQXwf6I9CfBP21oL8S9JeD/hTorwX9MeivA/0R6C8H/UnQ3wj660F/DehvAP0p0F8B+itBfwL0V4P+NOivBP3VoD8F+hOgvx7014H+WtDfAPqToL8C9JeD/hrQnwb9EehvBP0x6K8G/RHoLwf9laA/CfrToL8G9DeC/gbQnwD9taC/DvRXgP4Y9KdAfz3oT4L+OtBfAfprQH8E+mtBfwz6U6A/DfrrQX8l6C8H/Y2gvwH0J0B/NeivA/3loD8B+htBfwPorwf9adBfA/oj0F8J+itAfwr0V4P+JOiPQX8t6K8H/bWgvxL0N4D+OtCfAP0p0F8N+stBfwT6G0F/GvTHoL8C9CdBfw3orwD9jaC/AfRXg/5a0J8C/RHoj0F/HehPgv560F8J+hOgPw36a0B/OeivAf1J0B+D/jTorwT9FaA/AfrLQX8j6K8F/dWgvwH0p0B/HeivB/3R//oz5O9m7DzsE14jMsJf0th+bMLtpb+tse9jJ+T2yl/b2PNsh26v/f0NJzPv/D73FzksZ9Z+X/gbHV7PvPf70l/t8Gbmg9unaROQu+ZJ+eFf6+mz7x5+f/33B+PrL9785vh29taX70dfPfv9k1df/vnPe/8B",
);
