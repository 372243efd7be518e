import { once } from 'node:events';
import { createServer } from 'node:http';
import { AxeBuilder } from '@axe-core/playwright';
import { expect, onTestFinished } from 'vitest';
import { createAdmin } from '../../src/server/index.ts';
import { useChromium } from '../support/browser.ts';
import { openWard, testClock } from '../support/ward.ts';

export const ADMIN_TOKEN = 'console-tests-0123456789-abcdefghij';
export const DESKTOP = { width: 1280, height: 800 };
export const PHONE = { width: 360, height: 740 };

/** Markup, a link and a direction mark. `expectInert` finds whatever of it has come alive. */
export const planted = (name) => `<img src=x data-planted>${name}<a href=//elsewhere.test data-planted>\u202e`;

/**
 * Call at the top of a file. Gives a function that serves the built console over a test's Wardline, and opens `at` as
 * a user with `role`, who is named after it. `seed` runs before that, and the other options are `openWard`'s.
 * A test fails if a page throws, breaks the content security policy, logs an error or asks another host for anything.
 */
export function useConsole() {
  const newPage = useChromium();
  return async ({
    role = 'admin',
    at = '#/',
    prefix = '',
    seed,
    admin: given,
    viewport = DESKTOP,
    ...options
  } = {}) => {
    // The browser tells the time by its own clock.
    const opened = await openWard({ clock: testClock(Date.now()), ...options });
    const admin = createAdmin(opened.ward, { prefix, adminToken: ADMIN_TOKEN, ...given });
    const server = createServer(admin).listen(0, '127.0.0.1');
    await once(server, 'listening');
    onTestFinished(() => {
      admin.close();
      server.close();
      server.closeAllConnections();
    });
    const origin = `http://127.0.0.1:${server.address().port}`;
    const base = `${origin}${prefix}/`;

    /** The API as an admin, beside the browser: `call('POST /tokens', body)`. */
    async function call(line, body) {
      const [method, path] = line.split(' ');
      const headers = { authorization: `Bearer ${ADMIN_TOKEN}`, 'content-type': 'application/json' };
      const response = await fetch(`${base}api/v1${path}`, { method, headers, body: JSON.stringify(body) });
      expect(response.ok, `${line}: ${await response.clone().text()}`).toBe(true);
      return response.json();
    }

    /** Another person's browser. With no role, nobody is signed in. */
    async function browse(role, at = '#/', name = role) {
      const page = await newPage({ viewport, reducedMotion: 'reduce' });
      page.setDefaultTimeout(15_000);
      watch(page, base);
      if (role) {
        const [, token] = (await admin.signInLink(name, { role })).url.split('token=');
        expect((await page.request.post(`${base}api/v1/session`, { data: { token } })).ok()).toBe(true);
      }
      await page.goto(base + at);
      await settled(page);
      return page;
    }

    const seeded = await seed?.({ ...opened, admin, call });
    return { ...opened, admin, origin, base, call, browse, seeded, page: await browse(role, at) };
  };
}

function watch(page, base) {
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.stack));
  page.on('console', (message) => {
    // The browser logs each refusal by the API, and those are for the page to show.
    const isRefusal =
      /^Failed to load resource/.test(message.text()) && message.location().url.startsWith(`${base}api/`);
    if (message.type() === 'error' && !isRefusal) faults.push(`${message.text()} ${message.location().url}`);
  });
  page.on(
    'request',
    (request) =>
      request
        .url()
        .replace(/^blob:/, '')
        .startsWith(base) || faults.push(request.url()),
  );
  page.on('response', (response) => response.status() === 500 && faults.push(`500 from ${response.url()}`));
  onTestFinished(() => expect(faults).toEqual([]));
}

/** Waits until a page is drawn and nothing on it is loading. */
export function settled(page) {
  return page.locator('body:has(h1):not(:has(.loading, [aria-busy]))').waitFor({ state: 'attached' });
}

/** Goes to `#/…` without loading the console again. */
export async function visit(page, hash) {
  await page.evaluate(async (to) => {
    location.hash = to;
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  }, hash);
  await settled(page);
}

/** Waits until the text is shown within a page or locator. */
export const shows = (within, text) => within.getByText(text).filter({ visible: true }).first().waitFor();

export const press = (within, name) => within.getByRole('button', { name, exact: true }).click();

const checkedDialogs = new Set();

/** Fills the open dialog's fields by their labels, and presses a button. The first time, axe checks the dialog too. */
export async function submit(page, button, fields = {}) {
  const dialog = page.getByRole('dialog');
  for (const [label, value] of Object.entries(fields)) {
    const field = dialog.getByLabel(label, { exact: true });
    await (value.option ? field.selectOption({ label: value.option }) : field.fill(value));
  }
  const title = await dialog
    .filter({ has: page.getByRole('button', { name: button, exact: true }) })
    .locator('h2')
    .innerText();
  if (!checkedDialogs.has(title)) await expectAccessible(page, 'dialog[open]');
  checkedDialogs.add(title);
  await press(dialog, button);
}

async function expectInert(page) {
  expect(await page.locator('[data-planted]').count(), page.url()).toBe(0);
  expect(await page.locator('body').innerText(), page.url()).not.toContain('\u202e');
}

export async function expectFitsPhone(page) {
  const before = page.viewportSize();
  await page.setViewportSize(PHONE);
  const overflow = await page.evaluate(async () => {
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    const boxes = [document.documentElement, ...document.querySelectorAll('dialog[open], .card-flush')];
    return Math.max(...boxes.map((box) => box.scrollWidth - box.clientWidth));
  });
  expect(overflow, `sideways overflow at ${page.url()}`).toBe(0);
  await page.setViewportSize(before);
}

/** Runs in the page, so that only the faults have to be sent back. */
async function seriousFaults([within, only]) {
  // A fault of `region` is never serious, and it is among the slowest rules.
  const rules = only ? { runOnly: only } : { rules: { region: { enabled: false } } };
  const options = { ...rules, resultTypes: ['violations'], preload: false, selectors: false, iframes: false };
  return (await window.axe.run(within, options)).violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
}

/** Every rule of axe in one theme. The other differs only in its colours, so those are checked again. */
export async function expectAccessible(page, within = 'html') {
  // The builder sends and compiles all of axe for every run, so it only puts axe in the page.
  const [hasAxe, isDark] = await page.evaluate(() => [
    'axe' in window,
    matchMedia('(prefers-color-scheme: dark)').matches,
  ]);
  if (!hasAxe) await new AxeBuilder({ page }).setLegacyMode().include('title').withRules('html-has-lang').analyze();
  const [first, second] = isDark ? ['dark', 'light'] : ['light', 'dark'];
  expect(await page.evaluate(seriousFaults, [within]), `${page.url()}, ${first}`).toEqual([]);
  await page.emulateMedia({ colorScheme: second });
  const colours = ['color-contrast', 'link-in-text-block'];
  expect(await page.evaluate(seriousFaults, [within, colours]), `${page.url()}, ${second}`).toEqual([]);
}

/** No planted markup is alive, axe is content, and it fits a phone. The frame is the same everywhere, so axe leaves it out. */
export async function expectSound(page, within = 'main, dialog[open], .toasts') {
  await settled(page);
  await expectInert(page);
  await expectAccessible(page, within);
  await expectFitsPhone(page);
}
