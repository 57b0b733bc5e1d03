/** The query that gives a datamart its rows. */
import { sql } from 'kysely';
import { PERIOD_PATTERNS } from '../../../protocol/analytics/built-in.ts';
import { BuiltInSource, PERIODS } from '../../../protocol/analytics/collections.ts';
import { joinsFrom, type Join, type Link } from '../../../protocol/analytics/joins.ts';
import type { CollectionField, Definition } from '../../../protocol/shapes/collection.ts';
import type { Sql } from '../../tables/table.ts';
import { sourceNamed } from '../definitions/datamart-fields.ts';
import { columnSql, fieldNamed, fieldSql } from '../definitions/fields.ts';
import { collectionIn, sourcesIn, type Catalogue, type Deployed } from '../storage/catalogue.ts';
import { tableOf } from '../storage/ddl.ts';

export interface JoinedRows {
  primary: Deployed;
  /** Every source that it reads, the primary one first. */
  sources: Deployed[];
  fields: CollectionField[];
  /** Selects the id and then `fields`. The primary source's row is `t`, and a WHERE may follow. */
  query: Sql;
}

const WILDCARD = sql.lit('*');

function isPeriod({ system, functionalType }: CollectionField): boolean {
  return system && functionalType === 'TIMEDIMENSION';
}

/** Those that give a field, and those that they are linked through. */
function neededJoins(all: readonly Join[], fields: readonly CollectionField[]): Join[] {
  const sources = all.map(({ source }) => source);
  const needed = new Set(fields.map((field) => sourceNamed(sources, field.source ?? '')));
  for (const { source, links } of all.toReversed()) {
    if (needed.has(source)) for (const { from } of links) needed.add(from);
  }
  return all.filter(({ source }) => needed.has(source));
}

/** A source with alternative or level keys may have several rows that match, and gives the best. */
function joinSql(table: Sql, alias: string, links: Link[], valueOf: (link: Link) => Sql): Sql {
  const keyOf = ({ key }: Link): Sql => columnSql(key, alias);
  const equal = (link: Link): Sql => sql`${keyOf(link)} = ${valueOf(link)}`;
  const alternatives = links.filter(({ key }) => key.functionalType === 'ALT-KEY');
  const levels = links.filter(({ key }) => key.functionalType === 'LEVEL');
  const conditions = links
    .filter((link) => !alternatives.includes(link) && !levels.includes(link))
    .map(equal);
  const name = sql.id(alias);
  if (conditions.length === links.length) {
    return sql`left join ${table} as ${name} on ${sql.join(conditions, sql` and `)}`;
  }

  if (alternatives.length > 0)
    conditions.push(sql`(${sql.join(alternatives.map(equal), sql` or `)})`);
  for (const [index, level] of levels.entries()) {
    conditions.push(sql`${keyOf(level)} in (${valueOf(level)}, ${WILDCARD})`);
    const above = levels[index - 1];
    if (above)
      conditions.push(sql`(${keyOf(above)} <> ${WILDCARD} or ${keyOf(level)} = ${WILDCARD})`);
  }
  const preferences = [...alternatives, ...levels].map(
    (link) => sql`(${equal(link)}) is true desc`,
  );
  return sql`left join lateral (
    select * from ${table} as ${name} where ${sql.join(conditions, sql` and `)}
    order by ${sql.join(preferences)}, ${name}.id limit 1) as ${name} on true`;
}

export function joinedRows(datamart: Deployed, catalogue: Catalogue): JoinedRows {
  const deployed = (reference: string): Deployed => collectionIn(sourcesIn(catalogue), reference);
  const primary = deployed(datamart.source ?? '');
  const calendar = deployed(BuiltInSource.calendar);
  const fields = datamart.fields.filter(({ source }) => source !== null);
  const joins = neededJoins(
    joinsFrom(primary, sourcesIn(catalogue)),
    fields.filter((field) => !isPeriod(field)),
  );
  const aliasOf = (source: Definition): string =>
    source === primary ? 't' : `s${deployed(source.uniqueName).id}`;

  function copied(field: CollectionField | undefined): Sql {
    const source = deployed(field?.source ?? '');
    const original = fieldNamed(source, field?.sourceField ?? '');
    if (!original) throw new Error(`${datamart.uniqueName} has a field that its source lacks.`);
    return fieldSql(source, original, aliasOf(source)).sql;
  }

  const parts = joins.map(({ source, links }) => {
    const valueOf = ({ from, field }: Link): Sql => fieldSql(from, field, aliasOf(from)).sql;
    return joinSql(tableOf(deployed(source.uniqueName)), aliasOf(source), links, valueOf);
  });
  const calendarJoins = new Map<string, Sql>();

  /** A date that the calendar lacks gets the period that the default calendar would give it. */
  function periodOf(field: CollectionField): Sql {
    const period = PERIODS.find((each) => field.sourceField === `Cal${each}`) ?? 'Year';
    const dateName = field.name.slice(0, -period.length);
    const date = copied(fieldNamed(datamart, dateName));
    const alias = `cal_${dateName}`;
    const day = columnSql({ name: 'CalDate' }, alias);
    calendarJoins.set(
      alias,
      sql`left join ${tableOf(calendar)} as ${sql.id(alias)} on ${day} = ${date}`,
    );
    const listed = columnSql({ name: `Cal${period}` }, alias);
    return sql`coalesce(${listed}, to_char(${date}::timestamp, ${sql.lit(PERIOD_PATTERNS[period])}))`;
  }

  const values = fields.map((field) => (isPeriod(field) ? periodOf(field) : copied(field)));
  const joined = joins.map(({ source }) => deployed(source.uniqueName));
  return {
    primary,
    sources: [...new Set([primary, ...joined, ...(calendarJoins.size > 0 ? [calendar] : [])])],
    fields,
    query: sql`
      select t.id, ${sql.join(values)} from ${tableOf(primary)} as t
      ${sql.join([...parts, ...calendarJoins.values()], sql` `)}`,
  };
}
