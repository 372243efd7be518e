import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { ROOT, start, wardline } from '../support/processes.ts';
import { tempFolder } from '../support/temp.ts';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');

function examplesIn(language) {
  return PAGES.flatMap((page) =>
    [...textOf(page).matchAll(/```(\w+)\n(.*?)```(?:\n\n```text\n(.*?)```)?/gs)]
      .filter((match) => match[1] === language)
      .map(([, , code, output], index) => ({ name: `${page}, example ${index + 1}`, code, output })),
  );
}

/** A project of a user's, with the built package installed. */
function project() {
  const folder = tempFolder();
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/wardline'));
  for (const name of [
    'connect',
    'express',
    'fastify',
    'hono',
    '@hono',
    'zod',
    'ai',
    'langchain',
    '@langchain',
    '@openai',
    '@modelcontextprotocol',
  ])
    symlinkSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name));
  return folder;
}

/** In the output that a page shows, an ellipsis stands for any text. */
function patternOf(output) {
  const parts = output.split('…').map((part) => part.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
  return new RegExp(`^${parts.join('.*')}${parts.length > 1 ? '' : '$'}`, 's');
}

describe('the manual', () => {
  test.each(examplesIn('js'))('$name runs and prints what is shown', async ({ code, output = '' }) => {
    const cwd = project();
    writeFileSync(join(cwd, 'example.mjs'), code);
    const example = start(process.execPath, ['example.mjs'], { cwd, env: { PORT: '0' } });
    if (/\.listen\(|^serve\(/m.test(code)) {
      await vi.waitFor(() => expect(example.output.stdout).toMatch(patternOf(output)), { timeout: 30_000 });
      expect(example.output.stderr).toBe('');
    } else {
      expect(await example.done).toMatchObject({
        code: 0,
        stderr: '',
        stdout: expect.stringMatching(patternOf(output)),
      });
    }
  });

  test.each(examplesIn('yaml'))('$name is a valid policy', async ({ code }) => {
    const file = join(tempFolder(), 'wardline.yaml');
    writeFileSync(file, code);
    expect(await wardline(['check', file])).toMatchObject({ code: 0, stderr: '' });
  });

  test('every link leads to a page and a heading', () => {
    const anchorsOf = (page) =>
      [...textOf(page).matchAll(/^#+ (.+)$/gm)].map(([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
    const broken = PAGES.flatMap((page) =>
      [...textOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)]
        .filter(([, path, anchor]) => {
          const target = path ? join(dirname(page), path) : page;
          return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
        })
        .map(([link]) => `${page}: ${link}`),
    );
    expect(broken).toEqual([]);
  });

  test('the README lists every page', () => {
    expect(PAGES.slice(1).filter((page) => !textOf('README.md').includes(`(${page})`))).toEqual([]);
  });
});
