import { words } from '../../src/text/words.ts';

export const BROWSER = 'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0';
const HOME = 'https://site.example/';

/** Requests as a combined log has them. A path with `#` is asked for `count` times, with a number in its place. */
function ask(agent, line, paths, { count = 1, referer, gap = 100 } = {}) {
  const [method, status] = line.split(' ');
  return words(paths).flatMap((path) =>
    Array.from({ length: count }, (_, n) => {
      const url = path.replaceAll('#', String(n + 1000));
      return { agent, method, status: Number(status), url, referer, gap };
    }),
  );
}

const ID = '5203a7e70b667d2cfaee2cd2eb3d#';
const SITE_FILES = 'wp-login.php config.php shell.php .env .git/config .htaccess backup.sql settings.yml';
const under = (folder) =>
  words(SITE_FILES)
    .map((file) => `${folder}/${file}`)
    .join(' ');

/** What honest software sends from one address, with the answers that it ordinarily gets. */
export const SESSIONS = {
  'Nextcloud sync': [
    ask('Mozilla/5.0 (Linux) mirall/3.14', 'GET 404', '/status.php /owncloud/status.php /nextcloud/status.php'),
    ask('Mozilla/5.0 (Linux) mirall/3.14', 'POST 404', '/index.php/login/v2/poll', { count: 100, gap: 2000 }),
    ask('Mozilla/5.0 (Linux) mirall/3.14', 'GET 404', under('/remote.php/dav/files/ann/www')),
    ask('Mozilla/5.0 (Linux) mirall/3.14', 'PUT 201', '/remote.php/dav/files/ann/#.txt', { count: 6000, gap: 15 }),
  ],
  'Nextcloud on a phone': [
    ask('Mozilla/5.0 (Android) Nextcloud-android/3.30', 'HEAD 404', '/remote.php/dav/files/ann/IMG_#.dng', {
      count: 400,
    }),
    ask('Mozilla/5.0 (iOS) Nextcloud-iOS/6.1', 'GET 404', '/index.php/core/preview?fileId=# /avatar/user#/64', {
      count: 150,
    }),
  ],
  'WebDAV at the root': [
    ask(
      'Microsoft-WebDAV-MiniRedir/10.0',
      'PROPFIND 404',
      '/desktop.ini /Thumbs.db /AutoRun.inf /docs/desktop.ini /folder.gif',
    ),
    ask(
      'WebDAVFS/3.0.0 (03008000) Darwin/23.0',
      'PROPFIND 404',
      '/._. /.DS_Store /.hidden /.Spotlight-V100 /.metadata_never_index /.ql_disablethumbnails /a/.DS_Store /b/.DS_Store /c/.DS_Store /www/wp-login.php',
    ),
  ],
  'calendar discovery': [
    ask(
      'DAVx5/4.4 okhttp/4.12',
      'PROPFIND 404',
      '/.well-known/caldav /principals/ /dav.php /caldav.php/ /SOGo/dav /calendar/dav/ann/user/',
    ),
  ],
  'Office opening a link': [
    ask('Microsoft Office Word 2014', 'GET 404', '/_vti_inf.html /_vti_bin/owssvr.dll /MSOffice/cltreq.asp'),
    ask(
      'MSFrontPage/15.0',
      'POST 404',
      '/_vti_bin/shtml.dll/_vti_rpc /_vti_bin/shtml.exe/_vti_rpc /_vti_bin/lists.asmx /_vti_bin/webs.asmx /_vti_bin/cellstorage.svc',
    ),
  ],
  Jellyfin: [
    ask('Roku/DVP-13.1', 'GET 404', `/Items/${ID}/Images/Primary /Audio/${ID}/Lyrics`, { count: 200, gap: 30 }),
    ask(
      'Jellyfin Android TV',
      'GET 404',
      '/System/Info/Public /emby/System/Info/Public /System/Configuration /web/config.json',
    ),
  ],
  Plex: [
    ask('PlexMediaServer/1.41', 'GET 404', '/library/metadata/#/thumb/1700 /library/parts/#/indexes/sd', {
      count: 150,
    }),
  ],
  Immich: [
    ask('Immich_Android_1.120', 'GET 404', '/.well-known/immich /api/server-info/ping /api/server-info/config'),
    ask('Dart/3.5 (dart:io)', 'GET 200', `/api/assets/${ID}/thumbnail`, { count: 4000, gap: 10 }),
    ask('Dart/3.5 (dart:io)', 'GET 404', `/api/assets/${ID}/thumbnail`, { count: 300, gap: 10 }),
  ],
  'Home Assistant': [
    ask('Home Assistant/2025.1 (Android 14)', 'POST 404', `/api/webhook/${ID}`),
    ask('Home Assistant/2025.1 (Android 14)', 'POST 400', '/auth/token /auth/login_flow/abc', { count: 40 }),
    ask('Home Assistant/2025.1 (Android 14)', 'GET 404', '/api/config /api/hassio/addons /api/states/sensor.x#', {
      count: 120,
    }),
  ],
  Vaultwarden: [
    ask(BROWSER, 'GET 404', '/icons/site#.example/icon.png /icons/www.bank.pl/icon.png', { count: 200 }),
    ask('Bitwarden_Mobile/2025.1', 'GET 404', '/api/config /api/devices/knowndevice /api/tasks /notifications/hub'),
  ],
  'Matrix federation': [
    ask(
      'Synapse/1.120',
      'GET 404',
      '/.well-known/matrix/server /_matrix/federation/v1/event/$e# /_matrix/media/v3/download/a.example/m#',
      { count: 150 },
    ),
    ask('Synapse/1.120', 'PUT 200', '/_matrix/federation/v1/send/#', { count: 900, gap: 40 }),
  ],
  'a Matrix client': [
    ask(
      'Element/1.6 (Android)',
      'GET 404',
      '/_matrix/client/v3/profile/@u#:a.example /_matrix/client/v3/room_keys/keys/!r#:a.pl',
      { count: 150 },
    ),
    ask(BROWSER, 'GET 404', '/config.site.example.json /config.json'),
  ],
  'fediverse servers': [
    ask(
      'http.rb/5.1.1 (Mastodon/4.2; +https://a.example/)',
      'GET 404',
      '/users/ann/statuses/1130000000000# /users/name# /nodeinfo/2.0.json',
      { count: 150 },
    ),
    ask(
      'gotosocial/0.17 (+https://a.example)',
      'GET 404',
      '/api/v1/instance /statusnet/config.json /api/statusnet/config.json /siteinfo.json /@admin /users/admin',
    ),
  ],
  'git over HTTP': [
    ask('git/2.47', 'GET 401', '/ann/site.git/info/refs?service=git-upload-pack'),
    ask('git/2.47', 'GET 404', '/site.git/objects/ab/cdef0123456789abcdef0123456789abcd#', { count: 200 }),
    ask('git/2.47', 'GET 404', '/jenkins/config.git/info/refs /ann/phpmyadmin/info/refs /ann/wp-admin/info/refs'),
  ],
  "a code host's file browser": [
    ask(BROWSER, 'GET 200', `${under('/ann/site/src/branch/main')} ${under('/ann/site/-/blob/main')}`),
    ask(
      BROWSER,
      'GET 404',
      `${under('/ann/old/src/branch/main')} ${under('/ann/old/src/tag/v1')} ${under('/ann/old/_edit/main')}`,
    ),
    ask(
      BROWSER,
      'GET 200',
      `${under('/ann/site/src/main')} ${under('/ann/site/edit/main')} ${under('/ann/site/media/branch/main')}`,
    ),
  ],
  'a dependency bot': [
    ask('RenovateBot/39', 'GET 404', under('/api/v1/repos/ann/site/contents')),
    ask(
      'Go-http-client/2.0',
      'GET 404',
      `${under('/api/v1/repos/ann/site/raw')} /api/v4/projects/7/repository/files/.npmrc/raw`,
    ),
    ask('Go-http-client/2.0', 'GET 404', '/grafana?go-get=1 /minio/admin?go-get=1'),
  ],
  'a Docker push': [
    ask('docker/27.3 go/go1.22', 'GET 401', '/v2/'),
    ask('docker/27.3 go/go1.22', 'HEAD 404', `/v2/ann/app/blobs/sha256:${ID}`, { count: 150 }),
    ask('docker/27.3 go/go1.22', 'HEAD 404', '/v2/library/phpmyadmin/manifests/latest /v2/wp-admin/manifests/1'),
  ],
  'package installs': [
    ask('npm/10.9 node/v22', 'GET 200', '/package-# /package-#/-/package-1.0.0.tgz', { count: 1500, gap: 8 }),
    ask('npm/10.9 node/v22', 'GET 404', '/@ann%2fpackage-#', { count: 150 }),
    ask('npm/10.9 node/v22', 'GET 404', '/debug /config /temp /tmp /jenkins /wordpress /env /adminer'),
    ask('Apache-Maven/3.9.9', 'GET 404', '/releases/org/lib#/1.0/lib-1.0.pom', { count: 300 }),
    ask('pip/24.3', 'GET 404', '/simple/name#/', { count: 150 }),
    ask('Composer/2.8', 'GET 404', '/p2/phpunit/phpunit.json /packages.json /dists/phpunit/phpunit/9.zip'),
  ],
  'a build cache': [ask('Nix/2.24', 'GET 404', '/0c0hxk9m2s7y1fqr5v8wz3b6d4#.narinfo', { count: 400 })],
  'map tiles': [ask('QGIS/3.40', 'GET 404', '/tiles/14/8190/#.pbf', { count: 400, gap: 20 })],
  Grafana: [
    ask(BROWSER, 'POST 200', '/api/ds/query', { count: 3000, gap: 30, referer: HOME }),
    ask(BROWSER, 'GET 404', '/api/plugins/p#/settings /grafana/api/user/stars', { count: 80, referer: HOME }),
    ask(BROWSER, 'POST 401', '/api/login/ping /api/user/auth-tokens/rotate', { count: 60, referer: HOME }),
  ],
  'a WordPress editor': [
    ask(BROWSER, 'GET 302', '/wp-admin/'),
    ask(BROWSER, 'GET 403', '/wp-json/wp/v2/users?who=authors /wp-admin/options.php', { referer: HOME }),
    ask(BROWSER, 'POST 403', '/wp-admin/admin-ajax.php /wp-admin/async-upload.php /wp-admin/post.php', {
      referer: HOME,
    }),
  ],
  'a WordPress app': [
    ask('wp-android/25.0', 'GET 200', '/wp-json/wp/v2/posts'),
    ask('wp-android/25.0', 'POST 403', '/xmlrpc.php', { count: 3 }),
  ],
  'mail autodiscovery': [
    ask(
      'Microsoft Office/16.0',
      'POST 404',
      '/autodiscover/autodiscover.xml /EWS/Exchange.asmx /mapi/emsmdb/ /Microsoft-Server-ActiveSync /OAB/oab.xml',
    ),
    ask(
      'Microsoft Office/16.0',
      'GET 404',
      '/autodiscover/autodiscover.json/v1.0/ann@site.pl?Protocol=ActiveSync /owa/',
    ),
    ask(
      'Thunderbird/128',
      'GET 404',
      '/mail/config-v1.1.xml /.well-known/autoconfig/mail/config-v1.1.xml /.well-known/mta-sts.txt',
    ),
  ],
  "a browser's own requests": [
    ask(
      BROWSER,
      'GET 404',
      `/.well-known/appspecific/com.chrome.devtools.json /.well-known/change-password
      /.well-known/resource-that-should-not-exist-whose-status-code-should-not-be-200 /.well-known/passkey-endpoints
      /.well-known/traffic-advice /apple-app-site-association /installHook.js.map /opensearch.xml /wpad.dat /proxy.pac
      /ads.txt /app-ads.txt /sellers.json /humans.txt /llms.txt /crossdomain.xml /meta.json /version.json /env.js
      /undefined /null /json/version /sitemap.xml.gz /appsettings.json /config.json /assets/config.json /cdn-cgi/trace`,
    ),
  ],
  'a feed reader looking for a feed': [
    ask(
      'Reader/1',
      'GET 404',
      '/feed /rss.php /index.php?format=feed /backend.php /external.php?type=RSS2 /syndication.axd /wp-json/wp/v2/posts /wp/feed/',
    ),
  ],
  'monitors of things that are down': [
    ask('Uptime-Kuma/1.23', 'GET 404', '/actuator/health /grafana/login /health.php /wp-cron.php', {
      count: 30,
      gap: 60_000,
    }),
    ask('Prometheus/2.55', 'GET 404', '/metrics /actuator/prometheus', { count: 30, gap: 15_000 }),
    ask('Zabbix', 'GET 403', '/server-status?auto /nginx_status', { count: 30, gap: 60_000 }),
  ],
  'webhooks to scripts that have gone': [
    ask('Stripe/1.0 (+https://stripe.com/docs/webhooks)', 'POST 404', '/stripe/webhook.php /includes/callback.php', {
      count: 20,
    }),
    ask('PayPal IPN ( https://www.paypal.com/ipn )', 'POST 404', '/ipn.php /wp-content/plugins/shop/ipn.php', {
      count: 20,
    }),
    ask('GitHub-Hookshot/abc', 'POST 404', '/jenkins/github-webhook/ /deploy.php', { count: 20 }),
  ],
  'a link checker': [
    ask('Wget/1.24', 'GET 404', '/upload.php /docker-compose.yml /backup.zip', { referer: `${HOME}guide` }),
  ],
  'an updater': [
    ask('electron-builder', 'GET 404', '/latest.yml /latest-mac.yml /index.yaml /openapi.yaml /app-1.2.zip'),
  ],
  'links to an old PHP site': [
    ask(BROWSER, 'GET 404', '/login.php /forum/viewtopic.php?t=1 /includes/download.php?id=1 /cv.php /Default.aspx', {
      referer: 'https://www.google.com/',
    }),
  ],
  'bookmarks of an old PHP site': [
    ask(BROWSER, 'GET 404', '/index.php /contact.php /products.php?id=3 /Default.aspx /cv.php /faq.asp /tv.php', {
      gap: 20_000,
    }),
  ],
  'a bookmark of an old sign-in page': [
    ask(BROWSER, 'GET 404', '/Account/Login.aspx?ReturnUrl=%2f /forum/ucp.php?mode=login'),
  ],
  'bookmarks of old pages with technical names': [
    ask(
      BROWSER,
      'GET 404',
      '/info/contact.php /property-management.php /solar-panel.asp /badminton.php /management/team.aspx',
      { gap: 20_000 },
    ),
  ],
  'an office of link scanners and people': [
    ask(BROWSER, 'GET 200', '/page/#', { count: 2500, gap: 40, referer: HOME }),
    ask(BROWSER, 'GET 404', '/admin /test /webmail /old', { gap: 60_000 }),
  ],
};
