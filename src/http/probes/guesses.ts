import { pathEndOf, pathOf } from '../../text/url-path.ts';
import { words } from '../../text/words.ts';
import type { HttpRequest } from '../request.ts';
import { isTitle, userFilesStartOf } from './route-context.ts';
import { scriptFamilyOf } from './scripts.ts';
import { isForVisitors, probeKeyOf, type SoftwareProbe } from './software.ts';

/** A request that is on no list and still looks like a search for software. */
export interface Guess extends SoftwareProbe {
  /** Whether it is aimed at something to break into. If not, it may well be a page that the site once had. */
  readonly isPointed: boolean;
}

/** What scripts that administer, install, debug or run commands are called, alone or as a word of a longer name. */
const POINTED_WORDS = new Set(
  words(`
    admin adm administrator manage manager management console cpanel panel webadmin sysadmin root login logon signin
    auth setup install installer upgrade wizard config conf configuration settings env db database sql mysql dump
    backup bak restore debug test tests temp tmp info phpinfo php shell sh cmd command exec execute eval system
    upload uploader uploads fileupload filemanager connector diag diagnostic diagnostics passwd hack bypass backdoor
    xmlrpc rpc invoker servlet wp vendor include includes bin cgi cgi-bin
  `),
);
const POINTED_PART = /admin|shell|upload|config|passw|phpinfo|setup|install|backup|login/;
// Planted shells get throwaway names: `x.php`, `1.php`, `k4x.php`, `.log.php`.
const THROWAWAY = /^(?:.{1,2}|\d{3}|[b-df-hj-np-tv-xz]{4,12}|(.)\1+|\..*|[a-z]*\d+[a-z]{1,3}\d*)$/;
const LANGUAGE_CODE = /^(?:en|de|fr|es|it|nl|pt|ru|pl|ja|zh|go)$/;
const DEEPEST = 6;

/** Products that are mounted under their own name. A page about one would rarely lie at the root. */
const PRODUCTS = new Set(
  words(`
    jenkins hudson teamcity bamboo gitlab gitea gogs nexus artifactory sonarqube argocd rancher portainer grafana kibana
    graylog splunk zabbix nagios nagiosxi icinga cacti munin observium librenms solr elasticsearch rabbitmq activemq
    airflow superset metabase jupyter zeppelin nifi flink confluence jira webmin usermin cpanel whm plesk pgadmin
    pgadmin4 roundcube roundcubemail squirrelmail horde zimbra glpi geoserver thinkphp wordpress joomla drupal magento
    typo3 umbraco telescope webui minio keycloak guacamole struts weblogic websphere jboss
  `),
);

/** Anybody may try one of these. A scanner tries them all. */
const COMMONPLACES = new Set(
  words(`
    /admin /administration /manager /console /backend /panel /backup /backups /old /bak /wp /test /dev /temp /tmp /setup
    /install /debug /config /swagger /swagger-ui /swagger-ui.html /swagger/index.html /swagger.json /api-docs
    /v2/api-docs /v3/api-docs /graphiql /webmail
  `),
);

function isPointedScript(segments: readonly string[], hasQuery: boolean): boolean {
  const name = segments.at(-1) ?? '';
  const stem = name.slice(0, name.lastIndexOf('.'));
  const folders = segments.slice(0, -1);
  if (POINTED_PART.test(stem) || folders.some((each) => POINTED_WORDS.has(each) && each !== 'cgi-bin')) return true;
  if (folders.some((each) => each.startsWith('.') || (PRODUCTS.has(each) && !hasQuery))) return true;
  const parts = stem.split(/[^a-z]+/).filter(Boolean);
  // An article's name is a longer run of words, any of which may be on the list.
  if (parts.length <= 2 && parts.some((part) => POINTED_WORDS.has(part))) return true;
  return !hasQuery && folders.length === 0 && THROWAWAY.test(stem) && !LANGUAGE_CODE.test(stem);
}

/** It is evidence only once the site has answered 404, and only if the site serves no such scripts. */
export function guessOf({ method, url }: HttpRequest): Guess | undefined {
  const segments = pathOf(url).toLowerCase().split('/').filter(Boolean);
  const name = segments.at(-1);
  if (name === undefined || segments.length > DEEPEST) return undefined;
  if (userFilesStartOf(segments) < segments.length || isTitle(segments, segments.length - 1)) return undefined;

  const software = scriptFamilyOf(name);
  if (software !== undefined) {
    if (isForVisitors(`/${segments.join('/')}`)) return undefined;
    const hasQuery = pathEndOf(url) + 1 < url.length;
    return { software, probe: probeKeyOf(segments), isPointed: isPointedScript(segments, hasQuery) };
  }
  const [first = ''] = segments;
  if (PRODUCTS.has(first) && (segments.length === 1 || (segments.length <= 3 && POINTED_WORDS.has(name))))
    // A webhook's route is often named after the product that calls it.
    return { software: first, probe: probeKeyOf(segments), isPointed: method !== 'POST' };
  return COMMONPLACES.has(`/${segments.join('/')}`)
    ? { software: 'a way in', probe: probeKeyOf(segments), isPointed: false }
    : undefined;
}
