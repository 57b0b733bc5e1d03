import { useState, type ReactElement } from 'react';
import { Decimal, type Json, type JsonObject, type Scalar } from '../../client/index.ts';
import { isJsonObject, sameValue, stringifyJson, toDecimal, toText } from '../../protocol/json.ts';
import { fieldPropsOf, type InputProps } from './input-props.ts';
import { RowsEditor, type RowsColumn } from './RowsEditor.tsx';

function rowsOf(value: Json, isDescending: boolean): JsonObject[] {
  const tiers = Object.entries(isJsonObject(value) ? value : {}).map(([target, amount]) => ({
    target: toDecimal(target) ?? Decimal.ZERO,
    amount: toDecimal(amount),
  }));
  return tiers.sort((left, right) => left.target.compare(right.target) * (isDescending ? -1 : 1));
}

/** On the wire both numbers are text. A tier counts once it has both. */
function valueOf(rows: readonly JsonObject[]): Json {
  const tiers = rows
    .filter(({ target, amount }) => target != null && amount != null)
    .map(({ target, amount }) => [toText(target), toText(amount)] as const);
  return tiers.length > 0 ? Object.fromEntries(tiers) : null;
}

/** From each threshold on, one amount applies. */
export function TiersInput({ input, value, onChange }: InputProps): ReactElement {
  const { sortType, columnLabels, formatType } = input.parameterConfig;
  const [draft, setDraft] = useState<JsonObject[] | null>(null);
  const isCurrent = draft !== null && stringifyJson(valueOf(draft)) === stringifyJson(value);
  const rows = isCurrent ? draft : rowsOf(value, sortType === 'DESC');

  function checkThreshold(entered: Scalar, rowIndex: number): string | null {
    const isTaken = rows.some(({ target }, at) => at !== rowIndex && sameValue(target, entered));
    return entered !== null && isTaken ? 'Another tier starts here' : null;
  }

  const shared = { type: 'decimal', required: true, readOnly: input.readOnly } as const;
  const columns: RowsColumn[] = [
    { ...shared, name: 'target', title: columnLabels[0] || 'From', check: checkThreshold },
    { ...shared, name: 'amount', title: columnLabels[1] || 'Value', formatType },
  ];
  return (
    <RowsEditor
      {...fieldPropsOf(input)}
      {...{ columns, rows }}
      noun={input.readOnly ? undefined : 'tier'}
      onChange={(next) => {
        setDraft(next);
        onChange(valueOf(next));
      }}
    />
  );
}
