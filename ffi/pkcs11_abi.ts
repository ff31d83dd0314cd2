// The part of pkcs11.h that Tinsel uses, where `unsigned long` and pointers have 64 bits.

/** Constants, by their names in the header. */
export const CK = {
  CKF_OS_LOCKING_OK: 2,
  CKF_SERIAL_SESSION: 4,
  CKF_LOGIN_REQUIRED: 4,
  CKF_PROTECTED_AUTHENTICATION_PATH: 0x100,
  CKF_TOKEN_INITIALIZED: 0x400,
  CKU_USER: 1,
  CKU_CONTEXT_SPECIFIC: 2,
  CKO_CERTIFICATE: 1,
  CKO_PUBLIC_KEY: 2,
  CKO_PRIVATE_KEY: 3,
  CKK_RSA: 0,
  CKK_EC: 3,
  CKA_CLASS: 0,
  CKA_LABEL: 3,
  CKA_VALUE: 0x11,
  CKA_KEY_TYPE: 0x100,
  CKA_ID: 0x102,
  CKA_MODULUS: 0x120,
  CKA_PUBLIC_EXPONENT: 0x122,
  CKA_EC_PARAMS: 0x180,
  CKA_EC_POINT: 0x181,
  CKA_ALWAYS_AUTHENTICATE: 0x202,
  CKM_RSA_PKCS: 1,
  CKM_RSA_PKCS_PSS: 0xd,
  CKM_ECDSA: 0x1041,
  CKM_SHA_1: 0x220,
  CKM_SHA224: 0x255,
  CKM_SHA256: 0x250,
  CKM_SHA384: 0x260,
  CKM_SHA512: 0x270,
  CKG_MGF1_SHA1: 1,
  CKG_MGF1_SHA224: 5,
  CKG_MGF1_SHA256: 2,
  CKG_MGF1_SHA384: 3,
  CKG_MGF1_SHA512: 4,
} as const;

/** The return codes that are handled specially or named in messages. */
export const CKR = {
  OK: 0,
  GENERAL_ERROR: 5,
  FUNCTION_FAILED: 6,
  ARGUMENTS_BAD: 7,
  ATTRIBUTE_SENSITIVE: 0x11,
  ATTRIBUTE_TYPE_INVALID: 0x12,
  DATA_LEN_RANGE: 0x21,
  DEVICE_ERROR: 0x30,
  DEVICE_REMOVED: 0x32,
  FUNCTION_CANCELED: 0x50,
  KEY_HANDLE_INVALID: 0x60,
  KEY_FUNCTION_NOT_PERMITTED: 0x68,
  MECHANISM_INVALID: 0x70,
  MECHANISM_PARAM_INVALID: 0x71,
  OBJECT_HANDLE_INVALID: 0x82,
  OPERATION_ACTIVE: 0x90,
  PIN_INCORRECT: 0xa0,
  PIN_INVALID: 0xa1,
  PIN_LEN_RANGE: 0xa2,
  PIN_EXPIRED: 0xa3,
  PIN_LOCKED: 0xa4,
  SESSION_COUNT: 0xb1,
  SESSION_HANDLE_INVALID: 0xb3,
  TOKEN_NOT_PRESENT: 0xe0,
  TOKEN_NOT_RECOGNIZED: 0xe1,
  USER_ALREADY_LOGGED_IN: 0x100,
  USER_NOT_LOGGED_IN: 0x101,
  USER_PIN_NOT_INITIALIZED: 0x102,
  BUFFER_TOO_SMALL: 0x150,
  CRYPTOKI_ALREADY_INITIALIZED: 0x191,
} as const;

export const WORD = 8;

/** The functions. A module need export none of them: they come from its CK_FUNCTION_LIST. */
export const FUNCTIONS = {
  C_Initialize: ["size", "bytes"],
  C_GetInfo: ["size", "bytes"],
  C_GetSlotList: ["size", "int", "bytes", "bytes"],
  C_GetSlotInfo: ["size", "size", "bytes"],
  C_GetTokenInfo: ["size", "size", "bytes"],
  C_OpenSession: ["size", "size", "size", "pointer", "pointer", "bytes"],
  C_CloseSession: ["size", "size"],
  C_Login: ["size", "size", "size", "bytes", "size"],
  C_GetAttributeValue: ["size", "size", "size", "bytes", "size"],
  C_FindObjectsInit: ["size", "size", "bytes", "size"],
  C_FindObjects: ["size", "size", "bytes", "size", "bytes"],
  C_FindObjectsFinal: ["size", "size"],
  C_SignInit: ["size", "size", "bytes", "size"],
  C_Sign: ["size", "size", "bytes", "size", "bytes", "bytes"],
} as const;

/** The index of each function in that list, in words. */
export const FUNCTION_WORDS: Readonly<Record<keyof typeof FUNCTIONS, number>> = {
  C_Initialize: 1,
  C_GetInfo: 3,
  C_GetSlotList: 5,
  C_GetSlotInfo: 6,
  C_GetTokenInfo: 7,
  C_OpenSession: 13,
  C_CloseSession: 14,
  C_Login: 19,
  C_GetAttributeValue: 25,
  C_FindObjectsInit: 27,
  C_FindObjects: 28,
  C_FindObjectsFinal: 29,
  C_SignInit: 43,
  C_Sign: 44,
};

/** The structures that a module fills in: the size of each, and the offset and size of its fields. */
export const LAYOUTS = {
  CK_INFO: {
    size: 88,
    fields: { manufacturerID: [2, 32], libraryDescription: [48, 32], libraryVersion: [80, 2] },
  },
  CK_SLOT_INFO: { size: 112, fields: { slotDescription: [0, 64], manufacturerID: [64, 32] } },
  CK_TOKEN_INFO: {
    size: 208,
    fields: {
      label: [0, 32],
      manufacturerID: [32, 32],
      model: [64, 16],
      serialNumber: [80, 16],
      flags: [96, 8],
    },
  },
} as const;
