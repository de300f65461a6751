import { InputError } from '../../errors.js';
import { createListing } from '../../formats/listing/create-listing.js';
import type { Format } from '../../formats/listing/format.js';
import type { Subject } from '../../formats/listing/listing.js';
import { printCdd } from './cdd.js';
import { printListing } from './listing.js';
import { drain, type Printing, type PrintOptions } from './printing.js';

/** Refuses a format that suits neither the subject nor a terminal, before any output is opened. */
export function choosePrinter(
  format: Format,
  subject: Subject,
  options: PrintOptions,
  isTerminal: boolean,
): (printing: Printing) => Promise<void> {
  if (options.count) return printCount;
  if (format === 'cdd') return (printing) => printCdd(printing, options);
  if (format === 'npy' && isTerminal) {
    throw new InputError('the npy format is binary; name a file with --out, or use a pipe');
  }
  const listing = createListing(format, subject);
  return (printing) => printListing(printing, listing, options);
}

async function printCount(printing: Printing): Promise<void> {
  const { tally } = printing;
  tally.isDrained = await drain(printing, 'sizes', ({ orbitSizes }) => tally.add(orbitSizes));
  const { classes, facets } = tally.summary;
  await printing.write([`${classes}\t${facets}`]);
}
