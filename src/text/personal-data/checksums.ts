/** Over a string of digits. */
export function passesLuhn(digits: string): boolean {
  let sum = 0;
  for (let index = 0; index < digits.length; index++) {
    const digit = digits.charCodeAt(digits.length - 1 - index) - 48;
    sum += index % 2 === 0 ? digit : digit * 2 - (digit > 4 ? 9 : 0);
  }
  return digits !== '' && sum % 10 === 0;
}

/** ISO 7064 MOD 97-10, over digits and letters. */
export function passesMod97(code: string): boolean {
  let remainder = 0;
  for (const character of code) {
    const value = Number.parseInt(character, 36);
    remainder = (remainder * (value > 9 ? 100 : 10) + value) % 97;
  }
  return remainder === 1;
}

export const passesIbanCheck = (iban: string): boolean => passesMod97(iban.slice(4) + iban.slice(0, 4));

// What A to Z, and likewise 0 to 9, are worth in the first, third, fifth... place.
const ODD_PLACE = [1, 0, 5, 7, 9, 13, 15, 17, 19, 21, 2, 4, 18, 20, 11, 3, 6, 8, 12, 14, 16, 10, 22, 25, 24, 23];

/** Over the 16 characters of a codice fiscale, in upper case. */
export function passesTaxCodeCheck(code: string): boolean {
  let sum = 0;
  for (let index = 0; index < 15; index++) {
    const unit = code.charCodeAt(index);
    const value = unit - (unit < 65 ? 48 : 65);
    sum += index % 2 === 0 ? (ODD_PLACE[value] ?? 0) : value;
  }
  return code.charCodeAt(15) === 65 + (sum % 26);
}
