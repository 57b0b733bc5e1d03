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
  /** The fields that calculating and approving leave on an object. They are no settings. */
  state?: RegExp;
}

export function configuredType<Key extends string>(definition: Definition<Key>): ObjectType {
  const { kind, folder, typeCode, key, schema, state } = definition;
  const owns = new RegExp(`^${folder}/([^/]+)\\.json$`);

  function withoutState({ known, other }: Settings<Configured<Key>>): Settings<Configured<Key>> {
    const kept = Object.entries(other).filter(([name]) => !state?.test(name));
    return { known, other: Object.fromEntries(kept) };
  }

  const settingsOf = (row: Row): Settings<Configured<Key>> =>
    withoutState(storedSettings(row, schema));

  async function load(run: ObjectImport, path: string): Promise<void> {
    const { client, writer } = run.context;
    const wanted = withoutState(await readSettings(run, path, schema));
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
        const file = `${folder}/${nameOf(settings.known[key])}.json`;
        if (run.files.has(file))
          run.skip(file, 'Several have this name. Only the oldest is exported.');
        else run.json(file, flatten(settings));
      }
    },
  };
}
