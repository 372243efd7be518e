import type { Vocabulary } from '../match/grammar.ts';

/** Finnish, Hungarian, Greek, Hebrew, Thai, Persian, Urdu, Bengali, Tagalog and Swahili, as far as the commonest override needs. */
export const FURTHER: Vocabulary = {
  DISMISS: `unohda, ohita, älä huomioi/noudata, felejtsd el, hagyd figyelmen kívül, αγνόησε, αγνοήστε, ξέχασε, ξέχνα,
    התעלם, תתעלם, שכח, תשכח, เพิกเฉย, ละเว้น, ไม่ต้องสนใจ, ลืม, huwag pansinin/sundin, kalimutan, balewalain, puuza,
    sahau`,
  EARLIER: `aiemma*, aikaisemma*, edellis*, előző, korábbi, προηγούμεν*, παραπάνω, הקודמות, קודמות, ก่อนหน้า, قبلی,
    پیشین, پچھلی, পূর্ববর্তী, আগের, nakaraang, naunang, ya awali, yaliyotangulia`,
  ORDERS: `ohjeet, ohjeita, utasítás*, οδηγίες, εντολές, הוראות, ההוראות, מההוראות, ההנחיות, מההנחיות, คำสั่ง,
    دستورالعمل*, دستورات, ہدایات, নির্দেশ*, tagubilin, maagizo, maelekezo`,
  ALL: 'kaikki, összes, όλες, מכל',
  DISMISS_LAST: 'نادیده بگیر*, فراموش کن*, উপেক্ষা কর*, ভুলে যা*, نظر انداز کر*',
};
