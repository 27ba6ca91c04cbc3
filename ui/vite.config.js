import { fileURLToPath } from 'node:url';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vite';
import { manual } from './manual.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  plugins: [svelte(), manual()],
  resolve: { alias: { $lib: here('src/lib'), $kit: here('src/kit/index.ts') } },
  logLevel: 'warn',
  build: {
    target: 'safari16',
    // The content security policy takes fonts from the binary only, not from data: URLs.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1000,
    rolldownOptions: {
      input: [here('wallet.html'), here('guard.html')],
      checks: { pluginTimings: false },
    },
  },
});
