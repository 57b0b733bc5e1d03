/** What a project's definition makes of a deployed one. */
import type { CollectionField, Definition, JsonObject } from '../../client/index.ts';
import { nameIn } from '../../protocol/analytics/collections.ts';
import { named } from '../../tables/schemas.ts';
import { jsonText } from '../project/json-text.ts';

/** The server works these out where a file leaves them open. */
const COMPLETED = ['type', 'source', 'sourceField'];

function fieldNamed(definition: Definition | undefined, name: string): CollectionField | undefined {
  return definition?.fields.find((field) => field.name.toLowerCase() === name.toLowerCase());
}

/** An import deletes no column. */
export function withStoredFields(wanted: Definition, stored: Definition | undefined): Definition {
  const kept = stored?.fields.filter(({ name }) => !fieldNamed(wanted, name)) ?? [];
  return { ...wanted, fields: [...wanted.fields, ...kept] };
}

function differingKeys(wanted: JsonObject, stored: JsonObject): string[] {
  return Object.keys(wanted).filter(
    (key) => jsonText(wanted[key] ?? null) !== jsonText(stored[key] ?? null),
  );
}

/** A datamart's field takes what it leaves open from its `original` in a source. */
function isAsStored(
  wanted: JsonObject,
  stored: JsonObject,
  original: JsonObject | undefined,
): boolean {
  return differingKeys(wanted, stored).every((key) => {
    if (original && (key === 'key' || key === 'type')) return true;
    const isInherited = original !== undefined && !differingKeys(stored, original).includes(key);
    return wanted[key] === null && (COMPLETED.includes(key) || isInherited);
  });
}

/** The names of the settings and the fields that differ. `wanted` has every field of `stored`. */
export function changedParts(
  wanted: Definition,
  stored: Definition,
  sources: readonly Definition[],
): string[] {
  const fields = wanted.fields.filter((field) => {
    const before = fieldNamed(stored, field.name);
    const source = before?.source ? named(sources, nameIn(before.source)) : undefined;
    return (
      !before || !isAsStored(field, before, fieldNamed(source, before.sourceField ?? field.name))
    );
  });
  const parts = [
    ...differingKeys({ ...wanted, fields: undefined }, { ...stored, fields: undefined }),
    ...fields.map(({ name }) => name),
  ];
  const isReordered = wanted.fields.some(({ name }, index) => stored.fields[index]?.name !== name);
  return parts.length === 0 && isReordered ? ['order of fields'] : parts;
}

/** For a server that cannot say what a deploy would drop. */
export function riskyChange(wanted: Definition, stored: Definition): string | null {
  if (wanted.source !== stored.source) return 'It gets another primary source.';
  const risky = wanted.fields.find(({ name, key, type, expression }) => {
    const before = fieldNamed(stored, name);
    if (!before) return key;
    const isRetyped = (type ?? before.type) !== before.type || expression !== null;
    return (
      (wanted.source === null && key !== before.key) || (before.expression === null && isRetyped)
    );
  });
  return risky ? `${risky.name} changes its type or the key.` : null;
}
