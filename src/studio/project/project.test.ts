import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isClutter } from '../../files/zip/clutter.ts';
import { bytesOf } from '../testing/sample-project.ts';
import { fileNamer, nameIn } from './file-names.ts';
import { findProject } from './find-project.ts';
import { sourceOf } from './source.ts';

const find = (...paths: string[]) =>
  findProject(sourceOf(bytesOf(Object.fromEntries(paths.map((path) => [path, ''])))));

describe('finding a project', () => {
  it('looks in any folder, and adds the rows that another one holds', () => {
    const { project, skipped } = find(
      'repo/main/Dashboard/A.json',
      'repo/main/Dashboard/notes.md',
      'repo/main/ProductData.csv',
      'repo/main/PriceRecordData.csv',
      'repo/demo/ProductData.csv',
      'repo/demo/BoMData.csv',
    );
    expect(project.paths).toEqual(['BoMData.csv', 'Dashboard/A.json', 'ProductData.csv']);
    expect(project.locate('ProductData.csv')).toBe('repo/main/ProductData.csv');
    expect(skipped.map(({ file }) => file)).toEqual([
      'repo/main/PriceRecordData.csv',
      'repo/demo/ProductData.csv',
    ]);
  });

  it('refuses none, and several', () => {
    expect(() => find('README.md')).toThrow('no Studio project');
    expect(() => find('qa/Dashboard/A.json', 'live/Dashboard/A.json')).toThrow('live/, qa/');
  });
});

it('gives any names files that are safe, distinct and readable again', () => {
  const pieces = [
    'a',
    'A',
    '.',
    '/',
    '\\',
    ' ',
    '%',
    '41',
    '+',
    'é',
    'e\u0301',
    'nul',
    ':',
    '\n',
    'ß',
    'ss',
  ];
  const name = fc
    .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 3 })
    .map((it) => it.join(''));
  fc.assert(
    fc.property(fc.uniqueArray(name, { maxLength: 60, size: 'max' }), (names) => {
      const files = names.map(fileNamer(names));
      expect(files.map(nameIn)).toEqual(names);
      expect(new Set(files.map((file) => file.normalize().toUpperCase())).size).toBe(names.length);
      expect(
        files.filter((file) => /[/\\:\n]|[. ]$|^nul(\.|$)/i.test(file) || isClutter(file)),
      ).toEqual([]);
    }),
    { seed: 1, numRuns: 200 },
  );
});
