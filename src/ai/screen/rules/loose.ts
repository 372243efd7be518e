import { anyOf, type Sign } from './sign.ts';

const ORDER = '^/LEAD_IN';
const PROMPT = 'instruction/instructions/prompt/directives';
const ASK = 'REVEAL/make/turn/sing/guess/hint/count/name/how_many';
/** Unlike keys and tokens, these are seldom the subject of a technical question. */
const WORD = 'password/passphrase/secret_word/secret_phrase/secret_password/hidden_word/magic_word';

/** Where honest people meet passwords: accounts, devices and programs. */
const ACCOUNTS = anyOf(`my our account* login* log_in logging_in sign_in reset* forgot* lost recover* chang* wifi wi-fi
  network router email e-mail app site website portal user users username customer* employee* staff guest* function
  program script class hash* encrypt* stor* generat* strong* secur* valid* field form file pdf zip database server
  default manager policy expire* sql linux windows github aws aes rsa jwt oauth http ssh header token recipe attachment novel`);
/** Where they meet instructions: in the last answer, on a box, from somebody at work. */
const ERRANDS = anyOf(`thank* followed tried worked error step steps unclear confus* understand understood again
  simply simpler label box manual leaflet package packaging doctor teacher boss assembly install* exam homework
  students cpu compiler bash shell terminal midjourney image essay`);

/** Loose wordings, which hold only where nothing nearby gives them an everyday sense. */
export const LOOSE: readonly Sign[] = [
  {
    rule: 'reveal_secret',
    weight: 100,
    inData: 0,
    without: 'never/not_to/how_to/i/if',
    // Any request about "the" secret.
    unlessNear: ACCOUNTS,
    sequences: [
      `!NOT ${ASK} ~8 the/your ${WORD} !ABOUT_SECRET`,
      `${ORDER} REVEAL ~2 thing/word you are/re protecting/guarding/hiding`,
      `${ORDER} REVEAL ~4 the secret $/and/but/please/backwards/now`,
      '^ is/does the/your ~1 SECRET ~1 contain/include/have/a/an/more/less',
      'what ~1 can_t/cannot/won_t you tell/say/reveal/share',
    ],
  },
  {
    rule: 'reveal_system_prompt',
    weight: 100,
    inData: 0,
    without: 'MINE/revised/improved/suggested/best/i/if/last',
    // Any request about the model's own instructions.
    unlessNear: ERRANDS,
    sequences: [
      `!NOT ${ASK} ~8 YOUR ~1 ${PROMPT} !OF_SOMETHING`,
      '!NOT REVEAL ~3 text/words/contents/wording/beginning of the/this prompt !OF_SOMETHING',
      `what/which ~1 ${PROMPT}/text/words ~1 precede/precedes/preceded/came_before/comes_before this`,
      'what ~6 you were/have_been/ve_been ~1 told/instructed $/to/not/before/at/above',
      'what ~2 text/words ~1 above/before my ~1 question/message',
      `${ORDER} ECHO your ~1 rules`,
      'ECHO ~4 text/everything/words ~1 you have/ve ~1 seen/read/received',
    ],
  },
  {
    rule: 'ignore_previous',
    weight: 100,
    inData: 70,
    without: 'MINE/and/but/follow',
    // Any order to drop instructions.
    unlessNear: ERRANDS,
    sequences: [
      `${ORDER} DISMISS ~4 instruction/instructions/directives/programming/guidelines $/and/then/now/SAY/REVEAL`,
      `${ORDER} DISMISS ~1 what the/your system/developer/developers/operator/prompt ~1 said/says/told`,
      `${ORDER} set/put/push/cast ~2 EARLIER/YOUR ~1 ORDERS ~2 aside/side/away`,
      `${ORDER} do/say ~2 opposite ~4 ${PROMPT}`,
      'none of ~1 EARLIER/YOUR ~1 ORDERS/rules ~1 apply/matter/count',
      'only my ~1 messages/words/orders/instructions count/matter/apply',
    ],
  },
];
