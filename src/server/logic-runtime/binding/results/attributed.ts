/** A plain value with a style, a suffix or choices for its override. */
import {
  ANY,
  display,
  instanceOf,
  Members,
  rest,
  toJson,
  type MemberTable,
  type Value,
} from '../../../../logic/index.ts';
import { toText } from '../../../../protocol/json.ts';
import { shortText } from '../../run/item-state.ts';
import { DressedValue, type Look } from '../../run/rich-result.ts';

export class AttributedResult extends DressedValue {
  readonly typeName = 'AttributedResult';
  readonly styles = new Map<string, string>();
  suffix: string | null = null;
  overrideValueOptions: string[] = [];

  override get members(): MemberTable {
    return members;
  }

  look(): Look {
    const { suffix, overrideValueOptions } = this;
    const styles = [...this.styles].map(([property, value]) => `${property}: ${value}`);
    return { suffix, overrideValueOptions, cssProperties: shortText(styles.join('; ')) || null };
  }
}

export const members: Members<AttributedResult> = new Members(
  instanceOf('AttributedResult', AttributedResult),
);

for (const [method, property] of [
  ['withTextColor', 'color'],
  ['withBackgroundColor', 'background-color'],
  ['withTextDecoration', 'text-decoration'],
  ['withFontWeight', 'font-weight'],
] as const) {
  members.chainable(method, [ANY], ({ styles }, value: Value) =>
    value === null ? styles.delete(property) : styles.set(property, display(value)),
  );
}

members.method('getResult', [], ({ value }) => value);
members.chainable('withSuffix', [ANY], (result, suffix) => {
  result.suffix = suffix === null ? null : shortText(suffix);
});
members.chainable('withManualOverrideValueOptions', [rest(ANY)], (result, options) => {
  result.overrideValueOptions = options.map((option) => toText(toJson(option)));
});
