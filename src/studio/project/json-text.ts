import { isJsonArray, isJsonObject, stringifyJson, type Json } from '../../protocol/json.ts';

/** Laid out as Studio does it, so that git shows only real changes: sorted, and without nulls. */
export function jsonText(value: Json, indent = ''): string {
  if (isJsonArray(value)) {
    const members = value.map((member) => jsonText(member, indent));
    return members.length === 0 ? '[ ]' : `[ ${members.join(', ')} ]`;
  }
  if (!isJsonObject(value)) return stringifyJson(value);

  const inner = `${indent}  `;
  const lines = Object.keys(value)
    .sort()
    .flatMap((key) => {
      const member = value[key];
      return member == null ? [] : `${inner}${JSON.stringify(key)} : ${jsonText(member, inner)}`;
    });
  return lines.length === 0 ? '{ }' : `{\n${lines.join(',\n')}\n${indent}}`;
}
