import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';
import { layers } from './build/layers.js';

const tests = ['**/*.test.ts', '**/*.fixture.ts'];

export default defineConfig(
  { ignores: ['dist', 'out', 'coverage'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ['**/*.vue'],
    extends: [vue.configs['flat/recommended'], vue.configs['no-layout-rules']],
    languageOptions: { parserOptions: { parser: typescript.parser } },
    rules: {
      // The type check knows the browser's globals, and which props may be left out.
      'no-undef': 'off',
      'vue/require-default-prop': 'off',
      // Drawings' text is the user's, and stays text.
      'vue/no-v-html': 'error',
      // The content security policy allows no style attribute in markup.
      'vue/no-static-inline-styles': ['error', { allowBinding: true }],
    },
  },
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
