// Bags: RFC 7292 §4.2.
export const KEY_BAG = "1.2.840.113549.1.12.10.1.1";
export const SHROUDED_KEY_BAG = "1.2.840.113549.1.12.10.1.2";
export const CERTIFICATE_BAG = "1.2.840.113549.1.12.10.1.3";
export const CRL_BAG = "1.2.840.113549.1.12.10.1.4";
export const SECRET_BAG = "1.2.840.113549.1.12.10.1.5";
export const NESTED_BAG = "1.2.840.113549.1.12.10.1.6";
export const X509_CERTIFICATE = "1.2.840.113549.1.9.22.1";
export const X509_CRL = "1.2.840.113549.1.9.23.1";

// Attributes of bags.
export const FRIENDLY_NAME = "1.2.840.113549.1.9.20";
export const LOCAL_KEY_ID = "1.2.840.113549.1.9.21";
/** Java treats a certificate without a key as an entry only if it has this attribute. */
export const TRUSTED_KEY_USAGE = "2.16.840.1.113894.746875.1.1";
export const ANY_EXTENDED_KEY_USAGE = "2.5.29.37.0";

/** RFC 8018 §A.5. */
export const PBMAC1 = "1.2.840.113549.1.5.14";

// How Java's own stores encrypt a key.
export const JKS_PROTECTION = "1.3.6.1.4.1.42.2.17.1.1";
export const JCEKS_PROTECTION = "1.3.6.1.4.1.42.2.19.1";
