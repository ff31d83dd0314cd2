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
  3404,
  "jZZtTBxFGMdnZvdeYLdl256WD1SHioqERD6gQsOHewrWao3aNDaxWANtTmUrwt2RYJPKXQ2lcFZLLUaMNSmWKFWa1thok754pqTlAypaLDQlBmOLFKs0BltSOfGZvWv3ILJ7l8s88/KfZ36z92TvTyqD1ZQQQovVChoiFVIohK3okXhgoVtNfNSQPGWopQUqoUySHU6XOy1dcUiUUNezbme1r7omsJUR56ZXajZvCRLifLHq1argy4Q6Ar6gr46wtGBdZaBudXXlZiKlxxeNgeyqqvMFKut8xKEkesa8M333UjWP0hCQbMopJ6tlr+TlFKIuXXOJSPTEwgKiKIpGOOH0EGeHVvKmRs2t7KFJmyHs1hMJYiqZ84kpZL75Z+aZr5hnvjYZzDhUwOEUEC1NWYxTEgwTLR2iDMYxKqqYQmmUaIqyDG8gIAHvghsUTEa3iFzGDb23VqMsscHcCmGK3xhC4PMRIbYWacjsBCOLqRxCeS7BpwI9RmTQa0QJ+owocxEg3MIw6JzqXOJykDM/tjq46jkTl0ONDI0JjaxzxqUgp35sdVDrcVc8jxuaExoJU3EW5LIfWx0W1eOubEloVNiV0DBMxWmQS35sdbizHndlM6HRoNWWxwNttjyZ0G7LkwX7bHk47LflyYFOW55c6LLlyYduW54COGLLUwhHbXmK4JgtTwmcsOWRIWryyBASGiFmfh0cJlIm9JhIkpChAPkpytJMqnzoNamYkKEAryCjbKEJRqDPBKNChgK8BR4NHpPNA/2psOXCQCpsJTCUCpsGw6mw5cBIKmxFcCkVNhXGUmHjcDUVtkK4lgqbGyZTYcuCqVTYCmA6td80HJlT/1iQsknFoTEyp/hRoCTXWHNkTuWjQDNJimBXZE7Zo2Bpcs23WjNo0GbNkAXt1gy5sM+aoRD2WzMQ6LRmUKHLmiETuq0ZcuCINUMBHLVmKIFj1gxuOGHNgH+Ckdm1ygKGxmliZEFPZHah0oCBmp78PuyNzK5SOWDQZpgwHuiLzC5RKWAA35H8fu635VFhwJYnF4ZseWQYtuXhMGLLUwKXbHkyYcyWpxCu2vJocM2WJx8mbXncMGXLkwPTljzojwwPJyQPYyX1EMzUc3vYS/Dw3tvDPoK8fbeGSg1lIS5EOnj94m54psRZ3HlK/+sYoy5MqOkJofBpwjjSFWKBcbpSaootjpWTYy7k0IS7Q7ZYfCtRFhqm9/bwibjjZVzcIn4o9nE5ihYwlmF4QuwycV5ClGRPIUrRWBt+Mk1ZIiLHHhdWlumH0FErLYwa1lAJs9c69cH1X50du1jLc/787uQ3hzO2/Z13ZudjS1YVdNF3V8WG2sNVh2+Uvfl5+czMqcHnW5Yvat2y198ee7t068fZ7qOPb7r3ruveL7zRtRteuO/Ts19e2ag9eH6dp4xtH+0Y6v3n3G+j3/6Sfd71yOmdC36a/MOz4VHHlV8PTh2YmL7Aal6KPJn31srimzPbr/t3Lq/8sFotuhwrGz/VefD7n9dUrDl+vfbE16fONHyQe/P+jvEdBRMDjmXNcnH/wIXL718cndr20d2+9d09ZcsfmHxvJq/0k3vaPivev3f69HPlvnf61N2vT07M/LCxccfTDV01I6P5/3pK6YGORe6n3mhYd+Ohv1acPP7jYN6ec02//wc=",
);
