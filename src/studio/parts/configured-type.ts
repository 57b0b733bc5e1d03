/** A type whose objects are one JSON file each, with their set-up under `configuration`. */
import { stringifyJson, type Json, type JsonObject, type Row } from '../../client/index.ts';
import type { ObjectType as TypeCode } from '../../protocol/object-types.ts';
import type { ObjectImport } from '../import/object-import.ts';
import type { ObjectType } from '../object-type.ts';
import { fileNamer, nameIn } from '../project/file-names.ts';
import {
  flatten,
  putSettings,
  readSettings,
  storedSettings,
  type Settings,
  type SettingsSchema,
} from './settings.ts';
import { fetchObjects, saveObject } from './stored-objects.ts';

type Configured<Key extends string> = JsonObject & Record<Key, string> & { configuration: Json };

interface Definition<Key extends string> {
  kind: string;
  folder: string;
  typeCode: TypeCode;
  /** The setting that tells the objects apart, and names their files. */
  key: Key;
  schema: SettingsSchema<Configured<Key>>;
  /** Fields that tell how a stored object is doing, and so belong in no file. */
  stateFields?: readonly string[];
}

export function configuredType<Key extends string>(definition: Definition<Key>): ObjectType {
  const { kind, folder, typeCode, key, schema, stateFields = [] } = definition;
  const owns = new RegExp(`^${folder}/([^/]+)\\.json$`);

  function settingsOf(row: Row): Settings<Configured<Key>> {
    const entries = Object.entries(row).filter(([name]) => !stateFields.includes(name));
    return storedSettings(Object.fromEntries(entries), schema);
  }

  async function load(run: ObjectImport, path: string): Promise<void> {
    const { client, writer } = run.context;
    const wanted = await readSettings(run, path, schema);
    const name = wanted.known[key];
    const configuration = stringifyJson(wanted.known.configuration);
    run.identify(name);
    const [row] = await fetchObjects(client, typeCode, { [key]: name });
    const stored = row && { row, settings: settingsOf(row) };
    await putSettings(run, wanted, stored, (data) =>
      saveObject(writer, typeCode, { ...data, configuration }),
    );
  }

  return {
    kind,
    entries: [folder],
    owns,

    find: (project) =>
      project.find(owns).map((name) => {
        const file = `${folder}/${name}.json`;
        return { name: nameIn(name), file, load: (run) => load(run, file) };
      }),

    async export(run) {
      const all = (await fetchObjects(run.client, typeCode)).map(settingsOf);
      const nameOf = fileNamer(all.map(({ known }) => known[key]));
      for (const settings of all) {
        run.json(`${folder}/${nameOf(settings.known[key])}.json`, flatten(settings));
      }
    },
  };
}
