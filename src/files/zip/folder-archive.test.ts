import { strToU8, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { packFolder, unpackFolder } from './folder-archive.ts';

const content = strToU8('1234567890');
const plain = zipSync({ 'a.txt': content }, { level: 0 });

function withEntryField(offset: number, value: number) {
  const archive = Buffer.from(plain);
  archive.writeUInt32LE(value, archive.lastIndexOf('PK\x01\x02') + offset);
  return archive;
}

it('gives back what was packed, without clutter and with forward slashes', () => {
  const names = ['Größe/a.txt', 'b\\c.txt', '.git/HEAD', '__MACOSX/._a', 'd/'];
  const archive = packFolder(new Map(names.map((name) => [name, content])));
  expect([...unpackFolder(archive)]).toEqual([
    ['Größe/a.txt', content],
    ['b/c.txt', content],
  ]);
});

it.each([
  ['climbs out', zipSync({ 'a/../../b.txt': content }), 'a/../../b.txt points outside'],
  ['climbs out on Windows', zipSync({ '..\\b.txt': content }), 'points outside'],
  ['has an absolute path', zipSync({ '/b.txt': content }), 'points outside'],
  ['names a drive', zipSync({ 'C:/b.txt': content }), 'points outside'],
  ['has a link', zipSync({ b: [content, { os: 3, attrs: 0o12_0777 << 16 }] }), 'symbolic link'],
  ['has a file twice', zipSync({ 'a/b': content, 'a\\b': content }), 'a/b twice'],
  ['has a password', withEntryField(8, 1), 'password'],
  ['unpacks to too much', withEntryField(24, 2 ** 30), 'more than 500 MiB'],
  ['has other content than its checksum says', withEntryField(16, 7), 'damaged'],
  ['is cut off', plain.slice(0, -30), 'damaged'],
  ['is none', content, 'not a zip'],
])('refuses an archive that %s', (_, archive, cause) => {
  expect(() => unpackFolder(archive)).toThrow(cause);
});
