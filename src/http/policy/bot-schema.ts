import * as z from 'zod/mini';
import { byName, duration, number, section, setting, textThat, whole } from '../../engine/policy/fields.ts';
import { STRICT_BOTS } from './bot-presets.ts';
import { detectorMode, path, points } from './fields.ts';

const paths = z.array(path);
const trap = path.check(z.refine((text) => !/^[/*]+$/.test(text), { error: 'would ban every visitor. Name a path.' }));
const count = whole(1, 1e9);
const texts = z.array(z.string().check(z.minLength(1), z.maxLength(100)));
const method = textThat(
  (text) => /^[A-Z-]{1,20}$/.test(text),
  (value) => `${value} is not a known method. Write it in capitals, as in POST.`,
);

const common = { mode: detectorMode, except: setting(paths, 'Path patterns that the detector leaves alone.') };
const each = setting(points, 'Points for each signal.');
const cap = setting(points, 'The most points for all signs together.');
const once = setting(duration(), 'Each sign counts once in this time.');
const within = setting(duration(), 'The window, which opens with the first.');
const limit = { max: setting(count, 'How many are allowed in a window.'), within, points: each };
const rate = {
  ...common,
  ...limit,
  every: setting(count, 'Past the limit, the first and then every so many earn a signal.'),
};
const appFactor = (what: string) => setting(whole(1, 1000), `How many times max is allowed for ${what}.`);
const crowd = {
  max: setting(whole(1, 10_000), 'How many failing addresses are allowed in a window.'),
  within,
  points: setting(points, 'Points for each address too many.'),
  cap: setting(points, 'The most points for this sign.'),
};

function pointsFor<Name extends string>(signs: Readonly<Record<Name, number>>) {
  const shape = Object.fromEntries(Object.keys(signs).map((name) => [name, z.optional(points)]));
  return setting(
    section(shape as Record<Name, z.ZodMiniOptional<typeof points>>),
    'Points for each sign; 0 turns one off.',
  );
}

const part = <Shape extends z.core.$ZodLooseShape>(description: string, shape: Shape) =>
  setting(section(shape), description);

export const BOT_SHAPE = {
  probe: part('Requests for other software that the site answers with 403 or 404.', {
    ...common,
    points: each,
    guesses: setting(z.boolean(), "Whether unlisted scripts and products' names count too."),
  }),
  trap: part('Paths of your choice that are refused and ban.', {
    ...common,
    points: each,
    paths: setting(z.array(trap), 'Path patterns that nobody honest asks for.'),
  }),
  not_found: part('Many different missing paths.', {
    ...rate,
    appFactor: appFactor('look-ups of a record by its key'),
  }),
  velocity: part('Many requests, assets aside.', {
    ...rate,
    noteAt: setting(number(0, 1), 'The share of max at which a signal without points is recorded; 0 for never.'),
    appFactor: appFactor('requests from apps and pages, and to APIs'),
  }),
  login_attempts: part('Many failed logins.', {
    ...rate,
    paths: setting(paths, 'Path patterns of the routes that take a password.'),
    failures: setting(z.array(whole(200, 599)), 'The statuses of a failed login.'),
  }),
  headers: part('Headers that no browser would send.', {
    ...common,
    within: once,
    tools: setting(texts, 'More names of tools, beside the built-in ones.'),
    points: pointsFor(STRICT_BOTS.headers.points),
  }),
  endpoint_limits: part('Many requests to one route.', {
    ...common,
    routes: setting(
      z.array(section({ path, methods: z.optional(z.array(method)), max: count, within: duration(), points })),
      'Limits of your own. The first that fits comes before the tiers.',
    ),
    critical: part('POST, PUT and PATCH to each of these paths.', {
      ...limit,
      paths: setting(paths, 'Path patterns.'),
    }),
    writes: part('Any other POST, PUT, PATCH or DELETE, for each route.', limit),
    reads: part('The rest but assets, for each route.', limit),
  }),
  behaviour: part('Reading pages as no person does.', {
    ...common,
    within: once,
    cap,
    pages: setting(count, 'noAssets needs more pages than this.'),
    assetRatio: setting(number(0, 100), 'noAssets needs fewer assets than this for each page.'),
    jitter: setting(duration(), 'regularTiming needs gaps whose standard deviation is below this.'),
    deepLinks: setting(count, 'deepLinks needs this many pages in a row without a referrer.'),
    points: pointsFor(STRICT_BOTS.behaviour.points),
  }),
  js_challenge: part('The challenge for every visitor, from the second page on.', {
    ...common,
    paths: setting(paths, 'Path patterns that are pages even to a client that accepts anything.'),
    free: setting(whole(0, 1e9), 'How many pages an address gets without a pass in a window.'),
    max: setting(count, 'How many challenges in a row may go unsolved before each scores.'),
    within,
    spareCrawlers: setting(z.boolean(), "Lets through whoever claims a listed crawler's name."),
    points: pointsFor(STRICT_BOTS.js_challenge.points),
  }),
  proxy_chain: part("Forwarding headers that the site's own proxies did not write.", {
    ...common,
    within: once,
    cap,
    points: pointsFor(STRICT_BOTS.proxy_chain.points),
  }),
  distributed: part('Many addresses that fail alike.', {
    ...common,
    cap,
    fingerprint: part('Addresses that send the same User-Agent and Accept headers.', crowd),
    route: part('Addresses on one sensitive route.', {
      ...crowd,
      words: setting(texts, 'A route is sensitive if its path holds one of these.'),
    }),
  }),
  slow_and_low: part('Scrapers that take their time.', {
    ...common,
    cap,
    volume: part('Requests over a long time. Each hundred too many is a point, up to points.', limit),
    rhythm: part('New paths at a steady, slow pace.', {
      gap: setting(duration(), 'The mean gap must be longer than this.'),
      variation: setting(number(0, 10), "The gaps' standard deviation must be below this share of their mean."),
      points: each,
    }),
    narrow: part('Many paths on few routes.', {
      paths: setting(count, 'At least this many different paths.'),
      routes: setting(whole(2, 100), 'On fewer routes than this.'),
      within,
      points: each,
    }),
  }),
  session_anomaly: part('Sessions that are shared, planted or driven by a script.', {
    ...common,
    cookies: setting(texts, 'The names of session cookies.'),
    cap,
    fixation: part('Using an id that somebody else has since signed in with.', { points: each }),
    hijack: part('Networks on one session.', { ...limit, max: setting(whole(1, 100), 'How many are allowed.') }),
    burst: part('Requests on one session.', limit),
  }),
};

export const HOST_DETECTORS_SCHEMA = byName(
  section({ ...common, options: setting(z.record(z.string(), z.unknown()), 'Handed to the detector.') }),
);
