import type { UseQueryOptions } from '@tanstack/react-query';
import {
  fetchOf,
  logicSchema,
  lookupTableSchema,
  simulationSchema,
  type Client,
  type Logic,
  type LookupTable,
  type Simulation,
} from '../../client/index.ts';
import { collectRows } from '../../tables/collect-rows.ts';
import { loadParameterTable } from '../../tables/parameter-tables.ts';
import type { Table } from '../../tables/table.ts';
import { headersQuery } from '../jobs/queries.ts';

const LOGIC_FIELDS = [
  'typedId',
  'uniqueName',
  'label',
  'validAfter',
  'status',
  'formulaNature',
  'simulationSet',
];

/** Every version of every logic, in order of date and without elements. */
export function logicVersionsQuery(client: Client): UseQueryOptions<Logic[]> {
  const body = { sortBy: ['validAfter'], resultFields: LOGIC_FIELDS };
  return {
    queryKey: ['logic versions'],
    queryFn: ({ signal }) => collectRows(client.pages(fetchOf('F', logicSchema), { body, signal })),
  };
}

/** Every version of every parameter table, in order of name and date. */
export function tableVersionsQuery(client: Client): UseQueryOptions<LookupTable[]> {
  const body = { sortBy: ['uniqueName', 'validAfter'] };
  return {
    queryKey: ['parameter tables'],
    queryFn: ({ signal }) =>
      collectRows(client.pages(fetchOf('LT', lookupTableSchema), { body, signal })),
  };
}

export function parameterTableQuery(client: Client, header: LookupTable): UseQueryOptions<Table> {
  return {
    queryKey: ['parameter table', header],
    queryFn: () => loadParameterTable(client, header),
  };
}

/** The newest first. */
export function simulationsQuery(client: Client): UseQueryOptions<Simulation[]> {
  return headersQuery(client, 'SIM', simulationSchema, ['-createDate']);
}
