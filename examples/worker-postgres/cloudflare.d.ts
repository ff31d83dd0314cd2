// All that this example uses of the Workers runtime. `wrangler types` writes the whole of it.
declare module "cloudflare:sockets" {
  export function connect(address: { hostname: string; port: number }): {
    readonly readable: ReadableStream<Uint8Array>;
    readonly writable: WritableStream<Uint8Array>;
    close(): Promise<void>;
  };
}
