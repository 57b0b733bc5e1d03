/** What the user should know about a plan, though it does not stand in the way. */
import type { ColumnProfile, FileProfile } from '../../../files/profile-columns.ts';
import type { DataType } from '../../../protocol/shapes/collection.ts';
import { formatCount, formatList } from '../../../ui/format.ts';
import type { Entry } from '../entries.ts';
import { holdsDayNumbers } from './column-types.ts';
import { columnsOfType, needsCurrency, type UploadPlan } from './plan.ts';
import { currencyMarksIn } from './propose.ts';

export function warningsOf(
  plan: UploadPlan,
  profile: FileProfile,
  repeatCount: number,
  entries: readonly Entry[],
): string[] {
  const ofType = (type: DataType): ColumnProfile[] =>
    profile.columns.filter(({ index }) =>
      columnsOfType(plan, type).some((it) => it.index === index),
    );
  const marks = currencyMarksIn(ofType('MONEY'));
  const [currency] = ofType('CURRENCY');
  const [unit] = ofType('UOM');
  const dayNumbers = ofType('TEXT').find(holdsDayNumbers);
  const waiting = entries
    .filter(
      ({ code, deployed, hasUndeployedChanges }) =>
        code === 'DMDS' && (!deployed || hasUndeployedChanges),
    )
    .map(({ title }) => title);

  const warnings = [
    profile.sheet.isEncodingAssumed &&
      'The file does not say which character set it uses. Check the accented letters.',
    dayNumbers !== undefined &&
      `${dayNumbers.heading} holds numbers such as ${dayNumbers.values[0]}. If they are dates, format them as dates in the spreadsheet and save it again.`,
    repeatCount > 0 &&
      `Lines that repeat an earlier one in every column are loaded once: ${formatCount(repeatCount)}. To keep them, untick the key.`,
    needsCurrency(plan) &&
      marks.length > 1 &&
      `The amounts are written in ${formatList(marks)}, but would all count as one currency. Add a currency column to the file.`,
    (currency?.distinctCount ?? 0) > 1 &&
      plan.pricingDate === null &&
      'With no pricing date nothing is converted, so sums would mix the currencies.',
    (unit?.distinctCount ?? 0) > 1 &&
      `Quantities come in several units. If those cannot be converted into each other, give the column ${unit?.heading} the type Text.`,
    waiting.length > 0 &&
      `Data sources are deployed together, so the saved drafts of ${formatList(waiting)} go along.`,
  ];
  return warnings.filter((warning) => warning !== false);
}
