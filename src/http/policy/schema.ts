import * as z from 'zod/mini';
import { RANGE_REMEDY, readRange } from '../../core/range.ts';
import { name, section, setting, textThat } from '../../engine/policy/fields.ts';
import { CHALLENGE_SCHEMA } from '../challenge/settings.ts';
import { crawlerSchema } from '../crawlers/settings.ts';
import { forEachRule, RULE_DESCRIPTIONS } from '../inspector/rule-names.ts';
import { INSPECTOR_SCHEMA } from '../inspector/settings.ts';
import { REPUTATION_SCHEMA } from '../reputation/settings.ts';
import { BOT_SHAPE, HOST_DETECTORS_SCHEMA } from './bot-schema.ts';
import { detectorMode, path, points } from './fields.ts';

const range = textThat(
  (text) => readRange(text) !== undefined,
  (value) => `${value} is not an address or a range. ${RANGE_REMEDY}`,
);
const moment = textThat(
  (text) => z.safeParse(z.union([z.iso.date(), z.iso.datetime({ offset: true })]), text).success,
  (value) => `${value} is not a date. Write 2030-01-31, or 2030-01-31T09:30:00Z.`,
);
const list = z.array(z.union([range, section({ range, until: z.optional(moment), reason: z.optional(z.string()) })]));

const content = section({
  mode: detectorMode,
  softPoints: setting(points, 'Points for a finding that could be an accident.'),
  hardPoints: setting(points, 'Points for a finding that could not.'),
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
      ...BOT_SHAPE,
    }),
    "The request guard's detectors.",
  ),
  requestDetectors: setting(HOST_DETECTORS_SCHEMA, 'Settings for the detectors in the requestDetectors option.'),
  crawlers: setting(crawlerSchema(path), 'What crawlers get, and how they are verified.'),
  except: setting(z.array(exception), 'Paths or parameters whose content is not held against a request.'),
  inspector: setting(INSPECTOR_SCHEMA, 'Lists and rules of your own for reading content.'),
  challenge: setting(CHALLENGE_SCHEMA, 'The proof-of-work page and its pass.'),
  reputation: setting(REPUTATION_SCHEMA, 'Outside sources of knowledge about addresses.'),
  judgePrivateAddresses: setting(z.boolean(), 'Lets private and loopback addresses get automatic verdicts.'),
  outage: setting(z.enum(['local', 'refuse']), 'While the store fails: decide from local state, or refuse with 503.'),
});
