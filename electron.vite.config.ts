import { join } from 'node:path'
import vue from '@vitejs/plugin-vue'
import { defineConfig, type MainViteConfig } from 'electron-vite'
import { aliases } from './build/aliases.ts'
import { license, outputFolder } from './build/output.ts'
import { threadPlugin } from './build/thread-plugin.ts'

const nodePart = (part: string): MainViteConfig => ({
  resolve: { alias: aliases },
  plugins: [threadPlugin()],
  build: {
    target: 'node18',
    outDir: join(outputFolder, part),
    emptyOutDir: true,
    externalizeDeps: false,
    minify: true,
    license,
    rolldownOptions: {
      input: `electron/${part}.ts`,
      output: { format: 'cjs', entryFileNames: 'index.cjs', chunkFileNames: '[name]-[hash].cjs' },
    },
  },
})

export default defineConfig({
  main: nodePart('main'),
  preload: nodePart('preload'),
  renderer: {
    root: 'renderer',
    resolve: { alias: aliases },
    plugins: [vue()],
    worker: { format: 'es' },
    build: {
      target: 'chrome114',
      outDir: join(outputFolder, 'renderer'),
      emptyOutDir: true,
      minify: true,
      license,
      reportCompressedSize: false,
      // The content policy allows fonts only as files of our own.
      assetsInlineLimit: 0,
      // Monaco is one large chunk, loaded late.
      chunkSizeWarningLimit: 6000,
      rolldownOptions: {
        input: 'renderer/index.html',
        // Left alone, what the panes share with other screens would be dozens of small files to wait for.
        output: {
          codeSplitting: {
            groups: [
              { name: 'start', tags: ['$initial'], priority: 1 },
              { name: 'panes', test: /shell[\\/]panes\.ts$/ },
            ],
          },
        },
      },
    },
  },
})
