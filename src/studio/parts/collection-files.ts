/** A data source's or a datamart's folder: its settings, a file for each field, and their order. */
import * as z from 'zod';
import type { CollectionField, Definition, JsonObject } from '../../client/index.ts';
import {
  BuiltInSource,
  referenceTo,
  type CollectionCode,
} from '../../protocol/analytics/collections.ts';
import { collectionFieldSchema, definitionSchema } from '../../protocol/shapes/collection.ts';
import { listOf } from '../../protocol/shapes/tolerant.ts';
import type { ExportRun } from '../export/export-run.ts';
import type { ObjectImport } from '../import/object-import.ts';
import { fileNamer, nameIn } from '../project/file-names.ts';
import type { Project } from '../project/project.ts';
import { nameText, optionalText } from './settings.ts';

export const SETTINGS_FILES: Record<CollectionCode, string> = {
  DMDS: 'source.json',
  DM: 'datamart.json',
};

const TYPE_NAMES: Record<CollectionCode, string> = { DMDS: 'DATASOURCE', DM: 'DATAMART' };
const CALENDAR = referenceTo('DMDS', BuiltInSource.calendar);

const settingsSchema = definitionSchema.extend({
  uniqueName: nameText,
  label: optionalText,
  source: optionalText,
  sourceTypeCode: optionalText,
  baseCcyCode: optionalText,
  baseUomCode: optionalText,
  fields: listOf(z.string()),
  fieldNames: listOf(z.string()),
});

const fieldSchema = collectionFieldSchema.extend({
  label: optionalText,
  expression: optionalText,
  source: optionalText,
  sourceField: optionalText,
});

/** The server adds these by itself, or has no use for them. */
export function isServersOwn({ system, source }: CollectionField): boolean {
  return system || source === CALENDAR;
}

/** Studio gives a stored field its own name as its expression, and its own collection as its source. */
function plainField(field: CollectionField, code: CollectionCode): CollectionField {
  const expression = field.expression?.trim() ?? '';
  const isStored = expression === '' || expression === field.name;
  const isJoined = isStored && code === 'DM' && field.source?.startsWith('DMDS.') === true;
  return {
    ...field,
    expression: isStored ? null : expression,
    source: isJoined ? field.source : null,
    sourceField: isStored ? field.sourceField : null,
    aggregation: false,
  };
}

/** Only what a project says about it, so that a stored one and a file can be compared. */
export function plainDefinition(given: Definition, code: CollectionCode): Definition {
  const definition = definitionSchema.parse(given);
  const fields = definition.fields.filter((field) => !isServersOwn(field));
  return {
    ...definition,
    source: code === 'DM' ? definition.source : null,
    fields: fields.map((field) => plainField(field, code)),
  };
}

async function readRanks(project: Project, folder: string): Promise<string[]> {
  const path = `${folder}/ranks.csv`;
  const lines = project.has(path) ? (await project.text(path)).split('\n') : [];
  return lines.map((line) => line.trim().replaceAll('"', ''));
}

export async function readCollection(
  run: ObjectImport,
  folder: string,
  code: CollectionCode,
): Promise<Definition> {
  const { project } = run.context;
  const path = `${folder}/${SETTINGS_FILES[code]}`;
  const { fieldNames, ...settings } = project.parse(path, settingsSchema, await project.json(path));
  const files = new Map(
    project
      .filesIn(`${folder}/fields`)
      .filter((file) => file.endsWith('.json'))
      .map((file) => [nameIn(file.slice(file.lastIndexOf('/') + 1, -'.json'.length)), file]),
  );
  const listed = settings.fields.length > 0 ? settings.fields : [...files.keys()];
  for (const [name, file] of files) {
    if (!listed.includes(name)) run.skip(file, `${SETTINGS_FILES[code]} does not list this field.`);
  }

  const order = new Set([...(await readRanks(project, folder)), ...fieldNames, ...listed]);
  const fields: CollectionField[] = [];
  for (const name of [...order].filter((each) => listed.includes(each))) {
    const file = files.get(name) ?? `${folder}/fields/${name}.json`;
    const content = await project.json(file);
    if (content.deleted !== true)
      fields.push(project.parse(file, fieldSchema, { ...content, name }));
  }
  return plainDefinition({ ...settings, fields }, code);
}

function fieldFile(field: CollectionField): JsonObject {
  const { name, expression } = field;
  return {
    ...field,
    name: null,
    aggregation: null,
    calculated: expression !== null,
    expression: expression ?? name,
  };
}

export function writeCollection(
  run: ExportRun,
  folder: string,
  code: CollectionCode,
  stored: Definition,
): void {
  const { fields, rollups, ...settings } = plainDefinition(stored, code);
  const names = fields.map(({ name }) => name);
  run.json(`${folder}/${SETTINGS_FILES[code]}`, {
    ...settings,
    type: TYPE_NAMES[code],
    fields: names.toSorted(),
    rollups: rollups.length > 0 ? rollups : null,
  });
  run.text(`${folder}/ranks.csv`, names.map((name) => `${name}\n`).join(''));
  const nameOf = fileNamer(names);
  for (const field of fields)
    run.json(`${folder}/fields/${nameOf(field.name)}.json`, fieldFile(field));
}
