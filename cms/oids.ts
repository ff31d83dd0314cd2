// RFC 5652 §4-8, RFC 5083 §1.1, RFC 3274 §1.1, RFC 2634 §2.8 and RFC 3161 §2.4.2.
export const ID_DATA = "1.2.840.113549.1.7.1";
export const ID_SIGNED_DATA = "1.2.840.113549.1.7.2";
export const ID_ENVELOPED_DATA = "1.2.840.113549.1.7.3";
export const ID_DIGESTED_DATA = "1.2.840.113549.1.7.5";
export const ID_ENCRYPTED_DATA = "1.2.840.113549.1.7.6";
export const ID_RECEIPT = "1.2.840.113549.1.9.16.1.1";
export const ID_TST_INFO = "1.2.840.113549.1.9.16.1.4";
export const ID_COMPRESSED_DATA = "1.2.840.113549.1.9.16.1.9";
export const ID_AUTH_ENVELOPED_DATA = "1.2.840.113549.1.9.16.1.23";

// Attributes: RFC 5652 §11, RFC 8551 §2.5.2, RFC 6211, RFC 2634, RFC 5035 and RFC 3161 appendix A.
export const ID_CONTENT_TYPE = "1.2.840.113549.1.9.3";
export const ID_MESSAGE_DIGEST = "1.2.840.113549.1.9.4";
export const ID_SIGNING_TIME = "1.2.840.113549.1.9.5";
export const ID_COUNTERSIGNATURE = "1.2.840.113549.1.9.6";
export const ID_SMIME_CAPABILITIES = "1.2.840.113549.1.9.15";
export const ID_ALGORITHM_PROTECTION = "1.2.840.113549.1.9.52";
export const ID_RECEIPT_REQUEST = "1.2.840.113549.1.9.16.2.1";
export const ID_MSG_SIG_DIGEST = "1.2.840.113549.1.9.16.2.5";
export const ID_SIGNING_CERTIFICATE = "1.2.840.113549.1.9.16.2.12";
export const ID_TIME_STAMP_TOKEN = "1.2.840.113549.1.9.16.2.14";
export const ID_SIGNING_CERTIFICATE_V2 = "1.2.840.113549.1.9.16.2.47";

// Algorithms.
export const ID_RSA_ENCRYPTION = "1.2.840.113549.1.1.1";
export const ID_ESDH = "1.2.840.113549.1.9.16.3.5";
export const ID_ZLIB = "1.2.840.113549.1.9.16.3.8";
export const ID_PWRI_KEK = "1.2.840.113549.1.9.16.3.9";
export const ID_SHA1 = "1.3.14.3.2.26";
export const ID_SHA256 = "2.16.840.1.101.3.4.2.1";
