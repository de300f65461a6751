// The innermost work of a search by cosets: which members of a class are close to an image of a facet.

import { dispose, List } from './memory';
import { OpenClass } from './open-class';
import { Permutation } from './permutation';
import { SetTable } from './set-table';
import { add, assign, Bits, emptySet, lowest, remove, size, words } from './sets';
import { BLOCK, holdersOf, Probe, Threshold } from './sliced-sets';

/** The images that wait together: one for each bit of `OpenClass.waitingImages`. */
const MAX_WAITING_IMAGES = 64;

/** Tests are collected and then made class by class, so that each class is fetched once for many. */
@unmanaged
export class MeetTests {
  readonly facet: Bits = emptySet();
  readonly meets: SetTable = new SetTable();
  /** The generators that some meet lacks alone. */
  readonly apexes: Bits = emptySet();
  /** The blocks that have been tested or wait to be. */
  work: i64 = 0;
  /** The waiting images, and for each the element that takes it to the facet. */
  private readonly images: List<u64> = new List<u64>(words);
  private readonly elements: List<u16> = new List<u16>(size);
  private readonly probes: List<Probe> = new List<Probe>();
  private readonly apexProbes: List<Probe> = new List<Probe>();
  /** The classes for which images wait. */
  private readonly classes: List<OpenClass> = new List<OpenClass>();
  private readonly threshold: Threshold;
  private readonly meet: Bits = emptySet();

  /** Meets with fewer than `least` generators may be left out. */
  constructor(facet: Bits, least: i32) {
    this.threshold = new Threshold(least);
    assign(this.facet, facet);
  }

  /**
   * Takes an image that `element` maps to the facet, for the calls of `testWith` that follow. They pass
   * over the members that lack one of its `apexes`.
   */
  nextImage(image: Bits, apexes: Bits, element: Permutation): void {
    if (this.images.length === MAX_WAITING_IMAGES) this.flush();
    if (this.images.length === this.probes.length) {
      this.probes.push(new Probe());
      this.apexProbes.push(new Probe());
    }
    this.apexProbes.items[this.images.length].become(apexes);
    this.probes.items[this.images.length].become(image);
    assign(this.images.append(), image);
    this.elements.append().copy(element, size);
  }

  testWith(open: OpenClass): void {
    if (!open.waitingImages) this.classes.push(open);
    open.waitingImages |= u64(1) << u64(this.images.length - 1);
    this.work += open.slices.blocks.length;
  }

  /** Makes the tests that wait. */
  flush(): void {
    for (let c = 0; c < this.classes.length; c++) {
      const open = this.classes.items[c];
      for (let block = 0; block < open.slices.blocks.length; block++) this.test(open, block);
      open.waitingImages = 0;
    }
    this.classes.length = this.images.length = this.elements.length = 0;
  }

  free(): void {
    for (let i = 0; i < this.probes.length; i++) {
      this.probes.items[i].free();
      this.apexProbes.items[i].free();
    }
    this.probes.free();
    this.apexProbes.free();
    this.apexes.free();
    this.facet.free();
    this.meets.free();
    this.images.free();
    this.elements.free();
    this.classes.free();
    this.threshold.free();
    this.meet.free();
    dispose(this);
  }

  private test(open: OpenClass, block: i32): void {
    const slices = open.slices.blocks.at(block);
    for (let waiting = open.waitingImages; waiting; waiting &= waiting - 1) {
      const image = lowest(0, waiting);
      const holders = holdersOf(slices, this.apexProbes.items[image]);
      if (!v128.any_true(holders)) continue;
      const passed = v128.and(holders, this.threshold.passedBy(slices, this.probes.items[image]));
      if (!v128.any_true(passed)) continue;
      this.addMeets(image, open.members, block * BLOCK, i64x2.extract_lane(passed, 0));
      this.addMeets(image, open.members, block * BLOCK + 64, i64x2.extract_lane(passed, 1));
    }
  }

  /** A bit of `chosen` stands for one of the members from number `first` on. */
  private addMeets(index: i32, members: List<u64>, first: i32, chosen: u64): void {
    const image = this.images.at(index);
    const element = this.elements.at(index);
    const meet = this.meet;
    for (; chosen && first + lowest(0, chosen) < members.length; chosen &= chosen - 1) {
      const member = members.at(first + lowest(0, chosen));
      let lacking = 0;
      let last = 0;
      assign(meet, this.facet);
      for (let w = 0; w < words; w++) {
        for (let bits = image[w] & ~member[w]; bits; bits &= bits - 1) {
          last = element[lowest(w, bits)];
          remove(meet, last);
          lacking++;
        }
      }
      if (lacking > 0) this.meets.add(meet);
      if (lacking === 1) add(this.apexes, last);
    }
  }
}
