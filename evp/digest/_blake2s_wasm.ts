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
  5617,
  "zVi/b9NAFH53PtuX2kk9BCkVEVykDAFlyGChCHnoMcFEy9AFhiJUFVUKrdqpAjVB/JgY2JmZqvQfYOnIgsTKgNSJGQkxWuI9p2f6Kx6iq+pE8o/z+fP3Pn/33vng6c6AAQCr8VUxxB+sOsO9ITgOB+Y6DJh/jXuDtcHm9i4H+WxzsLW9trMDMPfzNv/KONsTQ8XGio/vqfdvW0JDy3UWlasPYaPlKU/Bg5Y/OVWCTpV/ffxKg3LwIGLKa7nKr0KA90klFdwXi3i7TEM480sDmNa+NKV9dUr7lpIZvckD8eFB8PEW817q3yOeYpeWo0evJ0cYT7Z3dZTtPX143MfX34+P5EWPUSy9AYqnTZ4uYw8XA8/+6ROksAKS4SbiuGk46QHKgBtUAjtm3aVy0hrufYTGCz4K5+MF1FPX033srsN0zNIlbDmJLBAvJOQ6ITcvRhbTkBcmyP5/ZDethtXaPDDuCNfzZWUuoNeFd1TNubmOSKRD9WQb9TkTex95KWLYIYY9i7EniNcm5C4hxzZiPxfjceznNJkauz4acQ130A5nRYiIaruA6kwidIy8SYG1rtQAdeQliCEQw67F2EMyFCFLa+a/LAN0DdVsnCYWRVCkbC5CXEIDtGnwE8Ow4DXNFHuEeH1CbhCyKLMBmiZRx7ZHQduMrx4h90togMSUv8z8kWXzN/LiAmU2AL2mej5OOxZFoNlFM59dJCU0QGjGadf2/Cc+ZX5VZgNI41UooDqTCD2TYDN5wxIaQJj5T9N2+aNhFee5pV9mA/SMV/u20yBNsZK8uHRKaIB8lpJV6rbF2Lsm+2WzC1lmA8SGaq9gnM4sQpZgRYG8V2oAacpfYjv7dYy1ImtfQJdlgMapOgiX8S0cWquDlg3QMV9AccFcfebsJ/PiEpXZAPnXetO2CNJU2CzB1ktogNgUqbbt7EcT4G5eWHslM4CGyYoiMaGH4nIk6Giyuog0l/H2rC0IVhygxcZArf+qbLw7WP+y/edFcvfvw8/DR7XlD8/dT/s/3txc+Hb0GGjdMoi4A8zzhTsXyEptPqwCLWIGEVIApCCQkkRK4T8=",
);
