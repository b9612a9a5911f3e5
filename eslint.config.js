import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// Imports run one way. Each folder of src/ may import only from the folders listed for it.
const core = ['base', 'gpu', 'grid', 'case', 'formats', 'analysis'];
const mayImport = {
  base: [],
  gpu: ['base'],
  analysis: ['base'],
  grid: ['base'],
  formats: ['base', 'grid'],
  case: ['base', 'grid', 'formats'],
  flow: core,
  solve: [...core, 'flow'],
  time: [...core, 'flow', 'solve'],
  simulation: [...core, 'flow', 'solve', 'time'],
  render: [...core, 'flow', 'simulation'],
  study: [...core, 'flow', 'solve', 'time', 'simulation'],
  app: [...core, 'flow', 'solve', 'time', 'simulation', 'render', 'study'],
  cli: [...core, 'flow', 'solve', 'time', 'simulation', 'render', 'study'],
};
const noNode = { group: ['node:*', 'webgpu'], message: 'Only src/cli touches Node.' };
const noDom = ['document', 'window', 'location'].map((name) => ({ name, message: 'Only src/app touches the DOM.' }));

function layer(files, name, allowed) {
  const barred = Object.keys(mayImport).filter((other) => other !== name && !allowed.includes(other));
  const oneWay = { regex: `^(\\.\\.?/)+(${barred.join('|')})/`, message: 'Imports run one way.' };
  return {
    files,
    rules: {
      'no-restricted-imports': ['error', { patterns: name === 'cli' ? [oneWay] : [oneWay, noNode] }],
      'no-restricted-globals': name === 'app' ? 'off' : ['error', ...noDom],
    },
  };
}

export default tseslint.config(
  { ignores: ['dist', 'results', 'test-results'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  Object.entries(mayImport).map(([name, allowed]) => layer([`src/${name}/**`], name, allowed)),
  layer(['src/*.ts'], 'root', mayImport.cli),
);
