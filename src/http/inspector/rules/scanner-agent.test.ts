import { describe, expect, it } from 'vitest';
import { words } from '../../../text/words.ts';
import { createInspector } from '../inspector.ts';
import { AMBIGUOUS_TOOLS, ATTACK_TOOLS, SURVEYS } from './scanner-names.ts';

const inspector = createInspector();
const severityOf = (agent: string) =>
  inspector.inspect({ method: 'GET', url: '/', headers: { 'user-agent': agent } }).severity;

describe('scanner_agent', () => {
  it.each([
    '  SQLMAP/9.9 (https://tool.example)',
    'Mozilla/5.0 (X11) Nikto9',
    'Mozilla/5.0 (X11; Nmap Scripting Engine)',
    'Fuzz Faster U Fool v9',
    'Nuclei/9.1',
    'mozilla/5.0 (hydra)',
  ])('recognises %s', (agent) => {
    expect(severityOf(agent)).toBe('hard');
  });

  it.each([
    '',
    'curl/9.0.0',
    'python-requests/3.0',
    'Go-http-client/2.0',
    'Mozilla/5.0 (Linux; Android 4.4; VEGA Iron) Mobile Safari/537.36',
    'VegasSlots/2.0',
    'Hydra/1.0',
    'Mozilla/5.0 (X11; Ubuntu Precise Pangolin) Firefox/20.0',
    'Bank/3.1 Nuclei/2.0',
    'AppScan/4 CFNetwork/1400 Darwin/22.0',
    'Niktopolis/1.0',
    'WordPress/6.0; https://nessus.example',
    'Reader/1.0 (nikto@example.com)',
  ])('leaves "%s" alone', (agent) => {
    expect(severityOf(agent)).toBe('none');
  });

  it('reaches every name, and only suspects the surveys', () => {
    const severitiesOf = (list: string) => new Set(words(list).map((name) => severityOf(`${name}/1.0`)));
    expect(severitiesOf(`${ATTACK_TOOLS} ${AMBIGUOUS_TOOLS}`)).toEqual(new Set(['hard']));
    expect(severitiesOf(SURVEYS)).toEqual(new Set(['soft']));
  });
});
