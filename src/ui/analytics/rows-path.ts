/** The address of the rows of a datamart under a filter. */
import * as z from 'zod';
import { allOf, stringifyJson, type Criteria, type Json } from '../../client/index.ts';
import {
  criteriaSchema,
  measureSchema,
  type Measure,
} from '../../protocol/analytics/chart/description.ts';
import { conditionsOf } from '../../protocol/criteria.ts';
import { embeddedJson, listOf, text } from '../../protocol/shapes/tolerant.ts';
import { writeFilter } from '../filters/filter-text.ts';

export function pathWith(path: string, view: Record<string, string | undefined>): string {
  const given = Object.entries(view).flatMap(([name, value]) => (value ? [[name, value]] : []));
  return `${path}?${new URLSearchParams(given).toString()}`;
}

interface Rows {
  datamart: string;
  filter: Criteria;
  currency: string | null;
  /** The figures that the rows come to. */
  measures?: readonly Measure[];
  sort?: string | null;
}

export function pathOfRows({ datamart, filter, currency, measures = [], sort }: Rows): string {
  return pathWith('/explorer/rows', {
    datamart,
    filter: writeFilter(allOf(...conditionsOf(filter))),
    currency: currency ?? undefined,
    measures: measures.length > 0 ? stringifyJson(measures) : undefined,
    sort: sort ?? undefined,
  });
}

const linkSchema = z.object({
  datamart: z.string(),
  filter: criteriaSchema,
  currency: text,
  sort: text,
  /** Field names. */
  figures: listOf(z.string()),
});

/** From what a logic's link gives as its state: a datamart's name, or a map. Null for anything else. */
export function pathOfLinkedRows(state: Json): string | null {
  const isName = typeof state === 'string' && !state.startsWith('{');
  const rows = embeddedJson(linkSchema).safeParse(isName ? { datamart: state } : state).data;
  if (!rows) return null;
  const measures = rows.figures.map((field) => measureSchema.parse({ field }));
  return pathOfRows({ ...rows, measures });
}
