import { integer } from "../../asn1/integer.ts";
import { sequenceOf } from "../../asn1/list.ts";
import { oid } from "../../asn1/oid.ts";
import { type Asn1StringType, fitsStringType, ia5String, string } from "../../asn1/strings.ts";
import { TAG_SEQUENCE } from "../../asn1/tags.ts";
import { encodeElement } from "../../asn1/writer.ts";
import type { Bytes } from "../../core/bytes.ts";
import {
  baseName,
  type ConfigScope,
  integerOf,
  invalid,
  sectionItems,
  splitList,
  valueOf,
} from "./config_values.ts";

// The typed extension writes every text as UTF-8. The config syntax chooses the string types, so
// the value is put together here.
function sequenceOfParts(...parts: Uint8Array[]): Bytes {
  return encodeElement(TAG_SEQUENCE, parts);
}

/** A VisibleString as OpenSSL writes by default, or UTF-8 for text that it cannot hold. */
function displayText(text: string, type: Asn1StringType = "visible"): Bytes {
  return string(type === "visible" && !fitsStringType(type, text) ? "utf8" : type).encode(text);
}

function explicitText(text: string): Bytes {
  const [prefix = "", type] = /^(UTF8|BMP|VISIBLE)(?:STRING)?:/i.exec(text) ?? [];
  return displayText(text.slice(prefix.length), type?.toLowerCase() as Asn1StringType | undefined);
}

function userNotice(section: string, ia5: boolean, scope: ConfigScope): Bytes {
  const { explicitText: text, organization, noticeNumbers, ...rest } = Object.fromEntries(
    sectionItems(section, scope),
  );
  for (const name of Object.keys(rest)) invalid(`"${name}" is not a field of a user notice`);
  const parts = text === undefined ? [] : [explicitText(text)];
  if (organization === undefined && noticeNumbers === undefined) return sequenceOfParts(...parts);
  if (!organization || !noticeNumbers) {
    invalid("a user notice needs both organization and noticeNumbers");
  }
  const numbers = sequenceOf(integer()).encode(
    splitList(noticeNumbers).map(([each]) => integerOf(each)),
  );
  return sequenceOfParts(
    sequenceOfParts(displayText(organization, ia5 ? "ia5" : "visible"), numbers),
    ...parts,
  );
}

function policySection(section: string, ia5: boolean, scope: ConfigScope): Bytes {
  let identifier: string | undefined;
  const qualifiers: Uint8Array[] = [];
  for (const item of sectionItems(section, scope)) {
    const [name, value] = [baseName(item[0]), valueOf(item)];
    if (name === "policyidentifier") {
      identifier = scope.objects.oidOf(value);
    } else if (name === "cps") {
      qualifiers.push(sequenceOfParts(oid.encode("1.3.6.1.5.5.7.2.1"), ia5String.encode(value)));
    } else if (name === "usernotice") {
      qualifiers.push(
        sequenceOfParts(oid.encode("1.3.6.1.5.5.7.2.2"), userNotice(value, ia5, scope)),
      );
    } else {
      invalid(`"${item[0]}" is not a field of a policy`);
    }
  }
  const id = oid.encode(identifier ?? invalid(`the section ${section} has no policyIdentifier`));
  return qualifiers.length
    ? sequenceOfParts(id, encodeElement(TAG_SEQUENCE, qualifiers))
    : sequenceOfParts(id);
}

/** The value of `certificatePolicies`, from identifiers, `@section`s and `ia5org`. */
export function encodePolicies(text: string, scope: ConfigScope): Bytes {
  let ia5 = false;
  const policies: Uint8Array[] = [];
  for (const [name, value] of splitList(text)) {
    if (value !== undefined) invalid(`"${name}:${value}" is not a policy identifier`);
    if (name === "ia5org") ia5 = true;
    else if (name.startsWith("@")) policies.push(policySection(name, ia5, scope));
    else policies.push(sequenceOfParts(oid.encode(scope.objects.oidOf(name))));
  }
  return policies.length ? encodeElement(TAG_SEQUENCE, policies) : invalid("it names no policy");
}
