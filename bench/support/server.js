// One contestant's server, in a process of its own. It tells its parent the port, and ends with its parent.
import { createServer } from 'node:http';

const [contestant, store] = process.argv.slice(2);

function app(response) {
  response.setHeader('content-type', 'text/plain');
  response.end('Hello');
}

const HANDLERS = {
  bare: () => (_request, response) => app(response),

  async limiter() {
    const { RateLimiterMemory } = await import('rate-limiter-flexible');
    const limiter = new RateLimiterMemory({ points: 1000, duration: 60 });
    return (request, response) => {
      limiter.consume(request.headers['x-forwarded-for']).then(
        () => app(response),
        () => response.writeHead(429).end(),
      );
    };
  },

  async wardline() {
    const [{ createWardline }, { guard }] = await Promise.all([import('wardline'), import('wardline/node')]);
    const protect = guard(await createWardline({ store, trustProxy: ['loopback'] }));
    return (request, response) => protect(request, response, () => app(response));
  },
};

const server = createServer(await HANDLERS[contestant]());
server.listen(0, '127.0.0.1', () => process.send(server.address().port));
process.once('disconnect', () => process.exit());
