// Serves the example site and sends it a day of simulated traffic. Tests and screenshots start from here too.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { EVERYONE } from './cast.js';
import { createClients } from './clients.js';
import { ask, browse, inject, scan, spam, takePart } from './scenes.js';
import { createSite } from './site.js';
import { STORIES } from './stories.js';

/** For the `notice` option of the server. */
export const NOTICE = 'This is a demo. All of its traffic is simulated.';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

/** How often each scene plays in an average hour. */
const RATES = [
  [browse, 2],
  [scan, 5],
  [takePart, 1],
  [spam, 1.5],
  [ask, 0.5],
  [inject, 0.8],
];

/** The same numbers on every run, so that every run tells the same day. */
function seededRandom(state = 1) {
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

/**
 * `[hours ago, scene]` for a day with a quiet night, and with a wave of scanners seven hours ago. The scenes of each
 * half hour play together, so that they share their commits.
 */
function routine(random) {
  return Array.from({ length: 48 }, (_, half) => {
    const hoursAgo = half / 2 + 0.02 + 0.4 * random();
    const scenes = RATES.flatMap(([scene, rate]) => {
      const wave = scene === scan ? 3 * Math.exp(-((hoursAgo - 7) ** 2) / 2) : 0;
      const bustle = 1 + 0.6 * Math.cos(((hoursAgo - 3) * Math.PI) / 12) + wave;
      return Array(Math.floor((rate / 2) * bustle + random())).fill(scene);
    });
    return [hoursAgo, (stage) => Promise.all(scenes.map((scene) => scene(stage)))];
  });
}

/** Listens on loopback, on any free port if that one is taken. Gives the origin. */
export async function listen(server, port) {
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    if (error.code !== 'EADDRINUSE') throw error;
    await once(server.listen(0, '127.0.0.1'), 'listening');
  }
  return `http://127.0.0.1:${server.address().port}`;
}

/** Resolves when the past day is on the ledger. `store` must be empty. The other options are Wardline's. */
export async function startSimulation({ port = 0, store = 'memory', clock: present = Date.now, ...options } = {}) {
  const end = present();
  let past = end - DAY;
  const roll = EVERYONE.map((member) => ({ ...member, joinedAt: end - 90 * DAY }));
  const clock = () => past ?? present();
  const { app, ward, room } = await createSite(roll, { store, clock, trustProxy: ['loopback'], ...options });
  ward.on('warning', ({ code, message }) => {
    if (!(room.isDown && code === 'action_failed')) console.warn(`${code}: ${message}`);
  });
  const server = createServer(app);
  const origin = await listen(server, port);
  const clients = createClients(origin);
  const random = seededRandom();
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const stage = { ward, room, clients, pick, pause: () => ward.flush() };

  for (const [hoursAgo, scene] of [...routine(random), ...STORIES].sort(([a], [b]) => b - a)) {
    past = Math.round(end - hoursAgo * HOUR);
    await scene(stage);
    await ward.flush();
  }
  past = undefined;
  await ward.upkeep();

  const stopping = new AbortController();
  let trickling;
  async function trickle(length, gap) {
    const scenes = [browse, scan, scan, scan, takePart, spam, ask, inject];
    for (let left = length; left > 0; left -= gap) {
      await sleep(gap, undefined, { signal: stopping.signal }).catch(() => {});
      if (stopping.signal.aborted) return;
      await pick(scenes)(stage).catch((error) => console.warn(`A simulated client failed: ${error.message}`));
    }
  }

  return {
    ward,
    origin,
    clients,
    /** Plays a scene every `gap` milliseconds, and stops by itself after `length`. */
    trickle({ length = 10 * MINUTE, gap = 20_000 } = {}) {
      trickling = trickle(length, gap);
      return trickling;
    },
    async close() {
      stopping.abort();
      await trickling;
      clients.close();
      server.close();
      server.closeAllConnections();
      await ward.close();
    },
  };
}
