import { brotliCompressSync, constants, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bytesOf, fieldsOf, inspectorWith, markerRule, post, readingOf } from './reading.ts';

const FORM = 'application/x-www-form-urlencoded';
const JSON_TYPE = 'application/json';
const XML = 'application/xml';
const MULTIPART = 'multipart/form-data; boundary=b';

describe('a form', () => {
  it('gives each value decoded once, and unusual names as text', () => {
    expect(fieldsOf(FORM, 'a=1+%2B+%252e&a=caf%C3%A9&user%5B$ne%5D=x&bare')).toEqual([
      'body:a = 1 + %2e',
      'body:a = café',
      'body = user[$ne]',
      'body:user[$ne] = x',
      'body = bare',
    ]);
  });

  it('keeps a text whole whose equals sign makes no parameter', () => {
    expect(fieldsOf(FORM, '<img src=x>')).toContain('body = <img src=x>');
  });

  it('survives broken escapes and bytes that are not UTF-8', () => {
    const body = Buffer.concat([Buffer.from('a=%zz%4&b=%ff&c='), Buffer.of(0xc3)]);
    expect(fieldsOf(FORM, body)).toEqual(['body:a = %zz%4', 'body:b = \ufffd', 'body:c = \ufffd']);
  });
});

describe('JSON', () => {
  it.each([
    [
      'nested values',
      '{"a":{"b":["x",{"c":"y"},"z"],"n":-1.5e3},"d":"w"}',
      ['a.b = x', 'a.b.c = y', 'a.b = z', 'd = w'],
    ],
    ['both values of a repeated key', '{"a":"first","a":"second"}', ['a = first', 'a = second']],
    ['escapes', String.raw`{"a":"\u003c\/\"\\","b":"\n"}`, ['a = </"\\', 'b = \n']],
    ['a document that is cut off', '{"a":"x","b":"unfinis', ['a = x', 'b = unfinis']],
  ])('gives %s', (_, json, fields) => {
    expect(fieldsOf(JSON_TYPE, json)).toEqual(fields.map((field) => `body:${field}`));
  });

  it('gives unusual keys as text', () => {
    const json = '{"user":{"$ne":null},"__proto__":{},"constructor":{"prototype":{}},"prototype":1}';
    expect(fieldsOf(JSON_TYPE, json)).toEqual(['body = $ne', 'body = __proto__', 'body = constructor.prototype']);
  });

  it('gives the rest of a malformed document as text', () => {
    expect(fieldsOf(JSON_TYPE, `{"a":"x", b: 'y'}`)).toEqual(['body:a = x', "body = b: 'y'}"]);
  });

  it('names what lies too deep, and goes on after it', () => {
    expect(readingOf(JSON_TYPE, '{"a":["in",["out"]],"b":"after"}', { bodyDepth: 2 })).toEqual({
      fields: ['body:a = in', 'body:b = after'],
      uninspected: ['body:depth'],
    });
  });

  it('reads as the object does that a parser makes of it', () => {
    fc.assert(
      fc.property(fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 4 })), (value) => {
        const json = JSON.stringify(value);
        const options = { bodyDepth: 3 };
        expect(readingOf(JSON_TYPE, json, options)).toEqual(
          readingOf(JSON_TYPE, { parsed: JSON.parse(json) }, options),
        );
      }),
    );
  });
});

describe('XML', () => {
  it.each([
    [
      'text and attributes',
      `<?xml version="1.0"?><a k="1 > 0" l='&quot;'><b/><c>&lt;&#x41;&#66;&#99999999;</c>tail</a>`,
      ['body:a.k = 1 > 0', 'body:a.l = "', 'body:a.c = <AB&#99999999;', 'body:a = tail'],
    ],
    ['text split by markup', '<a>se<!--note-->le<![CDATA[ct <&lt;]]></a>', ['body:a = note', 'body:a = select <&lt;']],
    ['unusual names', '<s:a><java.lang.Thing x.y="1"/></s:a>', expect.arrayContaining(['body = java.lang.Thing'])],
    [
      'declarations, unexpanded',
      '<!DOCTYPE a [<!ENTITY e SYSTEM "file:///x">]><a>&e;</a>',
      expect.arrayContaining(['body:!entity = file:///x', 'body = <!ENTITY e SYSTEM "file:///x">', 'body:a = &e;']),
    ],
    ['instructions', '<a><?php echo 1 ?></a>', ['body = <?php echo 1 ?>']],
    ['a document that is cut off', '<a>1 < 2<b c="unfinis', ['body:a = 1 < 2', 'body:a.b.c = unfinis']],
  ])('gives %s', (_, xml, fields) => {
    expect(fieldsOf(XML, xml)).toEqual(fields);
  });

  it('names what lies too deep, and goes on after it', () => {
    expect(readingOf(XML, '<a><b x="out">out</b>in</a>', { bodyDepth: 1 })).toEqual({
      fields: ['body:a = in'],
      uninspected: ['body:depth'],
    });
  });
});

describe('a multipart body', () => {
  const part = (head, content) => `--b\r\nContent-Disposition: form-data; ${head}\r\n\r\n${content}\r\n--b--\r\n`;

  it("gives the values and file names of the platform's own encoding, and no file's contents", async () => {
    const form = new FormData();
    form.append('title', 'Café\r\n--not a boundary');
    form.append('photo', new Blob(['contents']), 'né; 1.png');
    form.append('after', 'x');
    const encoded = new Response(form);
    expect(fieldsOf(encoded.headers.get('content-type'), Buffer.from(await encoded.arrayBuffer()))).toEqual([
      'body:title = Café\r\n--not a boundary',
      'upload:photo = né; 1.png',
      'body:after = x',
    ]);
  });

  it.each([
    ['an encoded file name', part(`name=f; filename="a.png"; filename*=UTF-8''b%2Ephp`, ''), 'upload:f = b.php'],
    ['a file name with a stray quote', part('name=f; filename="a.php".png"', ''), 'upload:f = a.php'],
    ['a folded header', part('name=f;\r\n filename="a.php"', ''), 'upload:f = a.php'],
    ['a value with an empty file name', part('name="a"; filename=""', 'x'), 'body:a = x'],
    ['bare line feeds', part('name="a"', 'x').replaceAll('\r', ''), 'body:a = x'],
    ['a JSON part', part('name="a"\r\nContent-Type: application/json', '{"b":"x"}'), 'body:a.b = x'],
    ['quoted-printable', part('name="a"\r\nContent-Transfer-Encoding: quoted-printable', '=3C=\r\nx'), 'body:a = <x'],
    ['base64', part('name="a"\r\nContent-Transfer-Encoding: base64', 'PHg='), 'body:a = <x'],
    ['a part that is cut off', '--b\r\nContent-Disposition: form-data; name="a"\r\n\r\nunfinis', 'body:a = unfinis'],
    ['another boundary than the declared one', part('name="a"', 'x').replaceAll('--b', '--c'), 'body:a = x'],
    ['a body with no parts', 'just text', 'body = just text'],
  ])('reads %s', (_, body, field) => {
    expect(fieldsOf(MULTIPART, body)).toContain(field);
  });
});

describe('a label', () => {
  it.each([
    [FORM, '{"a":"x"}'],
    ['text/plain', '{"a":"x"}'],
    [undefined, '{"a":"x"}'],
    ['Application/Vnd.Api+JSON; charset="UTF-8"', '\ufeff{"a":"x"}'],
    [JSON_TYPE, 'a=%78'],
    ['text/plain', '<?xml version="1.0"?><a>x</a>'],
  ])('of %s does not hide %s', (type, body) => {
    expect(fieldsOf(type, body)).toEqual(['body:a = x']);
  });

  it('of a form is believed too when the body is also JSON', () => {
    expect(fieldsOf(FORM, '{"a":"&b=%27&"}')).toEqual(expect.arrayContaining(['body:a = &b=%27&', "body:b = '"]));
  });

  it.each(['image/svg+xml', 'application/octet-stream', 'application/grpc+json', 'application/x-ndjson'])(
    'of %s leaves the body unread, and says so',
    (type) => {
      expect(readingOf(type, '{"a":"x"}')).toEqual({ fields: [], uninspected: ['body:type'] });
    },
  );

  it('is not needed to leave binary data alone', () => {
    const bytes = Buffer.from(Array.from({ length: 512 }, (_, index) => index * 7));
    expect(readingOf(undefined, bytes)).toEqual({ fields: [], uninspected: ['body:type'] });
  });
});

describe('a charset', () => {
  it.each([
    ['; charset=iso-8859-1', Buffer.from('{"a":"é"}', 'latin1')],
    ['; charset=utf-16', Buffer.from('\ufeff{"a":"é"}', 'utf16le')],
    ['', Buffer.from('{"a":"é"}', 'utf16le').swap16()],
    ['; charset=utf-16le', Buffer.from('{"a":"é"}')],
  ])('"%s" is followed, or seen through', (charset, bytes) => {
    expect(fieldsOf(JSON_TYPE + charset, bytes)).toContain('body:a = é');
  });

  it('that is unknown is named', () => {
    expect(readingOf(`${FORM}; charset=ibm037`, 'a=x')).toEqual({
      fields: ['body:a = x'],
      uninspected: ['body:charset'],
    });
  });
});

describe('compression', () => {
  const read = (coding, bytes, options) =>
    readingOf(FORM, bytes, { headers: { 'content-encoding': coding }, ...options });

  it.each([
    ['gzip', gzipSync],
    ['deflate', deflateSync],
    ['deflate', deflateRawSync],
    ['BR', brotliCompressSync],
    ['gzip, br', (text) => brotliCompressSync(gzipSync(text))],
    ['identity', Buffer.from],
  ])('by %s is undone', (coding, compress) => {
    expect(read(coding, compress('a=x'))).toEqual({ fields: ['body:a = x'], uninspected: [] });
  });

  it('that is cut off gives its start', () => {
    expect(read('gzip', gzipSync('a=x').subarray(0, -8)).fields).toEqual(['body:a = x']);
  });

  it.each([
    ['gzip', gzipSync],
    ['br', (text) => brotliCompressSync(text, { params: { [constants.BROTLI_PARAM_QUALITY]: 4 } })],
  ])('by %s stops at the limit, and what came before is judged', (coding, compress) => {
    const numbers = Array.from({ length: 500_000 }, (_, index) => index).join();
    const { fields, uninspected } = read(coding, compress(`a=x&b=${numbers}`));
    expect(uninspected).toEqual(['body:limit']);
    expect(fields[0]).toBe('body:a = x');
    expect(fields[1]).toBe(`body:b = ${numbers.slice(0, 128 * 1024 - 6)}`);
  });

  it.each(['gzip', 'compress', 'gzip, gzip, gzip'])('that is not %s is named, and read as it is', (coding) => {
    expect(read(coding, 'a=x')).toEqual({ fields: ['body:a = x'], uninspected: ['body:encoding'] });
  });
});

describe('a limit', () => {
  it.each([
    [{ bytes: Buffer.from('a=12345678') }, 'body:limit'],
    [{ bytes: Buffer.from('a=123'), cutShort: 'limit' }, 'body:limit'],
    [{ bytes: Buffer.from('a=123'), cutShort: 'timeout' }, 'body:timeout'],
    [{ parsed: 'a=12345678' }, 'body:limit'],
    [{ parsed: Buffer.from('a=12345678') }, 'body:limit'],
    [{ parsed: { a: '12345678' } }, 'body:limit'],
  ])('is named, and the start is judged: case %#', (body, part) => {
    expect(readingOf(FORM, body, { bodyBytes: 5 })).toEqual({
      fields: [expect.stringMatching(/^body:a = 1234?$/)],
      uninspected: [part],
    });
  });
});

describe("a parser's result", () => {
  it('may hold itself, maps and files', () => {
    const parsed = { a: 'x', file: Buffer.from('contents'), more: new Map([['b', 'y']]), when: new Date(0) };
    parsed.self = parsed;
    expect(readingOf(JSON_TYPE, { parsed })).toEqual({ fields: ['body:a = x', 'body:more.b = y'], uninspected: [] });
  });

  it('is named when it is missing or cannot be read', () => {
    const broken = {
      get a() {
        throw new Error('no');
      },
    };
    for (const parsed of [undefined, broken]) expect(readingOf(FORM, { parsed }).uninspected).toEqual(['body:parsed']);
  });

  it('is not decompressed or decoded again', () => {
    const reading = readingOf('text/plain; charset=latin1', { parsed: 'é' }, { headers: { 'content-encoding': 'br' } });
    expect(reading).toEqual({ fields: ['body = é'], uninspected: [] });
  });
});

describe('any body', () => {
  const unit = fc.constantFrom(
    ...'{}[]":,\\<>/=&;%+\'\0 \n',
    ...[
      'marker',
      '%6darker',
      '\\u006darker',
      '&#109;',
      '<a',
      '</a>',
      '<!',
      '<![CDATA[',
      '<?',
      '\r\n--b\r\n',
      '\r\n\r\n',
    ],
    'content-disposition: a; name="',
  );
  const types = fc.constantFrom(FORM, JSON_TYPE, XML, MULTIPART, 'text/plain; charset=utf-16', undefined);
  const hinted = inspectorWith(markerRule());
  const judge = (field) => (field.text.includes('marker') ? markerRule().judge(field) : undefined);
  const hintless = inspectorWith(markerRule({ hints: undefined, judge }));

  it('is read without a fault, and the search for hints loses nothing', () => {
    fc.assert(
      fc.property(types, fc.string({ unit, maxLength: 14, size: 'max' }), (type, text) => {
        const given = [post({ 'content-type': type, cookie: text }, `/?${text}`), bytesOf(text)];
        expect(hinted.inspect(...given)).toEqual(hintless.inspect(...given));
      }),
      { numRuns: 3000 },
    );
  });
});
