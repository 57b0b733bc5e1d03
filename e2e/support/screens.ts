import { readFile } from 'node:fs/promises';
import { AxeBuilder } from '@axe-core/playwright';
import type { Locator, Page } from '@playwright/test';

const WCAG = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];

export function button(page: Page, name: string | RegExp) {
  return page.getByRole('button', { name, exact: true });
}

export function dialog(page: Page, name?: string | RegExp) {
  return page.getByRole('dialog', { name });
}

/** The grid row that has a cell with exactly this text. */
export function gridRow(page: Page, key: string) {
  return page.locator('.ag-row').filter({ has: page.getByText(key, { exact: true }) });
}

export function cell(page: Page, key: string, field: string) {
  return gridRow(page, key).locator(`[col-id="${field}"]`);
}

/** Leaves the editor open. */
export async function typeInto(page: Page, key: string, field: string, text: string) {
  await cell(page, key, field).click();
  await page.keyboard.type(text);
}

export async function edit(page: Page, key: string, field: string, text: string) {
  await typeInto(page, key, field, text);
  await page.keyboard.press('Enter');
}

export function cellEditor(page: Page) {
  return page.locator('.ag-cell-inline-editing input').first();
}

export async function paste(page: Page, text: string) {
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press('Control+v');
}

export function clipboardText(page: Page) {
  return page.evaluate(() => navigator.clipboard.readText());
}

export function saveState(page: Page) {
  return page.getByLabel('State of saving');
}

export function scrollGridTo(page: Page, rowIndex: number) {
  return page.locator('.ag-grid-viewport').evaluate((viewport, index) => {
    viewport.scrollTop = index * 32;
  }, rowIndex);
}

export async function choose(page: Page, label: string, option: string | RegExp) {
  await page.getByRole('combobox', { name: label, exact: true }).last().click();
  await page.getByRole('option', { name: option, exact: true }).click();
}

export async function chooseFile(page: Page, content: string | Buffer, name = 'upload.csv') {
  const file = { name, mimeType: 'text/csv', buffer: Buffer.from(content) };
  await dialog(page).locator('input[type=file]').setInputFiles(file);
}

export async function download(page: Page, control: Locator) {
  const [file] = await Promise.all([page.waitForEvent('download'), control.click()]);
  return readFile(await file.path());
}

const COLOUR_RULES = ['color-contrast', 'link-in-text-block'];

/** Colours take half of a check's time and come from one theme, so journeys leave them out. */
export async function violationsOf(page: Page, rules: 'all' | 'colours' | 'the rest' = 'the rest') {
  // The app has no frames, and the other mode opens a second page for each check.
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
  if (rules === 'colours') axe.withRules(COLOUR_RULES);
  else axe.withTags(WCAG).disableRules(rules === 'all' ? [] : COLOUR_RULES);
  const { violations } = await axe.analyze();
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}
