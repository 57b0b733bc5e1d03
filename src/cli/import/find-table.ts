/** The table that --type and --table mean. */
import { commands, lookupTableSchema, where, type Client } from '../../client/index.ts';
import type { Sheet } from '../../files/sheet.ts';
import { tableNamedIn } from '../../files/table-column.ts';
import { today } from '../../protocol/dates.ts';
import { layoutOf, toLookupRowType, type LookupRowType } from '../../protocol/lookup-layouts.ts';
import { MASTER_TYPES, type MasterType } from '../../protocol/master-types.ts';
import { collectRows } from '../../tables/collect-rows.ts';
import { targetOf } from '../../tables/import/target.ts';
import { loadManualLists, loadManualTable, manualTable } from '../../tables/manual-lists.ts';
import {
  detailTable,
  extensionTable,
  loadMasterTables,
  mainTable,
} from '../../tables/master-tables.ts';
import { loadParameterTable, parameterTable } from '../../tables/parameter-tables.ts';
import type { Table } from '../../tables/table.ts';
import { CommandError } from '../command-error.ts';
import type { ImportFlags } from './flags.ts';

/** The most that an extension can have. */
const EXTENSION_ATTRIBUTES = 50;

function masterOf(typeCode: string | undefined): MasterType | undefined {
  return MASTER_TYPES.find(
    (master) =>
      master.typeCode === typeCode ||
      master.extensionTypeCode === typeCode ||
      master.details.some((detail) => detail.typeCode === typeCode),
  );
}

function bareExtension(master: MasterType, name: string): Table {
  const definition = { label: null, numberOfAttributes: EXTENSION_ATTRIBUTES, businessKey: [] };
  return extensionTable(master, name, definition);
}

function extensionName(master: MasterType, sheet: Sheet, flags: ImportFlags): string | null {
  return flags.table ?? tableNamedIn(sheet.lines, targetOf(bareExtension(master, '')));
}

function bareParameterTable(rowType: LookupRowType, uniqueName: string = rowType): Table {
  const type = { M: 'MATRIX', J: 'JSON' }[rowType.charAt(0)] ?? 'SIMPLE';
  const valueType = type === 'SIMPLE' ? 'STRING' : type + rowType.replace(/\D/g, '');
  const table = parameterTable(
    lookupTableSchema.parse({ typedId: '0.LT', uniqueName, type, valueType }),
  );
  const fields = table.fields.map((field) =>
    field.name === 'value' ? { ...field, type: 'untyped' as const } : field,
  );
  return { ...table, fields };
}

/** With no server there is no metadata: attributes are untyped, and an extension has no key. */
export function bareTable(sheet: Sheet, flags: ImportFlags): Table {
  if (flags.type === 'MPLI') {
    return manualTable({ typedId: '0.MPL', uniqueName: flags.table ?? flags.type, label: null });
  }
  const rowType = toLookupRowType(flags.type);
  if (rowType) return bareParameterTable(rowType, flags.table);
  const master = masterOf(flags.type);
  if (!master) throw new CommandError('Say what the rows are with --type, such as --type P.');

  if (flags.type === master.extensionTypeCode) {
    return bareExtension(master, extensionName(master, sheet, flags) ?? flags.type);
  }
  const detail = master.details.find(({ typeCode }) => typeCode === flags.type);
  return detail ? detailTable(detail) : mainTable(master);
}

/** The version that --valid-after names, or else the latest that has begun, or else the next. */
function chooseVersion<Version extends { validAfter: string | null }>(
  versions: readonly Version[],
  { table, validAfter: wanted }: ImportFlags,
): Version | undefined {
  if (wanted === undefined || versions.length === 0) {
    return versions.findLast(({ validAfter }) => (validAfter ?? '') <= today()) ?? versions[0];
  }
  const version = versions.find(({ validAfter }) => validAfter === wanted);
  if (version) return version;
  const dates = versions.map(({ validAfter }) => validAfter).join(', ');
  throw new CommandError(`No version of ${table} begins on ${wanted}. They begin on: ${dates}.`);
}

async function findManualList(client: Client, flags: ImportFlags): Promise<Table> {
  const lists = await loadManualLists(client);
  const versions = lists.filter(({ uniqueName }) => uniqueName === flags.table);
  const list = chooseVersion(versions, flags);
  if (!list) {
    const cause = flags.table === undefined ? '' : `There is no manual list "${flags.table}". `;
    const names = [...new Set(lists.map(({ uniqueName }) => uniqueName))].join(', ') || 'none';
    throw new CommandError(`${cause}Name the list with --table. The partition has: ${names}.`);
  }
  const table = await loadManualTable(client, list);
  return versions.length > 1
    ? { ...table, title: `${table.title} from ${list.validAfter}` }
    : table;
}

async function findParameterTable(client: Client, flags: ImportFlags): Promise<Table> {
  const { type, table } = flags;
  if (table === undefined) {
    throw new CommandError('Name a parameter table with --table, or give --type, such as P.');
  }
  const body = { data: where.equals('uniqueName', table), sortBy: ['validAfter'] };
  const rows = await collectRows(client.pages(commands.lookupTables.fetch, { body }));
  const versions = rows.map((row) => lookupTableSchema.parse(row));
  const header = chooseVersion(versions, flags);
  if (!header) throw new CommandError(`There is no parameter table "${table}".`);

  const rowType = layoutOf(header)?.rowType;
  if (!rowType) throw new CommandError(`Pricedesk cannot load a table of the kind ${header.type}.`);
  if (type !== undefined && type !== rowType) {
    throw new CommandError(`The rows of ${table} have the type ${rowType}, not ${type}.`);
  }
  return loadParameterTable(client, header);
}

export async function findTable(client: Client, sheet: Sheet, flags: ImportFlags): Promise<Table> {
  if (flags.type === 'MPLI') return findManualList(client, flags);
  const master = masterOf(flags.type);
  if (!master) return findParameterTable(client, flags);
  const { main, extensions, details } = await loadMasterTables(client, master);
  const fixed = [main, ...details].find(({ address }) => address.typeCode === flags.type);
  if (fixed) return fixed;

  const name = extensionName(master, sheet, flags);
  const extension = extensions.find(({ address }) => address.part === name);
  if (extension) return extension;
  const cause = name === null ? 'The file names no extension' : `There is no extension "${name}"`;
  const names = extensions.map(({ address }) => address.part).join(', ') || 'none';
  throw new CommandError(`${cause}. Name one with --table. The partition has: ${names}.`);
}

/** A table that is named but not used would let rows go where they were not meant to. */
export function checkTableFlag({ type, table, validAfter }: ImportFlags): void {
  const master = masterOf(type);
  if (master && validAfter !== undefined) {
    throw new CommandError(`--type ${type} takes no --valid-after, since it has no versions.`);
  }
  if (table === undefined || !master || type === master.extensionTypeCode) return;
  const advice = `For an extension, use --type ${master.extensionTypeCode}.`;
  throw new CommandError(`--type ${type} takes no --table. ${advice}`);
}
