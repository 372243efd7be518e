import { expect, test } from 'vitest';
import { Mistakes } from '../../engine/policy/mistakes.ts';
import { isAllowed } from './hosts.ts';
import { compileMarkupPolicy } from './settings.ts';

function compile(settings, preset = 'balanced') {
  const found = [];
  return { ...compileMarkupPolicy(settings, new Mistakes(found), preset), found };
}

test('the strict preset makes links strict, unless the policy says otherwise', () => {
  expect(compile({})).toMatchObject({ html: 'escape', links: 'default', found: [] });
  expect(compile({}, 'strict').links).toBe('strict');
  expect(compile({ links: 'default' }, 'strict').links).toBe('default');
});

test('every bad host and tag is named', () => {
  const { found } = compile({
    allowHosts: ['example.com', 'https://example.com', '*', 'a.*.com', 'example.com/?a'],
    allowTags: ['B', 'script'],
  });
  expect(found.map(({ path }) => path.join('.'))).toEqual([
    'allowTags.1',
    'allowHosts.1',
    'allowHosts.2',
    'allowHosts.3',
    'allowHosts.4',
  ]);
  expect(found[1].message).toContain('with no scheme');
});

test.each([
  ['https://example.com', true],
  ['HTTP://Example.COM/a?b#c', true],
  ['//example.com/a', true],
  ['https://a.b.wild.test/', true],
  ['https://cdn.test/img/a.png', true],
  ['http://localhost:3000/a', true],
  ['https://www.example.com/', false],
  ['https://example.com.evil.test/', false],
  ['https://example.com@evil.test/', false],
  ['https://example.com\\@evil.test/', false],
  ['https://example.com:8443/', false],
  ['https://wild.test/', false],
  ['https://notwild.test/', false],
  ['https://cdn.test/imgs/a.png', false],
  ['https://cdn.test/img/../upload/a.png', false],
  ['https://cdn.test/img/%2e%2E/upload/a.png', false],
  ['javascript://example.com/%0aalert(1)', false],
])('%s is on the list: %s', (url, allowed) => {
  const { allowHosts } = compile({ allowHosts: ['Example.com', '*.wild.test', 'cdn.test/img/', 'localhost:3000'] });
  expect(isAllowed(url, allowHosts)).toBe(allowed);
});
