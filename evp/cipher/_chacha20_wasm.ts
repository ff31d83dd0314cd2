// deno-fmt-ignore-file
// Generated from kernels/chacha20.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/chacha20.ts exports. */
export interface Chacha20Exports {
  readonly memory: WebAssembly.Memory;
  encrypt(start: number, end: number): void;
  authenticate(start: number, end: number, topBit: number): void;
  authenticatePadded(start: number, end: number): void;
  deriveMacKey(): void;
  seal(length: number): void;
  open(length: number): void;
  wipe(length: number): void;
}

/** An address or a size in kernels/chacha20.ts. */
export const KEY = 48;
/** An address or a size in kernels/chacha20.ts. */
export const IV = 80;
/** An address or a size in kernels/chacha20.ts. */
export const MAC_KEY = 96;
/** An address or a size in kernels/chacha20.ts. */
export const SUM = 128;
/** An address or a size in kernels/chacha20.ts. */
export const BUFFER = 160;
/** An address or a size in kernels/chacha20.ts. */
export const BUFFER_LENGTH = 16384;

/** The module that kernels/chacha20.ts builds. */
export const chacha20Wasm: EmbeddedWasm<Chacha20Exports> = /* @__PURE__ */ embedWasm(
  7758,
  "7VjdbhvHFZ79IZfcXZLLP/FX1FlbtuUkBdw2aoPCMEwhFwaaAjKQi1zkQqpFIFZiR3XUHyMCJcC98EUv9AIFclGgBRoXegQ9gt6gfoBe6AFCtN+Zsyta1M4GRS5jAuTs7Pk4Z749Z76dOWr7qyeWUsq6UdqyDw/VlnPIv/pSqS3rcP7le065pCzbcQtFr+BYyvI+LRWfTJ58+ey5rbzJ00fPnu/tKxVu/37/s8nT/cePtvcnymq82d3c3tmZ7Cg73Jk8e/yHyW+2H/168lw57leT7S+U6365N3mqCu4fH+9NVNH/z69K3zZd6zD62jp0vyYV22ST9cC979wfq1lZUezodjV2dbsWF3T7XlzU7Z3Y0+37cUm3H8Rl3d6Nfd3ejwPdfhiHun0QV3T7UVzV7eYsVPxw8LXxdfCd/cuKa9r4cRzp9pO4rttP48ZYxU1qjn09Q3LIY7RDNXJmD+Ma8f+UimZVXLtUYqNLEbkwRhRdGCMKqMbGgDwKYPTIG4ezf1poWrNX1mwTd0KKGBJSiUJASlQSSCmFlEz+VZ5/ZfLvif9ejn9P/PdS/wUqM6RAdSoAUqf6BcU6FclnY5EaVISxQY0LY4MqVGdjhcpUgbFMZSFXTsmVqUoNhlTJpyogPvkC8VOIb/Kv8vwrk39P/Pdy/Hviv5f6d+QRO3DhXKHoyuRcBMe9khwVGbyCh1sxBLcqIapiilXDIzL4V3n+lcn/YnAz/C8+ooI84gJSrHAlxYuSnEUEp3glOQJJrgAPNzAEN5QQhUjR0LBEDP5Vnn9l8r8Y3Az/i0ukObZ2Ez2oqCAg0SqSmIhgrUoMRLXWZLYiXe/J7ES/7nDHIxGx97lTIlGyD7hTJpGzu9zBlEXbhIEI24cyV1G3BxJbkbiPJIq1HL3Tkkcidh9zJyJRvE+4U9dpBfnjDjIN6VThd0RUbzT5PdFqL3XiFoJRzLjfFnyp7AfdXn8QVqq14fJoJV4S/JX7Hei/jTB9Y1GL2jIgD8aD8oCzh7OAjYJ6naB4GB6Ch+JhNOp1ivrGpiXqmMay07ESVPZYNtKglMkbscnkrfEZvDXeyPskj/dJyug8j/d5ijrJ432S8j7P4w0jMiyTN/Irk7fGZ/DWeCPv0zzepymjIzuH91HK6DSP92mKOnJyeB/xOzXK5I3lkMlb4zN4a7yR91ke77OU93Ee7+OU0Vke77MUdZzH+xgSNlZranPs7v5CbZI9PrJ3k00ZS1zwV9epTK3DwnSs1tXWxn/xUS94k7audja+k57Lvc/SXoF7X6S9IvTA2bBfHkDtXHL1FW8kCvqqDNUu6iuf/3Vk8fZtXf3Z4u3bunpp8fZtXf3F4u3bT9Uxy5Zi3U/2jKzr65CHA4hWyJd/wyW/7XH5D1w28VbD5be4bCFg9qsDBK5OzhRvUH96QE0q47dFpekBlLVOLhscbfC1gc1tbQ5508FmV5sdbfa1GSCoL147bC5os6vNjjYDBD2GME4x+5CCDXrJwwV/fwWfFQp1Hy36IeZb0X206Fcw6aruo0W/yhu5jYMX+MFD4znXNpwXWsuj3eS56DfTD3QzVhTcQzjQhvcQDrSVewgH2uo9hANt7S7CEVxXZMkr5s2PSDZMYyuygtvIsDFF/Ku00sO8lXROuLOHjoXsC35p2YekxkfT38VwgTS0XBwLkJIR/5AVeRjyyP48tgPC+JFCnqrIDkaW9cb/BMcGAQUdNb6D2zzGLoPG52r3u0AF/469ytTWZ5HClM8jl3LcvpTjzqUcdy/leIFXms7i78n2JMf9JMeDJMfDJMcrSY7j8S/keXI2qidno0ZyNmomZ6NWcjZqJ2ejpeRs1EnORt3kbNRLzkb95Gw0SM5Gw7yz0XJyNholZ6OV5GxEmGVM8bgkK7EOvdKbh2Xsox7Gy7R8sf1bxrJYks3ECOL4MB7R6MI4oh4ts7GHJdKDsU1t2fi1041fm/o0YkgfStYHZImWBLKUQpZM/lWef2Xy74n/Xo5/T/z3Uv8+1USJrvEaFSW6jnVYEyVaxRKsiRLdwFpDc5OukT2l61pjVllj6AZ50AofBocNtjaUtYHNN7U5gNlls6PNtjaXtVl06hrr1HUtQasadEODbiY6dRM9LSS+XvFoseL9/1sxcEpiIaqKEHEPQsTbTghRDQrY4QfWpBVq4oGt0MpFwFcgjF02toioBSOaCyPRgFbYOKAODWDsUEdC3UlD3aEh6S33kLo0BKRLXYF0U0jX5F/l+Vcm/5747+X498R/L/Vfl4SrY+z6FYoNmVwDqdq4slQGMvgAqTYwpPpQEnaIKQ4Nj8jgX+X5Vyb/i6me4X/xEb1dDZdXQ1eycaSz8bL8tUS4WkjV1pWl0hPh6SHVeoZU70vC9iFffYN8GvyrPP/K5H8x1TP8L8pnzOdmeVfw7gQvjlt0a2y/fXGw/7dS+eOWyh+7ONxicRA90EeX+ryollaiViUGzXlRrUmteVENk5wX1dq0NC+q4eA7L6p1qDsvqmHK86Jaj/rzolqfBvOi2oCG86LakJa/p6i2TKN5UW1EK/Oi2opOq6SoRoaiwhqC0cq4f9tQVHhH8Ffuv4uDQyRFtTW6bS6qCep1gjIV1ZKxbHqH3jUX1ZKxEpSpqIboZPJGbDJ5a3wGb4038j7J432SMjrP432eok7yeJ+kvM/zeMOIDMvkjfzK5K3xGbw13sj7NI/3acoIJ2kz76OU0Wke79MUhbqZmTeMWBCZvLEcMnlrfAZvjTfyPsvjfZbyPs7jfZwyOsvjfZaijvN4LxbVIl1Ue6M68wN3m6hl+El1JkiqM2FSnakk1Zmqrs4E9x1MJIgckPFAJsB0a5iuGkdBZONuEXd93K3iLmo0QTT509720x36+c9+8tvn+xP6/H8=",
);
