// Read as a matrix, the files of other programs would give the answer to another question.

import { numbering } from '../numbering.js';
import { quote } from '../quote.js';
import { lineError, words, type Line } from './source.js';

const AS_CDD = 'write the rows as a cdd file, with "V-representation" or "H-representation"';
const AS_IMAGES = 'give --symmetry cycles or images of the rows, counted from 1';

const NORMALIZ_TYPES =
  'cone|cone_and_lattice|integral_closure|normalization|polytope|subspace|vertices|grading|' +
  '(?:inhom_|strict_)?inequalities|(?:inhom_)?equations|(?:hom_)?constraints|congruences|signs';

/** A line that gives a format away. PORTA comes first, since PANDA accepts its keywords too. */
const SIGNATURES: readonly { name: string; mark: RegExp; advice?: string }[] = [
  { name: 'a PORTA .poi file', mark: /^CON[VE]_SECTION$/i },
  { name: 'a PORTA .ieq file', mark: /^INEQUALITIES_SECTION$/i },
  { name: 'a Normaliz input file', mark: /^amb_space\b/i },
  {
    name: 'a Normaliz .out file',
    mark: /^\d+ (?:extreme rays|support hyperplanes|vertices of polyhedron|hilbert basis elements)\b/i,
  },
  { name: 'a polymake file', mark: /^(?:POINTS|VERTICES|FACETS|INPUT_RAYS|_application\b.*)$/ },
  { name: 'a polymake file', mark: /^[{<"].*polymake/ },
  {
    name: 'a PANDA file',
    mark: /^(?:Reduced )?(?:Names|Indices|Maps|Symmetries|Vertices(?: \/ Rays)?|Inequalities|Equations):?$/,
  },
  {
    name: 'a PANDA file',
    mark: /^(?:Reduced Rays|(?:REDUCED_)?(?:NAMES|INDICES|MAPS|VERTICES|INEQUALIT(?:Y|IES)|EQUATIONS|CONVEX_HULL|CONICAL_HULL)(?:_SECTION)?|REDUCED_\w+):?$/,
  },
  { name: 'a PORTA or PANDA file', mark: /^dim(?:ension)?\s*=\s*\d+$/i },
  {
    name: 'a polyhedral_common .nml file',
    mark: /^&(?:DATA|HEURISTIC|METHOD|BANK)\b/i,
    advice: 'convert the file that it names as EXTfile',
  },
  { name: 'GAP output, as of polyhedral_common', mark: /^return\s*(?:rec\s*\(|\[|$)/ },
  { name: 'an OFF file', mark: /^OFF(?:$|\s+\d)/ },
];

/** Refuses, by name, a file that is in another program's format. */
export function refuseForeignPolyhedron(allLines: readonly Line[]): void {
  const lines = allLines.filter(({ text }) => text !== '');
  refuseBySignature(lines, AS_CDD);
  const type = new RegExp(`^(?:${NORMALIZ_TYPES})(?: \\d+)?$`);
  const [first, second] = lines;
  // Here the numbers of rows and columns have a line each, and the type follows the rows.
  const isSized = lines.length > 2 && /^\d+$/.test(first.text) && /^\d+$/.test(second.text);
  const typeLine = lines.find(({ text }, i) => i > 0 && isSized && type.test(text));
  if (typeLine) refuse(typeLine, 'a Normaliz .cst or old input file', AS_CDD);
  if (isSized && words(lines[2]).length > 1) {
    refuse(first, 'a matrix of Normaliz or Qhull, whose size has two lines', AS_CDD);
  }
  if (isGroupFile(lines) && words(second).length > 2) {
    const advice = 'it holds permutations; if they are rays, use --from sized-matrix';
    refuse(first, 'a polyhedral_common .grp file', advice);
  }
}

/** The same, for the file of `--symmetry`. */
export function refuseForeignGroup(lines: readonly Line[]): void {
  if (isGroupFile(lines)) {
    refuse(lines[0], 'a polyhedral_common .grp file', 'delete this line and add 1 to each image');
  }
  // A whole SymPol file may have any title.
  if (!lines.some(({ text }) => /^begin$/i.test(text))) refuseBySignature(lines, AS_IMAGES);
}

function refuseBySignature(lines: readonly Line[], usualAdvice: string): void {
  const textLines = lines.filter(({ text }) => /[a-z]{3}/i.test(text));
  for (const { name, mark, advice } of SIGNATURES) {
    const line = textLines.find(({ text }) => mark.test(text));
    if (line) refuse(line, name, advice ?? usualAdvice);
  }
}

/** The degree and a count, and then that many permutations of 0, 1, ... */
function isGroupFile([first, ...rest]: readonly Line[]): boolean {
  const [, degree, count] = /^(\d+)\s+([1-9]\d*)$/.exec(first.text) ?? [];
  const isPermutation = (images: string[]): boolean =>
    images.length === Number(degree) && images.includes('0') && numbering(images) !== undefined;
  return rest.length === Number(count) && rest.every((line) => isPermutation(words(line)));
}

function refuse(line: Line, name: string, advice: string): never {
  throw lineError(line, `${quote(line.text)} marks ${name}, which nrep does not read; ${advice}`);
}
