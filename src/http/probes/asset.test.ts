import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { words } from '../../text/words.ts';
import { ASSET_NAMES, ASSET_SUFFIXES, isAsset } from './asset.ts';

describe('isAsset', () => {
  it.each(
    words(`
      /app.css?v=3 /a/b.min.JS /app.js.map /favicon.ico /f.woff2#iefix /clip.mp4 /site.webmanifest /manifest.json
      /logo.png;jsessionid=1
    `),
  )('takes %s for an asset', (url) => {
    expect(isAsset(url)).toBe(true);
  });

  it.each(words('/ /css /app.js/ /page?img=a.png /data.json /my-manifest.json /index.jsp /report.pdf /admin;.css'))(
    'does not take %s for one',
    (url) => {
      expect(isAsset(url)).toBe(false);
    },
  );

  it('equals cutting out the last name and looking up its suffix', () => {
    const unit = fc.constantFrom(...'/.?#;aé', '.js', '.PNG', 'css', '.woff', '2', 'manifest.json');
    fc.assert(
      fc.property(fc.string({ unit, maxLength: 6 }), (rest) => {
        const name = rest.split(/[?#]/)[0]?.split('/').at(-1)?.split(';')[0]?.toLowerCase() ?? '';
        const expected = ASSET_NAMES.includes(name) || ASSET_SUFFIXES.some((suffix) => name.endsWith(`.${suffix}`));
        expect(isAsset(`/${rest}`)).toBe(expected);
      }),
      { numRuns: 2000 },
    );
  });
});
