import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadPolicy } from '../../src/cli/load-policy.ts';
import { replayLogs } from '../../src/replay/replay.ts';
import { tempFolder } from '../support/temp.ts';
import { START } from '../support/ward.ts';

export const BROWSER = 'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0';
export const SCANNER = '203.0.113.9';
export const VISITOR = '198.51.100.7';

export const isoAt = (second) => new Date(START + second * 1000).toISOString();

/** A combined line, `second` seconds after the test clock starts. With `agent: null` it is a common one. */
export function line(second, client, url, { status = 404, agent = BROWSER, referer = '-', forwardedFor } = {}) {
  const [, day, month, year, time] = new Date(START + second * 1000).toUTCString().split(' ');
  const headers = agent === null ? [] : [referer, agent, ...(forwardedFor ? [forwardedFor] : [])];
  const start = `${client} - - [${day}/${month}/${year}:${time} +0000] "GET ${url} HTTP/1.1" ${status} 5`;
  return `${[start, ...headers.map((value) => `"${value}"`)].join(' ')}\n`;
}

/** Replays lines in this process. */
export async function replay(lines, { policy = {}, ...options } = {}) {
  const folder = tempFolder();
  const [log, policyFile] = [join(folder, 'access.log'), join(folder, 'policy.json')];
  writeFileSync(log, lines.join(''));
  writeFileSync(policyFile, JSON.stringify(policy));
  const report = await replayLogs([log], { ...options, policy: await loadPolicy(policyFile) });
  return { ...report, verdicts: [...report.verdicts] };
}
