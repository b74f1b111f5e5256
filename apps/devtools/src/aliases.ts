import { inCheckout } from './paths.ts';

/** For the bundler and the tests alike. */
export const ALIASES: Record<string, string> = {
  // The package exports libvorbis only behind an Ogg parser, which is LGPL and which we do not install.
  'libvorbis-wasm': inCheckout(
    'packages/formats/node_modules/@wasm-audio-decoders/ogg-vorbis/src/EmscriptenWasm.js',
  ),
  // The package's own wrapper prints its errors, and brings a worker that we do not need.
  'libopus-wasm': inCheckout('packages/formats/node_modules/opus-decoder/src/EmscriptenWasm.js'),
};
