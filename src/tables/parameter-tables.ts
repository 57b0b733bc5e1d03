import { idOf, type Client, type LookupTable } from '../client/index.ts';
import { LOOKUP_VALUE_TYPES } from '../protocol/lookup-value-types.ts';
import type { Table } from './table.ts';

export async function loadParameterTable(_client: Client, header: LookupTable): Promise<Table> {
  const { valueType, formatType } = header;
  return {
    address: { typeCode: 'LTV', part: String(idOf(header)) },
    title: header.label ?? header.uniqueName,
    noun: 'row',
    businessKey: ['name'],
    fields: [
      { name: 'name', title: 'Key', type: 'text', required: true },
      {
        name: 'value',
        title: 'Value',
        type: LOOKUP_VALUE_TYPES.get(valueType) ?? 'text',
        formatType,
      },
    ],
  };
}
