import { describe, expect, it } from 'vitest';
import { cases, fieldAt, severityBy } from '../../../../../test/support/rules.ts';
import { words } from '../../../../text/words.ts';
import { withoutDoubles } from '../../doubles.ts';
import { secretFiles } from '../secret-files.ts';
import { traversal } from '../traversal.ts';
import { fileInclusion } from './file-inclusion.ts';
import { SYSTEM_FILES } from './system-files.ts';

const severityOf = severityBy(fileInclusion);

function findingsOf(text: string, place: string): string[] {
  const field = fieldAt(place, text);
  const matches = [secretFiles, traversal, fileInclusion].flatMap((rule) => {
    const severity = severityBy(rule)(text, place);
    return severity === 'none' ? [] : [{ rule: rule.name, field, severity, excerpt: text }];
  });
  return withoutDoubles(matches, []).map(({ rule, severity }) => `${rule} ${severity}`);
}

describe('file_inclusion', () => {
  it.each(
    cases`
      php://filter/convert.base64-encode/resource=index
      PHP://input
      php%3a//input
      expect://id
      data://text/plain;base64,AAAA
    `,
  )('is certain about %s', (text) => {
    expect(severityOf(text)).toBe('hard');
  });

  it.each(
    cases`
      phar://uploads/a.jpg/b
      zip://uploads/a.zip#b
      compress.zlib://a.gz
      jar:file:/srv/app.jar!/a
      file:///srv/app/settings
      load_file('/etc/passwd')
      <!ENTITY a SYSTEM "http://files.example/a.dtd">
      C:\Windows\Panther\setupact.log
      /opt/tomcat/logs/catalina.out
      http://files.example/shell.txt?
      http://203.0.113.9/shell.txt
    `,
  )('suspects %s', (text) => {
    expect(severityOf(text)).toBe('soft');
  });

  it.each([
    ['data:image/png;base64,AAAA', 'body:avatar'],
    ['php://input', 'query:q'],
    ['php://stderr', 'body:log'],
    ['Read the body from php://input and not from /etc/passwd', 'body:value'],
    ['file:///C:/Users/ann/Desktop/saved.html', 'query:dl'],
    ['https://example.com/robots.txt', 'query:url'],
    ['https://example.com/page.php?', 'query:url'],
    ['https://example.com/etc/passwd', 'header:referer'],
    ['cats/dogs/etc/more', 'query:tags'],
    ['/home/news/today', 'query:next'],
    ['/var/www/app/index.php', 'body:frames.0.filename'],
    ['../../src/app.ts', 'body:frames.0.filename'],
    ['.github/workflows/test.yml', 'body:commits.0.modified.0'],
    ['.htaccess', 'body:commits.0.modified.0'],
    [String.raw`C:\Users\ann\Pictures\cat.png`, 'upload:photo'],
  ])('and its neighbours leave %s alone in %s', (text, place) => {
    expect(findingsOf(text, place)).toEqual([]);
  });

  it('suspects any URL where a folder to include from belongs', () => {
    expect(severityOf('http://files.example/', 'query:config[root_path]')).toBe('soft');
  });

  it.each([
    ['../../../etc/passwd', 'cookie:theme', 'traversal hard'],
    ['../../../etc/passwd', 'header:x-template', 'traversal hard'],
    ['../../../etc/passwd', 'body:file', 'traversal hard'],
    ['../../../etc/passwd', 'body:comment', 'traversal soft'],
    ['settings. php', 'upload:photo', 'secret_files soft'],
    ['../.env', 'body:env_file', 'traversal soft'],
    ['../avatar.png', 'upload:photo', 'traversal soft'],
    ['.htaccess', 'upload:photo', 'secret_files soft'],
    ['/etc/passwd', 'cookie:theme', 'secret_files soft'],
    ['/etc/passwd', 'body:job.input', 'secret_files soft'],
  ])('and its neighbours report %s in %s once', (text, place, finding) => {
    expect(findingsOf(text, place)).toEqual([finding]);
  });

  it('leaves no escape of JSON between a climb and its target', () => {
    const field = {
      ...fieldAt('body:file', '../../../etc/passwd'),
      raw: String.raw`\u002e.\/\u002e.\/\u002e.\/etc\/passwd`,
    };
    expect(traversal.judge(field, 'POST')?.severity).toBe('hard');
  });

  it('reaches every entry of its list', () => {
    const paths = words(SYSTEM_FILES).map((entry) => `/${entry.replace(/^\//, '').replaceAll('*', 'x')}`);
    expect(paths.filter((path) => severityOf(`open("${path}")`) !== 'soft')).toEqual([]);
  });
});
