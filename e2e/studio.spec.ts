import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { packFolder, unpackFolder } from '../src/files/zip/folder-archive.ts';
import { fetchRows } from '../src/server/testing/fixtures.ts';
import { bytesOf, inFolder, logicFiles, textsOf } from '../src/studio/testing/sample-project.ts';
import { button } from './support/screens.ts';
import { expect, test } from './support/test.ts';

const PROJECT = inFolder('workshop/pricefxSrc', {
  'PricingParameter/Postage/parameter.json':
    '{"uniqueName":"Postage","type":"SIMPLE","valueType":"REAL"}',
  'PricingParameter/Postage/data_simple.csv': 'name,value\nLetter,1.10\nParcel,heavy\n',
  ...logicFiles('CalculationLogic/Shipping', 'Shipping', { Fee: 'api.teleport()' }),
  ...logicFiles('CalculationLogic/Unfinished', 'Unfinished', { Fee: '1 +* 2' }),
  'SavedChart/Trend.json': '{}',
});

function upload(page: Page, archive: Uint8Array) {
  const file = { name: 'workshop.zip', mimeType: 'application/zip', buffer: Buffer.from(archive) };
  return page.getByLabel('File to import').setInputFiles(file);
}

test('a Studio project is previewed, imported and exported', async ({ open, admin }) => {
  const page = await open('admin');
  const card = (name: string) => page.getByRole('region', { name, exact: true });
  const shipping = () => fetchRows(admin, 'F', { uniqueName: 'Shipping' });
  await page.getByRole('link', { name: 'Studio projects' }).click();

  await upload(page, packFolder(bytesOf({ '../outside.txt': '' })));
  await expect(page.getByRole('alert')).toContainText('../outside.txt points outside the archive');

  await upload(page, packFolder(bytesOf(PROJECT)));
  await expect(card('Import')).toContainText('2 new 0 changed 0 unchanged 1 failed');
  await expect(card('Problems')).toContainText('data_simple.csv line 3');
  await expect(card('Problems')).toContainText('Unfinished/elements/Fee.groovy line 1, column 4');
  await expect(card('Missing in Pricedesk')).toContainText('api.teleportShipping');
  await expect(card('Skipped')).toContainText('SavedChart');
  expect(await shipping()).toEqual([]);

  await button(page, 'Import 2 objects').click();
  await expect(card('Import')).toContainText('2 objects imported');
  expect(await shipping()).toHaveLength(1);
  await button(page, 'Done').click();

  const started = page.waitForEvent('download');
  await button(page, 'Download zip').click();
  const archive = await readFile(await (await started).path());
  expect(textsOf(unpackFolder(archive))).toMatchObject({
    'PricingParameter/Postage/data_simple.csv': 'name,value\nLetter,1.10\n',
    'CalculationLogic/Shipping/elements/Fee.groovy': 'api.teleport()',
  });

  await upload(page, archive);
  await expect(card('Import')).toContainText('There is nothing to change.', { timeout: 30_000 });
});
