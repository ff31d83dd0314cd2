// deno-fmt-ignore-file
// Generated from kernels/sha512.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/sha512.ts exports. */
export interface Sha512Exports {
  readonly memory: WebAssembly.Memory;
  blocks(length: number): void;
  finish(length: number, low: number, high: number): void;
  reset(used: number): void;
  startHmac(): void;
  finishHmac(size: number): void;
  iterate(size: number, count: number): void;
  iterateHmac(size: number, count: number): void;
}

/** An address or a size in kernels/sha512.ts. */
export const INITIAL = 0;
/** An address or a size in kernels/sha512.ts. */
export const CHAIN = 64;
/** An address or a size in kernels/sha512.ts. */
export const SUM = 128;
/** An address or a size in kernels/sha512.ts. */
export const KEY = 192;
/** An address or a size in kernels/sha512.ts. */
export const BUFFER_LENGTH = 32768;
/** An address or a size in kernels/sha512.ts. */
export const BUFFER = 960;

/** The module that kernels/sha512.ts builds. */
export const sha512Wasm: EmbeddedWasm<Sha512Exports> = /* @__PURE__ */ embedWasm(
  6279,
  "1Zh7UFTXHcfvuW/u3cddQAnROGfjE+KDOHXEmKh3kxSGmBhibGtMWilBAwF5NphxcRFcJ6DToOmDDCSD0UQi1RASUqYxm5VGQKwJOpEy6ui2Oh18RCA2U4xs0t85l52u9I4zO8M/OOu5v/2ec7/Lfs7v/u7dH5NRnIcYhkFLLOuRh1nPeTwwkogxDqwnNBjvtoZLdDVntTCI5XhBlOQoRRU4xCBpjSzmZeXlF73KMuKvc/MzXy5mGHFD9qbs4pcYJBRlFWeVMGxUcUlGUUlqXkYmwynGJH3DS9klWUUZJVmMoI5GVBeV7kRLIkIenXEijDCTyq/gVmCk+6UcTYJjOcoZnbAyqqpqDGYwOoTZQy68Y7smq3GM7md0UPXyqJwR1XinRanRIHD6eUZTdD+rX4WjaiESWYg0Vb0PbMhH0VMZTYWPQi+TT6If40WhaT87esb/zoUBXkFADH8lOQTTgyq8qUHwonJPuNyA4EXlQLjcjOBF5cEw+c4/o36mIG+Vt6CtyMNugW+WwDAuXOVEelcoZPWeUMjpfaGQ1wOhUND7Q6GoD4ZCSR8OhTJm6MdbJFHgORYxdpvVoipRctDmjKJzmumcQuew6ZxK55JM5yx0boXpnJXOPW06Z6Nz603n7HSuwHROwyzmvE4HbHSUTpb1VLHBLxHA9nOgKVQLhLQeoqlUGwxpAaJZqFZePaoNEs1KtZqQVs6DZqNaQ0irIZqdas0hrYFoGtX8Ia2Zh5RyRuNovVwwLoEorASt5OqzWG12zREdEztpcpwzBvQYXQqeRHBAcAimQ7A8eMII5JCSTBXwxlZs+38fmIDN1ZyxYBeri8QuVo8xTo7V5xl2sfojIYUL2cFZsg6p4+fcWMSSFwuVMLqx4LJVwxBdDYorodrrhrzisex2woAdcP2y3vsdlTC6MXIJ1Rh5XSIdp1aTpRLx7AJPAYtezFfC6MY88eSpJ294SpjDktsJA3jKcDrxRLBUJp4y9ZQNT4nsN46+c7+xglVTqEqEUG3Ybg5VwVEAVYkQqoJFAqAHAPBY8GKuEkY35ggAjgLgDAAiJLPodsIAACT4rgSADEslAkCiACQDgIgF4tkHnhzmvZithNGNWeLJUk/W8BRgdwQ31BwBPMmeEk+ypyLxFKmnaHgK5IKhUMMuGKxiiylUNUKodqyZQ1WxAlDVCKGqmCcAAgCAVACMKmEk6QcAEAWADAAkRXkjYR00AQkAkSY1ABAoAMEAwGOOePaDJ0lpLBspLRNPmXrKhidJUc5IWAfdU+Ip0KQGT5568oYnrTgUaljFwRZsNYVqiRCqhqPMoVqwClAtEUK1YJYAGAQA5PrDknH9SQSARAFIBgCSoqyRsA6agAQAT5MaAHAUAGcAYOGmB57D4ElSGotGSovEU6SeouFJUhQZCeuge0o8OZrU4MlST9bwRKRkU6hhJdu8FgJUa4RQTWszwWPFFoBqjRCq1aip5fz419TX+HGuqVYKNeyeZ14LAaotQqimtZngsWErQLVFCNVm1NQafvxrai0/zjXVRqGGPTSY10KAao8QqmltJnjs2AZQ7RFCtRs1tYEf/5rayI9zTbVTqGFPXea1EKBqEUI1rc0Ej4btAFWLEKpm1NRmfvxrahs/zjVVo1DDHlvJEyv8RBt9ciW/WibKA+JEeeaaKI8xE+XJYKLcbCfK/Wui3BImTJX1ky5QqNnjhv+LoUnUxcDf3zVG7GEAVM8YsY+BHekbIwYY2PrAGLGfgRzrHyMOMpDMg2PEYQaumuE7RfUHhFgPJn2vHL3cUwg0GKAMnI0GBhe0MGP+kR/hsFe6ljO6kN4vSFftITIBOF3cjmC0WR8nuI5pk4CBRppuQMfoWZE1ZC1ZQ9bCOpX234DKXVcEJKBx1xWDhMLdVqgLaS8yaHyvUKxBrI3GGGI8GidBnKSmGZ1OFvayHBmYICZ3VGj5Be20BwghSwiNLiKIRpuauh9BT5S0OKHBGUOOGCJM2qNsziFohqpVAoJvX8Wq5cL9h+f8vXZBtetk1sD03Y8tLlyw9MnrX932tx45V7Xt3XOtV5JbU2+ua//Zkvge4ZMhx9DaulXxH+yvWL7nnm15Z8/8cmqTi+X21R6U+nz5BY+jdZXRu1ouP+XzPjjjnx//eOavZZY1+VVbvi15wVf04R8mL/3hwwvli6I7Zx4Qz9f9blb2VyVDdUdPpw29fTS77vKlmauSd6T4BlrP7NrZ8dZRe1b9n0r/ttcy4zfsA2vz516ZV3n5vU0Ht5ekfX1b/+z8+83Pt652VJ597dYrTRc33HgmfVmttvDjeXkdDzYud96u7ZrNNV+2Dfg6PWs/b3+98ZGbaqBj5gHljZTdB87kV3CB9MxusWCTTdmYkBA7suD0T73Kn2fPOj7r+WTnlPnfJH7x3Eje3CcvfvT7t2KsyasvZH6w89liJauxpfThT5WcV/51+JuU+cfbty1dVBHrnVu050VuaOXe/s/fQUmuI09suLdx9x+Hewp2PtGe5HtW3Jee23nPMwO98f17TmnvZ62ZIb7Zm4gLf+5dZPt326lPFxY05GhdPafbJh/dH7+6SU+XcxdPe/Paby+uLE2d3Zha94/WI80/yXzu+LGPLFOXnKjWL6Ud7Huq+FJm6aru+nX72lp6b+bPf2mkZeCFGxWvl6xfEPdofua7m4uaBvfGbu7afn3Ji/fKbOeuOdMyp3//o6/mymcVF67lPr1/0qsdLf/Zd8v3wOqiS99uLuyoz5h19ctls7uldr+zs23HqWnXAid7y85e3Xxq0w3PqrLv/pIfV3Rw46D4Xm3XO8fKMpXD1ls+vna5Y0rK1JhFauGU7WX89O9Kz815Y0bnii1N3QuP+I5PUnxvP7zSqtV/sfG+Rz9xLTvh+/rYysStWSP1CZ6117/vfagp/8Sv4n6RkrYr/rHc/wI=",
);
