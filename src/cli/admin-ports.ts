import { setUpLink } from '../access/links.ts';
import { runtimeOf } from '../compose/runtime-of.ts';
import { InputError } from '../core/errors.ts';
import { parseBaseUrl } from '../server/access/arrival.ts';
import { createAdmin } from '../server/admin.ts';
import { parseListenAddress } from '../server/listen-address.ts';
import { createHttpServer } from '../server/listener.ts';
import { createStatementPage } from '../server/statement/statement-page.ts';
import type { Port, ServerParts, Service } from './run-server.ts';
import type { ServerFlags } from './server-options.ts';

const urlOf = (value: string | undefined, flag: string): string | undefined =>
  value === undefined ? undefined : parseBaseUrl(value, flag);

/** No browser opens the address that stands for every interface. */
const reachable = (url: string): string => url.replace('//0.0.0.0:', '//127.0.0.1:').replace('//[::]:', '//[::1]:');

/** The console's port and the statement page's, as far as the flags ask for them. No guard stands before either. */
export function adminPorts(flags: ServerFlags, isAlone: boolean): Port[] {
  const publicUrl = urlOf(flags.publicUrl, '--public-url');
  const statementUrl = urlOf(flags.statementUrl, '--statement-url');
  const [flag, listen] = isAlone ? ['--listen', flags.listen] : ['--admin-listen', flags.adminListen];
  if (listen === undefined && (publicUrl ?? statementUrl) !== undefined)
    throw new InputError(publicUrl ? '--public-url' : '--statement-url', 'has no use without --admin-listen.');
  if (listen !== undefined && flags.statementListen !== undefined && statementUrl === undefined)
    throw new InputError('--statement-url', 'is needed with --statement-listen, so that links lead there.');

  function startAdmin({ ward, log }: ServerParts): Service {
    const admin = createAdmin(ward, { publicUrl, statementUrl, logger: log.requests, openMetrics: true });
    return {
      server: createHttpServer().on('request', admin),
      async announce(url) {
        log.say(isAlone ? 'listening' : 'adminListening', { url }, `Listening on ${url} for the console and the API`);
        const link = await setUpLink(runtimeOf(ward).engine, publicUrl ?? reachable(url));
        if (link) log.say('setUp', link, `There is no admin yet. This link makes one, within a day: ${link.url}`);
      },
      stop: admin.close,
    };
  }

  const startStatements = ({ ward, log }: ServerParts): Service => ({
    server: createHttpServer().on('request', createStatementPage(ward)),
    announce: (url) => log.say('statementListening', { url }, `Listening on ${url} for the statement page`),
  });

  const ports = [
    { flag, listen, start: startAdmin },
    { flag: '--statement-listen', listen: flags.statementListen, start: startStatements },
  ];
  return ports.flatMap(({ flag, listen, start }) =>
    listen === undefined ? [] : [{ flag, start, address: parseListenAddress(listen, flag) }],
  );
}
