import { extname } from 'node:path';

export const FORMATS = ['tsv', 'jsonl', 'csv', 'latex', 'pretty', 'dot', 'cdd', 'npy'] as const;

export type Format = (typeof FORMATS)[number];

const EXTENSIONS = new Map<string, Format>([
  ['.tsv', 'tsv'],
  ['.jsonl', 'jsonl'],
  ['.ndjson', 'jsonl'],
  ['.csv', 'csv'],
  ['.tex', 'latex'],
  ['.dot', 'dot'],
  ['.gv', 'dot'],
  ['.ine', 'cdd'],
  ['.ext', 'cdd'],
  ['.cdd', 'cdd'],
  ['.npy', 'npy'],
]);

const GZIP_EXTENSION = /\.gz$/i;

export function formatOfPath(path: string): Format | undefined {
  return EXTENSIONS.get(extensionOf(path));
}

/** The extension that names the content, in lower case: `.tsv` for `a.tsv` and for `a.tsv.gz`. */
export function extensionOf(path: string): string {
  return extname(path.replace(GZIP_EXTENSION, '')).toLowerCase();
}

export function isGzipPath(path: string): boolean {
  return GZIP_EXTENSION.test(path);
}
