import { orbitalPairs } from '../../models/slater/system.js';
import { marginsOfClass, RowText } from '../row-text.js';
import type { Listing, Subject } from './listing.js';

export function tsvListing(): Listing {
  return tableListing([], '\t', ' ');
}

export function csvListing(subject: Subject): Listing {
  return tableListing([['orbit_size', 'incidence', ...columnNames(subject)].join()], ',', ',');
}

function tableListing(header: string[], betweenFields: string, betweenEntries: string): Listing {
  const margins = marginsOfClass((size, incidence) => [
    `${size}${betweenFields}${incidence}${betweenFields}`,
    '',
  ]);
  const text = new RowText(betweenEntries, margins);
  return {
    begin: () => header,
    equation: (normal, incidence) => [
      `eq${betweenFields}${incidence}${betweenFields}${normal.join(betweenEntries)}`,
    ],
    facets: (rows) => text.lines(rows),
    end: () => [],
  };
}

function columnNames(subject: Subject): string[] {
  if (subject.kind === 'slater') {
    const { r, bosons } = subject.system;
    return orbitalPairs(r, bosons).map(([j, k]) => `y_${j + 1}_${k + 1}`);
  }
  const [first, rest] = subject.kind === 'inequalities' ? ['b', 'a'] : ['t', 'x'];
  return Array.from({ length: subject.width }, (_, i) => (i === 0 ? first : `${rest}${i}`));
}
