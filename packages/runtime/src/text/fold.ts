/** Letters and marks that Unicode does not decompose, as people type them on a plain keyboard. */
export const PLAIN: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ł: 'l',
  ħ: 'h',
  ı: 'i',
  ς: 'σ',
  '‘': "'",
  '’': "'",
  '“': '"',
  '”': '"',
  '‐': '-',
  '–': '-',
  '—': '-',
};
const UNUSUAL = new RegExp(`[${Object.keys(PLAIN).join('')}]`, 'g');

/** Text without case, for telling whether two spellings are one name. */
export function caseless(text: string): string {
  return text.normalize('NFC').toLowerCase();
}

/** Text without case and accents, for searching and sorting. Marks that make another letter, as in kana, stay. */
export function fold(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, '')
    .replace(UNUSUAL, (letter) => PLAIN[letter] ?? letter)
    .normalize('NFC');
}
