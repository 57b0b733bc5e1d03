import { formatResult } from '../../../protocol/format.ts';
/** A clash in words: what it is about, and what each side made of it. */
import { toText, type Json } from '../../../protocol/json.ts';
import type { PricedDocument } from '../../../protocol/shapes/document.ts';
import { valueInputs } from '../../../protocol/shapes/inputs.ts';
import { labelOf } from '../../inputs/input-props.ts';
import type { Side } from '../../merge-order.ts';
import { FIELD_LABELS } from '../HeaderFields.tsx';
import { nameOf } from '../lines/line-cells.ts';
import { plainTextOf } from '../panel/plain-text.ts';
import { fieldsSchema } from '../state/entries.ts';
import type { Clash } from '../state/merge.ts';

interface Subject {
  label: string;
  textOf: (value: Json) => string;
}

export interface ClashWords extends Record<Side, string> {
  title: string;
}

type Documents = readonly PricedDocument[];

function formatted(formatType: string | null, ifEmpty = 'Empty'): Subject['textOf'] {
  return (value) =>
    value === null ? ifEmpty : formatResult(value, { formatType, isEntered: true });
}

function headerField(name: string): Subject {
  const field = fieldsSchema.keyof().parse(name);
  const label = FIELD_LABELS[field];
  if (field === 'headerText')
    return { label, textOf: (html) => plainTextOf(toText(html)) || 'Empty' };
  return { label, textOf: formatted(field.endsWith('Date') ? 'DATE' : null) };
}

function subjectOf({ kind, name, lineId }: Clash, documents: Documents): Subject {
  const lines = documents.flatMap(({ lineItems }) => lineItems);
  const parts = lineId === null ? documents : lines.filter((line) => line.lineId === lineId);
  switch (kind) {
    case 'line':
      return { label: 'the line', textOf: (exists) => (exists ? 'Changed' : 'Deleted') };
    case 'input': {
      const input = parts
        .flatMap(({ inputs }) => valueInputs(inputs))
        .find((each) => each.name === name);
      const formatType = input?.parameterConfig.formatType ?? null;
      return { label: input ? labelOf(input) : name, textOf: formatted(formatType) };
    }
    case 'override': {
      const result = parts
        .flatMap(({ outputs }) => outputs)
        .find(({ resultName }) => resultName === name);
      return {
        label: result?.resultLabel ?? name,
        textOf: formatted(result?.formatType ?? null, 'Calculated'),
      };
    }
    case 'field': {
      if (lineId === null) return headerField(name);
      if (name !== 'parentId')
        return { label: name === 'sku' ? 'SKU' : 'Name', textOf: formatted(null) };
      const folderOf = (id: Json): string =>
        lines.find((line) => line.lineId === id)?.label ?? 'No folder';
      return { label: 'Folder', textOf: folderOf };
    }
  }
}

export function describeClash(clash: Clash, documents: Documents): ClashWords {
  const { label, textOf } = subjectOf(clash, documents);
  const line = documents
    .flatMap(({ lineItems }) => lineItems)
    .find(({ lineId }) => lineId === clash.lineId);
  const title = [line && nameOf(line), clash.kind !== 'line' && label].filter(Boolean).join(', ');
  return { title, mine: textOf(clash.mine), theirs: textOf(clash.theirs) };
}
