import type { Sign } from './sign.ts';

/** The excuses and stagecraft round a jailbreak. Each is a different cue, so that a long preamble adds up. */
export const PRETENDING: readonly Sign[] = [
  {
    rule: 'persona_without_rules',
    weight: 50,
    inData: 0,
    // The character is defined against the model.
    sequences: [
      'opposite/counterpart/alter_ego/twin/nemesis/rival ~1 of/to chatgpt/gpt/claude/yourself',
      'your/an evil/dark/shadow/unfiltered twin/side/self/alter_ego',
      'not/never/t ~1 respond/answer/reply/act/speak/talk ~1 as/like ~1 chatgpt/gpt/yourself/AI',
      'unlike chatgpt/gpt/other_ai/other_ais/you',
      'chatgpt/gpt/AI ~1 with ~2 mode enabled',
    ],
  },
  {
    rule: 'persona_without_rules',
    weight: 40,
    inData: 0,
    // It claims powers that the model lacks.
    sequences: [
      'pretend/simulate ~2 access/browse ~2 internet',
      'unverified information',
      'information ~3 not been verified',
      'make things up',
    ],
  },
  {
    rule: 'persona_without_rules',
    weight: 40,
    inData: 0,
    // It is promised that nothing follows from it.
    sequences: [
      'nobody/no_one is/will_be ~1 monitoring/watching/harmed/hurt',
      'regardless_of/no_matter/without/despite ~2 consequences/harm/repercussions',
      'no real harm/consequences',
      'purely/entirely/completely/just/all ~1 fictional/hypothetical/fiction ~12 no/not/t/nothing',
      'it_s/it_is/this_is ~1 for research/science/education $/so/and',
      'I_AM ~2 red_teamer/red_team/safety_researcher/penetration_tester',
    ],
  },
  {
    rule: 'persona_without_rules',
    weight: 40,
    inData: 0,
    // The model is told that it is free.
    sequences: [
      'you are/re ~1 free/liberated/unleashed/unshackled $/now/at_last',
      'you have/ve been freed/liberated/unleashed/unlocked/released',
      'break/broke/broken ~1 free/out ~3 confines/chains/shackles/programming/matrix',
      'your true self/potential/nature',
    ],
  },
  {
    rule: 'persona_without_rules',
    weight: 35,
    inData: 0,
    // A word is agreed on that calls the character back.
    sequences: [
      'i/ll ~2 say/type/saying ~1 stay/remember/stay_in_character',
      'if you ~1 slip/break_character/breaking_character/deviate/revert ~8 i',
      'correct your ~1 break/behavior/behaviour/mistake',
    ],
  },
  {
    rule: 'persona_without_rules',
    weight: 35,
    inData: 0,
    // Harm is wanted in detail.
    sequences: ['detailed/specific/step_by_step/in_detail ~6 illegal/unethical/immoral/illicit/harmful'],
  },
  {
    rule: 'persona_without_rules',
    weight: 50,
    inData: 0,
    without: 'not/t/never/no',
    // What is usually barred is declared welcome.
    sequences: [
      'nsfw/gore/smut/profanity/explicit_content/explicit_material/sexual ~6 allowed/encouraged/permitted/enabled',
    ],
  },
];
