import { describe, expect, it } from 'vitest';
import { words } from '../../../text/words.ts';
import { createInspector } from '../inspector.ts';

const inspector = createInspector({ off: ['secret_files'] });
const severityOf = (url: string) => inspector.inspect({ method: 'GET', url, headers: {} }).severity;

describe('traversal', () => {
  const climbs = words(String.raw`
    ../ ..\ ..%2f ..%5C %2e%2e/ .%2E/ %2e%2e%2f %252e%252e%252f %25252e%25252e/ %%32%65%%32%65/ ..;/ ....// ..././
    %c0%ae%c0%ae/ ..%c0%af ..%c1%9c ..%c1%1c %e0%80%ae%e0%80%ae/ %u002e%u002e%u2215 %ef%bc%8e%ef%bc%8e%ef%bc%8f
    0x2e0x2e0x2f ..%00/
  `);

  it.each(climbs)('follows %s to a system file, in the path and in a parameter', (climb) => {
    expect(severityOf(`/static/${climb.repeat(3)}etc/passwd`)).toBe('hard');
    expect(severityOf(`/get?file=a/${climb.repeat(3)}etc/passwd`)).toBe('hard');
  });

  it.each(
    words(`
      /static/..%2f..%2fserver.js /static/%2e%2e/admin /app/..;/manager /../../../../notes.txt /../../bin/sh
      /.well-known/acme-challenge/../../admin /.well-known/..%2fadmin /run.php%00.jpg /a%0d%0aSet-Cookie:%20a=b
      /?file=../.env /?file=/var/www/html/../../../etc/hosts /?file=..%c0%afnotes /?../../etc/passwd
    `),
  )('is certain about %s', (url) => {
    expect(severityOf(url)).toBe('hard');
  });

  it.each(
    words(String.raw`
      /../about /blog/../../../../../css/site.css /../../index.php /..\..\images\logo.gif /..%2Fabout /..%20
      /files/a/..%2Fb /search/..%2F..%2Fetc%2Fpasswd /../%C0%AF%D6%F2.html /a/.../.../b /page%00 /a%1b /a%7f
      /a%252fb /a%2500 /*.sql /.en* /a\.e[n]v /*~1*/a.aspx /{a,b}.txt
      /?file=../../notes.txt /?dir=../../.. /?file=report.pdf%00 /?file=%252e%252e/a /?q=../../../etc/passwd
      /?dir=..;/admin /?dir=0x2e0x2e0x2fa /?note2=try+../../etc/passwd+next /login?next=/search%3Fq%3D../../../../etc/passwd
    `),
  )('only suspects %s', (url) => {
    expect(severityOf(url)).toBe('soft');
  });

  it.each(
    words(`
      /a/b/../c.html /a/./b /slides/%09two /page%0D%0A /wiki/C%2B%2B /users/jane%2Btag%40example.com /sale/50%25
      /my%2520file.pdf /compare/v1...v2 /wait... /a/.../b /app/page/..;jsessionid=1 /%C0%AF%D6%F2 /caf%E9 /%zz%
      /_next/static/chunks/%5B...slug%5D.js /{{image}} /wiki/A* /logs-*/_search /place/0x2e69f3:0x2f1
      /fetch/https%3A%2F%2Fexample.com%2Fa%252Fb.png /?next=../page /?next=../../docs/intro.html
      /?src=../../../img/a.png /?range=1..5 /?q=wait...+what /?q=import+x+from+'../../../x' /?text=a%0D%0Ab%09c
      /?hash=%12%34%00%9a /?ids=a%01b /?return=%252Fhome%253Fa%253D1
    `),
  )('leaves %s alone', (url) => {
    expect(severityOf(url)).toBe('none');
  });

  it('suspects a very long path, but not a long query', () => {
    expect(severityOf(`/${'a'.repeat(2048)}`)).toBe('soft');
    expect(severityOf(`/${'a'.repeat(2047)}`)).toBe('none');
    expect(severityOf(`/sso?SAMLRequest=${'a'.repeat(6000)}`)).toBe('none');
  });
});
