import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadPolicy } from '../../src/cli/load-policy.ts';
import { inspectorOf } from '../../src/http/inspector/from-policy.ts';
import { createInspector, INSPECTOR_RULES } from '../../src/http/inspector/inspector.ts';
import { openTerminal } from '../cli/terminal.ts';
import { openSite, SCANNER, times } from '../support/site.ts';
import { tempFolder } from '../support/temp.ts';
import { openWard } from '../support/ward.ts';
import { markerRule, post } from './reading.ts';

const withRules = (rules, more) => ({ http: { inspector: { rules }, ...more } });

describe("the host's rule", () => {
  it('scores the points that the policy gives it', async () => {
    const site = await openSite({ inspectorRules: [markerRule()], policy: withRules({ marker: { softPoints: 3 } }) });
    expect(await site.from(SCANNER).status('/?a=mild+marker')).toBe(200);
    expect((await site.explain(SCANNER)).history).toMatchObject([{ type: 'marker', points: 3 }]);
  });

  it.each([
    ['enforce', 403, null],
    ['monitor', 200, 'refuse'],
    ['off', 200, null],
  ])('in %s mode answers %i', async (mode, status, wouldBe) => {
    const site = await openSite({ inspectorRules: [markerRule()], policy: withRules({ marker: { mode } }) });
    expect([await site.from(SCANNER).status('/?a=marker'), site.decisions[0].wouldBe]).toEqual([status, wouldBe]);
  });

  it('replaces a built-in of its name', async () => {
    const site = await openSite({ inspectorRules: [markerRule({ name: 'secret_files' })] });
    expect(await site.from(SCANNER).statuses(['/.env', '/marker'])).toEqual([200, 403]);
  });

  it('may be named in an exception, and a command still reads the recorded policy', async () => {
    const terminal = openTerminal();
    const policy = { http: { except: [{ path: '/notes', rules: ['marker'] }] } };
    const site = await openSite({ inspectorRules: [markerRule()], policy, store: terminal.store });
    expect(await site.from(SCANNER).statuses(['/notes?a=marker', '/?a=marker'])).toEqual([200, 403]);
    expect(await terminal.run('stats')).toMatchObject({ code: 0, stderr: '' });
  });

  it('sees only its own hints among any number of rules', () => {
    const rules = times(70, (index) => markerRule({ name: `rule${index}`, hints: [`<${index}>`] }));
    const { inspect } = createInspector({ rules, off: INSPECTOR_RULES });
    expect(inspect(post({}, '/?a=<3>&b=<64>')).findings.map(({ rule }) => rule)).toEqual(['rule3', 'rule64']);
  });

  it('is named as failed when it returns something else than a match', () => {
    const { inspect } = createInspector({ rules: [markerRule({ judge: () => true })] });
    expect(inspect(post({}, '/marker'))).toEqual({ severity: 'none', findings: [], uninspected: ['rule:marker'] });
  });

  it.each([
    [markerRule(), 'inspectorRules'],
    [[null], 'inspectorRules.0'],
    [[markerRule({ hint: ['a'] })], 'hint'],
    [[markerRule({ name: 'two words' })], 'inspectorRules.0.name'],
    [[markerRule({ name: 'probe' })], 'inspectorRules.0.name'],
    [[markerRule(), markerRule()], 'inspectorRules.1.name'],
    [[markerRule({ reads: ['cookies'] })], 'inspectorRules.0.reads'],
    [[markerRule({ reads: [] })], 'inspectorRules.0.reads'],
    [[markerRule({ hints: [/a/] })], 'inspectorRules.0.hints'],
    [[markerRule({ hints: [] })], 'inspectorRules.0.hints'],
    [[markerRule({ judge: undefined })], 'inspectorRules.0.judge'],
    [[markerRule({ judge: async () => {} })], 'inspectorRules.0.judge'],
  ])('is refused at the start for mistake %#', async (inspectorRules, field) => {
    await expect(openWard({ inspectorRules })).rejects.toMatchObject({ code: 'invalid_input', field });
  });

  it.each([
    ['markr', /Did you mean "?marker/],
    ['xss', /Set it under http\.detectors/],
  ])('cannot be set under the name %s', async (name, message) => {
    const policy = withRules({ [name]: { mode: 'off' } });
    await expect(openWard({ inspectorRules: [markerRule()], policy })).rejects.toThrow(message);
  });
});

describe('a list', () => {
  function policyWith(content, settings, name = 'mine') {
    const folder = tempFolder();
    if (content !== undefined) writeFileSync(join(folder, 'own.data'), content);
    const yaml = `http:\n  inspector:\n    lists:\n      ${name}:\n        file: own.data\n        ${settings.join('\n        ')}\n`;
    writeFileSync(join(folder, 'wardline.yaml'), yaml);
    return join(folder, 'wardline.yaml');
  }

  async function finderOf(content, ...settings) {
    const { inspect } = inspectorOf((await loadPolicy(policyWith(content, settings))).http.inspector);
    return (url, headers = {}) => {
      const found = inspect(post(headers, url)).findings.find(({ rule }) => rule === 'mine');
      return found && `${found.severity} ${found.excerpt}`;
    };
  }

  const FILES = '# Files\n.pass\n.vault/\nconfig.xml\nconfig.json\nRecipe\nopenvpn/\nsite-config.\n/etc/own/keys\n';

  it('of paths matches whole segments', async () => {
    const find = await finderOf(FILES, 'reads: [path, query, upload]', 'severity: hard');
    const found = {
      '/app/.pass': 'hard .pass',
      '/%252Evault/a': 'hard .vault/',
      '/config.json?v=1': 'hard config.json',
      '/RECIPE': 'hard recipe',
      '/site-config.php.bak': 'hard site-config.',
      '/?file=a/../../etc//own%5Ckeys': 'hard etc/own/keys',
      '/?q=/etc/own/keys': 'soft etc/own/keys',
    };
    expect(Object.keys(found).map((url) => find(url))).toEqual(Object.values(found));
    expect(find('/', { 'x-file-name': 'C:\\docs\\config.xml' })).toBe('hard config.xml');
    const honest = [
      ...['/browserconfig.xml', '/assets/config.json', '/blog/how-to-write-a-recipe', '/u/anna.passos', '/.password'],
      ...['/support/openvpn/setup', '/wiki/.pass', '/?q=.pass', '/?sort=recipe', '/?to=https://a.example/.pass'],
    ];
    expect(honest.filter((url) => find(url))).toEqual([]);
  });

  it('of tokens matches whole tokens, and never calls prose hard', async () => {
    const find = await finderOf('vega\n.env\nrun_it\n$_own\nжук', 'reads: [user-agent, query]', 'severity: hard');
    const agent = (value) => find('/', { 'user-agent': value });
    expect([agent('Vega/1.0'), find('/?a=x;run_it(1)'), find('/?a=x$_OWN[1]'), find('/?a=%D0%96%D0%A3%D0%9A')]).toEqual(
      ['hard vega', 'hard run_it', 'hard $_own', 'hard жук'],
    );
    expect(find('/?a=how+do+I+call+run_it')).toBe('soft run_it');
    const agents = ['Vegas/2', 'Mozilla/5.0 (Linux; Android 4.4; VEGA Iron)', 'Reader (+https://vega.example)'];
    expect([...agents.filter(agent), ...['/?a=process.env', '/?a=run_it_all'].filter((url) => find(url))]).toEqual([]);
  });

  it.each([
    ['UTF-8 with a mark and CRLF', Buffer.from('\ufeffcafé \r\n\r\n')],
    ['UTF-16', Buffer.from('\ufeffcafé\r\n', 'utf16le')],
    ['a Windows code page', Buffer.from('# list\rcafé', 'latin1')],
  ])('is read from %s', async (_, bytes) => {
    expect((await finderOf(bytes, 'reads: [query]'))('/?a=caf%C3%A9')).toBe('soft café');
  });

  it.each([
    ['does not exist', undefined],
    ['has no entries', '# Nothing\n'],
    ['is a web page', '<!DOCTYPE html>\n<p>'],
    ['holds ModSecurity rules', 'SecRule ARGS "@rx a"\n'],
    ['has a control character on line 2', 'ab\nc\x01'],
    ['is larger than the limit of 1 MiB', 'a\n'.repeat(600_000)],
    ['has more than the limit of 10,000 entries', times(10_001, String).join('\n')],
  ])("that %s is a mistake on the policy's line", async (problem, content) => {
    await expect(loadPolicy(policyWith(content, ['reads: [path]']))).rejects.toMatchObject({
      problems: [{ path: 'http.inspector.lists.mine.file', line: 5, message: expect.stringContaining(problem) }],
    });
  });

  it("cannot take a detector's name", async () => {
    await expect(loadPolicy(policyWith('a', ['reads: [path]'], 'velocity'))).rejects.toThrow(/line 4.*its own/);
  });

  it('is a rule of the live guard', async () => {
    const site = await openSite({ policy: policyWith(FILES, ['reads: [path]', 'severity: hard']) });
    expect(await site.from(SCANNER).statuses(['/', '/recipe', '/'])).toEqual([200, 403, 403]);
    expect(await site.signalsOf(SCANNER)).toEqual(['mine']);
  });
});
