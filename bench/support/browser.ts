import { chromium, type Page } from '@playwright/test';
import { findChromium } from '../../scripts/chromium.js';

export const WHEEL_TURNS = 200;
const PATIENCE_MS = 120_000;

export async function withPage(work: (page: Page) => Promise<void>): Promise<void> {
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const page = await browser.newPage({
      locale: 'en-US',
      viewport: { width: 1440, height: 900 },
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    page.setDefaultTimeout(PATIENCE_MS);
    await work(page);
  } finally {
    await browser.close();
  }
}

/** The tasks of over 50 ms that the page runs during `work`. */
export async function longTasks(page: Page, work: () => Promise<void>): Promise<object> {
  const observed = await page.evaluateHandle(() => {
    const durations: number[] = [];
    const observer = new PerformanceObserver((list) => {
      durations.push(...list.getEntries().map((task) => task.duration));
    });
    observer.observe({ type: 'longtask' });
    return durations;
  });
  await work();
  const durations = await observed.evaluate((all) => all);
  return { 'tasks over 50 ms': durations.length, 'longest, ms': Math.max(0, ...durations) };
}

export async function turnWheel(page: Page, at = { x: 700, y: 500 }): Promise<void> {
  await page.mouse.move(at.x, at.y);
  for (let turn = 0; turn < WHEEL_TURNS; turn += 1) {
    await page.mouse.wheel(0, 120);
    await page.waitForTimeout(16);
  }
}
