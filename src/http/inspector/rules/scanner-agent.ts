import { longestOf, words } from '../../../text/words.ts';
import type { InspectorRule, Match } from '../rule.ts';
import { AMBIGUOUS_TOOLS, ATTACK_TOOLS, SURVEYS } from './scanner-names.ts';

const anyOf = (list: string) => words(list).join('|').replaceAll('-', '[^a-z\\d]{1,3}');
// A version may follow a name directly, as in `Nikto2`; another letter may not.
const tokenOf = (list: string) => new RegExp(`(?<![a-z\\d])(?:${anyOf(list)})(?![a-z])`);

const ATTACK_TOOL = tokenOf(ATTACK_TOOLS);
const SURVEY = tokenOf(SURVEYS);
const AMBIGUOUS_TOOL = new RegExp(`^(?:${anyOf(AMBIGUOUS_TOOLS)})(?:[/ -]v?\\d[\\w.-]*)?$`);
// The password cracker's exact default. The name alone belongs to several honest products.
const HYDRA = /^mozilla\/[45]\.0 \(hydra(?: proxy)?\)$/;
// Feed readers, pingbacks and apps name the site or person that they act for, which may be called anything.
const CONTACT = /:\/\/|@|^\+?www\.|\.(?:com|org|net|io|dev|app)(?:$|\/)|^(?:com|org|net|io)\./;

/** Tools that announce themselves. The honest clients that merely are not browsers are no business of this rule. */
export const scannerAgent: InspectorRule = {
  name: 'scanner_agent',
  reads: ['user-agent'],
  hints: words(`${ATTACK_TOOLS} ${AMBIGUOUS_TOOLS} ${SURVEYS} hydra`).map((name) => longestOf(name.split('-'))),
  judge({ text }): Match | undefined {
    const agent = text.trim().toLowerCase();
    // Apple's networking library puts the app's name first, and an app may be called anything.
    if (agent.includes(' cfnetwork/')) return undefined;
    const products = agent
      .split(/[\s;(),]+/)
      .filter((token) => !CONTACT.test(token))
      .join(' ')
      .trim();

    const tool = ATTACK_TOOL.exec(products) ?? AMBIGUOUS_TOOL.exec(products) ?? HYDRA.exec(agent);
    if (tool) return { severity: 'hard', excerpt: tool[0] };
    const survey = SURVEY.exec(products);
    return survey ? { severity: 'soft', excerpt: survey[0] } : undefined;
  },
};
