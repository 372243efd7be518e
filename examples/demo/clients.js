// Simulated clients. They connect from loopback, as a proxy would, and give their address in a forwarding header.
import { Agent, request } from 'node:http';
import { text } from 'node:stream/consumers';

const BROWSER = {
  'user-agent': 'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0',
  'accept-language': 'en-GB,en;q=0.8',
};

export function createClients(origin) {
  const agent = new Agent({ keepAlive: true });

  function send(method, path, headers, body) {
    return new Promise((resolve, reject) => {
      const all = body ? { ...headers, 'content-type': 'application/json' } : headers;
      request(origin + path, { method, headers: all, agent }, (response) => {
        const { statusCode: status, statusMessage: message, headers } = response;
        const parsed = (body) => (/json/.test(headers['content-type']) ? JSON.parse(body) : body);
        resolve(text(response).then((body) => ({ status, message, headers, body: parsed(body) })));
      })
        .on('error', reject)
        .end(body && JSON.stringify(body));
    });
  }

  function clientWith(headers) {
    return {
      get: (path) => send('GET', path, headers),
      post: (path, body = {}) => send('POST', path, headers, body),
      delete: (path) => send('DELETE', path, headers),
    };
  }

  return {
    browser: (address) => clientWith({ ...BROWSER, 'x-forwarded-for': address }),
    tool: (address, name) => clientWith({ 'user-agent': name, 'x-forwarded-for': address }),
    member: ({ id, address, device }) =>
      clientWith({ ...BROWSER, 'x-forwarded-for': address, 'x-member': id, 'x-device': device }),
    close: () => agent.destroy(),
  };
}
