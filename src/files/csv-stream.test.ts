import fc from 'fast-check';
import { expect, it } from 'vitest';
import { csvPiece, readCsvPieces } from './csv-stream.ts';

const text = fc.string({ unit: fc.constantFrom(...`a1 ,;"'=-\r\n\té`.split('')) });
const rows = fc.array(fc.tuple(fc.option(text), fc.option(text)));

async function* inPieces(whole: string, size: number) {
  for (let start = 0; start < whole.length; start += size) yield whole.slice(start, start + size);
}

it('reads back what was written, wherever the pieces end', async () => {
  await fc.assert(
    fc.asyncProperty(rows, fc.integer({ min: 1, max: 60 }), async (written, size) => {
      const read = [];
      for await (const piece of readCsvPieces(inPieces(csvPiece(written), size)))
        read.push(...piece);
      expect(read).toEqual(written);
    }),
    { seed: 7, numRuns: 500 },
  );
});
