import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';
import { layers } from './build/layers.js';

const tests = ['**/*.test.ts', '**/*.fixture.ts'];

export default defineConfig(
  { ignores: ['dist', 'out', 'coverage'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ['**/*.ts', '**/*.vue'],
    ignores: tests,
    plugins: { orthosolid: { rules: { layers } } },
    rules: {
      'orthosolid/layers': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
);
