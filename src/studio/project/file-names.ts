/** Objects may be called anything, and their files must be safe and distinct on every system. */

const UNSAFE = /[\p{Cc}/\\:*?"<>|%+]|^[. ]|[. ]$/gu;
/** Windows reserves the first ones, whatever extension follows. An import passes over the others. */
const RESERVED =
  /^(?:(?:con|prn|aux|nul|com\d|lpt\d|conin\$|conout\$) *(?:\.|$)|(?:node_modules|__MACOSX)$)/i;
/** Leaves room for a date or an extension within the 255 bytes that most systems allow. */
const LONGEST_BYTES = 200;
const KEPT_CHARACTERS = 40;

const encoder = new TextEncoder();

function escape(text: string): string {
  const hexOf = (byte: number): string => byte.toString(16).toUpperCase().padStart(2, '0');
  return Array.from(encoder.encode(text), (byte) => `%${hexOf(byte)}`).join('');
}

/** FNV-1a, which only has to tell long names apart. */
function hashOf(text: string): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of encoder.encode(text)) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  }
  return hash.toString(16);
}

function folded(name: string): string {
  return name.normalize('NFD').toLowerCase().toUpperCase();
}

function fileNameOf(name: string, hasNamesake: boolean): string {
  const safe = hasNamesake
    ? name.replace(/[^a-z\d_-]/gu, escape)
    : name
        .replace(UNSAFE, escape)
        .replace(/^./, (first) => (RESERVED.test(name) ? escape(first) : first));
  if (encoder.encode(safe).length <= LONGEST_BYTES) return safe;
  return `${Array.from(safe).slice(0, KEPT_CHARACTERS).join('')}%-${hashOf(name)}`;
}

/** Names the files of one folder. Names that differ only in case have their capitals escaped. */
export function fileNamer(names: Iterable<string>): (name: string) => string {
  const counts = new Map<string, number>();
  for (const key of [...new Set(names)].map(folded)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return (name) => fileNameOf(name, (counts.get(folded(name)) ?? 0) > 1);
}

/** The name that a file stands for, unless it was too long. */
export function nameIn(fileName: string): string {
  try {
    return decodeURIComponent(fileName);
  } catch {
    return fileName;
  }
}

interface Version {
  uniqueName: string;
  validAfter: string | null;
}

/** Names the folders of logics or tables. Those of a name with several versions end in the date. */
export function versionNamer(all: readonly Version[]): (version: Version) => string {
  const nameOf = fileNamer(all.map(({ uniqueName }) => uniqueName));
  return ({ uniqueName, validAfter }) => {
    const isAlone = all.filter((other) => other.uniqueName === uniqueName).length === 1;
    return isAlone ? nameOf(uniqueName) : `${nameOf(uniqueName)}+${validAfter}`;
  };
}

export function versionIn(folderName: string): Version {
  const [, name = folderName, validAfter = null] =
    /^(.+)\+(\d{4}-\d\d-\d\d)$/.exec(folderName) ?? [];
  return { uniqueName: nameIn(name), validAfter };
}
