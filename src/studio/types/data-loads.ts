import * as z from 'zod';
import type { Row } from '../../client/index.ts';
import { isLoadType } from '../../protocol/analytics/data-loads.ts';
import { loadSettingsSchema } from '../../protocol/shapes/data-load.ts';
import type { ObjectImport } from '../import/object-import.ts';
import type { ObjectType } from '../object-type.ts';
import {
  flatten,
  nameText,
  optionalText,
  putSettings,
  readSettings,
  storedSettings,
  type Settings,
} from '../parts/settings.ts';
import { fetchObjects, saveObject } from '../parts/stored-objects.ts';
import { fileNamer, nameIn } from '../project/file-names.ts';

const owns = /^(DataLoad\/[^/]+)\/dataload\.json$/;
/** What a run leaves on a load. */
const STATE = /^(?:status|jstId|calculation(?!Config).*)$/;

const schema = loadSettingsSchema.extend({ label: nameText, sourceName: optionalText });
type Load = Settings<z.output<typeof schema>>;

function withoutState({ known, other }: Load): Load {
  return {
    known,
    other: Object.fromEntries(Object.entries(other).filter(([name]) => !STATE.test(name))),
  };
}

function settingsOf(row: Row): Load {
  return withoutState(storedSettings(row, schema));
}

async function load(run: ObjectImport, folder: string): Promise<void> {
  const { client, writer, isPricedesk } = run.context;
  const path = `${folder}/dataload.json`;
  const wanted = withoutState(await readSettings(run, path, schema));
  const { targetName, type, label } = wanted.known;
  if (isPricedesk && (targetName.startsWith('DMF.') || !isLoadType(type))) {
    return run.skip(folder, `Pricedesk has no ${type} load for ${targetName}.`);
  }
  run.identify(`${label} (${type} of ${targetName})`);
  const [row] = await fetchObjects(client, 'DMDL', { targetName, type, label });
  const stored = row && { row, settings: settingsOf(row) };
  await putSettings(run, wanted, stored, (data) => saveObject(writer, 'DMDL', data));
}

export const dataLoads: ObjectType = {
  kind: 'Data load',
  entries: ['DataLoad'],
  owns,

  find: (project) =>
    project.find(owns).map((folder) => ({
      name: nameIn(folder.slice(folder.indexOf('/') + 1)),
      file: `${folder}/dataload.json`,
      load: (run) => load(run, folder),
    })),

  async export(run) {
    const all = (await fetchObjects(run.client, 'DMDL')).map(settingsOf);
    const nameOf = fileNamer(all.map(({ known }) => known.label));
    for (const settings of all) {
      const { targetName, type, label } = settings.known;
      const parts = [targetName, type].map(fileNamer([]));
      run.json(`DataLoad/${[...parts, nameOf(label)].join('+')}/dataload.json`, flatten(settings));
    }
  },
};
