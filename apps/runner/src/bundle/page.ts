import type { GraphDocument } from '@grainloom/core';
import { escapeMarkup } from '@grainloom/pictures';

/** The folder that holds everything in a bundle except its page. */
export const ASSETS = 'grainloom';
/** Marks the page as ours, so that a later bundle may replace it. */
export const GENERATOR = '<meta name="generator" content="grainloom bundle" />';

const POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; object-src 'none'; base-uri 'none'";

/** What the page's script (bundle-page.ts in host-web) reads. Addresses are relative to the page. */
export interface Manifest {
  readonly graph: GraphDocument & { readonly title: string };
  readonly files: Readonly<Record<string, string>>;
  readonly plugins: readonly string[];
}

export function pageOf(manifest: Manifest): string {
  const [title, description] = [manifest.graph.title, manifest.graph.description ?? ''].map(escapeMarkup);
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    ${GENERATOR}
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />
    <meta name="color-scheme" content="dark" />
    <meta name="theme-color" content="#101217" />
    <title>${title}</title>
    <meta name="description" content="${description}" />
    <meta property="og:title" content="${title}" />
    <meta property="og:description" content="${description}" />
    <link rel="icon" href="${ASSETS}/icon.svg" />
    <link rel="stylesheet" href="${ASSETS}/style.css" />
    <script type="module" src="${ASSETS}/page.js"></script>
  </head>
  <body>
    <main class="fallback">
      <h1>${title}</h1>
      <p>${description}</p>
      <p>To play, this page needs JavaScript, and must come from a web server rather than from a file.</p>
    </main>
    <script type="application/json" id="piece">${JSON.stringify(manifest).replaceAll('<', '\\u003c')}</script>
  </body>
</html>
`;
}
