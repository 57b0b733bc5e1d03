import * as z from 'zod';
import { stringifyJson } from '../../client/index.ts';
import { wholeConfigurationSchema } from '../../protocol/shapes/dashboard.ts';
import { embeddedJson, flag, withDefault } from '../../protocol/shapes/tolerant.ts';
import type { ObjectImport } from '../import/object-import.ts';
import type { ObjectType } from '../object-type.ts';
import {
  flatten,
  nameText,
  optionalText,
  putSettings,
  readSettings,
  storedSettings,
} from '../parts/settings.ts';
import { fetchObjects, saveObject } from '../parts/stored-objects.ts';
import { fileNamer, nameIn } from '../project/file-names.ts';

const OWNED = /^Dashboard\/([^/]+)\.json$/;

const settingsSchema = z.object({
  uniqueName: nameText,
  label: optionalText,
  hide: flag,
  configuration: withDefault(embeddedJson(wholeConfigurationSchema), {
    formulaName: null,
    inputs: [],
  }),
});

async function load(run: ObjectImport, path: string): Promise<void> {
  const { client, writer } = run.context;
  const wanted = await readSettings(run, path, settingsSchema);
  const { uniqueName, configuration } = wanted.known;
  run.identify(uniqueName);
  const [row] = await fetchObjects(client, 'DB', { uniqueName });
  const stored = row && { row, settings: storedSettings(row, settingsSchema) };
  await putSettings(run, wanted, stored, (data) =>
    saveObject(writer, 'DB', { ...data, configuration: stringifyJson(configuration) }),
  );
}

export const dashboards: ObjectType = {
  kind: 'Dashboard',
  entries: ['Dashboard'],
  owns: OWNED,

  find: (project) =>
    project.find(OWNED).map((name) => {
      const file = `Dashboard/${name}.json`;
      return { name: nameIn(name), file, load: (run) => load(run, file) };
    }),

  async export(run) {
    const rows = await fetchObjects(run.client, 'DB');
    const all = rows.map((row) => storedSettings(row, settingsSchema));
    const nameOf = fileNamer(all.map(({ known }) => known.uniqueName));
    for (const settings of all) {
      run.json(`Dashboard/${nameOf(settings.known.uniqueName)}.json`, flatten(settings));
    }
  },
};
