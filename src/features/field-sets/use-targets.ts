/** The tables that a field set can write to. */
import { useQuery } from '@tanstack/react-query';
import type { FieldSetConfiguration, FieldSetSettings } from '../../client/index.ts';
import { today } from '../../protocol/dates.ts';
import { CUSTOMERS, PRODUCTS } from '../../protocol/master-types.ts';
import { OBJECT_TYPES } from '../../protocol/object-types.ts';
import { hasPermission } from '../../protocol/permissions.ts';
import { targetTypeOf, type TargetType } from '../../protocol/shapes/field-set.ts';
import type { MasterTables } from '../../tables/master-tables.ts';
import type { Table } from '../../tables/table.ts';
import { useClient, usePermission, useSession } from '../../ui/session.ts';
import { manualListsQuery, manualTableQuery, masterTablesQuery } from '../../ui/table/queries.ts';
import { inForce, representatives, titleOf, validityOf } from '../../ui/versions/versions.ts';

export type Place = Pick<
  FieldSetConfiguration,
  'sourceTypeCode' | 'extensionName' | 'manualListName'
>;

export interface Target {
  key: string;
  label: string;
  group: string;
  place: Place;
  /** A manual list's is loaded when it is chosen. */
  table?: Table;
}

export function keyOfTarget(place: Place): string {
  const type = targetTypeOf(place);
  const names = {
    P: '',
    C: '',
    PX: place.extensionName,
    CX: place.extensionName,
    MPLI: place.manualListName,
  };
  return type ? `${type}/${names[type]}` : '';
}

function target(group: string, label: string, named: Partial<Place>, table?: Table): Target {
  const place = { sourceTypeCode: null, extensionName: null, manualListName: null, ...named };
  return { key: keyOfTarget(place), group, label, place, table };
}

function masterTargets(tables: MasterTables | undefined): Target[] {
  if (!tables) return [];
  const { main, extensions } = tables;
  return [main, ...extensions].map((table) => {
    const { typeCode: sourceTypeCode, part: extensionName = null } = table.address;
    const label = table === main ? main.title : `${main.title}: ${table.title}`;
    return target(main.title, label, { sourceTypeCode, extensionName }, table);
  });
}

/** Those that the user may see. */
export function useTargets(): { targets: Target[]; isLoading: boolean; error: Error | null } {
  const client = useClient();
  const products = useQuery({
    ...masterTablesQuery(client, PRODUCTS),
    enabled: usePermission('products.view'),
  });
  const customers = useQuery({
    ...masterTablesQuery(client, CUSTOMERS),
    enabled: usePermission('customers.view'),
  });
  const lists = useQuery({
    ...manualListsQuery(client),
    enabled: usePermission('manualLists.view'),
  });
  const manual = representatives(lists.data ?? []).map((list) =>
    target('Manual lists', titleOf(list), {
      sourceTypeCode: 'MPLI',
      manualListName: list.uniqueName,
    }),
  );
  return {
    targets: [...masterTargets(products.data), ...masterTargets(customers.data), ...manual],
    isLoading: products.isLoading || customers.isLoading || lists.isLoading,
    error: products.error ?? customers.error ?? lists.error,
  };
}

/** A type that is no target can still be replaced by one. */
export function useMayWrite(): (place: Place) => boolean {
  const { roleNames } = useSession().user;
  const mayEdit = (type: TargetType): boolean =>
    hasPermission(roleNames, OBJECT_TYPES[type].edit ?? 'settings.edit');
  return (place) => {
    const type = targetTypeOf(place);
    return hasPermission(roleNames, 'fieldSets.edit') && (type === null || mayEdit(type));
  };
}

const PLAIN_LABELS: Record<TargetType, string> = {
  P: 'Products',
  C: 'Customers',
  PX: 'A product extension',
  CX: 'A customer extension',
  MPLI: 'A manual list',
};

export function labelOfTarget(targets: readonly Target[], place: Place): string {
  const type = targetTypeOf(place);
  const found = targets.find(({ key }) => key === keyOfTarget(place));
  return found?.label ?? (type ? PLAIN_LABELS[type] : 'No table');
}

export interface ChosenTable {
  table: Table | undefined;
  /** Says which version of a manual list it is, where there are several. */
  note: string | undefined;
  /** The date that counts while the field set has none. */
  standardDate: string;
  error: Error | null;
}

/** Of a manual list it takes the version that the server does. */
export function useTargetTable({ configuration, targetDate }: FieldSetSettings): ChosenTable {
  const client = useClient();
  const { targets, error } = useTargets();
  const lists = useQuery({
    ...manualListsQuery(client),
    enabled: usePermission('manualLists.view'),
  });
  const name = targetTypeOf(configuration) === 'MPLI' ? configuration.manualListName : null;
  const versions = lists.data?.filter(({ uniqueName }) => uniqueName === name) ?? [];
  const list = inForce(versions, targetDate ?? today()) ?? versions.at(-1);
  const manual = useQuery(manualTableQuery(client, list));
  return {
    table: manual.data ?? targets.find(({ key }) => key === keyOfTarget(configuration))?.table,
    note:
      list && versions.length > 1
        ? `${validityOf(list)}. The target date decides the version.`
        : undefined,
    standardDate: list?.validAfter && list.validAfter > today() ? list.validAfter : today(),
    error: error ?? manual.error,
  };
}
