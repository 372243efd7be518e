import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { words } from '../../text/words.ts';
import { createInspector, INSPECTOR_RULES, type InspectorOptions, type InspectorRule } from './inspector.ts';
import { BUILT_IN_RULES } from './rules/built-in.ts';

const get = (url: string, agent?: string | string[]) => ({ method: 'GET', url, headers: { 'user-agent': agent } });
const inspector = createInspector();

const noCoupons: InspectorRule = {
  name: 'coupons',
  reads: ['query'],
  hints: ['free stuff'],
  judge: ({ text }) => ({ severity: 'soft', excerpt: text }),
};

describe('a result', () => {
  it('is one frozen object for every clean request', () => {
    const clean = inspector.inspect(get('/products?page=2', 'Browser/1.0'));
    expect(clean).toEqual({ severity: 'none', findings: [], uninspected: [] });
    expect(inspector.inspect(get('/wiki/.NET'))).toBe(clean);
    expect([clean, clean.findings, clean.uninspected].every(Object.isFrozen)).toBe(true);
  });

  it('is decided by the worst finding, which comes first', () => {
    expect(inspector.inspect(get('/wp-config.php?x=.htaccess', ['Browser/1.0', 'sqlmap/9']))).toEqual({
      severity: 'hard',
      findings: [
        { rule: 'secret_files', severity: 'hard', place: 'path', excerpt: '/wp-config.php' },
        { rule: 'scanner_agent', severity: 'hard', place: 'header:user-agent', excerpt: 'sqlmap' },
        { rule: 'secret_files', severity: 'soft', place: 'query:x', excerpt: '.htaccess' },
      ],
      uninspected: [],
    });
  });

  it('counts a repeated parameter once', () => {
    expect(inspector.inspect(get('/?f=.env&f=.npmrc')).findings).toHaveLength(1);
  });

  it('cannot have its hard finding crowded out by soft ones', () => {
    const decoys = Array.from({ length: 100 }, (_, index) => `f${index}=.env`).join('&');
    const { severity, findings } = inspector.inspect(get(`/?${decoys}&last=../../etc/passwd`));
    expect(severity).toBe('hard');
    expect(findings).toHaveLength(16);
  });

  it.each([
    '/.env?token=hunter2',
    '/?token=hunter2&file=../../etc/passwd&key=hunter2',
    '/?file=../../etc/passwd;token=hunter2',
    '/?file=../../etc/passwd%3Ftoken%3Dhunter2',
    '/shop;jsessionid=hunter2/%2e%2e/.env',
    'http://ann:hunter2@example.com/%2e%2e/x',
  ])('holds no other value of %s', (url) => {
    const result = inspector.inspect(get(url));
    expect(result.severity).toBe('hard');
    expect(JSON.stringify(result)).not.toContain('hunter2');
  });

  it('says what lay past the limit, and judges the rest', () => {
    const short = createInspector({ maxLength: 20 });
    const request = get(`/.env?${'a'.repeat(20)}`, 'b'.repeat(21));
    const expected = { severity: 'hard', uninspected: ['url', 'header:user-agent'] };
    expect([short.inspect(request), short.inspect(request)]).toMatchObject([expected, expected]);
    expect(inspector.inspect(get(`/?${'a'.repeat(16_384)}`))).toMatchObject({ severity: 'none', uninspected: ['url'] });
  });
});

describe('options', () => {
  it('are checked against the published rule names', () => {
    expect(BUILT_IN_RULES.map(({ name }) => name)).toEqual(INSPECTOR_RULES);
  });

  it('add a rule, which sees only fields with its hints', () => {
    const { inspect } = createInspector({ rules: [noCoupons] });
    expect(inspect(get('/?a=b&code=FREE+stuff')).findings).toEqual([
      { rule: 'coupons', severity: 'soft', place: 'query:code', excerpt: 'FREE stuff' },
    ]);
  });

  it('replace a built-in rule of the same name, or switch one off', () => {
    const { inspect } = createInspector({ rules: [{ ...noCoupons, name: 'secret_files' }], off: ['scanner_agent'] });
    expect(inspect(get('/.env', 'sqlmap/9')).severity).toBe('none');
  });

  it.each<[InspectorOptions, string[]]>([
    [{}, ['traversal']],
    [{ off: ['traversal'] }, ['secret_files']],
    [{ except: [{ rules: ['traversal'] }] }, ['secret_files']],
    [{ monitored: ['traversal'] }, ['traversal', 'secret_files']],
    [{ off: ['traversal', 'secret_files'] }, ['file_inclusion']],
  ])('%j leave a payload to be reported by %j', (options, rules) => {
    const request = { method: 'GET', url: '/', headers: { cookie: 'theme=../../../etc/passwd' } };
    expect(
      createInspector(options)
        .inspect(request)
        .findings.map(({ rule }) => rule),
    ).toEqual(rules);
  });

  it('survive a rule that throws, and name it', () => {
    const judge = () => {
      throw new Error('broken');
    };
    const { inspect } = createInspector({ rules: [{ name: 'broken', reads: ['path', 'query'], judge }] });
    expect(inspect(get('/.env?a=b'))).toMatchObject({ severity: 'hard', uninspected: ['rule:broken'] });
  });

  it.each([
    [{ path: '/repos/*' }, '/repos/a/.env', 'none'],
    [{ path: '/repos/*' }, '/other/a/.env', 'hard'],
    [{ path: '/repos' }, '/repos/../.env', 'hard'],
    [{ path: '/repos' }, '/admin/%2e%2e/repos/a', 'hard'],
    [{ path: '/repos', rules: ['secret_files'] }, '/repos/.env?f=../../etc/passwd', 'hard'],
    [{ field: 'file' }, '/?file=../../etc/passwd', 'none'],
    [{ field: 'query:file' }, '/?file=../../etc/passwd', 'none'],
    [{ field: 'file' }, '/?other=../../etc/passwd', 'hard'],
    [{ field: 'path' }, '/.env', 'hard'],
    [{ path: '/editor', field: 'file' }, '/view?file=../../etc/passwd', 'hard'],
  ])('with the exception %j make %s %s', (exception, url, severity) => {
    expect(createInspector({ except: [exception] }).inspect(get(url)).severity).toBe(severity);
  });

  it('do not carry an excepted user agent over to other paths', () => {
    const { inspect } = createInspector({ except: [{ path: '/audit', field: 'header:user-agent' }] });
    expect(inspect(get('/audit', 'Nessus')).severity).toBe('none');
    expect(inspect(get('/', 'Nessus')).severity).toBe('hard');
  });

  it.each<[InspectorOptions, string]>([
    [{ off: ['traversel'] }, 'off'],
    [{ except: [{ path: '/a', rules: ['nope'] }] }, 'except.0.rules'],
    [{ except: [{}] }, 'except.0'],
    [{ except: [{ path: '' }] }, 'except.0'],
    [{ maxLength: Number.NaN }, 'maxLength'],
  ])('refuse %j', (options, field) => {
    expect(() => createInspector(options)).toThrow(expect.objectContaining({ code: 'invalid_input', field }));
  });
});

describe('the shortcuts', () => {
  const unit = fc.constantFrom(
    ...words(String.raw`
      / / / / . .. ../ \ ; ? # & = + % %2e %2F %5c %25 %00 %0a %20 %c0 %ae %ff %u002e 0x2e ． ∕ À ® * { } [ , ~ : $
      a q env .env .GIT etc etc/ passwd proc/ self var/ log config .php .bak db .sql .zip wiki raw file: set-cookie:
    `),
    '\ud800',
    '\x1b',
  );
  const urls = fc
    .tuple(fc.constantFrom('/', '/?f=', ''), fc.string({ unit, maxLength: 8 }))
    .map((parts) => parts.join(''));
  const agentUnit = fc.constantFrom(...' /(-9', 'Nikto', 'nuclei', 'burp', 'suite', 'mozilla/4.0 (hydra)', 'leakix');
  const agents = fc.string({ unit: agentUnit, maxLength: 4 });

  it('find what asking every rule about every field finds', () => {
    const plain = createInspector({ rules: BUILT_IN_RULES.map((rule) => ({ ...rule, hints: undefined })) });
    fc.assert(
      fc.property(urls, agents, (url, agent) => {
        expect(inspector.inspect(get(url, agent))).toEqual(plain.inspect(get(url, agent)));
      }),
      { numRuns: 10_000 },
    );
  });

  it('judge a clean user agent once, and forget it rather than grow without bound', () => {
    let judged = 0;
    const judge = () => void judged++;
    const { inspect } = createInspector({ rules: [{ name: 'count', reads: ['user-agent'], judge }] });
    inspect(get('/', 'First/1'));
    inspect(get('/', 'First/1'));
    expect(judged).toBe(1);

    for (let index = 0; index < 5000; index++) inspect(get('/', `Other/${index}`));
    inspect(get('/', 'First/1'));
    expect(judged).toBe(5002);
  });

  it('let no input make a rule throw, or put a control code or a long text into a finding', () => {
    const anything = fc.oneof(urls, fc.string({ unit: 'binary' }), fc.string({ unit, maxLength: 300, size: 'max' }));
    fc.assert(
      fc.property(anything, anything, (url, agent) => {
        const { findings, uninspected } = inspector.inspect(get(url, agent));
        expect(uninspected).toEqual([]);
        for (const { place, excerpt } of findings) expect(place + excerpt).toMatch(/^\P{Cc}{1,900}$/u);
      }),
      { numRuns: 1000 },
    );
  });
});
