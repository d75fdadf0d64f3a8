import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Each folder of src/ may import only from those before it. */
const layers = [
  'numerics',
  'tables',
  'formulas',
  'demography',
  'disability',
  'valuation',
  'functions',
  'workbook',
  'hosts',
  'taskpane',
  'playground',
  'cli',
];
const firstImpureLayer = layers.indexOf('hosts');
const platformGlobals = [
  'Office',
  'Excel',
  'CustomFunctions',
  'window',
  'document',
  'process',
  'Buffer',
  'fetch',
];

const layerRules = layers.map((layer, index) => {
  const pure = index < firstImpureLayer;
  const patterns = layers.slice(index + 1).map((later) => ({
    regex: `^(\\.\\./)+${later}/`,
    message: `${layer}/ may not import from ${later}/.`,
  }));
  if (pure) patterns.push({ regex: '^(node:|react|@fluentui)', message: `${layer}/ is pure.` });
  return {
    files: [`src/${layer}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', ...(pure ? platformGlobals : [])],
    },
  };
});

export default typescript.config(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { eqeqeq: 'error', '@typescript-eslint/consistent-type-imports': 'error' },
  },
  {
    files: ['src/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src/**/*.tsx', 'src/taskpane/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  { files: ['test/**'], languageOptions: { globals: globals.jest } },
  layerRules,
);
