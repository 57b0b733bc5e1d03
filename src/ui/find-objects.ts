import type { NavigateOptions } from '@tanstack/react-router';
import { fetchOf, idOf, rowSchema, type Row } from '../client/index.ts';
import { toCalendarDate } from '../protocol/dates.ts';
import { toText } from '../protocol/json.ts';
import { OBJECT_TYPES, type ObjectType } from '../protocol/object-types.ts';
import { hasPermission } from '../protocol/permissions.ts';
import { formatDate } from './format.ts';
import { wordsIn } from './grid/columns.ts';
import type { Session } from './session.ts';

interface Findable {
  group: string;
  typeCode: ObjectType;
  /** All are searched. The others are shown beneath the first. */
  fields: [string, ...string[]];
  linkTo: (row: Row) => NavigateOptions;
}

interface Found {
  group: string;
  matches: { row: Row; label: string; description?: string; link: NavigateOptions }[];
}

const MATCHES_SHOWN = 4;

const FINDABLES: readonly Findable[] = [
  {
    group: 'Quotes',
    typeCode: 'Q',
    fields: ['label', 'uniqueName', 'customerName'],
    linkTo: (row) => ({ to: '/quotes/$name', params: { name: toText(row.uniqueName) } }),
  },
  {
    group: 'Price lists',
    typeCode: 'PL',
    fields: ['label'],
    linkTo: (row) => ({ to: '/price-lists/$listId', params: { listId: String(idOf(row)) } }),
  },
  {
    group: 'Simulations',
    typeCode: 'SIM',
    fields: ['label'],
    linkTo: (row) => ({ to: '/simulations/$listId', params: { listId: String(idOf(row)) } }),
  },
  {
    group: 'Price grids',
    typeCode: 'PG',
    fields: ['label'],
    linkTo: (row) => ({ to: '/price-grids/$gridId', params: { gridId: String(idOf(row)) } }),
  },
  {
    group: 'Manual lists',
    typeCode: 'MPL',
    fields: ['label', 'uniqueName'],
    linkTo: (row) => ({ to: '/manual-lists/$listId', params: { listId: String(idOf(row)) } }),
  },
  {
    group: 'Change requests',
    typeCode: 'DCR',
    fields: ['label', 'uniqueName'],
    linkTo: (row) => ({
      to: '/change-requests/$requestId',
      params: { requestId: String(idOf(row)) },
    }),
  },
  {
    group: 'Field sets',
    typeCode: 'CFS',
    fields: ['label'],
    linkTo: (row) => ({ to: '/field-sets/$fieldSetId', params: { fieldSetId: String(idOf(row)) } }),
  },
  {
    group: 'Dashboards',
    typeCode: 'DB',
    fields: ['label'],
    linkTo: (row) => ({ to: '/dashboards/{-$name}', params: { name: toText(row.uniqueName) } }),
  },
  {
    group: 'Datamarts',
    typeCode: 'DM',
    fields: ['label', 'uniqueName'],
    linkTo: (row) => ({ to: '/data-manager/$collection', params: { collection: row.typedId } }),
  },
  {
    group: 'Data sources',
    typeCode: 'DMDS',
    fields: ['label', 'uniqueName'],
    linkTo: (row) => ({ to: '/data-manager/$collection', params: { collection: row.typedId } }),
  },
  {
    group: 'Parameter tables',
    typeCode: 'LT',
    fields: ['label', 'uniqueName'],
    linkTo: (row) => ({ to: '/parameters', search: { table: String(idOf(row)) } }),
  },
  {
    group: 'Logics',
    typeCode: 'F',
    fields: ['label', 'uniqueName'],
    linkTo: (row) => ({ to: '/logics/$logicId', params: { logicId: String(idOf(row)) } }),
  },
  {
    group: 'Workflow logics',
    typeCode: 'WF',
    fields: ['label', 'uniqueName'],
    linkTo: (row) => ({ to: '/logics/workflows/$logicId', params: { logicId: String(idOf(row)) } }),
  },
  {
    group: 'Products',
    typeCode: 'P',
    fields: ['sku', 'label'],
    linkTo: (row) => ({ to: '/products/details', search: { key: toText(row.sku) } }),
  },
  {
    group: 'Customers',
    typeCode: 'C',
    fields: ['name', 'customerId'],
    linkTo: (row) => ({ to: '/customers/details', search: { key: toText(row.customerId) } }),
  },
];

/** Versions and revisions share their names, so the date tells them apart. */
function wordsFor(
  row: Row,
  title: string,
  details: readonly string[],
): { label: string; description: string } {
  const detailText = details
    .map((name) => toText(row[name]))
    .filter(Boolean)
    .join(' · ');
  const validAfter = toCalendarDate(row.typedId.endsWith('.PL') ? row.targetDate : row.validAfter);
  const validity = validAfter && `from ${formatDate(validAfter)}`;
  return {
    label: toText(row[title]) || detailText,
    description: [detailText, validity].filter(Boolean).join(' · '),
  };
}

export function findObjects(
  { client, user }: Session,
  text: string,
  signal: AbortSignal,
): Promise<Found[]> {
  const permitted = FINDABLES.filter(({ typeCode }) =>
    hasPermission(user.roleNames, OBJECT_TYPES[typeCode].view),
  );
  return Promise.all(
    permitted.map(async ({ group, typeCode, fields: [title, ...details], linkTo }) => {
      const body = {
        data: wordsIn([title, ...details], text),
        endRow: MATCHES_SHOWN,
        noCount: true,
      };
      const { rows } = await client.call(fetchOf(typeCode, rowSchema), { body, signal });
      const matches = rows.map((row) => ({
        row,
        ...wordsFor(row, title, details),
        link: linkTo(row),
      }));
      return { group, matches };
    }),
  );
}
