import { toText } from '../../protocol/json.ts';
import { LOOKUP_TYPES } from '../../protocol/lookup-layouts.ts';
import { ROOT_NODE_ID } from '../../protocol/shapes/parameters.ts';
import type { Context } from '../context.ts';
import { invalid } from '../refusal.ts';
import { column, defineTable, type Change, type Table } from '../tables/table.ts';
import { TIMED_FIELDS, TIMED_KEY } from '../tables/timed.ts';
import { requireFolder } from './folders.ts';

async function checkHeader(context: Context, { before, after }: Change): Promise<void> {
  if (!after) return;
  const type = toText(after.type);
  const valueTypes = LOOKUP_TYPES.get(type) ?? [];
  if (!valueTypes.includes(toText(after.valueType))) {
    throw invalid({ valueType: `A ${type} table's valueType is one of ${valueTypes.join(', ')}.` });
  }
  if (after.nodeId !== before?.nodeId) await requireFolder(context, Number(after.nodeId), 'nodeId');
}

/** The tables themselves, as opposed to their rows. */
export function lookupTableTable(context: Context): Table {
  return defineTable(context, {
    typeCode: 'LT',
    noun: 'lookup table',
    sqlName: 'lookup_tables',
    fields: [
      ...TIMED_FIELDS,
      column('type', 'text', {
        writable: 'onCreate',
        options: [...LOOKUP_TYPES.keys()],
        fallback: 'SIMPLE',
      }),
      column('valueType', 'text', { writable: 'onCreate', required: true }),
      column('formatType', 'text'),
      column('hideWarnings', 'boolean', { fallback: false }),
      column('nodeId', 'integer', { label: 'Folder', fallback: ROOT_NODE_ID }),
    ],
    businessKey: TIMED_KEY,
    onChange: checkHeader,
  });
}
