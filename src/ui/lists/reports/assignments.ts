import { keepPreviousData, useQuery, type UseQueryOptions } from '@tanstack/react-query';
import {
  commands,
  fetchOf,
  rowSchema,
  where,
  type Client,
  type Row,
} from '../../../client/index.ts';
import { toText } from '../../../protocol/json.ts';
import { CUSTOMERS } from '../../../protocol/master-types.ts';
import type { Assignment, CustomerGroup } from '../../../protocol/shapes/assignment.ts';
import { collectRows } from '../../../tables/collect-rows.ts';
import { describe } from '../../filters/conditions.ts';
import { filterOfGroup } from '../../inputs/group-values.ts';
import { useClient } from '../../session.ts';
import { masterTablesQuery } from '../../table/queries.ts';

/** `source` is a list's typed id or a customer's id. */
export function assignmentsQuery(client: Client, source: string): UseQueryOptions<Assignment[]> {
  const request = { params: { source }, body: { sortBy: ['priority'] } };
  return {
    queryKey: ['assignments', source],
    queryFn: ({ signal }) =>
      collectRows(client.pages(commands.assignments.fetch, { ...request, signal })),
  };
}

/** Null for a group that is more than one customer. */
function customerIdOf({ customerFieldName, customerFieldValue }: CustomerGroup): string | null {
  return customerFieldName === CUSTOMERS.key.name ? toText(customerFieldValue) : null;
}

function customersQuery(
  client: Client,
  assignments: readonly Assignment[],
): UseQueryOptions<Row[]> {
  const ids = assignments.flatMap(({ customerGroup }) => customerIdOf(customerGroup) ?? []);
  const body = { data: where.inSet(CUSTOMERS.key.name, ids) };
  return {
    queryKey: ['assigned customers', ids.toSorted()],
    queryFn: ({ signal }) => collectRows(client.pages(fetchOf('C', rowSchema), { body, signal })),
    enabled: ids.length > 0,
    placeholderData: keepPreviousData,
  };
}

/** Puts their groups into words, with the names that customers and fields have today. */
export function useGroupNames(
  assignments: readonly Assignment[],
): (group: CustomerGroup) => string {
  const client = useClient();
  const { data: tables } = useQuery(masterTablesQuery(client, CUSTOMERS));
  const { data: customers = [] } = useQuery(customersQuery(client, assignments));
  const names = new Map(customers.map(({ customerId, name }) => [customerId, toText(name)]));
  const fields = [...(tables?.main.fields ?? []), ...(tables?.main.relatedFields ?? [])];

  return (group) => {
    const customerId = customerIdOf(group);
    if (customerId) return [customerId, names.get(customerId)].filter(Boolean).join(' · ');
    const { label, customerFieldName, customerFieldLabel, customerFieldValue } = group;
    if (!customerFieldName) {
      return label ?? (describe(filterOfGroup(CUSTOMERS, group), fields) || 'All customers');
    }
    const field = fields.find(({ name }) => name === customerFieldName);
    return `${field?.title ?? customerFieldLabel ?? customerFieldName} is ${toText(customerFieldValue)}`;
  };
}
