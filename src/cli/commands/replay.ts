import { type Command, Option } from 'commander';
import type { Wardline } from '../../compose/api.ts';
import { runtimeOf } from '../../compose/runtime-of.ts';
import { InputError } from '../../core/errors.ts';
import { parseChoice } from '../../core/input.ts';
import { PRESETS } from '../../engine/policy/settings.ts';
import type { ReplayReport } from '../../replay/report.ts';
import { printable } from '../../text/printable.ts';
import { countOf, jsonOption, type StoreFlags, tablePrefixOption } from '../options.ts';
import { jsonOf, write } from '../output.ts';
import { progressLine } from '../progress.ts';
import { openForWriting } from '../with-wardline.ts';

interface Flags extends StoreFlags {
  readonly preset?: string;
  readonly format?: string;
  readonly trustProxy?: string[];
  readonly forwardedHeader?: string;
  readonly maxLineBytes?: string;
  readonly top: string;
  readonly html?: string;
}

const HELP = `
Formats are detected: common and combined, Caddy, Traefik, HAProxy, AWS ALB,
CloudFront, W3C/IIS, Cloudflare and nginx JSON. Files may be gzipped, and
rotated files may be given in any order.

Examples:
  wardline replay /var/log/nginx/access.log* --html report.html
  docker logs web | wardline replay - --trust-proxy cloudflare --json
  wardline replay app.log --format '$remote_addr [$time_local] "$request" $status'`;

const CHUNK = 64 * 1024;

/** Verdicts are written as they are unpacked, because there can be too many to hold as one string. */
async function printJson({ verdicts, ...rest }: ReplayReport): Promise<void> {
  let text = `${jsonOf(rest).slice(0, -1)},"verdicts":[`;
  let separator = '';
  for (const verdict of verdicts) {
    text += separator + jsonOf(verdict);
    separator = ',';
    if (text.length < CHUNK) continue;
    await write(text);
    text = '';
  }
  await write(`${text}]}\n`);
}

async function run(given: readonly string[], flags: Flags): Promise<void> {
  if (given.length === 0 && process.stdin.isTTY) throw new InputError('files', 'name a log file, or pipe one in.');
  const { format, trustProxy, forwardedHeader, html } = flags;
  const files = given.length > 0 ? given : ['-'];
  const top = countOf(flags.top, '--top');
  const maxLineBytes = flags.maxLineBytes === undefined ? undefined : countOf(flags.maxLineBytes, '--max-line-bytes');
  const preset = flags.preset === undefined ? undefined : parseChoice(flags.preset, '--preset', PRESETS);
  const parts = await import('../replay-parts.ts');
  parts.keepHeapSmall();
  if (html !== undefined) await parts.checkReportPath(html, files);
  const policy = await parts.loadPolicy(flags.policy, preset);
  const others = html === undefined ? undefined : parts.otherPresets(policy, flags.policy);
  const progress = progressLine();
  const options = { policy, others, format, trustProxy, forwardedHeader, maxLineBytes, onProgress: progress?.update };
  let ward: Wardline | undefined;
  const store =
    flags.store === undefined
      ? undefined
      : new parts.ReplayStore(async () => {
          progress?.clear();
          // What is replayed happened long ago, so nobody is told of it.
          ward = await openForWriting({ ...flags, policy: { ...policy.document, notices: undefined } });
          return runtimeOf(ward).engine;
        });

  const { overview, ...report } = await parts.replayLogs(files, { ...options, store }).finally(() => {
    progress?.clear();
    return ward?.close();
  });
  // Before the text, whose reader may close the pipe and so end the process.
  if (html !== undefined) await parts.writeReport(html, parts.replayPage(report, overview, top));
  if (flags.json) return printJson(report);
  await write(
    `${parts.replayText(report, top)}\n${html === undefined ? '' : `\nThe report is in ${printable(html)}.\n`}`,
  );
}

export function addReplay(program: Command): void {
  program
    .command('replay')
    .summary('show what the guard would have done with an access log')
    .description(
      "Runs access logs through the request guard on the log's own clock, and shows who would have been stopped, when and why.",
    )
    .argument('[files...]', 'access logs; - or nothing reads standard input')
    .addOption(new Option('--policy <file>', 'the policy (default: the balanced preset)').env('WARDLINE_POLICY'))
    .option('--preset <name>', `${PRESETS.join(', ')}; overrides the policy's`)
    .option(
      '--trust-proxy <proxies>',
      'addresses, ranges or names such as cloudflare; repeat it or use commas',
      (value: string, earlier: string[] = []) => [...earlier, value],
    )
    .option('--forwarded-header <name>', 'the header in which they name the client (default: x-forwarded-for)')
    .option('--format <format>', "a format's name, an nginx log_format or an Apache LogFormat")
    .option('--max-line-bytes <count>', 'longer lines are skipped (default: 65536)')
    .option('--top <count>', 'verdicts to list in the text, and offenders in the report', '30')
    .option('--html <file>', 'also write a report, with a timeline and what other presets would have done')
    .option('--store <store>', 'also write the signals and verdicts here (default: nowhere)')
    .addOption(tablePrefixOption())
    .addOption(jsonOption())
    .addHelpText('after', HELP)
    .action(run);
}
