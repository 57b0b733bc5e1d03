/** Something that can be approved, reduced to what people compare between two of its states. */
import * as z from 'zod';
import { sameValue, type Json } from './json.ts';
import { json, listOf, orNull, text } from './shapes/tolerant.ts';

export interface Figure {
  name: string;
  label: string;
  value: Json;
  formatType: string | null;
  suffix: string | null;
}

/** Such as a quote's header, or one of its lines. */
export interface OutlinePart {
  /** The same in every state. */
  key: string;
  label: string;
  figures: readonly Figure[];
}

const figureChangeSchema = z.object({
  label: z.string(),
  formatType: text,
  before: orNull(json),
  beforeSuffix: text,
  after: orNull(json),
  afterSuffix: text,
});
export type FigureChange = z.output<typeof figureChangeSchema>;

export const partChangeSchema = z.object({
  key: z.string(),
  label: z.string(),
  kind: z.enum(['added', 'removed', 'changed']),
  /** Only those that differ. */
  figures: listOf(figureChangeSchema),
});
export type PartChange = z.output<typeof partChangeSchema>;

function changedFigures(before: readonly Figure[], after: readonly Figure[]): FigureChange[] {
  const everyFigure = new Map([...after, ...before].map((figure) => [figure.name, figure]));
  return [...everyFigure.values()]
    .map(({ name, label, formatType }) => {
      const [old, current] = [before, after].map((all) => all.find((one) => one.name === name));
      return {
        label,
        formatType,
        before: old?.value ?? null,
        beforeSuffix: old?.suffix ?? null,
        after: current?.value ?? null,
        afterSuffix: current?.suffix ?? null,
      };
    })
    .filter((change) => {
      const isOtherUnit = change.after !== null && change.beforeSuffix !== change.afterSuffix;
      return isOtherUnit || !sameValue(change.before, change.after);
    });
}

/** In the order of `after`, followed by what was removed. */
export function compareOutlines(
  before: readonly OutlinePart[],
  after: readonly OutlinePart[],
): PartChange[] {
  const earlier = new Map(before.map((part) => [part.key, part]));
  const kept = new Set(after.map(({ key }) => key));

  const addedOrChanged = after.flatMap(({ key, label, figures: current }): PartChange[] => {
    const old = earlier.get(key);
    const figures = changedFigures(old?.figures ?? [], current);
    if (!old) return [{ key, label, kind: 'added', figures }];
    return figures.length > 0 ? [{ key, label, kind: 'changed', figures }] : [];
  });
  const removed = before
    .filter(({ key }) => !kept.has(key))
    .map(({ key, label, figures }): PartChange => ({
      key,
      label,
      kind: 'removed',
      figures: changedFigures(figures, []),
    }));
  return [...addedOrChanged, ...removed];
}
