import type { Work } from '../../../exact/work.js';
import { shortest } from '../../../models/slater/families.js';
import { spaceOf } from '../../../models/slater/models.js';
import { normalOf, type Product } from '../../../models/slater/products.js';
import type { SlaterSystem } from '../../../models/slater/system.js';
import type { ListedHull } from '../listed/hull.js';
import { measure, rulesOut, type Question } from '../question.js';
import { surveyByTwins } from '../survey.js';
import type { Trail } from '../trail.js';
import type { Cut, Tightness } from '../verdict.js';
import { FamilySearch } from './family-search.js';
import { Moments } from './moments.js';
import { suspectSpinEquations, suspectVacancies } from './plain-products.js';
import { Suspects, type Suspect } from './suspects.js';

/**
 * Depths are only estimated, so a few more suspects are confirmed than are wanted, and more still
 * are kept.
 */
const SPARE_CUTS = 4;
const SPARE_SUSPECTS = 100;

/** Below this depth, doubles cannot tell a violation from rounding. */
const LEAST_DEPTH = 1e-14;

const UNSURVEYED: Tightness = { kind: 'inequality', isFacet: undefined, incidence: undefined };

/**
 * Seeks conditions that hold by their form, and each of which rules the density out. It stops after the stage
 * that brings their number to `wanted`. For a listed `hull` it gives only facets and equations.
 */
export function* screen(
  question: Question,
  wanted: number,
  hull: ListedHull | undefined,
  trail: Trail,
): Work<Cut[]> {
  const moments = new Moments(question);
  const least = Math.max(LEAST_DEPTH, question.rough.tolerance / 4);
  const suspects = new Suspects(4 * wanted + SPARE_SUSPECTS, least);
  const search = new FamilySearch(moments, suspects);
  const cuts = new Map<string, Cut>();
  const tightnessOf = tightnesses(question.system);
  function* confirmSuspects(): Work<void> {
    const enough = cuts.size + wanted + SPARE_CUTS;
    for (const suspect of suspects.take()) {
      const cut =
        cuts.size < enough ? confirm(suspect.spell(), question, hull, tightnessOf) : undefined;
      if (cut && !cuts.has(cut.normal.join())) cuts.set(cut.normal.join(), cut);
      yield;
    }
  }

  trail.stage = () => 'screening with the named families';
  suspectVacancies(question, moments, suspects);
  suspectSpinEquations(question, moments, suspects);
  yield* search.tryAll(1, 3);
  yield* confirmSuspects();
  if (cuts.size >= wanted) return [...cuts.values()];
  trail.note('families', 'none of P, Q, G, T1 and T2 is violated beyond the tolerance');

  const longest = search.longestExhaustive;
  if (longest > 3) yield* search.tryAll(4, longest);
  yield* search.trySome();
  yield* confirmSuspects();
  // Its long g are seldom facets, and so come last.
  if (cuts.size === 0) yield* search.tryEigenvector();
  yield* confirmSuspects();
  if (longest > 3)
    trail.note(
      'longer',
      `nor is any condition whose g has entries ±1 on up to ${longest} orbitals`,
    );
  return [...cuts.values()];
}

/** One condition as a cut, if it rules the density out. */
export function cutOf(product: Product, question: Question): Cut | undefined {
  return confirm({ product }, question, undefined, tightnesses(question.system));
}

function confirm(
  { product, family }: ReturnType<Suspect['spell']>,
  question: Question,
  hull: ListedHull | undefined,
  tightnessOf: (product: Product) => Tightness,
): Cut | undefined {
  const { system } = question;
  if (hull && tightnessOf(product).kind === 'inequality') return undefined;
  const measured = measure(question, normalOf(product, system));
  if (!rulesOut(question, measured)) return undefined;
  const cut = { ...measured, ...tightnessOf(product), family: family && shortest(family, system) };
  return hull ? hull.cutInSpan(cut, question) : cut;
}

/** Conditions that differ only in the names of the orbitals are surveyed once. */
function tightnesses(system: SlaterSystem): (product: Product) => Tightness {
  const { blocks } = spaceOf(system);
  const known = new Map<string, Tightness>();
  function survey(product: Product): Tightness {
    const { minimum = 0n, ...tightness } = {
      ...UNSURVEYED,
      ...surveyByTwins(normalOf(product, system), system),
    };
    // A condition that is zero on no state is no facet, whatever its least value is taken on.
    return minimum > 0n ? { kind: 'inequality', isFacet: false, incidence: 0n } : tightness;
  }
  return (product) => {
    const roles = product[0].g.map((_, j) => product.map(({ g }) => g[j]).join(':'));
    const pattern = [
      product.map(({ constant }) => constant),
      ...blocks.map(({ start, end }) => roles.slice(start, end).sort()),
    ].join(';');
    const tightness = known.get(pattern) ?? survey(product);
    known.set(pattern, tightness);
    return tightness;
  };
}
