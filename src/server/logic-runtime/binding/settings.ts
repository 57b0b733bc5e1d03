/** For the many builder methods that only keep their argument under a name. */
import { ANY, display, GroovyMap, rest, type Members, type Value } from '../../../logic/index.ts';

export function mapOf(fields: Record<string, Value>): GroovyMap {
  return GroovyMap.from(Object.entries(fields));
}

function capitalized(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

export interface Settings {
  /** Each is set to one value. */
  values?: readonly string[];
  /** Each is set to any number of texts. */
  lists?: readonly string[];
}

/** For a setting `label`, declares `setLabel`, `withLabel` and `getLabel`. */
export function declareSettings<Self extends Value>(
  members: Members<Self>,
  storeOf: (self: Self) => GroovyMap,
  { values = [], lists = [] }: Settings,
): void {
  const setters = (name: string): string[] =>
    ['set', 'with'].map((verb) => verb + capitalized(name));
  for (const name of values) {
    members.chainable(setters(name), [ANY], (self, value) => storeOf(self).set(name, value));
  }
  for (const name of lists) {
    members.chainable(setters(name), [rest(ANY)], (self, items) =>
      storeOf(self).set(name, items.map(display)),
    );
  }
  for (const name of [...values, ...lists]) {
    members.method(`get${capitalized(name)}`, [], (self) => storeOf(self).get(name));
  }
}
