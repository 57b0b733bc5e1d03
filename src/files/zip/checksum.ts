import { ZipPassThrough } from 'fflate';

/** fflate works a CRC-32 out only for an entry that it packs. */
export function checksumOf(bytes: Uint8Array): number {
  const entry = new ZipPassThrough('entry');
  entry.ondata = () => null;
  entry.push(bytes, true);
  return entry.crc >>> 0;
}
