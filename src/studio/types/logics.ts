import * as z from 'zod';
import {
  idOf,
  logicSchema,
  rowSchema,
  type Client,
  type JsonObject,
  type Row,
} from '../../client/index.ts';
import type { LogicStoreCommands } from '../../protocol/commands/logics.ts';
import { oneOf } from '../../protocol/shapes/envelope.ts';
import { elementSchema } from '../../protocol/shapes/logic.ts';
import { json, listOf } from '../../protocol/shapes/tolerant.ts';
import type { ObjectImport } from '../import/object-import.ts';
import type { ObjectType } from '../object-type.ts';
import {
  flatten,
  optionalText,
  putSettings,
  readSettings,
  storedSettings,
  TIMED_SETTINGS,
  withoutBookkeeping,
} from '../parts/settings.ts';
import { fetchObjects } from '../parts/stored-objects.ts';
import { fileNamer, versionIn, versionNamer } from '../project/file-names.ts';
import { jsonText } from '../project/json-text.ts';

/** Git gives the same code other line ends on Windows. */
function tidyCode(code: string | null): string {
  return (code ?? '').replace(/\r+\n/g, '\n');
}

const wholeElement = elementSchema.catchall(json.optional()).transform((element) => ({
  ...withoutBookkeeping(element),
  elementName: element.elementName,
  formulaExpression: tidyCode(element.formulaExpression),
}));
type Element = z.output<typeof wholeElement>;

const headerSchema = z.object({
  ...TIMED_SETTINGS,
  formulaNature: optionalText,
  workflowType: optionalText,
  elements: listOf(wholeElement),
});

function codePaths(folder: string, elements: readonly Element[]): (name: string) => string {
  const nameOf = fileNamer(elements.map(({ elementName }) => elementName));
  return (name) => `${folder}/elements/${nameOf(name)}.groovy`;
}

/** Adds each element's code. Null if some of it cannot be parsed, which is then reported. */
async function withCode(
  run: ObjectImport,
  folder: string,
  { uniqueName, elements }: z.output<typeof headerSchema>,
): Promise<Element[] | null> {
  const { project, code } = run.context;
  const escapedPath = codePaths(folder, elements);
  const pathOf = (name: string): string =>
    project.has(escapedPath(name)) ? escapedPath(name) : `${folder}/elements/${name}.groovy`;

  const listed = new Set(elements.map(({ elementName }) => pathOf(elementName)));
  for (const path of project.filesIn(`${folder}/elements`)) {
    if (!listed.has(path)) run.skip(path, 'logic.json lists no such element.');
  }
  const filled: Element[] = [];
  for (const element of elements) {
    const text = await project.text(pathOf(element.elementName));
    filled.push({ ...element, formulaExpression: tidyCode(text) });
  }

  const findings = await code.inspect(uniqueName, filled);
  for (const { elementName, syntaxError } of findings) {
    if (syntaxError) run.complain({ file: pathOf(elementName), ...syntaxError });
  }
  return findings.some(({ syntaxError }) => syntaxError) ? null : filled;
}

/** The elements that are added, changed or gone, as the report names them. */
function editedElements(after: readonly Element[], before: readonly Element[]): string[] {
  const textIn = (elements: readonly Element[], name: string): string =>
    jsonText(elements.find(({ elementName }) => elementName === name) ?? null);
  const names = new Set([...after, ...before].map(({ elementName }) => elementName));
  return [...names]
    .filter((name) => textIn(after, name) !== textIn(before, name))
    .map((name) => `element ${name}`);
}

export function logicType(
  kind: string,
  typeFolder: string,
  typeCode: 'F' | 'WF',
  store: LogicStoreCommands,
): ObjectType {
  const owns = new RegExp(
    String.raw`^${typeFolder}/([^/]+)/(?:logic\.json|elements/[^/]+\.groovy)$`,
  );

  /** A list need not hold the elements. */
  function fetchWhole(client: Client, listed: Row): Promise<Row> {
    const command = { ...store.fetch, response: oneOf(rowSchema) };
    return client.call(command, { params: { logicId: idOf(listed) } });
  }

  async function load(run: ObjectImport, folder: string): Promise<void> {
    const { client, writer } = run.context;
    const { known, other } = await readSettings(run, `${folder}/logic.json`, headerSchema);
    const { uniqueName, validAfter } = known;
    run.identify(uniqueName, validAfter);
    const elements = await withCode(run, folder, known);
    if (!elements) return;

    const [listed] = await fetchObjects(client, typeCode, { uniqueName, validAfter });
    const row = client && listed ? await fetchWhole(client, listed) : undefined;
    const stored = row && { row, settings: storedSettings(row, headerSchema) };
    const save = (data: JsonObject): Promise<unknown> | undefined =>
      row
        ? writer?.call(store.update, { params: { logicId: idOf(row) }, body: { data } })
        : writer?.call(store.add, { body: { data } });
    const edited = editedElements(elements, stored?.settings.known.elements ?? []);
    await putSettings(run, { known: { ...known, elements }, other }, stored, save, (keys) =>
      keys.flatMap((key) => (key === 'elements' && edited.length > 0 ? edited : key)),
    );
  }

  return {
    kind,
    entries: [typeFolder],
    owns,

    find: (project) =>
      project.find(owns).map((name) => ({
        name: versionIn(name).uniqueName,
        file: `${typeFolder}/${name}/logic.json`,
        load: (run) => load(run, `${typeFolder}/${name}`),
      })),

    async export(run) {
      const rows = await fetchObjects(run.client, typeCode);
      const nameOf = versionNamer(rows.map((row) => logicSchema.parse(row)));
      for (const row of rows) {
        const settings = storedSettings(await fetchWhole(run.client, row), headerSchema);
        const folder = `${typeFolder}/${nameOf(settings.known)}`;
        const { elements } = settings.known;
        const pathOf = codePaths(folder, elements);
        for (const element of elements) {
          run.text(pathOf(element.elementName), element.formulaExpression);
        }
        const withoutCode = elements.map((element) => ({ ...element, formulaExpression: null }));
        run.json(`${folder}/logic.json`, { ...flatten(settings), elements: withoutCode });
      }
    },
  };
}
