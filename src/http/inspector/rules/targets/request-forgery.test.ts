import { describe, expect, it } from 'vitest';
import { cases, fieldAt, severityBy } from '../../../../../test/support/rules.ts';
import { requestForgery } from './request-forgery.ts';

const severityOf = severityBy(requestForgery);

describe('request_forgery', () => {
  it.each(
    cases`
      http://2130706433/
      http://0x7f000001:8080/
      http://0x7f.0.0.1/
      http://017700000001/
      http://0177.0.0.1/
      http://①②⑦。⓪。⓪。①/
      http://ⓛocalhost/
      http://%31%32%37.0.0.1/
      http://2852039166/
      http://7147006462/
      http://169.254.169.254/latest/meta-data/iam/security-credentials/
      gopher://127.0.0.1:6379/_x
      jar:http://0x7f000001/a.jar!/
    `,
  )('is certain about %s', (text) => {
    expect(severityOf(text, 'query:url')).toBe('hard');
  });

  it.each(
    cases`
      http://169.254.169.254/
      169.254.169.254/latest
      http://metadata.google.internal./computeMetadata/v1/
      http://[::ffff:a9fe:a9fe]/
      http://[fd00:ec2::254]/
      http://425.510.425.510/
      http://169-254-169-254.sslip.io/
      http://7f000001.c0a80001.rbndr.us/
      http://localhost/
      http://localhost:6379/x
      localhost:22
      host.docker.internal/
      app.localtest.me/x
      http://127.1/
      http://0/
      http://127.000.000.001/
      http://[::]/
      http:/\127.0.0.1/
      http://192.168.0.1
      http://10.0.0.5:8080/actuator/env
      http://shop.example@127.0.0.1/
      http://shop.example#@10.0.0.5/a
      http://10.0.0.5\@shop.example/a
      http%3A%2F%2F169.254.169.254%2F
      https://shop.example/go?to=http://169.254.169.254/
      dict://words.example/d:x
    `,
  )('suspects %s', (text) => {
    expect(severityOf(text, 'query:url')).toBe('soft');
  });

  it.each([
    ['http://localhost:8400/callback', 'query:redirect_uri'],
    ['http://127.0.0.1/', 'query:redirect_uri'],
    ['http://10.1.2.3/', 'query:dr'],
    ['http://10.1.2.3/wiki/Holidays', 'query:url'],
    ['http://localhost:3000/', 'query:url'],
    ['http://192.168.1.10/', 'header:referer'],
    ['http://localhost', 'header:origin'],
    ['postgres://app@localhost:5432/app', 'body:database'],
    ['http://localhost:9200', 'body:services.search.url'],
    ['192.168.1.10', 'query:ip'],
    ['127.0.0.1/8', 'body:range'],
    ['localhost:5432', 'body:database'],
    ['//2024/05/post', 'query:url'],
    ['https://203.0.113.9/a', 'query:url'],
    ['https://localhost.example.com/', 'query:url'],
    ['https://medium.example/@127.0.0.1', 'query:url'],
    ['myapp://0/open', 'query:url'],
    ['http://169.254.169.254/latest/meta-data/', 'query:q'],
    ['Why does http://169.254.169.254/ time out in my container?', 'body:value'],
  ])('leaves %s alone in %s', (text, place) => {
    expect(severityOf(text, place)).toBe('none');
  });

  it('suspects any internal address in a field that is there to be fetched', () => {
    expect(severityOf('http://10.1.2.3:8080/a/b', 'body:hook.webhook_url')).toBe('soft');
  });

  it('is never certain about prose', () => {
    expect(severityOf('http://2130706433/ is the same as localhost', 'body:value')).toBe('soft');
  });

  it('keeps passwords and tokens out of the excerpt', () => {
    const field = fieldAt('query:url', 'http://ann:hunter2@169.254.169.254/latest?hunter2');
    expect(requestForgery.judge(field, 'GET')?.excerpt).toBe('http://169.254.169.254/latest');
  });
});
