/** fflate unpacks a damaged part without a word, and its digits may then be other digits. */
import { ZipPassThrough } from 'fflate';

const DIRECTORY_ENTRY = { signature: 0x02_01_4b_50, checksumAt: 16, length: 46 };

/** fflate works a CRC-32 out only for a part that it packs. */
function checksumOf(bytes: Uint8Array): number {
  const part = new ZipPassThrough('part');
  part.ondata = () => null;
  part.push(bytes, true);
  return part.crc >>> 0;
}

/** Whether the directory, which ends the archive, lists a part with this content. */
export function isIntact(archive: Uint8Array, part: Uint8Array): boolean {
  const { signature, checksumAt, length } = DIRECTORY_ENTRY;
  const view = new DataView(archive.buffer, archive.byteOffset, archive.length);
  const checksum = checksumOf(part);
  for (let at = archive.length - length; at >= 0; at -= 1) {
    const isEntry = view.getUint32(at, true) === signature;
    if (isEntry && view.getUint32(at + checksumAt, true) === checksum) return true;
  }
  return false;
}
