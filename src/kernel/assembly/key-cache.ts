import { dispose, Span } from './memory';
import { hashOf } from './set-table';
import { assign, Bits, compare, words } from './sets';

/** Small enough to stay in the processor's cache. */
const BYTES = 1 << 19;

/**
 * The keys of the sets that came up last, each in the one place that its hash picks. Nearly half of all
 * rotations end in the few heaviest facets. At first every place says that the empty set is its own key.
 */
@unmanaged
export class KeyCache {
  private readonly places: u32 = max(1, BYTES / (16 * words));
  private readonly items: Span<u64> = Span.zeroed<u64>(2 * words * max(1, BYTES / (16 * words)));
  /** After `has`: where the key of the set is, or must now be written. */
  key: Bits = changetype<Bits>(0);

  has(set: Bits): bool {
    const place = this.items.from(2 * words * i32((u64(hashOf(set)) * this.places) >> 32));
    this.key = place.from(words);
    if (compare(place, set) === 0) return true;
    assign(place, set);
    return false;
  }

  free(): void {
    this.items.free();
    dispose(this);
  }
}
