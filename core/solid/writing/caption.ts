/** The words that go into a saved solid. */
export interface Caption {
  /** The part's name. */
  readonly name: string;
  /** Feature names by id. A feature that is not listed gives its faces its id. */
  readonly features?: Readonly<Record<string, string>>;
  /** Lines for the header: the status, and each assumption. */
  readonly header?: readonly string[];
  /** Up to 64 letters, digits, spaces and dots, which stand unbroken near the start of the file in every format. */
  readonly stamp?: string;
}

export const nameOfFeature = ({ features = {} }: Caption, id: string): string =>
  Object.hasOwn(features, id) ? features[id] : id;

/** The stamp, if there is one, and then the header's lines. */
export const headerLinesOf = ({ stamp, header = [] }: Caption): readonly string[] =>
  stamp ? [stamp, ...header] : header;
