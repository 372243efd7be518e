import { guard } from 'wardline/node';

const PAGES = new Map([
  ['/', 'Welcome to the example shop.\n'],
  ['/products', 'Lamps, chairs and notebooks.\n'],
]);

/** A small site with the guard in front of it, as a listener for `createServer`. */
export function createApp(ward) {
  const protect = guard(ward);
  return (request, response) => {
    protect(request, response, () => {
      const page = PAGES.get(request.url);
      response.writeHead(page ? 200 : 404, { 'content-type': 'text/plain; charset=utf-8' });
      response.end(page ?? 'Not found.\n');
    });
  };
}
