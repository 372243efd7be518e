import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { words } from '../../text/words.ts';
import { footprintOf, softwareOf } from './software.ts';
import { FOOTPRINTS, PROBES, QUERY_PROBES } from './software-paths.ts';

const examplesOf = (list: string) =>
  words(list).map((entry) => `/${entry.replace(/^\/|\$$/g, '').replaceAll('*', 'x')}`);

describe('softwareOf', () => {
  it.each([
    ['/news/wp-admin/', 'wordpress'],
    ['/a/b/wp-admin/setup-config.php', 'wordpress'],
    ['//WP-Login.php?redirect_to=x', 'wordpress'],
    ['/%77p-login.php', 'wordpress'],
    ['http://example.com/xmlrpc.php', 'wordpress'],
    ['/wp-content/uploads/2024/x.php', 'wordpress'],
    ['/wp-content/plugins/any/readme.txt', 'wordpress'],
    ['/administrator', 'joomla'],
    ['/phpMyAdmin-5.1.0/', 'phpmyadmin'],
    ['/phpMyAdmin/server_import.php', 'phpmyadmin'],
    ['/dbadmin/ajax.php', 'phpmyadmin'],
    ['/administrator/upload.php', 'joomla'],
    ['/admin.php', 'php-admin'],
    ['/service/actuator;/env', 'spring'],
    ['/story.html/lib/FCKeditor/editor/filemanager/upload/test.html', 'web-editor'],
    ['/api/vendor/phpunit/phpunit/src/Util/PHP/eval-stdin.php', 'phpunit'],
    ['/cgi-bin/luci/;stok=/locale', 'router'],
    ['/+CSCOE+/logon.html', 'cisco'],
    ['/owa/auth/logon.aspx', 'exchange'],
    ['/manager/html', 'tomcat'],
    ['/solr/admin/info/system', 'solr'],
    ['/index.php?s=/Index/%5Cthink%5Capp/invokefunction', 'thinkphp'],
  ])('names %s as %s', (url, software) => {
    expect(softwareOf(url)?.software).toBe(software);
  });

  it.each(
    words(`
      / /admin /admin/login /login /login.php /feed /robots.txt /health /metrics /api/v1/users /console /graphql
      /.well-known/security.txt /.well-known/wp-admin /autodiscover/autodiscover.xml /Microsoft-Server-ActiveSync
      /EWS/Exchange.asmx /owa /_vti_inf.html /browserconfig.xml /apple-touch-icon.png
      /wp-content/uploads/2019/05/cat.jpg /wp-content/uploads/menu.pdf /wp-content/themes/old/style.css
      /wp-content/themes/old/timthumb.php?src=cat.jpg /wp-admin/images/spinner.gif /wp-admin/admin-ajax.php
      /wp-json/oembed/1.0/embed /fckeditor/editor/images/smiley/smile.gif /about.php /info.php /install.php
      /cars/alfa.php /cgi-bin/guestbook.cgi /status.php /remote.php/dav/files/ann/site/wp-login.php
      /ocs/v2.php/cloud/user /index.php/apps/files /blog/securing-wp-admin /blog/wp-admin-tips /tag/wp-admin/page/2
      /2020/01/wp-admin/ /blog/phpmyadmin /wiki/Xmlrpc.php /jenkins /products/actuator /actuator/linear-12v
      /jobs/administrator /phpmyadmin/tips /jobs/administrator/apply.php /pma/news.php
      /acme/site/blob/main/wp-login.php /search?q=/wp-admin/
    `),
  )('leaves %s alone', (url) => {
    expect(softwareOf(url)).toBeUndefined();
  });

  it('gives one key to every spelling of a probe, and another to a different probe', () => {
    const spellings = ['/wp-admin', '/WP-ADMIN/', '//wp-admin/index.php?x=1', '/wp%2Dadmin/'];
    expect(new Set(spellings.map((url) => softwareOf(url)?.probe))).toEqual(new Set(['/wp-admin']));
    expect(softwareOf('/old/wp-admin/')?.probe).toBe('/old/wp-admin');
  });

  it('keeps the key short and printable', () => {
    const probe = softwareOf(`/wp-admin/%1b${'a'.repeat(5000)}`)?.probe;
    expect(probe).toMatch(/^\/wp-admin\/\\x1ba{1,100}…$/);
  });

  it('reaches every entry of its lists', () => {
    const queries = Object.values(QUERY_PROBES).flatMap((markers) =>
      markers.map((each) => `/?${encodeURIComponent(each)}`),
    );
    const urls = [...Object.values(PROBES).flatMap(examplesOf), ...queries];
    expect(urls.filter((url) => softwareOf(url) === undefined)).toEqual([]);
  });

  it('never throws, and ignores the case of a URL', () => {
    const unit = fc.constantFrom(...'/.;?#%\\\0\ud800', '%ff', '%2f', 'wp-admin', 'wp-content', 'x.php', 'tag');
    fc.assert(
      fc.property(fc.string({ unit }), (url) => {
        expect(softwareOf(url.toUpperCase())).toEqual(softwareOf(url));
      }),
      { numRuns: 1000 },
    );
  });
});

describe('footprintOf', () => {
  it.each(Object.entries(FOOTPRINTS))('recognises the ordinary files of %s', (software, list) => {
    expect(new Set(examplesOf(list).map(footprintOf))).toEqual(new Set([software]));
  });

  it.each(words('/ /wp-admin/ /wp-content/uploads/2019/cat.jpg /dav/ann/wp-content/themes/a/b.css'))(
    'learns nothing from %s',
    (url) => {
      expect(footprintOf(url)).toBeUndefined();
    },
  );
});
