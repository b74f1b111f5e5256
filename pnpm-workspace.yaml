packages:
  - packages/*
  - apps/*
  - tests

# `pnpm start` and `pnpm test` install what a clean clone lacks.
verifyDepsBeforeRun: install

# Their binaries come ready-made, so their install scripts are not needed.
ignoredBuiltDependencies:
  - '@julusian/midi'
  - esbuild
allowBuilds:
  '@julusian/midi': false
  esbuild: false

catalog:
  inversify: ^8.3.0
  reflect-metadata: ^0.2.2
  rxjs: ^7.8.2
  wavefile: ^11.0.0

overrides:
  # We take only the font's data, and not the SVG reader that needs this.
  hersheytext>cheerio: '-'
  # We take only libvorbis, and not the parser in front of it, which is LGPL.
  '@wasm-audio-decoders/ogg-vorbis>codec-parser': '-'
