import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const iconBarrel = { name: '@lucide/svelte', message: 'Import @lucide/svelte/icons/NAME: it builds faster.' };

export default defineConfig(
  globalIgnores(['target', 'gen', 'fuzz', 'ui/dist', 'ui/src/lib/bindings.ts']),
  js.configs.recommended,
  { rules: { eqeqeq: ['error', 'smart'] } },
  {
    // Tests hold functions that run in a page, so they see both sets of names.
    files: ['**/*.js', '**/*.mjs'],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
  {
    files: ['ui/src/**/*.ts', 'ui/src/**/*.svelte'],
    extends: [ts.configs.recommended, svelte.configs.recommended],
    languageOptions: { globals: globals.browser, parserOptions: { parser: ts.parser } },
    rules: {
      'no-alert': 'error',
      'no-restricted-globals': ['error', { name: 'parseFloat', message: 'Amounts are whole luna.' }],
      'no-restricted-imports': [
        'error',
        { paths: [iconBarrel], patterns: [{ group: ['@tauri-apps/*'], message: 'Use $lib/backend.' }] },
      ],
    },
  },
  { files: ['ui/src/lib/backend.ts'], rules: { 'no-restricted-imports': 'off' } },
);
