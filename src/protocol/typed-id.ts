/** An object's id and type code, as in `12.PGI`. */
export interface TypedId {
  id: number;
  typeCode: string;
}

const TYPED_ID = /^(\d{1,15})\.([A-Z][A-Z0-9]*)$/;

export function parseTypedId(text: string): TypedId | null {
  const [, id, typeCode] = TYPED_ID.exec(text) ?? [];
  return id && typeCode ? { id: Number(id), typeCode } : null;
}

export function idOf(object: { typedId: string }): number {
  const parsed = parseTypedId(object.typedId);
  if (!parsed) throw new RangeError(`"${object.typedId}" is not a typed id.`);
  return parsed.id;
}
