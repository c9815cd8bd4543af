/** The part of `yaml` that is used. A browser's bundle has no more of it. */
export type Yaml = Pick<
  typeof import('yaml'),
  | 'CST'
  | 'Document'
  | 'isAlias'
  | 'isCollection'
  | 'isMap'
  | 'isNode'
  | 'isPair'
  | 'isScalar'
  | 'isSeq'
  | 'LineCounter'
  | 'parseDocument'
  | 'visit'
>;
