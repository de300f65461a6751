/** The forms that `--from` can name. Each but `cdd` is a table of rays. */
export const INPUT_FORMATS = [
  'cdd',
  'matrix',
  'sized-matrix',
  'headed-matrix',
  'indexed-matrix',
] as const;

export type InputFormat = (typeof INPUT_FORMATS)[number];
