import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, beforeAll, describe, expect } from '@jest/globals';
import type { Browser, BrowserContext, Page } from 'playwright-core';
import { detldl, folderWith } from '../support/command.js';

// The headless shell opens a page in half the time.
const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
];
const CHROMIUM =
  process.env.DETLDL_CHROMIUM ??
  NAMES.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name))).find(
    (path) => existsSync(path),
  );

let browser: Browser;
let contexts: BrowserContext[] = [];
let faults: string[] = [];

/**
 * Tests that need a browser. Each also fails if a page asks for anything beyond its own file, throws, logs an
 * error (a breach of its policy is one) or opens a dialogue.
 */
export function describeInChromium(title: string, tests: () => void) {
  if (!CHROMIUM) {
    process.stderr.write(`skipped: ${title}, as no Chromium is on the PATH; DETLDL_CHROMIUM can name one\n`);
    return describe.skip(title, tests);
  }
  describe(title, () => {
    beforeAll(async () => {
      const { chromium } = requireOutside('playwright-core');
      browser = await chromium.launch({
        executablePath: CHROMIUM,
        args: ['--disable-gpu', '--disable-quic'],
      });
    });
    afterEach(async () => {
      const found = faults;
      await Promise.all(contexts.map((context) => context.close()));
      [contexts, faults] = [[], []];
      expect(found).toEqual([]);
    });
    afterAll(() => browser?.close());
    tests();
  });
}

/** The address of a page that the command writes for these arguments. They may name `files`. */
export function pageFor(args: string[] = [], files: Record<string, unknown> = {}): string {
  const cwd = folderWith(files);
  const { status, stderr } = detldl(['playground', ...args, '-o', 'page.html'], { cwd });
  if (status !== 0) throw new Error(stderr);
  return pathToFileURL(join(cwd, 'page.html')).href;
}

export async function open(address: string, viewport = { width: 1280, height: 720 }): Promise<Page> {
  const context = await browser.newContext({ viewport, offline: true });
  contexts.push(context);
  context.setDefaultTimeout(60_000);
  context.on('request', (request) => {
    const [url] = request.url().split('#');
    if (!url.startsWith('blob:') && url !== address.split('#')[0]) faults.push(`request: ${url}`);
  });
  const page = await context.newPage();
  page.on('pageerror', (error) => faults.push(`thrown: ${error.message}`));
  page.on('console', (message) => message.type() === 'error' && faults.push(`logged: ${message.text()}`));
  page.on('dialog', (dialog) => faults.push(`dialogue: ${dialog.message()}`));
  await page.goto(address);
  return page;
}

/** The faults so far, for a test that causes some on purpose. */
export function takeFaults(): string[] {
  return faults.splice(0);
}

export function editor(page: Page, name: string) {
  return page.getByRole('textbox', { name, exact: true });
}

export async function write(page: Page, name: string, text: string) {
  await editor(page, name).focus();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}

export function press(page: Page, name: string) {
  return page.getByRole('button', { name, exact: true }).click();
}

/** Waits until what `selector` finds has this text, and fails with the text that it has instead. */
export async function see(page: Page, selector: string, text: string | RegExp) {
  try {
    await page.locator(selector, { hasText: text }).first().waitFor();
  } catch {
    throw new Error(
      `${selector} shows ${JSON.stringify(await page.locator(selector).allTextContents())}, not ${text}`,
    );
  }
}

/** The ids of the parts of a picture that are lit. */
export function lit(page: Page, picture: string): Promise<string[]> {
  return page.$$eval(`${picture} .lit`, (parts) => parts.map((part) => part.getAttribute('data-id')!).sort());
}

export function presentRow(page: Page): Promise<string[]> {
  return page.locator('#run-table [aria-current] td').allTextContents();
}
