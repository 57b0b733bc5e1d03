/** Writes docs/logic-api.md from the binding's member tables. `npm run docs` runs it. */
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { apiCatalogue, BARE_FUNCTIONS } from '../src/server/logic-runtime/binding/catalogue.ts';
import {
  MISSING_MEMBERS,
  TYPE_CODES,
  VARIABLES,
} from '../src/server/logic-runtime/binding/not-yet.ts';

export const PAGE = new URL('../docs/logic-api.md', import.meta.url);

const code = (text) => `\`${text}\``;

function table(headings, rows) {
  const lines = [headings, headings.map(() => '---'), ...rows];
  // Unpadded, so that one new member changes one line.
  return ['<!-- prettier-ignore -->', ...lines.map((cells) => `| ${cells.join(' | ')} |`)].join(
    '\n',
  );
}

function distinct(items, field) {
  return [...new Set(items.map((item) => item[field]))];
}

function apiRows(entries) {
  return entries.map(({ name, signatures }) => [
    code(name),
    signatures.map((signature) => code(signature.slice(name.length))).join(', '),
  ]);
}

function objectRows(entries) {
  return distinct(entries, 'owner').map((owner) => [
    owner === BARE_FUNCTIONS ? 'The older syntax' : owner,
    entries.flatMap((entry) => (entry.owner === owner ? [code(entry.name)] : [])).join(', '),
  ]);
}

function missingName({ owner, name }) {
  if (owner === TYPE_CODES) return `the type ${code(name)}`;
  return code(owner === VARIABLES ? name : `${owner}.${name}`);
}

function missingRows() {
  return distinct(MISSING_MEMBERS, 'needs').map((needs) => [
    needs.charAt(0).toUpperCase() + needs.slice(1),
    MISSING_MEMBERS.filter((member) => member.needs === needs)
      .map(missingName)
      .join(', '),
  ]);
}

export function logicApiPage() {
  const entries = apiCatalogue();
  const ofApi = entries.filter(({ owner }) => owner === 'api');
  const missingCount = MISSING_MEMBERS.filter(({ owner }) => owner === 'api').length;
  return `# What a logic can call

\`npm run docs\` writes this page from the code. [Logics](logics.md) and
[Inputs and results](inputs-and-results.md) say what the members do.

${ofApi.length} members of \`api\` work, and ${missingCount} are not supported yet. A parameter in square
brackets may be left out. \`getX()\` and \`isX()\` can be read as the property \`x\`.

## \`api\`

${table(['Member', 'Parameters'], apiRows(ofApi))}

## Other objects and classes

${table(['Object or class', 'Members'], objectRows(entries.filter(({ owner }) => owner !== 'api')))}

## Not supported yet

Using one of these fails the item with a message that names it. \`catch\` does not hide that.

${table(['Needs', 'Members'], missingRows())}
`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(PAGE, logicApiPage());
