// Stands in for the package `h5wasm` in the single executable, where its bundle is an asset.

import { getAsset } from 'node:sea';
import { compileFunction } from 'node:vm';

const bundled = {};
compileFunction(getAsset('h5wasm.cjs', 'utf8'), ['module'])(bundled);

export const { ready } = bundled.exports;
