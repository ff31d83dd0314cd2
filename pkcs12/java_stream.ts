// Parses just enough Java serialization to find the end of a JCEKS secret key, which has no length
// prefix. Nothing is instantiated.
import { CryptoError } from "../core/error.ts";
import type { Reader } from "../core/reader.ts";

const STREAM_HEADER = 0xaced0005;
const NULL = 0x70;
const REFERENCE = 0x71;
const CLASS = 0x72;
const OBJECT = 0x73;
const STRING = 0x74;
const ARRAY = 0x75;
const END_OF_BLOCK = 0x78;
/** A SealedObject is a class with a superclass. */
const MAX_CLASSES = 2;

function unexpected(): never {
  throw new CryptoError("INVALID_ENCODING", "A secret key in the key store is not a sealed object");
}

/** Skips a string, or a reference to an earlier value, whose tag has been read. */
function skipAtom(reader: Reader, tag: number): void {
  if (tag === STRING) reader.opaque(2);
  else if (tag === REFERENCE) reader.uint32();
  else if (tag !== NULL) unexpected();
}

/** Skips the description of a class and its superclass, and gives the number of their fields. */
function skipClass(reader: Reader): number {
  let fields = 0;
  for (let classes = 0;; classes++) {
    const tag = reader.uint8();
    if (tag !== CLASS) {
      skipAtom(reader, tag);
      return fields;
    }
    if (classes === MAX_CLASSES) unexpected();
    reader.opaque(2); // The name.
    reader.bytes(9); // The version and the flags.
    for (let left = reader.uint16(); left > 0; left--, fields++) {
      reader.uint8(); // The kind of the field, its name and its type.
      reader.opaque(2);
      skipAtom(reader, reader.uint8());
    }
    if (reader.uint8() !== END_OF_BLOCK) unexpected();
  }
}

/** Skips one stream that holds a SealedObject, whose fields are strings and arrays of bytes. */
export function skipSealedObject(reader: Reader): void {
  if (reader.uint32() !== STREAM_HEADER || reader.uint8() !== OBJECT) unexpected();
  for (let left = skipClass(reader); left > 0; left--) {
    const tag = reader.uint8();
    if (tag === ARRAY) {
      skipClass(reader);
      reader.opaque(4);
    } else skipAtom(reader, tag);
  }
}
