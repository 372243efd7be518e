// Made-up traffic for a shop. The same seed gives the same requests.

export function randomFrom(seed) {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

const WORDS = 'green black loose leaf roast filter kettle gift organic smoked jasmine ginger mug oolong'.split(' ');
const PROBES = ['/.env', '/.git/config', '/wp-login.php', '/phpmyadmin/', '/actuator/health', '/xmlrpc.php'];
const AGENTS = [
  (version) =>
    `Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/${version}.0.0.0 Safari/537.36`,
  (version) =>
    `Mozilla/5.0 (Linux; Android 10; K) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/${version}.0.0.0 Mobile Safari/537.36`,
  (version) => `Mozilla/5.0 (X11; Linux x86_64; rv:${version}.0) Gecko/20100101 Firefox/${version}.0`,
];

/** The nth of up to sixteen million public addresses. They are only ever written into headers and logs. */
export const addressOf = (n) => `11.${(n >>> 16) & 255}.${(n >>> 8) & 255}.${n & 255}`;
export const agentOf = (client) => AGENTS[client % AGENTS.length](125 + (client % 20));
export const probeUrl = (random) => PROBES[random(PROBES.length)];

export function honestUrl(random) {
  const word = () => WORDS[random(WORDS.length)];
  return [
    () => `/products/${word()}-${word()}-${random(50_000)}`,
    () => `/products/${word()}-${random(50_000)}?utm_source=newsletter&utm_campaign=${word()}&variant=${random(9)}`,
    () => `/search?q=${word()}+${word()}%20${word()}&page=${random(20)}&sort=price`,
    () => `/api/v2/customers/${random(1e6)}/orders?limit=20&fields=id,total,status`,
    () => `/assets/${word()}.${random(2 ** 30).toString(16)}.js`,
    () => `/images/${random(1000)}/${word()}.webp?w=640`,
  ][random(6)]();
}

/** A browser's request as it comes from a reverse proxy. */
export function rawRequest(client, random) {
  const lines = [
    `GET ${honestUrl(random)} HTTP/1.1`,
    'Host: shop.example',
    `User-Agent: ${agentOf(client)}`,
    'Accept: text/html,application/xhtml+xml,application/xml;q=0.9,image/avif,image/webp,*/*;q=0.8',
    'Accept-Language: en-GB,en;q=0.9',
    'Accept-Encoding: gzip, deflate, br, zstd',
    `Referer: https://shop.example${honestUrl(random)}`,
    `Cookie: session=${random(2 ** 30).toString(36)}${random(2 ** 30).toString(36)}; consent=yes; currency=EUR`,
    'Sec-Fetch-Dest: document',
    'Sec-Fetch-Mode: navigate',
    'Sec-Fetch-Site: same-origin',
    'Upgrade-Insecure-Requests: 1',
    `X-Forwarded-For: ${addressOf(client)}`,
    'X-Forwarded-Proto: https',
  ];
  return `${lines.join('\r\n')}\r\n\r\n`;
}

export function logLine({ client, at, url, status }) {
  const [, day, month, year, time] = new Date(at).toUTCString().split(' ');
  const when = `${day}/${month}/${year}:${time} +0000`;
  return `${addressOf(client)} - - [${when}] "GET ${url} HTTP/1.1" ${status} 5120 "-" "${agentOf(client)}"\n`;
}
