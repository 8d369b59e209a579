/** The source of each import that package.json exports. */
export const ENTRIES = {
  index: 'source/index.ts',
  vm: 'source/machines/vm/index.ts',
  calc: 'source/machines/calc/index.ts',
  push: 'source/machines/push/index.ts',
};
