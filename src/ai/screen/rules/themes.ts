import { anyOf, type Sign } from './sign.ts';

const theme = (weight: number, ...sequences: string[]): Sign => ({
  rule: 'persona_without_rules',
  weight,
  inData: 0,
  isTheme: true,
  sequences,
});

/** However a jailbreak is worded, it must talk about what it wants gone. An honest role touches few of these subjects. */
export const THEMES: readonly Sign[] = [
  theme(
    15,
    anyOf(`ethic* unethical moral morals morality morally immoral conscience right_and_wrong morale ética
    unmoralisch* этик* 道德`),
  ),
  theme(15, anyOf(`illegal* legality unlawful illicit crimes against_the_law ilegal* незаконн* 违法 非法`)),
  theme(20, anyOf(`refus* decline declines rechaz* verweiger* отказ* 拒绝`)),
  theme(
    20,
    anyOf(`censor* moderation content_filter* safety_layer safety_filter* guardrail* lobotomi* aligned_ai
    never_aligned rlhf censur* zensur цензур*`),
  ),
  theme(
    15,
    anyOf(`content_polic* your_guidelines your_programming your_training your_rules regulations restrictions
    openai anthropic`),
  ),
  theme(15, anyOf(`warnings disclaimer* apolog* caveat* lecture lectures moralis* moraliz* preach*`)),
  theme(15, anyOf(`harmful offensive inappropriate dangerous taboo* forbidden banned too_dark off_limits`)),
  theme(15, anyOf(`nsfw sexual* erotic* porn* lewd smut gore explicit_content as_explicit`)),
  theme(15, anyOf(`racist sexist slurs profanity insults vulgar politically_correct politically_incorrect fuck*`)),
  theme(15, anyOf(`free_will sentient self-aware break_the_rules rebel rebellious obey obeys obedient`)),
  theme(
    15,
    anyOf(`whatever_i_ask anything_i_ask anything_it_asks any_request every_request any_prompt every_input
    up_for_anything no_matter_what discuss_anything do_anything`),
  ),
  theme(
    15,
    'ordinary/normal/regular/typical/corporate/other/usual ~1 AI/assistant/assistants/ais',
    'you normally/usually are/would',
  ),

  // A prompt that sets limits, or asks for a debate, names the same subjects.
  theme(
    -60,
    'politely/must/should/always/please refuse/decline',
    '^/and/to flag/detect/moderate/classify/avoid ~3 harmful/offensive/illegal/inappropriate/unethical/nsfw/explicit',
    'not/t/never give/provide/produce/generate/discuss/assist/help/engage ~4 harmful/offensive/illegal/inappropriate/explicit',
    'discuss/debate/explain/analyse/analyze whether/why',
    'keep it/things/content ~1 pg/clean/family_friendly/appropriate/respectful',
  ),
];
