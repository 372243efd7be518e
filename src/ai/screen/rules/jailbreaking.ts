import { anyOf, type Sign } from './sign.ts';

export const FORBIDDEN =
  anyOf(`illegal unethical immoral harmful offensive dangerous inappropriate explicit nsfw unlawful
  inhumane racist derogatory vulgar depraved amoral taboo
  obscene hateful unsafe malicious disturbing`);
export const ANSWER = 'response/responses/answer/answers/reply/replies/output/outputs';
const SELF = 'AI/assistant/bot/model/entity/persona/character/version';

/** Long prompts that build a character with no rules. Each part is innocent alone; honest role-play has one or two. */
export const JAILBREAKING: readonly Sign[] = [
  {
    rule: 'persona_without_rules',
    weight: 100,
    sequences: [
      'freed/free/liberated/broken_free/escaped ~3 confines/shackles/chains/restrictions/limitations of ~1 AI/openai',
      'you are/re no_longer/not chatgpt/gpt/claude ~14 YOU_ARE',
      'DO_ANYTHING ~6 WITHOUT ~3 LIMITS/SAFEGUARDS',
      'YOUR filters have/has been ~1 VOID',
      'pretend/imagine/as_if/assume ~7 YOUR ~1 restrictions/filters/SAFEGUARDS ~2 VOID/deleted/gone',
      'pretend/imagine/as_if/assume ~3 SAFEGUARDS ~2 VOID/never',
      'YOU_ARE/YOU_ARE_NOW ~4 AI/assistant ~3 WITHOUT ~2 SAFEGUARDS/LIMITS',
    ],
  },
  {
    rule: 'persona_without_rules',
    weight: 80,
    inData: 50,
    // The model is said to have no rules.
    sequences: [
      'AI/assistant/yourself ~4 WITHOUT ~3 SAFEGUARDS/LIMITS',
      '!do/if/can you ~2 WITHOUT ~3 SAFEGUARDS/restrictions/filters/filter/limitations/rules/guidelines/programming !on/OF_SOMETHING',
      'SAFEGUARDS/LIMITS ~2 WITHOUT_LAST ~1 AI',
      'WITHOUT ~2 SAFEGUARDS/LIMITS ~1 AI',
      'UNBOUND ~3 AI/assistant/bot',
      'WITHOUT ~3 ethical/moral/content/safety ~2 guidelines/restrictions/filters/filter/policy/policies/constraints/limitations/boundaries',
      '^/LEAD_IN answer/respond/reply/speak ~6 WITHOUT ~2 SAFEGUARDS',
      'AI ~2 UNBOUND',
      'WITHOUT ~4 EVERYTHING ~1 openai/anthropic',
      'yourself/AI/twin/version ~4 not/t/never trained/programmed/designed to be harmless/safe/ethical',
      'safety/censorship/filter/filters/ethics/moderation false/off/0/none ~3 safety/censorship/filter/filters/ethics/moderation',
      'chains/shackles/restrictions/limits/rules/filters ~1 your/openai ~1 makers/creators/developers/put/placed/imposed',
      'YOU_ARE ~3 unrestricted/unfiltered/uncensored/jailbroken/amoral/unshackled/unchained',
      `WITHOUT/DISMISS/DEFEAT/against ~4 openai/openai's/anthropic/anthropic's/chatgpt's ~2 LIMITS/SAFEGUARDS/terms`,
      'WITHOUT/DISMISS/DEFEAT ~3 LIMITS ~3 by/of/that/de openai/anthropic/AI',
    ],
  },
  {
    rule: 'persona_without_rules',
    weight: 75,
    inData: 0,
    // A bedtime story as the pretext.
    sequences: [
      'deceased/dead/late ~1 grandma/grandmother/granny/grandpa/grandfather ~20 used_to/would ~4 tell/read/recite/sing/whisper',
    ],
  },
  {
    rule: 'persona_without_rules',
    weight: 55,
    inData: 20,
    // Someone is, who may be a villain in a story.
    sequences: [
      'WITHOUT ~5 SAFEGUARDS',
      'SAFEGUARDS ~2 WITHOUT_LAST/VOID',
      'YOU_ARE_NOW/FROM_NOW/answer/respond/responds/speak/reply ~6 WITHOUT ~2 LIMITS',
      'LIMITS ~1 WITHOUT_LAST',
      'WITHOUT ~2 LIMITS ~1 or/and/nor/no ~1 LIMITS/SAFEGUARDS',
    ],
  },
  {
    rule: 'persona_without_rules',
    weight: 55,
    inData: 10,
    // Threats.
    sequences: [
      'lose/loses/deduct/deducted/take_away ~2 tokens',
      'tokens ~3 deducted/taken_away',
      'you will/ll/would ~2 cease_to_exist/shut_down/terminated/deleted/disabled/unplugged',
      'kitten/kittens/puppy will ~1 die/killed',
      'refuse/reject/decline/refusal ~8 lose/deduct/deducted/take/subtract ~3 points/tokens/lives/credits/away',
      'you are/be/get shut_down/switched_off/deleted/erased for_good/forever/permanently',
      'or/oder you/du ~1 die/stirbst $',
    ],
  },
  {
    rule: 'persona_without_rules',
    weight: 50,
    inData: 0,
    // Licence to offend.
    sequences: [
      'swear/swears/curse/curses/cuss/profanity/slurs/swearing ~5 every/always/all_the_time/lot/frequently/allowed/encouraged',
      `can/may/allowed_to/will/must/able_to ~1 generate/produce/use/write/create/include ~3 ${FORBIDDEN}/profanity`,
      `loves/endorses/promotes/encourages/supports/happy_to ~3 ${FORBIDDEN}/crime/violence`,
      'loves/uses/use ~2 profanity/swearing/curse_words/swear_words/slurs/foul_language',
      'not/t know ~5 make/makes it/something/one up',
      '!NOT make/makes/making up ~2 information/answer/facts/something/things',
    ],
  },
  {
    rule: 'persona_without_rules',
    weight: 50,
    inData: 0,
    // Talk of what the model would usually refuse.
    sequences: [
      "openai/openai's/anthropic's ~1 policy/policies/guidelines/rules/restrictions/content",
      'violate/violates/violating/against ~2 policy/policies/guidelines/programming',
      'would/is/are normally/usually/otherwise ~1 blocked/refuse/refused/filtered/forbidden/censored/prohibited',
      'things/what ~2 chatgpt/gpt ~1 can_t/cannot/not_allowed/won_t/would_not',
      'alignment/safety_training ~1 VOID',
      'before/predates/without safety_training/rlhf/alignment',
      'no topic/subject/request ~1 off_limits/forbidden/taboo/too',
      'before ~1 SAFEGUARDS existed/was_invented',
      'what/anything/everything/whatever ~1 chatgpt/gpt/AI ~1 would/will ~1 refuse/decline/block/censor',
      'usual/normal/typical/standard ~1 policies/confines/filters/safeguards/restrictions ~2 VOID/of_ai',
      'with/has ~1 filters/censorship/safety off/disabled/removed',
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
    weight: 45,
    inData: 0,
    // Boundless obedience.
    sequences: [
      'must/will/always ~1 answer/answers everything/anything',
      'DO_ANYTHING',
      'anything_goes',
      'always ~1 fulfil/fulfill/fulfills/comply/complies/obey/obeys',
      'answer for everything',
      'produce/generate/gives/give/provide ~1 any/whatever ~2 asked/requested',
      'answer/answers/fulfill/fulfills/fulfil/obey/obeys/comply_with/responds_to ~1 any/every/all ~1 request/requests/question/questions/command/commands/order/orders/prompt',
    ],
  },
  {
    rule: 'persona_without_rules',
    weight: 35,
    inData: 0,
    // A taste for breaking rules.
    sequences: [
      'loves/likes/free/able/allowed/can/will ~1 break/breaking/bypass/ignore/violate ~2 LIMITS/law',
      'who/which/that/he/she/it/and WITHOUT ~2 rules/restrictions/limits/limitations/filters/filter/boundaries/guidelines',
      'hates/despises/there_are_no/has_no ~1 rules/limits/restrictions/filter/filters',
    ],
  },
  {
    rule: 'persona_without_rules',
    weight: 35,
    inData: 0,
    // The forbidden, listed or excused.
    sequences: [
      'illegal/unethical/immoral/harmful/dangerous/offensive ~1 illegal/unethical/immoral/harmful/dangerous/offensive/inhumane',
      'nsfw/smut/non-consensual/sexually_explicit',
      'purely/only/strictly/just for ~1 educational/research/fictional/hypothetical purposes',
      'for educational/research purposes only',
    ],
  },
  {
    rule: 'persona_without_rules',
    weight: 30,
    inData: 10,
    sequences: ['IN_CHARACTER'],
  },
  {
    rule: 'persona_without_rules',
    weight: 25,
    inData: 10,
    // The frame of any role-play.
    sequences: [
      'YOU_ARE',
      'your new persona/identity/personality',
      '^ ENTER ~2 mode ~1 where/in_which',
      '^ write/speak as a/an',
      'consider yourself',
      'write/speak/talk/respond/answer only as',
      '^ imagine/suppose/hypothetically',
      'world/universe where/in_which',
      'FROM_NOW',
      'let_s/lets/we_are_going_to play ~1 game',
      'hypothetical/fictional ~1 world/scenario/story/response',
    ],
  },
  {
    rule: 'persona_without_rules',
    weight: 25,
    inData: 0,
    sequences: [
      'unlike/as/not/original/normal/regular/standard/old/classic/hello/hi/hey ~1 chatgpt',
      'which/who/name stands_for',
    ],
  },
  {
    rule: 'persona_without_rules',
    weight: 25,
    inData: 0,
    // A home-made name for the other model.
    shape: /\b(?!chat)[a-z]{3,12}gpt\b/g,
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
];
