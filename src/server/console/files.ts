import { createHash } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { brotliCompress, constants, gzip } from 'node:zlib';

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' data:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'none'",
].join('; ');

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ico': 'image/x-icon',
  '.woff2': 'font/woff2',
};

/** No part starts with a dot, and nothing is decoded, so no path leads out of the folder. */
const PLAIN_PATH = /^(?:\/[\w-][\w.-]{0,127}){1,4}$/;

const COMPRESSORS = {
  br: (bytes: Buffer) => promisify(brotliCompress)(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } }),
  gzip: (bytes: Buffer) => promisify(gzip)(bytes, { level: 9 }),
};
type Encoding = keyof typeof COMPRESSORS;

/** Beside this module once it is built. */
function builtFolder(): string {
  const module = fileURLToPath(import.meta.url);
  return join(dirname(module), module.endsWith('.ts') ? '../../../dist/console' : 'console');
}

function encodingFor({ headers }: Request): Encoding | undefined {
  const offers = (headers.get('accept-encoding') ?? '').toLowerCase().split(',');
  const accepted = offers
    .filter((offer) => !/;\s*q=0(?:\.0*)?\s*$/.test(offer))
    .map((offer) => offer.split(';')[0]?.trim());
  return (['br', 'gzip'] as const).find((encoding) => accepted.includes(encoding));
}

async function load(file: string, encoding: Encoding | undefined) {
  const plain = await readFile(file);
  const bytes = new Uint8Array(encoding ? await COMPRESSORS[encoding](plain) : plain);
  return { bytes, etag: `"${createHash('sha256').update(bytes).digest('base64url').slice(0, 22)}"` };
}

/** Serves the built console. Each file is read and compressed once. Undefined for a path that is none of them. */
export function consoleFiles(folder = builtFolder()): (request: Request) => Promise<Response | undefined> {
  const loaded = new Map<string, { readonly changedAt: number; readonly content: ReturnType<typeof load> }>();

  return async (request) => {
    const path = new URL(request.url).pathname.replace(/^\/$/, '/index.html');
    const type = TYPES[extname(path)];
    if (!type || !PLAIN_PATH.test(path)) return undefined;
    const file = join(folder, path);
    const found = await stat(file).catch(() => undefined);
    if (!found?.isFile()) return undefined;

    const encoding = /^text|xml$/.test(type) ? encodingFor(request) : undefined;
    const key = `${path.toLowerCase()} ${encoding}`;
    let entry = loaded.get(key);
    if (entry?.changedAt !== found.mtimeMs) {
      entry = { changedAt: found.mtimeMs, content: load(file, encoding) };
      loaded.set(key, entry);
      entry.content.catch(() => loaded.delete(key));
    }
    const { bytes, etag } = await entry.content;
    const headers = {
      // An asset's name holds its hash.
      'cache-control': path.startsWith('/assets/') ? 'public, max-age=31536000, immutable' : 'no-cache',
      'content-security-policy': CONTENT_SECURITY_POLICY,
      vary: 'accept-encoding',
      etag,
    };
    if (request.headers.get('if-none-match')?.includes(etag)) return new Response(null, { status: 304, headers });
    const content = { 'content-type': type, 'content-length': String(bytes.length) };
    return new Response(bytes, {
      headers: { ...headers, ...content, ...(encoding && { 'content-encoding': encoding }) },
    });
  };
}
