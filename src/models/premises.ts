import type { Header } from '../checker/header.js';

/** What a model says of its problem in the header of a certificate; `scales` go with the symmetries. */
export type Premises = Pick<Header, 'problem'> &
  Partial<Pick<Header, 'isFullGroup' | 'lineality' | 'redundant' | 'apex'>> & {
    readonly scales?: readonly (readonly bigint[])[];
  };
