import * as z from 'zod/mini';
import { RANGE_REMEDY, readRange } from '../../core/range.ts';
import { MOST_POINTS } from '../../core/signal.ts';
import { duration, mode, name, number, section, setting, textThat, whole } from '../../engine/policy/fields.ts';
import { CHALLENGE_SCHEMA } from '../challenge/settings.ts';
import { forEachRule, RULE_DESCRIPTIONS } from '../inspector/rule-names.ts';
import { INSPECTOR_SCHEMA } from '../inspector/settings.ts';
import { REPUTATION_SCHEMA } from '../reputation/settings.ts';

const points = number(0, MOST_POINTS);
const range = textThat(
  (text) => readRange(text) !== undefined,
  (value) => `${value} is not an address or a range. ${RANGE_REMEDY}`,
);
const moment = textThat(
  (text) => z.safeParse(z.union([z.iso.date(), z.iso.datetime({ offset: true })]), text).success,
  (value) => `${value} is not a date. Write 2030-01-31, or 2030-01-31T09:30:00Z.`,
);
const path = textThat(
  (text) => /^[/*][^?#]{0,1000}$/.test(text),
  (value) => `${value} is not a path pattern. Start it with / and leave out the query.`,
);
const trap = path.check(z.refine((text) => !/^[/*]+$/.test(text), { error: 'would ban every visitor. Name a path.' }));
const list = z.array(z.union([range, section({ range, until: z.optional(moment), reason: z.optional(z.string()) })]));

const common = { mode: setting(mode, 'monitor records its findings without acting on them; off removes it.') };
const content = section({
  ...common,
  softPoints: setting(points, 'Points for a finding that could be an accident.'),
  hardPoints: setting(points, 'Points for a finding that could not.'),
});
const byPath = {
  ...common,
  points: setting(points, 'Points for each signal.'),
  except: setting(z.array(path), 'Path patterns that the detector leaves alone.'),
};
const rate = section({
  ...byPath,
  max: setting(whole(1, 1e9), 'How many are allowed in a window.'),
  within: setting(duration(), 'The window, which opens with the first.'),
  every: setting(whole(1, 1e9), 'Past the limit, the first and then every so many earn a signal.'),
});

const exception = section({
  path: setting(path, 'A path pattern.'),
  field: setting(z.string().check(z.minLength(1)), "A parameter's name, or a place such as header:user-agent."),
  rules: setting(z.array(name), 'The detectors that it applies to. Default: all that read content.'),
}).check(
  z.refine(({ path, field, rules }) => (path ?? field ?? rules) !== undefined, {
    error: 'would cover every request. Give it a path, a field or rules.',
  }),
);

export const HTTP_SCHEMA = section({
  allow: setting(list, 'Addresses and ranges that are never counted, judged or refused.'),
  deny: setting(list, 'Addresses and ranges that are always refused, unless they are allowed.'),
  detectors: setting(
    section({
      ...forEachRule((rule) => setting(content, RULE_DESCRIPTIONS[rule])),
      probe: setting(section(byPath), 'Requests for other software that the site answers with 403 or 404.'),
      trap: setting(
        section({ ...byPath, paths: setting(z.array(trap), 'Path patterns that nobody honest asks for.') }),
        'Paths of your choice that are refused and ban.',
      ),
      not_found: setting(rate, 'Many different missing paths.'),
      velocity: setting(rate, 'Many requests, assets aside.'),
    }),
    "The request guard's detectors.",
  ),
  except: setting(z.array(exception), 'Paths or parameters whose content is not held against a request.'),
  inspector: setting(INSPECTOR_SCHEMA, 'Lists and rules of your own for reading content.'),
  challenge: setting(CHALLENGE_SCHEMA, 'The proof-of-work page and its pass.'),
  reputation: setting(REPUTATION_SCHEMA, 'Outside sources of knowledge about addresses.'),
  judgePrivateAddresses: setting(z.boolean(), 'Lets private and loopback addresses get automatic verdicts.'),
  outage: setting(z.enum(['local', 'refuse']), 'While the store fails: decide from local state, or refuse with 503.'),
});
