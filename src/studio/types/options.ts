import { commands } from '../../client/index.ts';
import { MASTER_TYPES } from '../../protocol/master-types.ts';
import type { ObjectImport } from '../import/object-import.ts';
import type { ObjectType } from '../object-type.ts';
import { listOptions } from '../parts/option-names.ts';
import { fileNamer, nameIn } from '../project/file-names.ts';

const FOLDER = 'AdvancedConfiguration';
const OWNED = /^(AdvancedConfiguration\/[^/]+\.txt)$/;

/** Storing such an option would replace the whole list of extensions. */
function listsExtensions(name: string): boolean {
  return MASTER_TYPES.some(({ extensionsSetting }) => extensionsSetting === name);
}

async function load(run: ObjectImport, path: string, name: string): Promise<void> {
  if (listsExtensions(name)) return run.skip(path, 'Extensions are read from their own folders.');
  const { project, client, writer } = run.context;
  run.identify(name);
  const params = { name };
  const content = await project.text(path);
  const stored = (await client?.call(commands.settings.get, { params })) ?? null;
  if (stored === content) return run.note('unchanged');
  await writer?.call(commands.settings.set, { params, body: { data: { content } } });
  run.note(stored === null ? 'new' : 'changed');
}

export const options: ObjectType = {
  kind: 'Option',
  entries: [FOLDER],
  owns: OWNED,

  find: (project) =>
    project.find(OWNED).map((file) => {
      const name = nameIn(file.slice(FOLDER.length + 1, -'.txt'.length));
      return { name, file, load: (run) => load(run, file, name) };
    }),

  async export(run) {
    const names = (await listOptions(run.client))?.filter((name) => !listsExtensions(name));
    if (!names) return run.skip(FOLDER, 'This server does not list its options.');
    run.kept.push(...MASTER_TYPES.map((type) => `${FOLDER}/${type.extensionsSetting}.txt`));
    const nameOf = fileNamer(names);
    for (const name of names) {
      const path = `${FOLDER}/${nameOf(name)}.txt`;
      const content = await run.client.call(commands.settings.get, { params: { name } });
      if (nameIn(nameOf(name)) === name) run.text(path, content ?? '');
      else run.skip(path, "The option's name is too long for a file.");
    }
  },
};
