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
  "7ZjNbhzHEcd7PnZnd2Z2d/b7k2SNREmU7QBKYiZGIAhawgcBdgAK8MEHH8SIC1i0JTMy8yGYWBJQDjrkwBcI4EOABIgV8BH4CHyD6AFy4AN4kfyra4ZLLmfaCHyMCOz29FRtc35d1f/pLrX19VNLKWXdKD2yDw7UI+eAv/WlUo+sg/mH7znlkrJsxy0UvYJjKcv7rFR8Onn61fMXtvImzx4/f7G7p1S49bu9zyfP9p483tqbKKtxsbu5tb092VZ2uD15/uT3k19vPf5o8kI57teTrS+V6361O3mmCu4fnuxOVNH/969K3zVd6yD6xjpwvyEV22ST9cC979wfq1lZUezodjV2dbsWF3T7XlzU7Z3Y0+37cUm3H8Rl3d6Nfd3ejwPdfhiHun0QV3T7cVzV7eYsVDw5+Nj4OPjM/mnFNW38JI50+2lc1+1ncWOs4iY1x75+QnLIY2+HauTMHsY14t8pFc2quHapxEaXInJhjCg6N0ZUoDIbC1SnAox1qp8b61Qkn41FalARxgY1zo0NCqjGxoA8CmD0yBuHs39YaFqz19ZsE3dCitglpBKFcClRSVxKqUuJKlRnlwqVqQKXMpXFpZy6lKlKDXapkk9VuPjki4ufuvh5/MrEr0z8ysSv8vg94e8b+D3h7xv4PeHvG/g94e/P+UvC39D8lwPlCqKLyXGvJEdBEAuYnMKV5CjKtBYxOcUryVGRx6oArpIT3KpMURVw1ZzgBjJFAeCCnOCGMkUhJjrMSbQcfmXiVyZ+ZeJXefyLwc3gXwxuBv9icDP4FxOtObZ2Ej2oqCAg0SqSORHBWpU5ENVaE2aRrveEUfTrDnc8EhF7nzslEiX7gDtlEjm7yx08smibEIiwfSjPKur2QGZIJO5jmYuaQe+05JGI3SfciUgU71Pu1HVYIX/cQaQRzgq/I6J6o8nviVa7041bCGkx435b/EtlP+j1B8OwUq2NlpZX4o74X7nfhf7bCPa3FrWoLQPyYDwoDzh7OAvYKF5vEi8ehofgoXgY7fUm9frWpg5188ay07ESr+yxbKRBKZMbscnk1v4Z3No/l/vYxH2cEp2ZuM9Sr2MT93HKfWbihhEZlsmN/Mrk1v4Z3No/l/vExH2SEh3aBu7DlOjExH2Seh06Bu5DfqdFmdxYDpnc2j+DW/vncp+auE9T7iMT91FKdGriPk29jkzcR5CwsVpTm2N35xdqk+zxob2TbMpY4oK/uE5lah0UpmO1rh5t/Ad/6iVv0tbV9sb30nO593naK3Dvy7RXhB44G/arfaidS66+KkELCvqqDO0v6iuff3Vo8fZtXf3J4u3bunpl8fZtXf3Z4u3bT9URy5bit0eyZ2RdX4c87EO0Qr78Ky4bSD1c/h2XTbwbcPkdLlsImP16H4GrkzPFG8yf7lOTyvhuUWm6D2Wtk8sGRxt8bWBzW5tD3rqw2dVmR5t9bYYT1BcvLzYXtNnVZkeb4QQ9hjBO8fQhBRv0iocL/vYa/7NCoe6jRT/E81Z0Hy36FTx0VffRol/l7dDG/kt8YdL4mWsbzkut5dFOMi/6zfQj/81YUXAP4UAb3kM40FbuIRxoq/cQDrS1uwhHcF2RJa+Yi38i2TCNrcgKbiPDxhTxt9JKD/OjpHPMnV10LGRf8EvLPiA1Ppz+Nsa/QBpaLo4FSMmIv8iKPAx5aH8R2wFh/EghT1VkB8uWdeF34scGcQq6anwHt3mMHXYan6md7wMV/Cv2KlNbn0UKUz6PXMpx+1KOO5dy3L2U4wVeaTqLfyDbkxz3kxwPkhwPkxyvJDmO6V/I8+RsVE/ORo3kbNRMzkat5GzUTs5GneRs1E3ORr3kbNRPzkaD5Gw0TM5GI9PZaCk5Gy0nZ6OV5GxEeMqY4nFJVmIdeqU3D0vYRz2Ml2jpfBO7hGXRkc3EMsTxYbxMy+fGZayWLhubtEJNGFdo5dy4gkXUY2OLiFowojk3EvVpiY19LK4+jG1qy5a1nW5Z2zSgZXYZQAMHcOlQR1w6qUuHhrTCLkPq0hAuXeqKSzd16dKI9CZvRD0awaVHPXHppS69PH5l4lcmfmXiV3n8nvD3Dfye8PcN/J7w9w38nvD3U36faqLE11ijRImvQ4dqosSrkKCaKPENaA2am3SN7Cld1xq7yhpLN8iDVvowOGywtaGsDWy+qc0BzC6bHW22tbmszaLT11inr2sJXtVON7TTzUSnb6KnhdTXiocWiuf/z4qJUyILcVWEmHsQYt52Q4hryIaOZAPpbLictg0JeAOp0riyVJoS8CZSpXllqbQkyVpIldaVpTKUIA0R6mFOqo8kYUYI9Sgn1fuSMH2Eup+T6gNJmAHSbpCz7HL4lYlfmfiViV/l8S+megb/Yqpn8C+megb/4rJ7uxouroaYz83yruDdCV4ct+jW2H774nj74ui9lcr/c6m8xeIgeqCPLvV5US2tRK3KHDTnRbUmteZFNaDOi2pt6syLajj4zotqXerNi2p45HlRrU+DeVFtQMN5UW1Io3lRbURLP1BUW6LleVFtmVbmRbUVHdakqEY5RYU1hLSVcf92TlHhHfG/cv9dHBwiKaqt0e38opp4vUm88opqyVg2vUPv5hfVkrESr7yiGqKTyY3YZHJr/wxu7Z/LfWziPk6JzkzcZ6nXsYn7OOU+M3HDiAzL5EZ+ZXJr/wxu7Z/LfWLiPkmJcJLO5z5MiU5M3CepF+pm+dwwYkFkcmM5ZHJr/wxu7Z/LfWriPk25j0zcRynRqYn7NPU6MnEvFtUiXVS7UJ35kbst1DL8pDoTJNWZMKnOVJLqTFVXZ4L7Dh4kiBzAeIAJ8Lg1PK4aR0Fk424Rd33creIuajRBNPnj7tazbfr5z37ymxd7E/rivw==",
);
