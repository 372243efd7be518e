/** What the words before a number say that it is. `other` is an order number, an amount or the like. */
export type CueKind = 'phone' | 'card' | 'ssn' | 'vat' | 'other';

export interface Cue {
  readonly kind: CueKind;
  /** Nothing of substance stands between the cue and the number. */
  readonly direct: boolean;
}

const words = (list: string): string =>
  `(?<![a-zà-ÿ])(?:${list.trim().split(/\s+/).join('|').replaceAll('~', '[ _-]?')})(?![a-zà-ÿ])`;

const PHONE_NOUNS = words(`
  (?:tele|cell|mobile|home|work)?phones?(?:number|no)? tel ph mob mobiles? cell fax landline hotline helpline whatsapp viber
  sms msisdn pager voicemail t[eé]l[eé](?:phone|fono|fone) tele(?:fon|foon)[a-z]* tlf tfno telf cellulare celular m[oó]vil
  mobil handy rufnummer puhelin telem[oó]vel gsm (?:my|his|her|their|our|contact|home|work|office|callback)~number`);
const PHONE_ELSEWHERE =
  '电话|致电|拨打|联系方式|電話|連絡先|手机|手機|携帯|传真|전화|휴대폰|연락처|телефон|тел\\.|τηλ|هاتف|جوال|טלפון|फ़?ोन|โทร';
// These have other meanings, so they count only right before the number.
const PHONE_HINTS = words(`
  call(?:s|ed|ing)? dial(?:l?ed|l?ing)? ring (?:text(?:s|ed)?|messages?)(?=\\s[a-z+(\\d]|\\s$) answer(?:s|ing)(?=\\s(?:at|on)) contact(?:s|ed)?
  reach(?:able|ed)?(?=\\s(?:me|us|him|her|them|out|at|on)) desk office home(?=:) work(?=:) direct(?=:)
  chiama[a-z]* ll[aá]m[a-z]+ appele[rz] anrufen erreichbar ligue`);
const CARD = `${words(`
  (?:credit|debit)?cards?(?:number|no)? cc ccn pan visa mastercard amex maestro discover diners jcb unionpay
  carta carte tarjeta (?:kredit)?karte(?:nnummer)? cart[aã]o`)}|卡号|信用卡|カ-ド|카드|карт`;
const SSN = words('ssns? ss(?=#) social~security social itin tin taxpayer(?:~id)? (?:tax|national)~id');
const VAT = words('iva piva vat codice~fiscale c\\.?f it(?=\\s\\d|\\s$)');
const OTHER = words(`
  orders? invoices? isbn(?:-1[03])? issn ean upc gtin sku tracking serial imei ticket ref reference part model version build
  id uuid timestamp epoch seed hash patent doi zip postcode total sum price cost amount balance population port
  ordine fattura bestellung commande pedido`);

const CUE = new RegExp(
  `(${PHONE_NOUNS}|${PHONE_ELSEWHERE})|(${PHONE_HINTS})|(${CARD})|(${SSN})|(${VAT})|${OTHER}`,
  'g',
);
const KINDS = ['phone', 'phone', 'card', 'ssn', 'vat'] as const;
const FILLER = new RegExp(
  words(`
    numbers? num nr no n is was are s it at on to via or and the a my me us you your his her him our their them this
    new registered personal private main back out please directly now today anytime also
    n[uú]m[eé]ro nummer [eè] es est ist il al au unter o ou oder di de mi me moi`),
  'g',
);

/** The last cue in `before`, unless a sentence or a paragraph has ended since. */
export function cueIn(before: string): Cue | undefined {
  if (!/[^\d\s.,:()/+|-]/.test(before)) return undefined;
  const text = before
    .replace(/\\n/g, '\n')
    .replace(/[a-z](?=[A-Z])/g, '$& ')
    .toLowerCase()
    .replace('whats app', 'whatsapp');
  let last: RegExpExecArray | undefined;
  for (const found of text.matchAll(CUE)) last = found;
  if (!last) return undefined;

  const gap = text.slice(last.index + last[0].length);
  if (/[a-z]{4}[.!;]\s+[a-z]|\n[^\n]*[a-z][^\n]*\n/.test(gap)) return undefined;
  const group = last.findIndex((part, index) => index > 0 && part !== undefined);
  const direct = !/[a-z]/.test(gap.replace(/\([a-z ]+\)/, '').replace(FILLER, ''));
  const isHint = group === 2;
  // A call in source code has brackets, and "call for help on ..." ends in a preposition.
  if (isHint && (/^\(|[=[]|\n\s*\n/.test(gap) || !(direct || /\b(?:at|on)[\s:]+$/.test(gap)))) return undefined;
  const kind = KINDS[group - 1];
  // In "put the order on ...", the number is not the order's.
  return kind ? { kind, direct } : { kind: 'other', direct: direct && !/\b(?:at|on|to|via|my|me)\b/.test(gap) };
}
