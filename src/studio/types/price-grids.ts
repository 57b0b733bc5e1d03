/** A grid's settings. Its items are data, and are not part of a project. */
import * as z from 'zod';
import { commands, stringifyJson } from '../../client/index.ts';
import { listConfigurationSchema } from '../../protocol/shapes/list.ts';
import { calendarDate, embeddedJson, orNull, withDefault } from '../../protocol/shapes/tolerant.ts';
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
import { fetchObjects } from '../parts/stored-objects.ts';
import { fileNamer, nameIn } from '../project/file-names.ts';

const OWNED = /^PriceGrid\/([^/]+)\.json$/;

/** What calculating and approving leave on a grid, and what follows from its configuration. */
const STATE =
  /^(?:status|approvalState|priceGridType|calculation\w+|numberOf\w+|update(?:Date|dBy))$/;

const settingsSchema = z.object({
  label: nameText,
  description: optionalText,
  targetDate: orNull(calendarDate),
  errorMode: withDefault(z.string(), 'CONTINUE'),
  configuration: withDefault(
    embeddedJson(listConfigurationSchema),
    listConfigurationSchema.parse({}),
  ),
});

type GridSettings = Settings<z.output<typeof settingsSchema>>;

function withoutState({ known, other }: GridSettings): GridSettings {
  return {
    known,
    other: Object.fromEntries(Object.entries(other).filter(([key]) => !STATE.test(key))),
  };
}

async function load(run: ObjectImport, path: string): Promise<void> {
  const { client, writer } = run.context;
  const wanted = withoutState(await readSettings(run, path, settingsSchema));
  const { label, configuration } = wanted.known;
  run.identify(label);
  const [row] = await fetchObjects(client, 'PG', { label });
  const stored = row && { row, settings: withoutState(storedSettings(row, settingsSchema)) };
  await putSettings<unknown>(run, wanted, stored, (settings) => {
    const body = { data: { ...settings, configuration: stringifyJson(configuration) } };
    const { create, configure } = commands.priceGrids;
    return row ? writer?.call(configure, { body }) : writer?.call(create, { body });
  });
}

export const priceGrids: ObjectType = {
  kind: 'Price grid',
  entries: ['PriceGrid'],
  owns: OWNED,

  find: (project) =>
    project.find(OWNED).map((name) => {
      const file = `PriceGrid/${name}.json`;
      return { name: nameIn(name), file, load: (run) => load(run, file) };
    }),

  async export(run) {
    const rows = await fetchObjects(run.client, 'PG');
    const all = rows.map((row) => withoutState(storedSettings(row, settingsSchema)));
    const nameOf = fileNamer(all.map(({ known }) => known.label));
    for (const settings of all) {
      const file = `PriceGrid/${nameOf(settings.known.label)}.json`;
      if (run.files.has(file))
        run.skip(file, 'Several grids have this name. Only the oldest is exported.');
      else run.json(file, flatten(settings));
    }
  },
};
