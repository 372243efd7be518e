import { describe, expect, it } from 'vitest';
import { words } from '../../../text/words.ts';
import { createInspector } from '../inspector.ts';
import { HIDDEN, LEFTOVERS, PRIVATE, SYSTEM, SYSTEM_FOLDERS } from './secret-paths.ts';

const inspector = createInspector({ off: ['traversal', 'file_inclusion'] });
const severityOf = (url: string, method = 'GET') => inspector.inspect({ method, url, headers: {} }).severity;
const examplesOf = (list: string) =>
  words(list).map((entry) => `/${entry.replace(/^\/|\$$/g, '').replaceAll('*', 'x')}`);

describe('secret_files', () => {
  it.each(
    words(String.raw`
      /.env /api/v2/app/.env.production /.ENV.bak /%2eenv /%252eenv //.env /x/../.env /.env;.png /.env%00.png /.env.
      /.env%20 /.env#x /a\.env http://example.com/.env /.git /.git/HEAD /wiki/.git/config /.well-known/.env
      /.aws/credentials /home/ann/.ssh/id_rsa /.claude/settings.json /.vscode/sftp.json /blog/wp-config.php.bak
      /config.php~ /.config.php.swp /web.config::$DATA /WEB-INF/web.xml /dump.sql /db_backup.sql.gz
      /etc/passwd /etc//./passwd /etc;/passwd /proc/1/environ /@fs/etc/shadow /c:/windows/win.ini
    `),
  )('is certain about %s', (url) => {
    expect(severityOf(url)).toBe('hard');
  });

  it.each(
    words(String.raw`
      /.env.example /.cursor/rules/style.mdc /.DS_Store /mirror/.gitignore /package.json /Dockerfile /index.php.bak
      /backup.zip /backups/site-2024.tar.gz /db.sqlite /dump-2024.sql /course/db.sql /files/2020/demo/web.config
      /wiki/.htaccess /docs/etc/passwd /etc/issue /.unheard-of /.newtool/settings.json
      /?file=.env /?file=/etc/passwd /?file=c:\windows\win.ini /?file=file:///proc/self/environ /?q=/etc/passwd
      /?f=php://filter/convert.base64-encode/resource=wp-config.php /?f=/var/log/x /?f=../.newtool /?/etc/shadow
    `),
  )('only suspects %s', (url) => {
    expect(severityOf(url)).toBe('soft');
  });

  it.each(
    words(`
      /.well-known/acme-challenge/abc /.well-known/assetlinks.json /.well-known/ /.netlify/functions/send /.auth/me
      /.platform/session /wiki/.NET /wiki/.gitignore /browserconfig.xml /assets/config.json /config.json /env.js
      /blog/how-to-write-a-dockerfile /u/anna.passos /api/user.profile /support/openvpn/setup /scenes/studio.env
      /acme/tool.git/info/refs /acme/tool/blob/main/.env /remote.php/dav/files/ann/code/.git/config /keys/id_rsa.pub
      /lib/thing/package.json /downloads/site.zip /web-fonts.zip /schema.sql /settings_old /etc/designs/site.css
      /node_modules/.vite/deps/react.js /?q=process.env /?q=.env /?q=how+to+read+/etc/passwd /?lang=.net
      /?email=anna.passos@example.com /?url=www.fishing.example /?file=package.json /?next=/sys/user
      /?ref=https://example.com/.git/config /?img=/etc/designs/logo.png
    `),
  )('leaves %s alone', (url) => {
    expect(severityOf(url)).toBe('none');
  });

  it('goes easy on a file manager that lists hidden files', () => {
    expect(severityOf('/share/.DS_Store', 'PROPFIND')).toBe('none');
    expect(severityOf('/share/.git', 'PROPFIND')).toBe('soft');
  });

  it('reaches every entry of its lists', () => {
    const certain = [...examplesOf(`${HIDDEN} ${PRIVATE}`), ...examplesOf(SYSTEM).map((path) => `/..${path}`)];
    const suspect = [...examplesOf(LEFTOVERS), ...examplesOf(SYSTEM_FOLDERS).map((path) => `/?file=${path}`)];
    expect(certain.filter((url) => severityOf(url) !== 'hard')).toEqual([]);
    expect(suspect.filter((url) => severityOf(url) !== 'soft')).toEqual([]);
  });
});
