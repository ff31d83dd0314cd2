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
  6402,
  "1Zh7UFTXHcfvuW/u3cddQA3ROGfjE5/EqSPGRL2bpDDERImxrTFpoQQNBOTZYMbFRXCdiE6Dpg8ykAxGE4lUQ0hImcZsVhoBtSarEymjjm6r08FHBGIzxegm/Z1z2elKr87sDP/ALOcevufcL/d+zu/+7tkfk1mSjxiGQQstGcjDZHAeD7SkxxgH1hNujL82RUp0Nme1MIjleEGU5BhFFTjEIGmVLOZn5xcUv8oy4q/zCrJeLmEYcW3O+pySlxgkFGeXZJcybExJaWZxaWp+ZhbDKcYg/YOXckqzizNLsxlBHepRXVSOzLTMQMijM06EEWZS+aXcUox0v5SrSXCsQLlDA1ZGVVWNwQxGBzB7wIW3btFkdSeKOFmviMkdMghZmGE/IZW5m77iLnrGXfRCcoFMbsQ/JRcHks5oMWosSJx+jtEU3c/qV+CoWohEpiJNVR+AOyAXqcO9wAkqmKGXiRe9Qy8KD/vZoTP+dy408AnBVQAgcgilw+Uweg2CD5UDkXIDgg+Vg5FyM4IPlfsj5Dsvo36KIG+SN6JNyMNuhDtLZBgX3uZEele4y+qBcJfTe8JdXg+Gu4LeG+6Ken+4K+mD4a6MGfrvLZIo8ByLGLvNalGVGDlkc8bQMc10TKFj2HRMpWNJpmMWOrbUdMxKx1aYjtnoWIbpmJ2OFZqOaZjFnNfpgIWO0cm0imo29CUC2H4ONIVqNWEtQDSVag1hLUg0C9Waw1o/0axU84e1Ch40G9UCYa2GaHaqBcNaA9E0qvWHtWYeQsoZi2P1CsF4eGKwErKSB99itdk1R2xc/Jix45xxoMfpUugEggOCQygdOktCx42OHFaSqQLe2Ipt/+8DA7C4mjMe7OJ1kdjF63HGyfH6bMMuXn80rHBhOzhL1iF0/Jwbi1jyYqEKWjcWXLZqaGKrQXElVnvdEFc8lt1OaLADnlDW+6CjClo3Ri6hGiOvS6TthGoyVSKeXeApYNGL+Spo3Zgnnjz15A1PCXNYcjuhAU8ZTieeCKbKxFOmnrLhKZH1xrF3rjdWsGoKVYkSqg3bzaEqOAagKlFCVbBIAAQAAI8FL+aqoHVjjgDgKADOACBCMItuJzQAQIJ7JQBkmCoRABIFIBkARCwQzx7w5DDvxWwVtG7MEk+WerKGpwCrI7gh5wjgSdaUeJI1FYmnSD1Fw1MgDwyFGvHAYBVbTKGqUUK1Y80cqooVgKpGCVXFPAEQBAAkA2BUBS0JPwCAKABkACAhyhsB66ABSACINKgBgEABCAYAHnPEsxc8SUhj2QhpmXjK1FM2PEmIckbAOuiaEk+BBjV48tSTNzxpxqFQIzIOtmCrKVRLlFA1HGMO1YJVgGqJEqoFswRAPwAgzx+WjOdPIgAkCkAyAJAQZY2AddAAJAB4GtQAgKMAOAMACy898BwETxLSWDRCWiSeIvUUDU8SosgIWAddU+LJ0aAGT5Z6soYnIimbQo1I2ea5EKBao4RqmpsJHiu2AFRrlFCtRk6t4Ec+p77Gj3BOtVKoEe8881wIUG1RQjXNzQSPDVsBqi1KqDYjp9bwI59Ta/kRzqk2CjVi02CeCwGqPUqoprmZ4LFjG0C1RwnVbuTUBn7kc2ojP8I51U6hRuy6zHMhQNWihGqamwkeDdsBqhYlVM3Iqc38yOfUNn6Ec6pGoUZsW8mOFb4dDu1cybeW0bJBHC17rtGyjRktO4PR8rIdLe+v0fJKGDVZ1s/QypZRn3HD7wIoEnUxcP1dw8QAA6ACw8QeBlakZ5gYZGDpg8PEXgZirHeY2M9AMPcPEwcZeGoG7xTVHxBiPZjUvXL1Ck8R0GCAMnA2ChicadXOD2ula7lDE+n7glTVHiYDgNPFbQ3FmtVxQmuYNgkYaKToBnSMmhWZQ+aSOWQuzFNp/Q2o3HNGUAIa95zRTyjca4Y6j5ZBQ8Z9hfsa9LWhPoY+HuonQT9JTTPqpCysZQUyMEGfbKih5Bey0xogdFlCaGhSRFFT9yMoxwIAUuCMI0cMPUwKoGzuAajDqtsEBDSrWbVCePDg9L/Xzq12ncjum7Tz8QVFcxc9de2rW/7WQ2e3bX73bOvl5NbUG2vaf7YwISB8MuAYWF23POGDvZVLdt23Of/M6V9OaHKx3J7a/VKPr6DwCbSmKnZHy6Wnfd6HJv/z4x9P/7Xcsqpg28ZvS1/wFX/4h7GLfvjwfMX82M4p+8Rzdb+bmvNV6UDd4VNpA28fzqm7dHHK8uStKb6+1tM7tne8ddieXf+nsr/ttkz+DTtzdcGsy7OrLr23fv+W0rSvb+mfnXu/+fnWlY6qM6/dfKXpwtrrz6QvrtXmfTw7v+OhxiXOW7Vd07jmS7Y+X6dn9eftrzc+ekMNdkzZp7yRsnPf6YJKLpiedUwsXG9T1iUmxt+ee+qnXuXP06Yenfp8snP8nG9mfPHc7fxZT1346PdvxVmTV57P+mD7syVKdmNL2SOfKrmv/OvgNylzjrZvXjS/Mt47q3jXi9zAst29n7+DklyHnlx7f+POPw4GCrc/2Z7ke1bck57Xed8zfd0JvbtOau9nr5osvtk9Axf93Dvf9u+2k5/OK2zI1boCp9rGHt6bsLJJT5fzFkx88+pvLywrS53WmFr3j9ZDzT/Jeu7okY8sExYer9Yvpu3vebrkYlbZ8mP1a/a0tXTfKJjz0u2WvheuV75emjF33GMFWe9uKG7q3x2/oWvLtYUv3i+znTumT8ya9P2PvprLn1Wev5q3Yu+YVzta/rPnpm/myuKL324o6qjPnHrly8XTjkntfmdn29aTE68GT3SXn7my4eT6657l5d/9pWBc8f51/eJ7tV3vHCnPUg5ab/r42iWO8SkT4uarReO3lPOTvis7O/2NyZ1LNzYdm3fId3SM4nv7kWVWrf6LdQ889olr8XHf10eWzdiUfbs+0bP62vfdDzcVHP/VuF+kpO1IeDzvvw==",
);
