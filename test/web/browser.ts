/** Chromium on a real service. Every tab is watched for script errors, policy violations and outside requests. */
import AxeBuilder from '@axe-core/playwright';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { findProgram } from '../support/programs.ts';
import { startService } from '../support/service.ts';

export const CHROMIUM = findProgram('chromium');
const WIDE = { width: 1400, height: 900 };
const PHONE = { width: 360, height: 740 };

/** Call it inside `describe`. */
export function useSite(variables = {}) {
  let service, browser;
  let trouble = [];
  beforeAll(async () => {
    service = await startService(variables);
    browser = await chromium.launch({ executablePath: CHROMIUM });
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    const seen = trouble;
    trouble = [];
    expect(seen).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    await service?.stop();
  });
  return {
    url: () => service.url,
    trouble: () => trouble,
    /** `fields` go into the fragment, as in a copied link. */
    async open(path, fields, options) {
      const context = await browser.newContext({ viewport: WIDE, ...options });
      const page = await context.newPage();
      page.setDefaultTimeout(40_000);
      page.on('pageerror', (error) => trouble.push(error.message));
      page.on('console', (message) => {
        const isRefusal = /status of 4\d\d/.test(message.text());
        if (message.type() === 'error' && !isRefusal) trouble.push(message.text());
      });
      page.on('request', (request) => new URL(request.url()).origin === service.url || trouble.push(request.url()));
      await page.goto(`${service.url}${path}${fields ? `#${new URLSearchParams(fields)}` : ''}`);
      await page.locator('h1').waitFor();
      return page;
    },
  };
}

/** For `expect`: asks again until the page has caught up. */
export function eventually(look) {
  return expect.poll(look, { timeout: 40_000, interval: 100 });
}

export const button = (scope, name) => scope.getByRole('button', { name }).first();
export const tab = (page, name) => page.getByRole('tab', { name }).first();

/** Replaces the text of an editor as a user would. Playwright's `fill` races with CodeMirror for the selection. */
export async function write(page, name, text) {
  await page.getByRole('textbox', { name }).press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}

/** No axe violation in light on a wide screen, nor in dark on a phone, where the page must not scroll sideways. */
export async function expectAccessible(page, part = 'html') {
  const faultsOf = async (axe) => {
    const { violations } = await axe.include(part).setLegacyMode().analyze();
    return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  };
  const axe = () => new AxeBuilder({ page }).options({ resultTypes: ['violations'] });
  expect(await faultsOf(axe())).toEqual([]);
  await Promise.all([page.setViewportSize(PHONE), page.emulateMedia({ colorScheme: 'dark' })]);
  expect(await faultsOf(axe().withRules(['color-contrast', 'target-size', 'scrollable-region-focusable']))).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(PHONE.width);
  await Promise.all([page.setViewportSize(WIDE), page.emulateMedia({ colorScheme: 'light' })]);
}

export async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  const text = Buffer.concat(await (await download.createReadStream()).toArray()).toString();
  return { fileName: download.suggestedFilename(), text };
}
