import chardet from 'chardet';
import iconv from 'iconv-lite';

const WESTERN = 'windows-1252';
/** In the order of preference among those that read equally well. */
const LATIN_PAGES = [WESTERN, 'windows-1250', 'macintosh', 'cp850'];
const DETECTION_SAMPLE_BYTES = 64 * 1024;

/** The code pages that people's files are most often in. */
export const commonCodePages: readonly string[] = [
  ...LATIN_PAGES,
  ...['cp437', 'iso-8859-2', 'iso-8859-15', 'windows-1254', 'windows-1257', 'windows-1251', 'cp866', 'koi8-r'],
  ...['windows-1253', 'windows-1255', 'windows-1256', 'windows-874', 'shift_jis', 'gbk', 'big5', 'euc-kr'],
];

/** What a wrong Latin code page makes of words: signs inside them, capitals after small letters, and holes. */
const ODDITIES = [
  /\p{L}[^\p{L}\p{ASCII}’‘´–—…\u00a0·]\p{L}/gu,
  /\p{Ll}[\p{Lu}--\p{ASCII}]|\p{L}[\p{Lu}--\p{ASCII}]\p{Ll}/gv,
  /\p{L}[‚„†‡ˆ‰‹›ƒ¤¦¨¬¯¸¹¶±÷×]|[†‡ˆ‰›ƒ¤¦¨¬¯¸¶±÷™]\p{L}/gu,
  /[\ufffd\x80-\x9f\u2500-\u25ff]/gu,
  // Letters that no Western language uses together.
  /ø.*[áíý]|[áíý].*ø|[ìù]\p{Ll}|è[áíý]/gu,
];

const UNCOMMON = /[^\p{ASCII}àáâãäåæçèéêëíñóôöøúüß’‘“”–—…«»¿¡°]/giu;
const ODDITY_WEIGHT = 4;

/** The likeliest code page of bytes that are not Unicode. */
export function detectCodePage(bytes: Buffer): string {
  const words = bytes.toString('latin1', 0, DETECTION_SAMPLE_BYTES).split(/[\s"/]+/);
  // Latin text has its accents a few at a time, among plain letters, and statistics on so few say nothing.
  const foreign = words.filter((word) => /[\x80-\xff]{4}|^[^a-z]*[\x80-\xff]{3}|(?:[\x81-\x83].){3}/is.test(word));
  if (foreign.length === 0) return likeliestLatinPage(words.filter((word) => /[\x80-\xff]/.test(word)));
  const guess = chardet
    .analyse(Buffer.from(foreign.join(' '), 'latin1'))
    .find(({ name }) => !/^(UTF|ISO-8859-1$|ASCII)/.test(name) && iconv.encodingExists(name));
  return guess?.name ?? WESTERN;
}

function likeliestLatinPage(words: readonly string[]): string {
  const bytes = Buffer.from(words.map((word) => word.slice(0, 100)).join('\n'), 'latin1');
  const oddities = LATIN_PAGES.map((page) => {
    const text = iconv.decode(bytes, page);
    const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
    return ODDITIES.reduce((sum, oddity) => sum + count(oddity) * ODDITY_WEIGHT, count(UNCOMMON));
  });
  return LATIN_PAGES[oddities.indexOf(Math.min(...oddities))] ?? WESTERN;
}
