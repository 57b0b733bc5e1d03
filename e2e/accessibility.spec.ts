import { violationsOf } from './support/screens.ts';
import { expect, test } from './support/test.ts';

/** Each with something that shows once it has loaded. */
const SCREENS = {
  '/': 'main a',
  '/approvals?folder=done&workflow=1': '[aria-label="Approval steps"]',
  '/price-lists': 'main table',
  '/price-grids': 'main a',
  '/price-grids/1?item=1': 'aside ol',
  '/dashboards/PocketPrice': '.highcharts-point',
  '/dashboards/DealCalculator': '.highcharts-point',
  '/products': '.ag-row [col-id=sku]:not(:empty)',
  '/products/details?key=PU-1001': 'main table',
  '/products/details?key=PU-1001&table=PBOME': 'main table',
  '/parameters': '.ag-row input',
  '/logics': 'main section a',
  '/logics/1?element=Cost': '.cm-line',
};

test('no screen breaks a WCAG rule, in either theme', async ({ open }) => {
  test.slow();
  const page = await open('admin', '/');
  for (const [path, content] of Object.entries(SCREENS)) {
    await page.emulateMedia({ colorScheme: 'light' });
    await page.goto(path);
    await expect(page.locator(content).first()).toBeVisible();
    expect.soft(await violationsOf(page, 'all'), path).toEqual([]);

    // Only the colours differ in the dark theme.
    await page.emulateMedia({ colorScheme: 'dark' });
    await expect(page.locator('html')).toHaveAttribute('data-mantine-color-scheme', 'dark');
    expect.soft(await violationsOf(page, 'colours'), `${path}, dark`).toEqual([]);
  }
});
