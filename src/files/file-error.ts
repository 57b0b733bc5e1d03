/** Why a whole file cannot be read. The message is for the person who chose it. */
export class FileError extends Error {
  override name = 'FileError';
}
