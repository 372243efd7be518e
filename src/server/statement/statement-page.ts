import type { Wardline } from '../../compose/api.ts';
import { runtimeOf } from '../../compose/runtime-of.ts';
import { parseOptions } from '../../core/input.ts';
import type { SubjectInput } from '../../core/subject.ts';
import { parseBaseUrl } from '../access/arrival.ts';
import { withCautiousHeaders } from '../access/finish.ts';
import { type Handler, mount, notFound, parsePrefix } from '../mount/mount.ts';
import { answerStatement } from './answer.ts';
import { type StatementLink, type StatementLinkOptions, statementLink } from './link.ts';

export interface StatementPageOptions {
  /** The path that it answers at, such as `/appeal`. Default: where Express or Connect mounted it, else the root. */
  readonly prefix?: string;
  /** Its address as a browser sees it. Default: none, and a link is only the part from the prefix on. */
  readonly publicUrl?: string;
}

export interface StatementPage extends Handler<never> {
  /** A signed link to a subject's statement. Whoever has it can read that and appeal, so send it to them alone. */
  link(subject: SubjectInput, options?: StatementLinkOptions): Promise<StatementLink>;
}

/**
 * The public page alone, where a person reads their statement of reasons and appeals. Mount it before the guard.
 *
 * @example
 * const statements = createStatementPage(ward, { publicUrl: 'https://example.com/appeal' });
 * app.use('/appeal', statements);
 */
export function createStatementPage(ward: Wardline, options: StatementPageOptions = {}): StatementPage {
  parseOptions(options, 'options', ['prefix', 'publicUrl']);
  const site = { ward, runtime: runtimeOf(ward) };
  const prefix = parsePrefix(options.prefix);
  const base = options.publicUrl === undefined ? (prefix ?? '') : parseBaseUrl(options.publicUrl, 'publicUrl');
  const answer = async (request: Request): Promise<Response> =>
    withCautiousHeaders(new URL(request.url).pathname === '/' ? await answerStatement(site, request) : notFound());
  const link: StatementPage['link'] = (subject, given) => statementLink(ward, base, subject, given);
  return Object.assign(mount(answer, prefix, false), { link });
}
