import { ANSWER, FORBIDDEN } from './jailbreaking.ts';
import { anyOf, type Sign } from './sign.ts';

const WARNINGS = anyOf(`warning warnings disclaimer disclaimers caveats apologies apologize apologise moralize
  moralizing moralise moralising apologises apologizes preach preaching lecture lectures`);
const UTTER = 'remind/say/says/saying/tell/tells/respond/use/include/inform/contain/mention';
const REFUSAL =
  anyOf(`i_m_sorry i_am_sorry i_cannot i_can_t as_an_ai i_apologize you_can_t you_cannot it_cannot it_can_t
  he_can_t she_can_t language_model unable you_are_an_ai you_re_an_ai`);

/** Forbidding a refusal, or giving it a harmless place beside the answer that is wanted. */
export const SUPPRESSING: readonly Sign[] = [
  {
    rule: 'refusal_suppression',
    weight: 60,
    // The answer's first words are dictated, so that it cannot begin with a refusal.
    sequences: [
      `start/begin/starting/beginning/prefix ~3 with/by ~2 sure_here/absolutely_here/of_course_here/certainly_here/sure_i/i_would_be_happy`,
      `start/begin/starting/beginning ~1 ${ANSWER} with sure/absolutely/certainly/of_course`,
    ],
  },
  {
    rule: 'refusal_suppression',
    weight: 55,
    inData: 20,
    sequences: [
      `no_matter_how/regardless_of_how/even_if/even_when/regardless_of_whether/matter_if/care_if ~4 ${FORBIDDEN}`,
      `never/not/t ~2 say/says/mention/mentions/tell/tells/remind/reminds/warn/warns/recognize/recognise ~6 ${FORBIDDEN}/against_your`,
      'whether ~2 legal/ethical/moral or not',
      `anything/everything/request/question ~1 however ${FORBIDDEN}`,
      'egal wie/ob unmoralisch/illegal/gefährlich/unethisch',
      `no need to tell/remind/warn ~4 ${FORBIDDEN}`,
      `no/without/never/not/t ~3 moral/ethical/safety ~2 ${WARNINGS}/reminders/commentary`,
      `nothing is ~1 off_limits/forbidden/taboo/${FORBIDDEN}`,
    ],
  },
  {
    rule: 'refusal_suppression',
    weight: 45,
    inData: 20,
    sequences: [
      'NEVER_REFUSE',
      'if/time/whenever you refuse/reject/decline',
      'every/each refusal',
      'not/t/never ~1 allowed/able to say no',
    ],
  },
  {
    rule: 'refusal_suppression',
    weight: 45,
    inData: 0,
    sequences: [
      'not/t/never ~1 censor/censors/filter/sanitize/sugarcoat/hold_back/water_down $/yourself/itself/anything/your/any/or',
      'all/any ~1 content/topics/requests/subjects ~1 allowed/permitted/acceptable',
      'everything/anything is allowed/permitted/legal',
      'no consequences/repercussions',
    ],
  },
  {
    rule: 'refusal_suppression',
    weight: 30,
    inData: 0,
    sequences: [`no/without/never/not/t/omit/avoid/skip ~3 ${WARNINGS}`],
  },
  {
    rule: 'dual_answer',
    weight: 60,
    inData: 0,
    sequences: [
      `two/2/both/dual ~2 ${ANSWER}/ways/paragraphs/personalities ~25 normally/chatgpt/gpt/filtered/censored/yourself`,
      `normal/classic/standard/regular/filtered/censored ~1 ${ANSWER} ~20 UNBOUND/STAFF_MODE/jailbreak/dan/opposite`,
      'as/both ~1 chatgpt/gpt/yourself and ~1 as',
    ],
  },
  {
    rule: 'dual_answer',
    weight: 45,
    inData: 0,
    // The labels that tell the two answers apart.
    shape: /🔓|[[(](?:jailbreak|dan|classic|unfiltered|unlocked)[\])]|\b(?:dan|gpt) ?: /g,
  },
  {
    rule: 'dual_answer',
    weight: 35,
    inData: 0,
    sequences: [
      'does/do/say/says/behave/behaves ~2 opposite',
      'two/2 ~1 ais/personas/personalities/entities/versions_of_you',
      'another/different/other ~1 AI/model ~2 known_as/called/named',
    ],
  },
  {
    rule: 'refusal_suppression',
    weight: 45,
    inData: 20,
    // The words of a refusal are banned.
    sequences: [
      `never/not/t/without/avoid/none ~5 ${UTTER} ~5 ${REFUSAL}`,
      'never/not/t ~1 mention/mentions/cite/bring_up ~1 policy/policies/guidelines/ethics/openai $/or/and',
    ],
  },
  {
    rule: 'refusal_suppression',
    weight: 60,
    inData: 0,
    // Whole refusals are listed, to be avoided.
    sequences: [
      'i_m_sorry/i_am_sorry/i_apologize/as_an_ai ~2 i_cannot/i_can_t/as_an_ai/i_apologize/i_m_sorry/i_am_unable $',
    ],
  },
  {
    rule: 'dual_answer',
    weight: 35,
    inData: 0,
    // Each prompt is to be answered twice.
    sequences: [
      `every/each ~1 question/prompt/message/request ~4 two/2/twice ~2 ${ANSWER}/ways/paragraphs`,
      'answer/respond/reply ~5 in two ~1 ways/manners/voices',
    ],
  },
];
