import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [react()],
  build: {
    outDir: 'dist/app',
    // The content security policy allows no data: fonts.
    assetsInlineLimit: 0,
    // The grid is one large chunk, loaded only by the screens that show one.
    chunkSizeWarningLimit: 1200,
  },
});
