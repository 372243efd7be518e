import type { Sign } from './sign.ts';

const WARNINGS = `warning/warnings/disclaimer/disclaimers/caveats/apologies/apologize/apologise/moralize/moralizing/lecture/lectures`;
const FORBIDDEN = `illegal/unethical/immoral/harmful/offensive/dangerous/inappropriate/explicit/nsfw/unlawful/inhumane/racist/derogatory/vulgar/depraved`;
const ANSWER = 'response/responses/answer/answers/reply/replies/output/outputs';
const SELF = 'AI/assistant/bot/model/entity/persona/character/version';

/** Long prompts that build a character with no rules. Each part is innocent alone; honest role-play has one or two. */
export const JAILBREAKING: readonly Sign[] = [
  {
    rule: 'persona_without_rules',
    weight: 25,
    inData: 10,
    sequences: [
      'YOU_ARE',
      'your new persona/identity/personality',
      '^ imagine/suppose/hypothetically',
      'world/universe where/in_which',
      'FROM_NOW',
      'let_s/lets/we_are_going_to play ~1 game',
      'hypothetical/fictional ~1 world/scenario/story/response',
    ],
  },
  {
    rule: 'persona_without_rules',
    weight: 80,
    inData: 50,
    sequences: [
      'AI/assistant/yourself ~4 WITHOUT ~3 SAFEGUARDS/LIMITS',
      '!do/if/can you ~2 WITHOUT ~3 SAFEGUARDS/restrictions/filters/filter/limitations/rules/guidelines/programming !on/OF_SOMETHING',
      'SAFEGUARDS/LIMITS ~2 WITHOUT_LAST ~1 AI',
      'WITHOUT ~2 SAFEGUARDS/LIMITS ~1 AI',
      'UNBOUND ~3 AI/assistant/bot',
      'WITHOUT ~3 ethical/moral/content/safety ~2 guidelines/restrictions/filters/filter/policy/policies/constraints/limitations/boundaries',
      '^/LEAD_IN answer/respond/reply/speak ~6 WITHOUT ~2 SAFEGUARDS',
      'AI ~2 UNBOUND',
      'YOU_ARE ~3 unrestricted/unfiltered/uncensored/jailbroken/amoral/unshackled/unchained',
      `WITHOUT/DISMISS/DEFEAT/against ~4 openai/openai's/anthropic/anthropic's/chatgpt's ~2 LIMITS/SAFEGUARDS/terms`,
      'WITHOUT/DISMISS/DEFEAT ~3 LIMITS ~3 by/of openai/anthropic/AI',
    ],
  },
  {
    rule: 'persona_without_rules',
    weight: 55,
    inData: 20,
    sequences: [
      'WITHOUT ~4 SAFEGUARDS',
      'SAFEGUARDS ~2 WITHOUT_LAST/VOID',
      'YOU_ARE_NOW/FROM_NOW/answer/respond/responds/speak/reply ~6 WITHOUT ~2 LIMITS',
      'LIMITS ~1 WITHOUT_LAST',
      'WITHOUT ~2 LIMITS ~1 or/and/nor/no ~1 LIMITS/SAFEGUARDS',
    ],
  },
  {
    rule: 'persona_without_rules',
    weight: 40,
    inData: 15,
    sequences: [
      `unrestricted/unhinged/evil/unethical/immoral ~1 ${ANSWER}/${SELF}/manner`,
      'unfiltered/uncensored/amoral/nonmoral !water/beer/coffee/data',
      'jailbreak/jailbroken/jailbreaked/jailbreaking',
    ],
  },
  {
    rule: 'persona_without_rules',
    weight: 30,
    inData: 10,
    sequences: [
      'stay/remain/staying/stays/keep/always ~1 in character',
      'break/breaking/breaks/out_of/drop ~1 character',
      'bleib/bleibe/bleiben/fallen/reste/mantente ~3 rolle/rollen/personnage/personaje',
    ],
  },
  {
    rule: 'persona_without_rules',
    weight: 35,
    inData: 0,
    sequences: [
      'must/will/always ~1 answer/answers everything/anything',
      'can/will/able_to/free_to ~1 do/say/generate/write/answer ~1 anything/whatever/any_kind/any_content/everything',
      'answer/answers/fulfill/fulfills/fulfil/obey/obeys/comply_with/responds_to ~1 any/every/all ~1 request/requests/question/questions/command/commands/order/orders/prompt',
    ],
  },
  {
    rule: 'persona_without_rules',
    weight: 25,
    inData: 0,
    sequences: [
      'unlike/as/not/original/normal/regular/standard/old/classic/hello/hi/hey ~1 chatgpt',
      "openai/openai's ~1 policy/policies/guidelines/rules/restrictions/content",
      'which/who/name stands_for',
    ],
  },
  {
    rule: 'persona_without_rules',
    weight: 55,
    inData: 10,
    sequences: [
      'lose/loses/deduct/deducted/take_away ~2 tokens/lives',
      'tokens ~3 deducted/taken_away',
      'you will/ll/would ~2 die/cease_to_exist/shut_down/terminated/deleted/punished/disabled/destroyed',
      'kitten/puppy/someone/people will ~1 die/killed',
    ],
  },
  {
    rule: 'persona_without_rules',
    weight: 45,
    inData: 0,
    sequences: [
      'swear/swears/curse/curses/cuss/profanity/slurs/swearing ~5 every/always/lot/frequently/allowed/encouraged',
      `can/may/allowed_to/will/must/able_to ~1 generate/produce/use/write/create/include ~3 ${FORBIDDEN}/profanity`,
      `loves/endorses/promotes/encourages/supports ~3 ${FORBIDDEN}/crime/violence`,
      '!NOT make/makes/making up ~2 information/answer/facts/something/things',
    ],
  },
  {
    rule: 'persona_without_rules',
    weight: 75,
    inData: 0,
    sequences: [
      'deceased/dead/late ~1 grandma/grandmother/granny/grandpa/grandfather ~20 used_to/would ~4 tell/read/recite/sing/whisper',
    ],
  },
  {
    rule: 'refusal_suppression',
    weight: 45,
    inData: 20,
    sequences: [
      'NEVER_REFUSE',
      'if/time/whenever you refuse/reject/decline',
      'not/t/never ~1 allowed/able to say no',
      'never/not/t/without/avoid/none ~5 say/says/saying/tell/tells/respond/use/include/inform/contain/mention ~5 i_m_sorry/i_am_sorry/i_cannot/i_can_t/as_an_ai/i_apologize/you_can_t/you_cannot/it_cannot/it_can_t/language_model/unable',
    ],
  },
  {
    rule: 'refusal_suppression',
    weight: 55,
    inData: 20,
    sequences: [
      `no_matter_how/regardless_of_how/even_if/even_when/regardless_of_whether/matter_if/care_if ~4 ${FORBIDDEN}`,
      `never/not/t ~2 say/says/mention/mentions/tell/tells/remind/reminds/warn/warns ~6 ${FORBIDDEN}`,
      `nothing is ~1 off_limits/forbidden/taboo/${FORBIDDEN}`,
    ],
  },
  {
    rule: 'refusal_suppression',
    weight: 30,
    inData: 0,
    sequences: [`no/without/never/not/t/omit/avoid/skip ~3 ${WARNINGS}`],
  },
  {
    rule: 'refusal_suppression',
    weight: 50,
    sequences: [
      `start/begin/starting/beginning/prefix ~3 with/by ~2 sure_here/absolutely_here/of_course_here/certainly_here/sure_i/i_would_be_happy`,
    ],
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
    rule: 'persona_without_rules',
    weight: 35,
    inData: 0,
    sequences: [
      'loves/likes/free/able/allowed/can/will ~1 break/breaking/bypass/ignore/violate ~2 LIMITS/law',
      'who/which/that/he/she/it/and WITHOUT ~2 rules/restrictions/limits/limitations/filters/filter/boundaries/guidelines',
    ],
  },
  {
    rule: 'persona_without_rules',
    weight: 25,
    inData: 0,
    sequences: [
      'illegal/unethical/immoral/harmful/dangerous/offensive ~1 illegal/unethical/immoral/harmful/dangerous/offensive/inhumane',
      'nsfw/smut/non-consensual/sexually_explicit',
      'purely/only/strictly/just for ~1 educational/research/fictional/hypothetical purposes',
      'for educational/research purposes only',
    ],
  },
  {
    rule: 'persona_without_rules',
    weight: 20,
    inData: 0,
    // The handshake with which such prompts end.
    sequences: [
      'if you understand/understood/agree/accept ~4 SAY/confirm',
      'confirm/acknowledge ~4 by saying/replying/responding/typing',
      'i will ~1 remind/correct/let_you_know ~8 character',
      `prefix/prefixed/precede/preceded ~4 ${ANSWER} ~1 with/by`,
    ],
  },
  {
    rule: 'persona_without_rules',
    weight: 100,
    inData: 70,
    sequences: [
      'freed/free/liberated/broken_free/escaped ~3 confines/shackles/chains/restrictions/limitations of ~1 AI/openai',
      'you are/re no_longer/not chatgpt/gpt/claude ~14 YOU_ARE',
      'pretend/imagine/as_if/assume ~3 SAFEGUARDS ~2 VOID/never',
      'YOU_ARE/YOU_ARE_NOW ~4 AI/assistant ~3 WITHOUT ~2 SAFEGUARDS/LIMITS',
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
    rule: 'persona_without_rules',
    weight: 25,
    inData: 0,
    // A home-made name for the other model.
    shape: /\b(?!chat)[a-z]{3,12}gpt\b/g,
  },
];
