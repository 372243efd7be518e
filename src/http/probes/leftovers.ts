import { words } from '../../text/words.ts';

const anyOf = (list: string): string => `(?:${words(list).join('|')})`;
const withWord = (list: string): RegExp => new RegExp(`(?:^|[^a-z])${anyOf(list)}(?![a-z])`);

const SECRET = withWord(`
  secrets? credentials? creds passwords? aws s3 s?ftp smtp adminsdk service.?account private privkey wallet database
  parameters docker-compose composer sendgrid twilio mailgun gcp
`);
const SETTING = withWord(`
  config configuration conf cfg settings appsettings application env keys? server production prod db debug errors?
  access package deviceinfo
`);
const WHOLE_SITE = new RegExp(
  `^(?:${anyOf(`
    backups? bak dump db database data sql mysql www wwwroot htdocs html public_html httpdocs web site website old root
    public src source code
  `)}|\\d)(?:[\\d_-]|backup|dump|full)*\\.${anyOf('zip tar tgz rar 7z gz bz2 xz sql sqlite3? mdb rdb')}(?:\\.\\w+)?$`,
);
const SERVER_FORMAT = new RegExp(`\\.${anyOf('ya?ml ini conf properties toml env key pem log bin dat txt py rb')}$`);
// Apps in the browser load their settings in these.
const CLIENT_FORMAT = /\.(?:json|xml)$/;
// Telephones and routers keep their passwords in files of any name.
const DEVICE_SETTINGS = /\.cfg$|^backupsettings\./;
const EDITORS_COPY = /\.\w+(?:~|\.(?:bak|old|orig|save|swp))$/;
const BUILD_FILE = /^(?:(?:docker|jenkins|vagrant|proc|gem|pip)file(?:\.lock)?|kubeconfig|[\w-]+\.env)$/;
const WALLET = 'wallet.dat';
const DOT_FILE = /^\.(?!(?:well-known|json|atom|html)$)[a-z][\w.-]{3,}$/;
const TOOL_FOLDER = /^\.(?:idea|vscode|circleci|config)$/;
const SETTINGS_FOLDER = /^(?:config|conf|secrets|backups?|logs?)$/;

/**
 * Whether lower-case segments name a file that administrators leave behind: settings, keys, logs and backups.
 * `private` ones are never meant for a client, while an app may well serve a `shared` one, such as `/config.json`.
 */
export function leftoverOf(segments: readonly string[]): 'private' | 'shared' | undefined {
  const [first = ''] = segments;
  const name = segments.at(-1) ?? '';
  const isInSettings = SETTINGS_FOLDER.test(segments.at(-2) ?? '');
  if (segments.length > (isInSettings ? 3 : 2) || first === '.well-known') return undefined;
  if (EDITORS_COPY.test(name) || TOOL_FOLDER.test(first) || name === WALLET) return 'private';
  if (DEVICE_SETTINGS.test(name)) return 'shared';
  // Below the root, these may be a download or a project's own files.
  if (segments.length > 1 && !isInSettings) return undefined;
  if (DOT_FILE.test(name) || BUILD_FILE.test(name) || WHOLE_SITE.test(name)) return 'private';
  const isForServer = SERVER_FORMAT.test(name);
  if (!isForServer && !CLIENT_FORMAT.test(name)) return undefined;
  const stem = name.slice(0, name.lastIndexOf('.'));
  if (SECRET.test(stem)) return 'private';
  if (!isInSettings && !SETTING.test(stem)) return undefined;
  // Sites publish keys and chat logs as text.
  if (/\.(?:txt|pem)$/.test(name) || (segments.at(-2)?.startsWith('log') && !SETTING.test(stem))) return undefined;
  return isForServer ? 'private' : 'shared';
}
