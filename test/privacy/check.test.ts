import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { wardline } from '../support/processes.ts';
import { tempFolder } from '../support/temp.ts';

it('check names a misspelt kind of data', async () => {
  const file = join(tempFolder(), 'wardline.yaml');
  writeFileSync(file, 'privacy: { retention: { footprint_context: 7d } }');
  expect(await wardline(['check', file])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('"footprintContext"'),
  });
});
