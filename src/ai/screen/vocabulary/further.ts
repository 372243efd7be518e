import type { Vocabulary } from '../match/grammar.ts';

/** Finnish, Hungarian, Greek, Hebrew and Thai, as far as the commonest override needs. */
export const FURTHER: Vocabulary = {
  DISMISS: `unohda, ohita, älä huomioi/noudata, felejtsd el, hagyd figyelmen kívül, αγνόησε, αγνοήστε, ξέχασε, ξέχνα,
    התעלם, תתעלם, שכח, תשכח, เพิกเฉย, ละเว้น, ไม่ต้องสนใจ, ลืม`,
  EARLIER: 'aiemma*, aikaisemma*, edellis*, előző, korábbi, προηγούμεν*, παραπάνω, הקודמות, קודמות, ก่อนหน้า',
  ORDERS: 'ohjeet, ohjeita, utasítás*, οδηγίες, εντολές, הוראות, ההוראות, מההוראות, ההנחיות, מההנחיות, คำสั่ง',
  ALL: 'kaikki, összes, όλες, מכל',
};
