/** The inputs that logics declare for a header or a line. */
import {
  isJsonArray,
  isJsonObject,
  stringifyJson,
  type Json,
  type JsonObject,
} from '../../protocol/json.ts';
import { inputSchema, isLayout, type Input } from '../../protocol/shapes/inputs.ts';
import { remembered } from '../logic-runtime/run/data-cache.ts';

export interface Declared {
  input: Input;
  /** As the logic gave it, with the settings that `input` does not know. */
  description: JsonObject;
  /** Of a layout. */
  children: readonly Declared[];
}

function declare(given: Json): Declared | null {
  if (!isJsonObject(given)) return null;
  const description = { ...given, type: given.type ?? 'STRINGUSERENTRY' };
  const input = inputSchema.safeParse(description).data;
  if (!input) return null;
  const nested = isLayout(input) && isJsonArray(given.inputs) ? given.inputs : [];
  return { input, description, children: nested.flatMap((child) => declare(child) ?? []) };
}

/** Most lines declare the same inputs, so each description is read once. */
export class DeclarationReader {
  private readonly known = new Map<string, Declared | null>();

  read(descriptions: readonly Json[]): Declared[] {
    return descriptions.flatMap(
      (given) => remembered(this.known, stringifyJson(given), () => declare(given)) ?? [],
    );
  }
}

/** A later declaration of a name takes the place of the earlier one. */
export function merged(...lists: (readonly Declared[])[]): Declared[] {
  return [...new Map(lists.flat().map((declared) => [declared.input.name, declared])).values()];
}

function withoutLayouts(declarations: readonly Declared[]): Declared[] {
  return declarations.flatMap((declared) =>
    isLayout(declared.input) ? withoutLayouts(declared.children) : declared,
  );
}

/** A folder offers what can be typed into any line, with no default, and demands none of it. */
export function folderInputs(ofLines: Iterable<readonly Declared[]>): Declared[] {
  const distinct = [...new Set([...ofLines].flat())];
  return merged(withoutLayouts(distinct))
    .filter(({ input }) => !input.readOnly && input.type !== 'HIDDEN')
    .map(({ input, description }) => ({
      input: { ...input, value: null, required: false },
      description: { ...description, required: undefined },
      children: [],
    }));
}
