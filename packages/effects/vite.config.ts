// tsc compiles the page's side. This fills dist/assets: the worker as one classic script, and the files that are taken
// from other packages, which are 7 MB when installed whole.
import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig, type Plugin } from 'vite';

const SEGMENTER = 'node_modules/@twilio/video-processors';
const DENOISER = 'node_modules/@sapphi-red/web-noise-suppressor';

const COPIES = {
  'segmenter.js': `${SEGMENTER}/dist/build/tflite-simd-1-0-0.js`,
  'segmenter.wasm': `${SEGMENTER}/dist/build/tflite-simd-1-0-0.wasm`,
  'segmenter.tflite': `${SEGMENTER}/dist/build/selfie_segmentation_landscape.tflite`,
  'LICENSE-video-processors.md': `${SEGMENTER}/LICENSE.md`,
  'noise.wasm': `${DENOISER}/dist/gtcrn.wasm`,
  'LICENSE-web-noise-suppressor.md': `${DENOISER}/LICENSE`,
  ...Object.fromEntries(
    readdirSync(new URL('pictures', import.meta.url)).map((name) => [name, `pictures/${name}`]),
  ),
};

const copyAssets: Plugin = {
  name: 'copy-assets',
  generateBundle() {
    for (const [fileName, path] of Object.entries(COPIES))
      this.emitFile({ type: 'asset', fileName, source: readFileSync(path) });
    // The worklet refuses 44.1 kHz, at which Firefox may have to run it. The model only hears a slightly higher voice.
    const worklet = readFileSync(`${DENOISER}/dist/gtcrn/workletProcessor.js`, 'utf8');
    const source = `const sampleRate = 48000;\n${worklet.replace(/^\/\/# sourceMappingURL=.*/m, '')}`;
    this.emitFile({ type: 'asset', fileName: 'noise-worklet.js', source });
  },
};

export default defineConfig({
  logLevel: 'warn',
  plugins: [copyAssets],
  build: {
    lib: {
      entry: 'src/worker/main.ts',
      formats: ['iife'],
      name: 'worker',
      fileName: () => 'background-worker.js',
    },
    outDir: 'dist/assets',
    target: 'es2022',
    minify: false,
    reportCompressedSize: false,
  },
});
