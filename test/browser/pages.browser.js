/* global document, getComputedStyle, innerHeight, innerWidth, location */
import {existsSync, mkdtempSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {delimiter, join} from 'node:path';
import {pathToFileURL} from 'node:url';
import {chromium} from 'playwright-core';
import {afterAll, beforeAll, describe, expect, onTestFinished, test} from 'vitest';
import {stackstep} from '../support/command.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];
const onPath = process.env.PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
const executablePath = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));

const folder = mkdtempSync(join(tmpdir(), 'stackstep-'));
let browser;
let files = 0;

beforeAll(async () => {
  if (!executablePath) throw new Error('Put Chromium on the path, or name it in CHROMIUM.');
  browser = await chromium.launch({executablePath});
});

afterAll(async () => {
  await browser?.close();
  rmSync(folder, {recursive: true});
});

function saved(text, extension = 'html') {
  const path = join(folder, `${files++}.${extension}`);
  writeFileSync(path, text);
  return pathToFileURL(path).href;
}

const traced = (...args) => saved(stackstep(['trace', '--format', 'html', ...args]).stdout);

const quizzed = (...args) => saved(stackstep(['quiz', '--seed', '1', '--format', 'html', ...args]).stdout);

/** No page may fail, or fetch anything. */
async function open(address, options) {
  const page = await browser.newPage(options);
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => problems.push(message.text()));
  page.on('request', (request) => request.url().startsWith('file:') || problems.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(problems).toEqual([]);
  });
  await page.goto(address);
  return page;
}

const stepOf = async (page) => Number(/step (\d+)/.exec(await page.locator('#screen').textContent())[1]);
const HOSTILE = '</script></style><img src=x onerror=alert(1)>&amp;<!--';
const PRINTS_HOSTILE = ['--machine', 'calc', '--eval', `write("${HOSTILE}")`];

describe('the replay', () => {
  let factorial;
  beforeAll(() => void (factorial = traced('factorial.vm')));

  test('has the screens that show prints', async () => {
    const page = await open(`${factorial}#step=3`);
    // The page keeps a row for its keys.
    const rows = (text) => text.split('\n').slice(0, 23);
    expect(rows(await page.locator('#screen').textContent())).toEqual(
      rows(stackstep(['show', 'factorial.vm', '--at', '3', '--size', '80x23']).stdout),
    );
  });

  test.each([
    ['by source', [], [3, 5, 3, 0]],
    ['by instruction with Bytecode in front', ['--tab', 'bytecode'], [1, 2, 1, 0]],
  ])('moves through calc %s, and opens at any instruction', async (_, flags, steps) => {
    const address = traced('--machine', 'calc', '--eval', 'x = 6\ny = x\nz = y\nwrite(z * 7)', ...flags);
    const page = await open(address);
    for (const [at, key] of ['s', 's', 'b', 'b'].entries()) {
      await page.keyboard.press(key);
      expect([await stepOf(page), await page.getByRole('slider').inputValue()]).toEqual([steps[at], `${steps[at]}`]);
    }
    expect(await stepOf(await open(`${address}#step=4`))).toBe(4);
  });

  test('moves by buttons, keys, the slider and the address', async () => {
    const page = await open(factorial);
    const click = (name) => () => page.getByRole('button', {name}).click();
    const press = (key) => () => page.keyboard.press(key);
    const moves = [
      [press('ArrowLeft'), 0],
      [click('Next'), 1],
      [press('ArrowRight'), 2],
      [click('Last'), 53],
      [press('ArrowRight'), 53],
      [click('Back'), 52],
      [() => page.getByRole('slider').fill('20'), 20],
      [press('ArrowRight'), 21],
      [press('Home'), 0],
      [() => page.evaluate(() => (location.hash = 'step=14')), 14],
    ];
    for (const [move, step] of moves) {
      await move();
      await expect.poll(() => stepOf(page)).toBe(step);
    }
    await page.keyboard.press('PageDown');
    await expect.poll(() => page.url()).toMatch(/#step=15$/);
  });

  test.each([
    ['#step=999', 53],
    ['#step=x', 0],
  ])('opens %s at step %i', async (hash, step) => {
    expect(await stepOf(await open(factorial + hash))).toBe(step);
  });

  test('plays to the end, and stops', async () => {
    const page = await open(`${factorial}#step=51`);
    await page.keyboard.press('Space');
    await expect.poll(() => stepOf(page)).toBe(53);
    expect(await page.locator('#play').textContent()).toBe('Play');
  });

  test.each([
    ['light', 'rgb(255, 255, 255)'],
    ['dark', 'rgb(13, 17, 23)'],
  ])('follows the %s theme', async (colorScheme, background) => {
    const page = await open(factorial, {colorScheme});
    expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe(background);
  });

  test.each([
    [1920, 1080],
    [360, 640],
  ])('fills a window of %i by %i, and stays inside it', async (width, height) => {
    const page = await open(factorial, {viewport: {width, height}});
    const share = async () => {
      const box = await page.locator('#screen').boundingBox();
      return Math.max(box.width / width, box.height / height);
    };
    await expect.poll(share).toSatisfy((value) => value > 0.85 && value <= 1);
    const {bottom, right} = await page.evaluate(() => {
      const box = document.querySelector('nav').getBoundingClientRect();
      return {bottom: innerHeight - box.bottom, right: innerWidth - box.right};
    });
    expect(Math.min(bottom, right)).toBeGreaterThanOrEqual(0);
  });

  test('works in a sandboxed iframe', async () => {
    const page = await open(
      saved(`<iframe sandbox="allow-scripts" src="${factorial}#step=7" width=700 height=450></iframe>`),
    );
    const frame = page.frameLocator('iframe');
    await frame.getByRole('button', {name: 'Next'}).click();
    expect(await stepOf(frame)).toBe(8);
  });

  test('keeps borders straight beside wide characters', async () => {
    const page = await open(`${traced('--machine', 'calc', '--eval', 'write("日本語 😀")')}#step=end`);
    const rightEdges = await page.evaluate(() =>
      [...document.querySelectorAll('.cell')]
        .filter(({textContent}) => textContent === '│')
        .map((cell) => cell.getBoundingClientRect())
        .filter(({right}) => right > document.querySelector('#screen').getBoundingClientRect().right - 100)
        .map(({right}) => right),
    );
    expect(rightEdges.length).toBeGreaterThan(10);
    expect(Math.max(...rightEdges) - Math.min(...rightEdges)).toBeLessThan(2);
  });
});

test.each([
  ['the replay', () => `${traced(...PRINTS_HOSTILE, '--size', '160x24')}#step=end`],
  ['a quiz', () => quizzed('--machine', 'calc', '--eval', `x = 1 + 2\n"${HOSTILE}"`, '--input', HOSTILE)],
  ['a worksheet', () => traced(...PRINTS_HOSTILE, '--blank')],
  [
    'an SVG',
    () =>
      saved(stackstep(['show', ...PRINTS_HOSTILE, '--at', 'end', '--format', 'svg', '--size', '160x24']).stdout, 'svg'),
  ],
])("in %s, a program's text stays text", async (_, address) => {
  const page = await open(address());
  expect(await page.locator('img, parsererror').count()).toBe(0);
  expect((await page.locator('#screen, table, svg, code').allTextContents()).join()).toContain(HOSTILE);
});

test.each([
  ['A4', 182],
  ['Letter', 188],
])('a worksheet fits across %s', async (format, millimetres) => {
  const width = Math.floor((millimetres * 96) / 25.4);
  const page = await open(traced('factorial.vm', '--blank'), {viewport: {width, height: 1000}});
  await page.emulateMedia({media: 'print'});
  const overflowing = await page.evaluate(
    () =>
      [...document.querySelectorAll('html, pre, th, td')].filter((each) => each.scrollWidth > each.clientWidth + 1)
        .length,
  );
  const pages = (await page.pdf({format})).toString('latin1').match(/\/Type \/Page\b/g).length;
  expect(overflowing).toBe(0);
  expect(pages).toBeLessThanOrEqual(4);
});

test('a quiz prints two questions to a page, and is light in a dark theme too', async () => {
  const page = await open(quizzed('factorial.vm', '--blank'), {colorScheme: 'dark'});
  const pages = (await page.pdf({format: 'Letter'})).toString('latin1').match(/\/Type \/Page\b/g).length;
  expect([await page.locator('section').count(), pages]).toEqual([8, 4]);
  expect(await page.evaluate(() => getComputedStyle(document.querySelector('rect')).fill)).toBe('rgb(255, 255, 255)');
});

test('in an SVG, each sign stands in its own cell', async () => {
  const program = ['--machine', 'calc', '--eval', 'f = (k) -> (x) -> x * k\nf(3)(2)'];
  const shown = (...flags) => stackstep(['show', ...program, '--at', '10', ...flags]).stdout;
  const page = await open(saved(shown('--format', 'svg'), 'svg'));
  const columns = await page.evaluate(() =>
    [...document.querySelectorAll('text')].flatMap((text) =>
      [...text.textContent.matchAll(/[↳▸]/g)].map(({index}) => (text.getStartPositionOfChar(index).x - 10) / 9),
    ),
  );
  const wanted = shown()
    .split('\n')
    .flatMap((row) => Array.from(row.matchAll(/[↳▸]/g), ({index}) => expect.closeTo(index, 1)));
  expect(shown()).toMatch(/▸[^]*↳/);
  expect(columns).toEqual(wanted);
});
