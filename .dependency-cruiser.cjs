// The import rules between layers. docs/architecture.md explains the layers.

const BELOW_ENGINE = ['types/', 'files/', 'parser/', 'storage/', 'catalog/', 'udr-api/'];

const MAY_IMPORT = {
  types: [],
  files: ['types/'],
  parser: ['types/'],
  storage: ['types/'],
  catalog: ['types/', 'storage/', 'parser/ast/'],
  'udr-api': ['types/', 'files/'],
  'access-methods': BELOW_ENGINE,
  engine: [...BELOW_ENGINE, 'access-methods/'],
  extensions: ['udr-api/index\\.ts'],
  server: [...BELOW_ENGINE, 'access-methods/', 'engine/', 'extensions/'],
  cli: ['server/index\\.ts', 'parser/', 'files/', 'types/'],
};

const layerRules = Object.entries(MAY_IMPORT).map(([layer, allowed]) => ({
  name: `layer-${layer}`,
  severity: 'error',
  from: { path: `^src/${layer}/` },
  to: { path: '^src/', pathNot: [`${layer}/`, ...allowed].map((path) => `^src/${path}`) },
}));

module.exports = {
  forbidden: [
    ...layerRules,
    {
      name: 'sqlite-only-in-storage',
      severity: 'error',
      from: { pathNot: '^src/storage/' },
      to: { path: 'node_modules/(@types/)?better-sqlite3' },
    },
    {
      name: 'examples-use-the-public-api',
      severity: 'error',
      from: { path: '^examples/' },
      to: { path: '^src/', pathNot: '^src/udr-api/index\\.ts$' },
    },
    { name: 'unresolvable', severity: 'error', from: {}, to: { couldNotResolve: true } },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsConfig: { fileName: 'tsconfig.json' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'node', 'default'],
    },
  },
};
