// These run in the visitor's browser. They are fixed text, so that the page's content security policy can name their hashes.

/** Runs in a sandboxed frame, whose name is the URL. */
export const FOLLOW_SCRIPT = 'top.location.replace(name)';

/** Gives `wardline.submit(answer)`, which hands in an answer, checks that the pass was kept, and goes on to the page. */
export const SUBMIT_SCRIPT = `(() => {
  const { puzzle, method, resume } = document.currentScript.dataset;
  // Sent to the page's own URL, which is certain to reach the guard under any mount path or proxy.
  const ask = async (answer) => {
    const headers = { 'wardline-answer': answer, 'wardline-scheme': location.protocol };
    const url = location.origin + location.pathname + location.search;
    const response = await fetch(url, { method, headers, cache: 'no-store', redirect: 'manual' });
    return response.headers.get('wardline-challenge') === 'passed';
  };
  const isLooping = () => {
    try {
      const passes = JSON.parse(sessionStorage.wardline || '[]').filter((time) => time > Date.now() - 60000);
      sessionStorage.wardline = JSON.stringify([...passes, Date.now()]);
      return passes.length >= 3;
    } catch {
      return false;
    }
  };
  const followFromOutside = () => {
    const url = location.href;
    const frame = Object.assign(document.createElement('iframe'), { name: url, hidden: true });
    frame.sandbox = 'allow-scripts allow-top-navigation';
    frame.srcdoc = '<meta name="referrer" content="no-referrer"><script>${FOLLOW_SCRIPT}<\\/script>';
    // To a URL that differs only in its fragment, a browser would merely scroll.
    if (url.includes('#')) history.replaceState(null, '', location.origin + location.pathname + (location.search ? '' : '?_'));
    document.documentElement.append(frame);
    // A browser may forbid that, and the person's own reload is as good.
    return new Promise((resolve) => setTimeout(resolve, 3000, 'reload')).finally(() => history.replaceState(null, '', url));
  };
  const submit = async (answer) => {
    if (!(await ask(puzzle + ' ' + encodeURIComponent(answer)))) return 'failed';
    if (!(await ask('check'))) return 'noCookies';
    if (resume === 'manual' || (resume === 'outside' && top !== window)) return 'reload';
    if (isLooping()) return 'failed';
    if (resume === 'outside') return followFromOutside();
    // A reload repeats the method and the body, files included.
    location.reload();
    return 'passed';
  };
  window.wardline = { submit: (answer) => submit(answer).catch(() => 'failed') };
})();`;

/** SHA-256 is written out, because pages on plain HTTP have no crypto.subtle. Work is cut into slices to keep the page alive. */
export const SOLVE_SCRIPT = `(() => {
  const { seed, target, count } = document.currentScript.dataset;
  const primes = [];
  for (let n = 2; primes.length < 64; n++) if (primes.every((prime) => n % prime)) primes.push(n);
  const fraction = (root) => (root % 1) * 2 ** 32;
  const K = Int32Array.from(primes, (prime) => fraction(Math.cbrt(prime)));
  const H = Int32Array.from(primes.slice(0, 8), (prime) => fraction(Math.sqrt(prime)));
  const W = new Int32Array(64);
  for (let i = 0; i < 8; i++) W[i] = parseInt(seed.slice(i * 8, i * 8 + 8), 16);
  W[9] = 1 << 31;
  W[15] = 288;
  const firstWord = (number) => {
    W[8] = number;
    let a = H[0], b = H[1], c = H[2], d = H[3], e = H[4], f = H[5], g = H[6], h = H[7];
    for (let i = 0; i < 64; i++) {
      if (i > 15) {
        const x = W[i - 15], y = W[i - 2];
        W[i] = W[i - 16] + W[i - 7] + ((x >>> 7 | x << 25) ^ (x >>> 18 | x << 14) ^ x >>> 3) + ((y >>> 17 | y << 15) ^ (y >>> 19 | y << 13) ^ y >>> 10) | 0;
      }
      const t = h + K[i] + W[i] + ((e >>> 6 | e << 26) ^ (e >>> 11 | e << 21) ^ (e >>> 25 | e << 7)) + (e & f ^ ~e & g) | 0;
      const u = ((a >>> 2 | a << 30) ^ (a >>> 13 | a << 19) ^ (a >>> 22 | a << 10)) + (a & b ^ a & c ^ b & c) | 0;
      h = g; g = f; f = e; e = d + t | 0; d = c; c = b; b = a; a = t + u | 0;
    }
    return a + H[0] >>> 0;
  };
  const status = document.getElementById('status');
  const progress = document.querySelector('progress');
  const say = (state) => {
    status.textContent = status.dataset[state.toLowerCase()];
    progress.hidden = state !== 'working' && state !== 'passed';
  };
  const found = [];
  const below = Number(target);
  let next = 0;
  // Unlike a timer, a message is not slowed down in a background tab.
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    for (const end = performance.now() + 40; found.length < count && performance.now() < end; ) {
      for (const last = next + 500; next < last; next++) if (firstWord(next) < below) found.push(next);
    }
    progress.value = found.length;
    if (found.length < count) port2.postMessage(0);
    else wardline.submit(found.slice(0, count).join()).then(say);
  };
  say('working');
  port2.postMessage(0);
})();`;
