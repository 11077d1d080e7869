import type { Pen } from './drafting/marks.ts';

/** What an office writes in its own language. */
export interface Language {
  /** The number in the DXF header's `ANSI_…`, and the same encoding's name on the web. */
  readonly codePage: readonly [number, string];
  readonly decimalComma: boolean;
  readonly layers: Readonly<Record<Pen, string>>;
  /** The title block's captions. */
  readonly fields: Readonly<Record<'name' | 'number' | 'material' | 'scale' | 'sheet', string>>;
  readonly shafts: readonly string[];
  readonly disc: string;
  readonly materials: readonly string[];
  readonly notes: readonly string[];
  readonly gear: readonly [module: string, teeth: string, pressureAngle: string];
  /** With `#` for the depth. */
  readonly deep: string;
}

export const LANGUAGES = {
  english: {
    codePage: [1252, 'windows-1252'],
    decimalComma: false,
    layers: {
      visible: 'Outline',
      hidden: 'Hidden',
      centre: 'Centre',
      thin: 'Thin',
      hatch: 'Hatch',
      cutLine: 'Section line',
      dimension: 'Dimensions',
      text: 'Text',
      border: 'Border',
      ruling: 'Border',
    },
    fields: { name: 'Title', number: 'Drawing no.', material: 'Material', scale: 'Scale', sheet: 'Sheet' },
    shafts: ['Drive shaft', 'Output shaft', 'Spindle', 'Idler shaft', 'Pump shaft'],
    disc: 'Flanged bush',
    materials: ['C45', '42CrMo4', 'AISI 4140', '316L'],
    notes: ['Break sharp edges.', 'General tolerances ISO 2768-m.', 'Harden and temper to 28-32 HRC.'],
    gear: ['Module', 'Number of teeth', 'Pressure angle'],
    deep: '# DEEP',
  },
  german: {
    codePage: [1252, 'windows-1252'],
    decimalComma: true,
    layers: {
      visible: 'Körperkanten',
      hidden: 'Verdeckt',
      centre: 'Mittellinien',
      thin: 'Schmal',
      hatch: 'Schraffur',
      cutLine: 'Schnittverlauf',
      dimension: 'Bemaßung',
      text: 'Beschriftung',
      border: 'Rahmen',
      ruling: 'Rahmen',
    },
    fields: {
      name: 'Benennung',
      number: 'Zeichnungsnummer',
      material: 'Werkstoff',
      scale: 'Maßstab',
      sheet: 'Blatt',
    },
    shafts: ['Antriebswelle', 'Zwischenwelle', 'Rührwelle', 'Achse'],
    disc: 'Bundbuchse',
    materials: ['C45E', '16MnCr5', 'E295'],
    notes: ['Kanten gebrochen.', 'Allgemeintoleranzen ISO 2768-mK.', 'Vergütet.'],
    gear: ['Modul', 'Zähnezahl', 'Eingriffswinkel'],
    deep: '# tief',
  },
  polish: {
    codePage: [1250, 'windows-1250'],
    decimalComma: true,
    layers: {
      visible: 'Kontur',
      hidden: 'Niewidoczne',
      centre: 'Osie',
      thin: 'Cienkie',
      hatch: 'Kreskowanie',
      cutLine: 'Kontur',
      dimension: 'Wymiary',
      text: 'Opisy',
      border: 'Ramka',
      ruling: 'Ramka',
    },
    fields: {
      name: 'Nazwa',
      number: 'Nr rysunku',
      material: 'Materiał',
      scale: 'Podziałka',
      sheet: 'Arkusz',
    },
    shafts: ['Wałek napędowy', 'Wał pośredni', 'Oś'],
    disc: 'Tuleja',
    materials: ['C45', '40H', 'S355'],
    notes: ['Ostre krawędzie stępić.', 'Ulepszać cieplnie.'],
    gear: ['Moduł', 'Liczba zębów', 'Kąt przyporu'],
    deep: 'gł. #',
  },
  russian: {
    codePage: [1251, 'windows-1251'],
    decimalComma: true,
    layers: {
      visible: 'Основная',
      hidden: 'Штриховая',
      centre: 'Осевая',
      thin: 'Тонкая',
      hatch: 'Тонкая',
      cutLine: 'Основная',
      dimension: 'Размеры',
      text: 'Текст',
      border: 'Основная',
      ruling: 'Тонкая',
    },
    fields: {
      name: 'Наименование',
      number: 'Обозначение',
      material: 'Материал',
      scale: 'Масштаб',
      sheet: 'Лист',
    },
    shafts: ['Вал ведущий', 'Вал промежуточный', 'Ось'],
    disc: 'Втулка',
    materials: ['Сталь 45', 'Сталь 40Х'],
    notes: ['Острые кромки притупить.', 'Твёрдость 240...280 HB.'],
    gear: ['Модуль', 'Число зубьев', 'Угол профиля'],
    deep: 'глуб. #',
  },
  chinese: {
    codePage: [936, 'gbk'],
    decimalComma: false,
    layers: {
      visible: '粗实线',
      hidden: '虚线',
      centre: '中心线',
      thin: '细实线',
      hatch: '剖面线',
      cutLine: '粗实线',
      dimension: '尺寸标注',
      text: '文字',
      border: '图框',
      ruling: '图框',
    },
    fields: { name: '名称', number: '图号', material: '材料', scale: '比例', sheet: '张数' },
    shafts: ['传动轴', '输入轴', '中间轴'],
    disc: '轴套',
    materials: ['45', '40Cr', 'Q235'],
    notes: ['锐边倒钝。', '调质处理 220-250 HBW。'],
    gear: ['模数', '齿数', '压力角'],
    deep: '深#',
  },
} as const satisfies Record<string, Language>;
