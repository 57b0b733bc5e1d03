/** Reads the file as the flags say. What the dialog would ask is refused, naming the flag. */
import { comparable, fieldNamed, unmatchedHeadings } from '../../files/match-columns.ts';
import type { Question } from '../../files/notation.ts';
import { readRows, type Reading } from '../../files/read-rows.ts';
import { readSheet } from '../../files/read-sheet.ts';
import type { Sheet } from '../../files/sheet.ts';
import type { Target } from '../../files/target.ts';
import { CommandError } from '../command-error.ts';
import { readWhole } from '../read-whole.ts';
import type { ImportFlags } from './flags.ts';

const FLAG_OF_TOPIC = { decimalMark: '--decimal-mark', dateOrder: '--date-order' };

export async function openSheet(file: string, flags: ImportFlags): Promise<Sheet> {
  const sheet = readSheet(await readWhole(file), {
    encoding: flags.encoding,
    sheetName: flags.sheet,
  });
  if (sheet.isEncodingAssumed) {
    console.error(
      'The file is not Unicode, so it is read as Windows-1252. --encoding changes that.',
    );
  }
  if (sheet.sheetNames.length > 1 && flags.sheet === undefined) {
    const names = sheet.sheetNames.join(', ');
    console.error(`Reading the sheet ${sheet.name}. --sheet chooses among ${names}.`);
  }
  return sheet;
}

function describeQuestion({ topic, line, heading, text, options }: Question): string {
  const flags = options.map(({ way, meaning }) => {
    return `${FLAG_OF_TOPIC[topic]} "${way}" ${meaning === null ? 'to reject it' : `for ${meaning}`}`;
  });
  return `Line ${line}, ${heading}: "${text}" is ambiguous. Give ${flags.join(', or ')}.`;
}

function mappedFields(target: Target, { map }: ImportFlags): Map<string, string | null> {
  const writable = target.fields.filter(({ isCalculated }) => !isCalculated);
  const entries = [...(map ?? [])].map(([heading, name]) => {
    const field = name === null ? null : fieldNamed(writable, name);
    if (field === undefined) throw new CommandError(`--map: ${target.title} has no "${name}".`);
    return [heading, field?.name ?? null] as const;
  });
  return new Map(entries);
}

export function readForTable(sheet: Sheet, target: Target, flags: ImportFlags): Reading {
  const { decimalMark, dateOrder } = flags;
  const byHeading = mappedFields(target, flags);
  const reading = readRows(sheet, target, { decimalMark, dateOrder, byHeading });

  const headings = reading.columns.map(({ heading }) => comparable(heading));
  const absent = [...byHeading.keys()].find((name) => !headings.includes(comparable(name)));
  if (absent !== undefined) throw new CommandError(`--map: the file has no column "${absent}".`);

  const unmatched = unmatchedHeadings(reading.columns);
  if (unmatched.length > 0) {
    const advice = '--map "heading=field" matches one.';
    console.error(
      `These columns match no field and are left out: ${unmatched.join(', ')}. ${advice}`,
    );
  }
  if (reading.problem !== null) throw new CommandError(reading.problem);
  if (reading.questions.length > 0) {
    throw new CommandError(reading.questions.map(describeQuestion).join('\n'));
  }
  return reading;
}
