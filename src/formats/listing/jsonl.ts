import { remarkOnCompleteness } from '../remarks.js';
import { marginsOfClass, RowText, type Margins } from '../row-text.js';
import type { Listing, Subject } from './listing.js';

/** The lines are written as text because JSON.stringify refuses a bigint. */
export function jsonlListing(subject: Subject): Listing {
  const marginsWith = (more: string): Margins =>
    marginsOfClass((size, incidence) => [
      '{"type":"facet","normal":[',
      `],"orbitSize":${size},"incidence":${incidence}${more}}`,
    ]);
  const [ray, vertex] = ['ray', 'vertex'].map((kind) => marginsWith(`,"kind":"${kind}"`));
  const ofGenerator: Margins = (rows, i) => (rows.entries[i * rows.width] ? vertex : ray)(rows, i);
  const text = new RowText(',', subject.kind === 'generators' ? ofGenerator : marginsWith(''));
  return {
    begin: () => [],
    equation: (normal, incidence) => [
      `{"type":"equation","normal":[${normal.join()}],"incidence":${incidence}}`,
    ],
    facets: (rows) => text.lines(rows),
    end(summary) {
      const { complete, classes, facets, unscanned, groupOrder } = summary;
      const note = remarkOnCompleteness(summary);
      return [
        `{"type":"summary","complete":${complete},"classes":${classes},"facets":${facets},` +
          `"unscanned":${unscanned},"groupOrder":${groupOrder}${note ? `,"note":"${note}"` : ''}}`,
      ];
    },
  };
}
