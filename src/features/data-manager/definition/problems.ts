import { ApiError, type Definition } from '../../../client/index.ts';

export interface Problems {
  /** By the field's name. */
  ofFields: ReadonlyMap<string, string>;
  /** A refusal that no field on screen accounts for. */
  other: Error | null;
}

/** Puts the server's messages, which it keys like `Sales.Margin`, at their fields. */
export function problemsIn(error: Error | null, { uniqueName, fields }: Definition): Problems {
  const messages = new Map(Object.entries(error instanceof ApiError ? error.fieldErrors : {}));
  const ofFields = new Map<string, string>();
  for (const { name, expression } of fields) {
    const message = messages
      .get(`${uniqueName}.${name}`)
      ?.replace(`${uniqueName}, field ${name}: `, '');
    // The server takes a field with an empty expression for a stored one.
    if (message)
      ofFields.set(name, expression?.trim() === '' ? 'It needs an expression.' : message);
  }
  const isExplained = ofFields.size > 0 && ofFields.size === messages.size;
  return { ofFields, other: isExplained ? null : error };
}
