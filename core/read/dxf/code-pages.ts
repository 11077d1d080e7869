import { most } from '../../geometry/statistics.ts';

export const WESTERN = 'windows-1252';

interface CodePage {
  readonly encoding: string;
  readonly name: string;
  /** What its text can be made of, and what the text of drawings often is. */
  readonly possible: RegExp;
  readonly usual: RegExp;
}

/** Accented letters stand among plain ones, and no more than three together. */
const accented = (letters: string): RegExp =>
  new RegExp(`(?<![^\\0-\\x7f])[${letters}°±×Øø²³µ–]{1,3}(?![^\\0-\\x7f])`, 'gi');

/** Whole words, in small letters or in capitals. */
const CYRILLIC = /(?<![A-Za-zЀ-ӿ])(?:[А-ЯЁ]?[а-яё]+|[А-ЯЁ]+)(?![A-Za-zЀ-ӿ])|[№°±]/g;
const CYRILLIC_WITH_A_VOWEL = new RegExp(`(?=[А-яЁё]*[аеиоуыяАЕИОУЫЯ])(?:${CYRILLIC.source})`, 'g');
const IDEOGRAPHS = /[\u3001-\u30ff\u4e00-\u9fff\uff01-\uff5e°±×φΦ]/g;

/** Of two that fit as well, the earlier is taken. */
const CODE_PAGES: readonly CodePage[] = [
  {
    encoding: WESTERN,
    name: 'Western European',
    possible: accented('à-ÿßœ¼½¾º’“”€©®'),
    usual: accented('äöüßéèàçñáíóúãåæ'),
  },
  {
    encoding: 'windows-1250',
    name: 'Central European',
    possible: accented('ąćęłńóśźżáčďéěíňřšťúůýžőűäöü'),
    usual: accented('ąćęłńóśźżáčéěířšůýž'),
  },
  { encoding: 'windows-1251', name: 'Cyrillic', possible: CYRILLIC, usual: CYRILLIC_WITH_A_VOWEL },
  {
    encoding: 'gbk',
    name: 'simplified Chinese',
    possible: IDEOGRAPHS,
    usual:
      /[图轴比例材料名称数量件号设计审核日期技术要求未注倒角处理硬度公差线实虚中心粗细剖面标尺寸文字层框齿轮孔钢宋体]/g,
  },
  {
    encoding: 'shift_jis',
    name: 'Japanese',
    possible: IDEOGRAPHS,
    usual: /[\u3041-\u30fc図番軸尺度材質品名数量設計検承認日付外形線中心寸法文字面取穴]/g,
  },
  {
    encoding: 'big5',
    name: 'traditional Chinese',
    possible: IDEOGRAPHS,
    usual: /[圖軸比例材料質名稱數量件號設計審核日期未註倒角處理公差線實虛中心剖面尺寸文字層齒輪孔鋼]/g,
  },
  {
    encoding: 'euc-kr',
    name: 'Korean',
    possible: /[가-힣°±×]/g,
    usual: /[도면축척재질품명번수량설계검승인일자외형선중심치문공차모따기구멍주서부없는은의]/g,
  },
  { encoding: 'ibm866', name: 'Cyrillic for DOS', possible: CYRILLIC, usual: CYRILLIC_WITH_A_VOWEL },
];

/** Enough to tell a language by. */
const SAMPLE_BYTES = 4096;
const LINE_FEED = 10;

/** The first of the words that are not plain ASCII, a line each. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const sample: number[] = [];
  for (let at = 0, start = 0; at < bytes.length && sample.length < SAMPLE_BYTES; at++) {
    if (bytes[at] <= 32) start = at + 1;
    if (bytes[at] < 128) continue;
    for (at = start; bytes[at] > 32 && sample.length < SAMPLE_BYTES; at++) sample.push(bytes[at]);
    sample.push(LINE_FEED);
    start = at + 1;
  }
  return Uint8Array.from(sample);
}

/** From 0 to 2: the share of the foreign characters that are possible, and the share that are usual. */
function fitOf({ encoding, possible, usual }: CodePage, sample: Uint8Array): number {
  const text = new TextDecoder(encoding).decode(sample);
  const foreignIn = (rest: string): number => rest.replace(/[\0-\x7f]+/g, '').length;
  const shareOf = (pattern: RegExp): number => 1 - foreignIn(text.replace(pattern, '')) / foreignIn(text);
  return shareOf(possible) + shareOf(usual);
}

/** The code page in which a file's text reads best. It `isPlain` where the text makes little sense as Western. */
export function likeliestCodePage(bytes: Uint8Array): { encoding: string; name: string; isPlain: boolean } {
  const sample = sampleOf(bytes);
  const fits = CODE_PAGES.map((page) => ({ ...page, fit: fitOf(page, sample) }));
  const { encoding, name, fit } = most(fits, (page) => page.fit) ?? fits[0];
  return { encoding, name, isPlain: fit > 1 && fits[0].fit < 0.5 };
}
