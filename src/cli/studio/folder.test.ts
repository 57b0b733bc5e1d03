import { mkdir, mkdtemp, readdir, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, expect, it, vi } from 'vitest';
import { addLogic } from '../../server/testing/fixtures.ts';
import { serverForTests } from '../../server/testing/test-server.ts';
import { exportProject } from '../../studio/export/export-project.ts';
import { readFolder, writeFolder } from './folder.ts';
import { importProjectAt } from './import-project.ts';

const server = serverForTests();
const scratch = await mkdtemp(path.join(tmpdir(), 'pricedesk-studio-'));
afterAll(() => rm(scratch, { recursive: true }));

async function folderWith(files: string[]) {
  const root = await mkdtemp(path.join(scratch, 'project-'));
  for (const file of files) {
    await mkdir(path.dirname(path.join(root, file)), { recursive: true });
    await writeFile(path.join(root, file), 'old');
  }
  return root;
}

async function exportOfOneLogic() {
  const { admin } = await server.newPartition();
  await addLogic(admin, 'Kept', { One: '1' });
  return exportProject(admin);
}

it('removes only its own files that no longer exist, and only when asked', async () => {
  const others = [
    '.git/HEAD',
    'config.json',
    'SavedChart/A.json',
    'CalculationLogic/Kept/notes.md',
    'archive/Dashboard/A.json',
  ];
  const stale = ['CalculationLogic/Gone/logic.json', 'CalculationLogic/Kept/elements/Two.groovy'];
  const root = await folderWith([...others, ...stale]);
  const project = await exportOfOneLogic();

  expect(await writeFolder(root, project)).toEqual({ writtenCount: 2, stale });
  expect(await writeFolder(root, project, { prune: true })).toEqual({ writtenCount: 0, stale });
  const left = await readdir(root, { recursive: true });
  expect(left).toEqual(expect.arrayContaining(others));
  expect(left).not.toContain('CalculationLogic/Gone');
  expect(await writeFolder(root, project)).toEqual({ writtenCount: 0, stale: [] });
});

it('neither reads nor writes through a symbolic link', async () => {
  const [root, outside] = [await folderWith([]), await folderWith([])];
  await symlink(outside, path.join(root, 'CalculationLogic'));
  const cause = 'CalculationLogic is a symbolic link';
  await expect(readFolder(root)).rejects.toThrow(cause);
  await expect(writeFolder(root, await exportOfOneLogic())).rejects.toThrow(cause);
  expect(await readdir(outside)).toEqual([]);
});

it('checks a folder with no server, and fails for a broken file', async () => {
  const root = await folderWith(['src/AdvancedConfiguration/a.txt', 'src/Dashboard/B.json']);
  const [log, error] = [vi.spyOn(console, 'log'), vi.spyOn(console, 'error')];
  for (const spy of [log, error]) spy.mockReturnValue();
  await importProjectAt(root, {
    url: new URL(server.url),
    partition: 'none',
    user: 'none',
    dryRun: true,
  });

  expect(log).toHaveBeenLastCalledWith('1 readable, 1 failed; 1 problem.');
  expect(error.mock.lastCall[0]).toContain(
    'src/Dashboard/B.json, line 1, column 1: It is not valid JSON',
  );
  expect(process.exitCode).toBe(1);
  process.exitCode = 0;
});
