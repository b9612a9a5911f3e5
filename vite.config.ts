import { defineConfig } from 'vite';

// The page. A relative base lets it be served from any sub-path, and in one piece it outlives its server.
export default defineConfig({
  base: './',
  build: {
    outDir: 'dist/page',
    target: 'es2023',
    chunkSizeWarningLimit: 1000,
    rolldownOptions: { output: { codeSplitting: false } },
  },
  optimizeDeps: { entries: ['index.html'] },
  server: { watch: { ignored: ['**/results/**'] } },
});
