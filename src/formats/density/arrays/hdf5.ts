// An HDF5 file as an archive. It may hold a whole calculation, so an array is read only when asked for.

import { InputError } from '../../../errors.js';
import { attempt } from '../../attempt.js';
import { datasetAt, DatasetReader, type Dataset } from '../../hdf5/datasets.js';
import type { Hdf5File } from '../../hdf5/file.js';
import { NumpyArray } from '../../numpy/npy.js';
import type { NumberArray } from '../../numpy/number-array.js';
import { isTrexioRdm, trexioMembers } from '../sparse/trexio.js';
import { KeptNumbers, MAX_MEMBERS, type Member } from './members.js';

/** The arrays of a file. Those of four indices or more are kept `whole` if that is set. */
export function hdf5Members(file: Hdf5File, whole = false): Member[] {
  const paths = file.paths();
  if (paths.length > MAX_MEMBERS)
    throw new InputError(`the file has ${paths.length} members, past the limit of ${MAX_MEMBERS}`);
  const kinds = paths.map((path) => file.kindOf(path));
  const datasets = paths.flatMap(
    (path, i) => (kinds[i] === 'dataset' && datasetAt(file, path)) || [],
  );
  const [reader, kept] = [new DatasetReader(file), new KeptNumbers()];
  function memberOf(dataset: Dataset): Member {
    let array: NumberArray | InputError | undefined;
    return {
      name: dataset.path,
      shape: dataset.shape,
      get array() {
        return (array ??= kept.count(attempt(() => readDense(reader, dataset, whole))));
      },
    };
  }
  const links = paths
    .filter((_, i) => kinds[i] === 'external link')
    .map((name) => ({
      name,
      shape: undefined,
      isLink: true,
      array: new InputError('it is a link to another file, which nrep does not open'),
    }));
  const members = [
    ...trexioMembers(reader, paths, datasets, whole),
    ...datasets.filter((dataset) => !isTrexioRdm(dataset)).map(memberOf),
    ...links,
  ];
  if (members.length === 0) throw new InputError('this HDF5 file has no array of numbers');
  return members;
}

function readDense(reader: DatasetReader, dataset: Dataset, whole: boolean): NumberArray {
  const array = new NumpyArray(dataset, whole);
  reader.read(dataset, (bytes) => array.push(bytes));
  return array;
}
