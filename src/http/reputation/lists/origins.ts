import { readFile, stat } from 'node:fs/promises';
import type { Barrier } from '../../../engine/network/barrier.ts';
import type { Deadlines } from '../deadlines.ts';
import { bodyWithin, discard, get } from '../download.ts';
import { tooLarge } from './list-text.ts';

/** What tells one copy of a list from the next. For a URL, the headers of a conditional request. */
export type Version = Readonly<Record<string, string>>;

/** Where a list comes from. */
export interface Origin {
  /** Fit to print. */
  readonly label: string;
  /** Undefined if it is still the `known` version. */
  read(known: Version | undefined): Promise<{ readonly bytes: Buffer; readonly version: Version } | undefined>;
}

export function fileOrigin(path: string, limit: number): Origin {
  return {
    label: path,
    async read(known) {
      const facts = await stat(path).catch((error: NodeJS.ErrnoException) => {
        throw error.code === 'ENOENT' ? new Error('There is no such file.') : error;
      });
      if (!facts.isFile()) throw new Error('It is not a file.');
      if (facts.size > limit) throw tooLarge(limit);
      const stamp = [facts.ino, facts.size, facts.mtimeMs, facts.ctimeMs].join(' ');
      return stamp === known?.stamp ? undefined : { bytes: await readFile(path), version: { stamp } };
    },
  };
}

function versionOf({ headers }: Response): Version {
  const [tag, modified] = [headers.get('etag'), headers.get('last-modified')];
  return { ...(tag && { 'if-none-match': tag }), ...(modified && { 'if-modified-since': modified }) };
}

export function urlOrigin(
  url: string,
  limit: number,
  timeout: number,
  deadlines: Deadlines,
  barrier: Barrier | undefined,
): Origin {
  return {
    // A token may be in the path or the query.
    label: new URL(url).host,
    read: (known) =>
      deadlines.within(timeout, async (signal) => {
        const response = await get(url, { headers: { 'user-agent': 'Wardline', ...known }, signal }, barrier);
        if (response.status !== 200) {
          await discard(response);
          if (response.status === 304 && known) return undefined;
          throw new Error(`It answered ${response.status}.`);
        }
        const bytes = await bodyWithin(response, limit);
        if (!bytes) throw tooLarge(limit);
        if (bytes.length === 0) throw new Error('It answered with nothing, not even a comment.');
        return { bytes, version: versionOf(response) };
      }),
  };
}
