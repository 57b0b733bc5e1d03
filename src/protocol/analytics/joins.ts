/** Which sources a datamart can take fields from: those whose keys its rows already have. */
import type { CollectionField, Definition } from '../shapes/collection.ts';

/** Where the value that a key is matched with comes from. */
export interface Link {
  key: CollectionField;
  from: Definition;
  field: CollectionField;
}

export interface Join {
  source: Definition;
  /** Lowest rank first. */
  links: Link[];
}

function linksOf(source: Definition, reached: readonly Definition[]): Link[] | null {
  const keys = source.fields.filter(({ key }) => key);
  const links = keys.flatMap((key) => {
    const matches = reached.flatMap((from) =>
      from.fields
        .filter(
          ({ name, aggregation }) => !aggregation && name.toLowerCase() === key.name.toLowerCase(),
        )
        .map((field) => ({ key, from, field })),
    );
    return matches.slice(0, 1);
  });

  const isLinked = (key: CollectionField): boolean => links.some((link) => link.key === key);
  const alternatives = keys.filter(({ functionalType }) => functionalType === 'ALT-KEY');
  const hasOthers = keys.every((key) => alternatives.includes(key) || isLinked(key));
  const hasAlternative = alternatives.length === 0 || alternatives.some(isLinked);
  if (links.length === 0 || !hasOthers || !hasAlternative) return null;
  return links.toSorted((left, right) => (left.key.rank ?? 0) - (right.key.rank ?? 0));
}

/** Nearest first, so that each comes after those that it is linked to. */
export function joinsFrom(primary: Definition, sources: readonly Definition[]): Join[] {
  const joins: Join[] = [];
  for (;;) {
    const reached = [primary, ...joins.map(({ source }) => source)];
    const next = sources.flatMap((source) => {
      const links = reached.includes(source) ? null : linksOf(source, reached);
      return links ? [{ source, links }] : [];
    });
    if (next.length === 0) return joins;
    joins.push(...next);
  }
}
