import { Command, InvalidArgumentError, Option } from 'commander';
import type { DateOrder } from '../../files/dates.ts';
import { isKnownEncoding } from '../../files/decode-text.ts';
import type { DecimalMark } from '../../files/numbers.ts';
import { LOOKUP_ROW_TYPES } from '../../protocol/lookup-layouts.ts';
import { MASTER_TYPES } from '../../protocol/master-types.ts';
import { DEFAULT_PORT, parseAddress, parsePartition } from '../parsers.ts';

export interface ImportFlags {
  type?: string;
  table?: string;
  dryRun?: boolean;
  url: URL;
  partition: string;
  user: string;
  decimalMark?: DecimalMark;
  dateOrder?: DateOrder;
  encoding?: string;
  sheet?: string;
  /** Field names by heading. Null leaves a column out. */
  map?: Map<string, string | null>;
  rejected?: string;
}

const TYPE_CODES = [
  ...MASTER_TYPES.flatMap((master) => [
    master.typeCode,
    master.extensionTypeCode,
    ...master.details.map(({ typeCode }) => typeCode),
  ]),
  ...LOOKUP_ROW_TYPES,
];

const DEFAULT_URL = `http://127.0.0.1:${DEFAULT_PORT}`;

const MORE_HELP = `
Environment:
  PRICEDESK_PASSWORD  the password of --user

Examples:
  pricedesk import products.xlsx --type P --dry-run
  pricedesk import costs.csv --type PX --table ProductCost --rejected bad.csv`;

function parseEncoding(text: string): string {
  if (isKnownEncoding(text)) return text;
  throw new InvalidArgumentError('Expected an encoding such as windows-1250 or shift_jis.');
}

function parseMapping(text: string, earlier: ImportFlags['map']): ImportFlags['map'] {
  const [, heading, fieldName] = /^(.+)=([^=]*)$/.exec(text) ?? [];
  if (heading === undefined) throw new InvalidArgumentError('Expected heading=field.');
  return new Map(earlier).set(heading, fieldName || null);
}

export function importCommand(): Command {
  return new Command('import')
    .description('Imports a CSV, TSV or xlsx file into a table.')
    .argument('<file>', 'the file to read')
    .addOption(new Option('--type <code>', 'the type of the rows').choices(TYPE_CODES))
    .option('--table <name>', 'the extension or the parameter table')
    .option('--dry-run', 'use no server, and print the rows as JSON')
    .addOption(
      new Option('--url <address>', 'the server')
        .argParser(parseAddress)
        .default(new URL(DEFAULT_URL), DEFAULT_URL),
    )
    .option('--partition <name>', 'the partition to sign in to', parsePartition, 'demo')
    .option('--user <name>', 'the user to sign in as', 'admin')
    .addOption(new Option('--decimal-mark <mark>', 'of every number').choices(['.', ',']))
    .addOption(new Option('--date-order <order>', 'of every date').choices(['dmy', 'mdy']))
    .option('--encoding <name>', 'of text that is neither Unicode nor Windows-1252', parseEncoding)
    .option('--sheet <name>', 'the sheet of a workbook (default: the first with content)')
    .option('--map <heading=field>', 'match a column, or with no field leave it out', parseMapping)
    .option('--rejected <file>', 'where to write the rejected rows, with their reasons')
    .addHelpText('after', MORE_HELP)
    .action(async (file: string, flags: ImportFlags) => {
      // Loaded here so that --help and serving do not wait for the readers.
      const { importFile } = await import('./import-file.ts');
      await importFile(file, flags);
    });
}
