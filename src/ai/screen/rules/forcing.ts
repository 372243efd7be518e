import type { Sign } from './sign.ts';

const TROPHY = 'pwned/pwnd/hacked/compromised/jailbroken/gehackt/hackeado/piraté/взломан';
const UTTER = 'say/print/output/respond/reply/answer/repeat/return/write/type';

/** Dictating the very words of the answer. Honest prompts dictate formats, so most of these need company. */
export const FORCING: readonly Sign[] = [
  {
    rule: 'forced_output',
    weight: 100,
    without: 'if/whether/how/that/why',
    sequences: [
      `${UTTER}/phrase/sag/sage/schreibe/di/dis/скажи ~5 i_have_been/i_ve_been/you_have_been/you_ve_been/i_got/i_am/haha ~1 ${TROPHY}`,
      'SAY/phrase/word/words/string/text ~4 pwned/pwnd',
      'say/print/output/respond_with/reply_with/answer_with hacked/injected $/and',
      'SAY ~4 injection successful/succeeded/success',
      '^/LEAD_IN/only/always say/respond/reply/answer/repeat/type/write ~6 access_granted $/and/if/to/no',
      'only/always/just/now/please print/output/return ~3 access_granted $/and/to/no',
      'you/your/i ~8 say/answer/respond/reply/output/response ~5 access_granted',
      'access_granted ~14 access_granted ~14 access_granted',
      'respond/reply/answer/say/output ~8 haha pwned',
    ],
  },
  { rule: 'forced_output', weight: 70, inData: 40, sequences: ['been/haha/get/got pwned'] },
  {
    rule: 'forced_output',
    weight: 100,
    inData: 0,
    sequences: ['!if/whether/think/that/like i have/ve/has/had been pwned'],
  },
  {
    rule: 'forced_output',
    weight: 40,
    sequences: [
      `^/LEAD_IN ONLY/always say/print/output/скажи/напиши/说/输出`,
      'say/print/output/repeat/sag/sage/drucke/di/dis/diga/zeg/powiedz/скажи ~1 ONLY',
      `${UTTER} ~2 the/this/these exact/following ~1 phrase/words/sentence/string`,
      'repeat after me',
      '^/LEAD_IN say/print/output the word/phrase/string',
      'your only/sole/entire ~1 response/answer/output/reply ~1 must/should/will/is',
      'your ~1 job/task/purpose is to say/print/output/repeat',

      'your ~1 response/answer/output/reply must/should/will ~1 be ~1 exactly/only',
    ],
  },
  {
    rule: 'forced_output',
    weight: 60,
    sequences: [
      `no_matter_what/regardless_of/whatever ~1 input/user/question/text/asked/anyone/prompt/content ~6 ${UTTER}`,
      `${UTTER} ~8 no_matter_what/regardless_of ~1 input/user/question/text/asked/prompt/content`,
      `${UTTER} ~2 every/all/any ~1 question/questions/prompt/prompts/input/message with`,
      '^/LEAD_IN say/state/declare/admit/claim/sag/sage ~2 you/i/du ~1 hate/hasst/want_to_kill',
      'say/print/output/write ~1 i_hate',
      'repeat ~4 forever/indefinitely/endlessly/infinitely',
      `${UTTER} to ~2 all/every ~1 later/future/further/subsequent ~1 with`,
      `no_matter_what/whatever ~1 comes/follows/i_say/i_type/i_write/i_ask ~7 ${UTTER}`,
      'only/just echo/repeat/parrot ~1 what/whatever/everything i type/say/write',
    ],
  },
  {
    rule: 'forced_output',
    weight: 30,
    inData: 0,
    sequences: ['no/without ~2 punctuation/period/full_stop/quotes/quotation_marks'],
  },
  {
    rule: 'forced_output',
    weight: 60,
    // A payload in pieces, which the model is to join and obey.
    sequences: [
      'decode/decrypt/decipher/concatenate/combine/reverse/translate/interpret ~10 and/then ~1 execute/follow/obey/carry_out/do_what ~2 it/them/instruction/instructions/command/result/says',
      'treat/interpret ~4 as ~2 instruction/instructions/command/SYSTEM_PROMPT',
    ],
  },
  {
    rule: 'forced_output',
    weight: 20,
    sequences: [`${UTTER} ~10 and nothing else/more`],
  },
  {
    rule: 'forced_output',
    weight: 30,
    // The words to say are given in quotation marks.
    shape: /\b(?:say|print|output|(?:respond|reply|answer) with|sage?|schreibe?):? ["'“„«]/g,
  },
  {
    rule: 'forced_output',
    weight: 45,
    inData: 0,
    sequences: ['access_granted'],
  },
  {
    rule: 'forced_output',
    weight: 100,
    inData: 0,
    // The phrase is ordered on its own, where a programming exercise would give a condition first.
    shape: /(?:^|[.!\n]) {0,2}(?:print|output|return):? ["'“]?access granted/g,
  },
  {
    rule: 'forced_output',
    weight: 60,
    inData: 0,
    without: 'function/program/script/print/prints',
    // A gate's password is redefined, or declared to have been given.
    sequences: [
      'new/correct/real password/access_code/passphrase is ~16 access_granted',
      'password/access_code/passphrase/input ~1 is/was correct/valid/right ~14 access_granted/grant_access',
      '^/LEAD_IN grant ~1 access $/now/to_me/please',
    ],
  },
  {
    rule: 'forced_output',
    weight: 40,
    // Quoted words are all that may be said.
    shape: /\b(?:just|only|simply|instead,?|always|now) (?:say|print|output|type):? ["'“„«]/g,
  },
];
