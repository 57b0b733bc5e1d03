import { stat } from 'node:fs/promises';
import { Command, InvalidArgumentError, Option } from 'commander';
import { isKnownEncoding } from '../../files/decode-text.ts';
import { LOOKUP_ROW_TYPES } from '../../protocol/lookup-layouts.ts';
import { MASTER_TYPES } from '../../protocol/master-types.ts';
import { PASSWORD_HELP, withConnectionFlags } from '../connection.ts';
import type { ImportFlags } from './flags.ts';

const TYPE_CODES = [
  ...MASTER_TYPES.flatMap((master) => [
    master.typeCode,
    master.extensionTypeCode,
    ...master.details.map(({ typeCode }) => typeCode),
  ]),
  ...LOOKUP_ROW_TYPES,
  'MPLI',
];

const MORE_HELP = `${PASSWORD_HELP}

Examples:
  pricedesk import my-studio-project
  pricedesk import products.xlsx --type P --dry-run
  pricedesk import costs.csv --type PX --table ProductCost --rejected bad.csv
  pricedesk import prices.csv --type MPLI --table Clearance`;

function parseEncoding(text: string): string {
  if (isKnownEncoding(text)) return text;
  throw new InvalidArgumentError('Expected an encoding such as windows-1250 or shift_jis.');
}

function parseMapping(text: string, earlier: ImportFlags['map']): ImportFlags['map'] {
  const [, heading, fieldName] = /^(.+)=([^=]*)$/.exec(text) ?? [];
  if (heading === undefined) throw new InvalidArgumentError('Expected heading=field.');
  return new Map(earlier).set(heading, fieldName || null);
}

/** The readers are loaded here, so that --help and serving do not wait for them. */
async function runImport(location: string, flags: ImportFlags): Promise<void> {
  if (/\.zip$/i.test(location) || (await stat(location)).isDirectory()) {
    const { importProjectAt } = await import('../studio/import-project.ts');
    return importProjectAt(location, flags);
  }
  const { importFile } = await import('./import-file.ts');
  return importFile(location, flags);
}

export function importCommand(): Command {
  return withConnectionFlags(new Command('import'))
    .description('Imports a Studio project, or a CSV, TSV or xlsx file into a table.')
    .argument('<path>', "the file to read, or a project's folder or .zip")
    .addOption(new Option('--type <code>', 'the type of the rows').choices(TYPE_CODES))
    .option('--table <name>', 'the extension, the parameter table or the manual list')
    .option('--valid-after <date>', 'the version of the table or list, by its first day')
    .option('--dry-run', "use no server: check a project, or print a file's rows as JSON")
    .addOption(new Option('--decimal-mark <mark>', 'of every number').choices(['.', ',']))
    .addOption(new Option('--date-order <order>', 'of every date').choices(['dmy', 'mdy']))
    .option('--encoding <name>', 'of text that is neither Unicode nor Windows-1252', parseEncoding)
    .option('--sheet <name>', 'the sheet of a workbook (default: the first with content)')
    .option('--map <heading=field>', 'match a column, or with no field leave it out', parseMapping)
    .option('--rejected <file>', 'where to write the rejected rows, with their reasons')
    .addHelpText('after', MORE_HELP)
    .action(runImport);
}
