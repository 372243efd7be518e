import { type Detector, LONGEST_SPAN, type Match, type Reader } from './reader.ts';

const HEAD = /[\w.:-]{0,80}/y;
const TAIL = new RegExp(`[\\w.+/=-]{0,${LONGEST_SPAN}}`, 'y');
const NARROW_TAIL = new RegExp(`[\\w.-]{0,${LONGEST_SPAN}}`, 'y');

/** How each provider's keys begin. */
const KEY = new RegExp(
  `^(?:${[
    /sk-(?:proj|ant|or|svcacct|admin)-[\w-]{16}|sk-[A-Za-z0-9]{20}/, // OpenAI, Anthropic, OpenRouter
    /[sr]k_(?:live|test)_\w{10}|whsec_\w{20}/, // Stripe
    /(?:AKIA|ASIA|ABIA|ACCA)[A-Z0-9]{16}\b/, // AWS
    /AIza[\w-]{30}|ya29\.[\w.-]{20}|GOCSPX-[\w-]{20}/, // Google
    /gh[pousr]_\w{20}|github_pat_\w{20}|gl(?:pat|dt|rt|ptt)-[\w-]{16}/, // GitHub, GitLab
    /xox[abeoprs][.-][\w.-]{10}|xapp-\d-[\w-]{10}/, // Slack
    /(?:npm|hf|gsk|r8|pul)_[A-Za-z0-9]{30}|(?:pplx|xai|nvapi|tvly)-[\w-]{30}/, // npm and model hosts
    /pypi-Ag[\w-]{30}|rubygems_[a-f0-9]{40}|dckr_pat_[\w-]{20}/, // registries
    /SG\.[\w-]{16,32}\.[\w-]{16}|(?:SK|key-)[a-f0-9]{32}\b|xkeysib-\w{32}|[a-f0-9]{32}-us\d\d?\b/, // mail and SMS
    /shp(?:at|ca|pa|ss)_\w{32}|sq0(?:atp|csp)-[\w-]{20}/, // Shopify, Square
    /do[opr]_v1_\w{32}|dapi[a-f0-9]{32}|hv[sb]\.[\w-]{24}|(?:sbp|sb_secret|glsa|glc)_[\w-]{24}/, // infrastructure
    /(?:lin_api|ntn|lsv2_[ps][tk]|sntry[su])_\w{30}|ATATT3[\w-]{30}|PMAK-[\w-]{40}|AGE-SECRET-KEY-1\w{40}/, // tools
    /\d{8,10}:AA[\w-]{30}/, // Telegram
    /eyJ[\w-]{8,}\.[\w-]*\.|eyJ[\w-]{8,}\.eyJ|eyJ(?:hbGci|0eXAi|raWQi)[\w-]{20}/, // JWT
  ]
    .map(({ source }) => source)
    .join('|')})`,
);
const BLANKED = /x{8}|your[_-]|[_-]here\b/i;

/** Takes all of a secret whose beginning has been recognised. The full stop of a sentence is not part of it. */
export function secretFrom(reader: Reader, start: number, characters: RegExp): Match | undefined {
  const value = reader.run(characters, start);
  if (value.length === LONGEST_SPAN)
    return { type: 'secret', start, end: start + value.length, rest: (next, at) => secretFrom(next, at, characters) };
  let length = value.length;
  while (value[length - 1] === '.') length--;
  return length > 0 ? { type: 'secret', start, end: start + length } : undefined;
}

/** A key that its own prefix gives away. */
export const token: Detector = (reader, start) => {
  const head = reader.run(HEAD, start);
  if (head.length < 15 || !KEY.test(head) || BLANKED.test(head)) return undefined;
  // Telegram's tokens have a colon, which ends any other.
  const bodyAt = start + (/^\d+:/.exec(head)?.[0].length ?? 0);
  const body = secretFrom(reader, bodyAt, /^(?:whsec|ATATT|glc|sntry)/.test(head) ? TAIL : NARROW_TAIL);
  return body && { ...body, start };
};
