/** An object's settings: those that Pricedesk acts on, and the others, which it keeps. */
import * as z from 'zod';
import type { JsonObject, Row } from '../../client/index.ts';
import { isJsonObject } from '../../protocol/json.ts';
import { calendarDate, withDefault } from '../../protocol/shapes/tolerant.ts';
import type { ObjectImport } from '../import/object-import.ts';
import { jsonText } from '../project/json-text.ts';

/** Reads the settings that are acted on, with the defaults that the server gives them. */
export type SettingsSchema<Known> = z.ZodType<Known> & { shape: object };

export interface Settings<Known extends JsonObject = JsonObject> {
  known: Known;
  other: JsonObject;
}

/** What a server adds to an object, and what ties it to another. Neither belongs in a file. */
const BOOKKEEPING =
  /^(?:typedId|id|version|createDate|lastUpdateDate|(?:created|lastUpdate)By(?:Name)?|name|nodeId|lookupTableId|otherSettings)$/;

/** A server stores empty text as no value. */
export const optionalText = z
  .string()
  .nullish()
  .transform((text) => text || null);

export const nameText = z.string().trim().min(1);

export const TIMED_SETTINGS = {
  uniqueName: nameText,
  label: optionalText,
  validAfter: withDefault(calendarDate, '2000-01-01'),
  status: withDefault(z.string(), 'ACTIVE'),
  simulationSet: optionalText,
};

export function withoutBookkeeping(content: JsonObject): JsonObject {
  return Object.fromEntries(Object.entries(content).filter(([key]) => !BOOKKEEPING.test(key)));
}

function othersIn(content: JsonObject, { shape }: { shape: object }): JsonObject {
  const entries = Object.entries(withoutBookkeeping(content));
  return Object.fromEntries(entries.filter(([key]) => !Object.hasOwn(shape, key)));
}

export async function readSettings<Known extends JsonObject>(
  { context: { project } }: ObjectImport,
  path: string,
  schema: SettingsSchema<Known>,
): Promise<Settings<Known>> {
  const content = await project.json(path);
  return { known: project.parse(path, schema, content), other: othersIn(content, schema) };
}

export function storedSettings<Known extends JsonObject>(
  row: JsonObject,
  schema: SettingsSchema<Known>,
): Settings<Known> {
  const kept = isJsonObject(row.otherSettings) ? row.otherSettings : {};
  return { known: schema.parse(row), other: { ...othersIn(row, schema), ...kept } };
}

/** As a file holds them. */
export function flatten({ known, other }: Settings): JsonObject {
  return { ...other, ...known };
}

/** Another server has fields of its own, which count only where the file names them. */
function differingKeys(wanted: Settings, stored: Settings, isPricedesk: boolean): string[] {
  const [after, before] = [flatten(wanted), flatten(stored)];
  const keys = Object.keys(isPricedesk ? { ...after, ...before } : after);
  return keys.filter((key) => jsonText(after[key] ?? null) !== jsonText(before[key] ?? null));
}

export interface Stored {
  row: Row;
  settings: Settings;
}

/** Sends the settings as `data`. It has the typed id and the version if the object exists. */
type Save<Saved> = (data: JsonObject) => Promise<Saved> | undefined;

/**
 * Saves the settings unless they are stored already, and notes which it was. `partsOf` says how the
 * report names the keys that differ.
 */
export async function putSettings<Saved>(
  run: ObjectImport,
  wanted: Settings,
  stored: Stored | undefined,
  save: Save<Saved>,
  partsOf = (keys: string[]): string[] => keys,
): Promise<Saved | undefined> {
  const { isPricedesk } = run.context;
  const differing = stored ? differingKeys(wanted, stored.settings, isPricedesk) : [];
  if (stored && differing.length === 0) {
    run.note('unchanged');
    return undefined;
  }
  const data = isPricedesk ? { ...wanted.known, otherSettings: wanted.other } : flatten(wanted);
  const saved = await save({ ...data, typedId: stored?.row.typedId, version: stored?.row.version });
  run.note(stored ? 'changed' : 'new', partsOf(differing));
  return saved;
}
