import { createServer } from 'node:http';
import { guard } from 'wardline/node';

const PAGES = new Map([
  ['/', 'Welcome to the example shop.\n'],
  ['/products', 'Tea, coffee and biscuits.\n'],
]);

/** A small site with the guard in front of it. */
export function createApp(ward) {
  const protect = guard(ward);
  return createServer((request, response) => {
    protect(request, response, () => {
      const page = PAGES.get(request.url);
      response.writeHead(page ? 200 : 404, { 'content-type': 'text/plain; charset=utf-8' });
      response.end(page ?? 'Not found.\n');
    });
  });
}
