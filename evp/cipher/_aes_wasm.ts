// deno-fmt-ignore-file
// Generated from kernels/aes.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/aes.ts exports. */
export interface AesExports {
  readonly memory: WebAssembly.Memory;
  expandKey(last: number, keyLength: number): void;
  encrypt(last: number, length: number): void;
  decrypt(last: number, length: number): void;
  encryptCbc(last: number, length: number): void;
  decryptCbc(last: number, length: number): void;
  ctr(last: number, length: number): void;
  encryptXts(last: number, length: number): void;
  decryptXts(last: number, length: number): void;
  wipe(length: number): void;
}

/** An address or a size in kernels/aes.ts. */
export const KEYS = 0;
/** An address or a size in kernels/aes.ts. */
export const CHAIN = 480;
/** An address or a size in kernels/aes.ts. */
export const BUFFER = 496;
/** An address or a size in kernels/aes.ts. */
export const BUFFER_LENGTH = 8192;
/** An address or a size in kernels/aes.ts. */
export const SCHEDULE_LENGTH = 240;

/** The module that kernels/aes.ts builds. */
export const aesWasm: EmbeddedWasm<AesExports> = /* @__PURE__ */ embedWasm(
  8936,
  "7Vl7bBTHGZ/Z593t7d3adzYPx/FsK2rSpglpCEJN2nhxTCJKHCwFlaatBPiRYkMCtsOjVuIr+BVEAoEK0vKI82gJURs7aZRIIaJWCG7SovaCRJu0AkyglQqouaZEShoO9ftmdtdr9wx2qlr+w3e6m9nfzPfNN998r90ly5pWUUIInWculVpbyWj+KP/R1qVyK16KfwDlmEmoJCuqpofCESOqypRQvSGirapd9WDjBomEa9evXvZAzbdqNxCi1z5Q3bhhdTPMqKkVPSniYuXLq4kccWG8UOTq5kaieuNLmpuI5o3jha6sW7G6loQi279h7tQUpTXUQlsTLQ61JUZnkguyLTNqK0xhxLHq71LK5DLo09W2ytQKpYzJVtgJrWdSE8yTHNoMf/paZ7e0ssmWDKY61nxGHTZ/jZhqywaTkb5hJsnISKMweQ50meIo9YPLmMQwHJIlMMKbgTaajdmagDZRW2eao2Qfo0zPVtohpvE27BA+IdVGWSgb4/1t0A9nY9mqrEEIC3DMAMeqAO+Iz9tgEcHbAJ5RFuGt6fFupyzq8Ya+6fLOUMeyYyzGiFBRbOSV4v5KFouLlSxYIY/FeZvPYv4u8gK7yPd24ZMnPPIEkCWBHNsCf7jQGy4EeAoMYzuVD/eB5FNc3mnoT0Xe9jSfdLpHOh1IioAU22vEHmB6kUuagf41nLTYJ73WI70WSEqAFFsmdtRBWYm3I+gzTmozwmINHOwGfkl3Qi/0C3ACm8amZU3fM8xYHD0F8GJWnDWDGM4B3GZ21gxiOMc9JNCtVe+eE9oY+2+bEIbiGh8nMuIIgI1S+Ku3IsOuDeO0olLwGhl+RovQkmxLDgHzhknCICQmC45VOOIqSwFv4cpSQEkqzMFW849fDRy/hroYtCLeI5yZBd6ge3YneHd3oKEp/joquheuoyJ/cDLVdZsQcAgLkjbq+kCvcB/0A/jCugy1FwM3quLuEEGHcjENMFNQdQw6Rl+H6xioadfe04HxAW8czCOe62zBM2LgEBY4g8XywA1ynCfLB5fIZRe6pxmm42EL5fDDdhU//srpaxvcfLrN27x/hGAlEloamAtKLKxGhEA+MCAbN4DBHSbOAIxcimAMYJSbGR8dYo2MWlHjEQkN0jVFIUIX7nqYUcquSvggSlDuAmkAXsQUkEOgIRRi8cMEVz9MwDn48juojOvTkZzB3S+uVpL9hfADmv0d+AF4AD9r/OHZcp+OdhLxoW6brRRqG0FbKMMQj52IQomDmk4wsXC8/pIhDhkuoWukKTVbwEjybOrbKuRkYasS2Chw4q3iBww5EDAU7oCqT6pBMuakGpDoTOVtCJzj6mauX9HM9SubebaIOGf6H9utNRk7C1Sdx0g8BdhJH6ln0t1c+WjNeBrYWqB6bBm4JrazhiR+OZj4ZS/xj5T2c0RMOcBMCTJTPgczJcBMDTJTPwcz9ar1zRiYaZAY8KDcxCAHEoPurwPnL9YJIX9uDJVw6GE8WjvqG4XpG4UB5DFmwhcNIMYNIApz4xyL+hgaiuUnhnggMVjcLiGo2/l+YogHEgMfHym4Q82TB6VOwi5gCZaEYiFXYiiAwiFXYoh4BsCUSWV4yoB0N6kMTxkQFCeV4SlDg/sgSGUihvD6SQ7UT+OqHEws8UBisYbUT54/TzjBPN+acIJ5dj7hBNMYFjF4B4YFjEEshmW5QRjDusUgs0TVYFO/euCGCTffwyqJq+3JT6XhQCo1RkilcB8Bd9OFXirVAzEi5K8TZiGxTpjrLMTbKDO4PkxfdzFfd1F8FsDwXhTWBZ2gnkxx78Ow52Go+zw/RliBGJHHYwTEADvhxwgrECP4OESARM4YkQS6ApaERwNJEQtyxIgp8JggV4wo9DTDCjFGCOXwo9ADhjWuyulrG9x8us3bvH+EDGspblgoMPVMBmU2ThbyujT8f6pL2wMFW/v/WpeOktno6tJRMhtdXTpKZjnr0lTn+CfczkDC7fQTrrCfwNiAPyYScSYwluryxoQDbguMdXt04gFGDifiyTvHAyzusDmccXj9Oqm0MSjNy8WTShuD0rw6YVJpY1DaSHXztq5xV2J31+CGe7tGqpsnnGCer044wTx/mHCCjXPd3B6om9uvXDfD3efQulnEkvGtmzsDdXOnXzf7scQKxJK8QLzIBMYwloixAj+WWIFYknel+3ERM3LEkpHq7qRftiYxlgglBuprYYDjqsTursEN93aNqb6eS/FdBIKeKVBubhlRV2fKxds52ad1N2sYG/VSeCa+iRpWfNiHOHD3Zlik7qHE31I7Pv7V8f7uxTez+cTZxuHMtL9/JJ0v+iD/M8MaCH9KnG6EUzQcMw1di0tRNaLIIeL0cjiqKbIpxUJGPExVPUKcPs5k+tF/NC74wtyLHT94btGhPX8kTprDnZXlDafNzW/1XHimbsbMd+CtDIeVUJSqYVPSIjFZh3eETgbh6mEfkLsdZ8++2Hf0k7nRdeWbXju49Z4WkJvDxaVfv/+HZd//SduhZy+fef8tkJvD91xfvfTGhfK7+7Ivv3R57zGQm8Pv/zbxndSOBdHj/SWLtzwFm+/j8Gs9U2/d8uMvfumJR79Z/MLLKsjN4Web/xQ58MiJZW8WvNrwdskbIDeHtyZ3/+XeP5TddGjGC+dqL68BuTl8ZvOK/Xd89fdPz/vK29pftzwIcncgXF7NFsZvXPnSR8eeyB7adwLk5nBbYteOKSll8bvz3+yfd7wK5OYwWDW+L4kYoTC+PQG5Oby34roLxSv/+cqSNbNTB468B3Jz+PkP40+mB+7af/usU+vX7boT5Obw6fsqj5UmP+55+OYV/V17DoLcHK45suQ9e++nt519Y0NFceppkJvDaiRONSMq6SFTVsKwJAQcIQm+t0FJ8E0OyM3hjrM7N65tvGhtVwYydcnlIDeHZ2+9pfb864/TmqqTp84tgiV7OTywNql0LN94MXN2e12jtRPk5vDJ84uqZh+sffzU1ppzr9NbQG4OV1xYOedfqSPXlTQ99eqf7zsAcnP4w5+d+Km5ftfXnn8o/cHtdy4AuTl8262/+d6eS32f7V/63e77d+sgdxfCv7xhsyE9Fy69/uddPTN+tAnk5rAeMalixCQ1FJe1MGynm8PLj+adv/fEr5uefLRiTum/XwS5OXzs4YXffuWmM/veaf+k7stFPSA3wrJEia6pihEJh+IxE5ik+ezAB99t/Qc=",
);
