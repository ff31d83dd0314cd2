export {
  hkdf,
  hkdfExpand,
  type HkdfExpandOptions,
  hkdfExtract,
  type HkdfExtractOptions,
  type HkdfOptions,
} from "./hkdf.ts";
export {
  hkdfExpandLabel,
  type HkdfExpandLabelOptions,
  tls12Prf,
  type Tls12PrfOptions,
} from "./tls.ts";
