import { escapeMarkup } from '@grainloom/pictures';

export interface Figure {
  readonly heading: string;
  readonly source?: string;
  /** Each is a whole sentence. */
  readonly caption: string[];
  readonly svg: string;
}

/** All plain text, except for the figures' `svg`. */
export interface Report {
  readonly title: string;
  readonly description?: string;
  readonly facts: readonly string[];
  readonly warnings: readonly string[];
  readonly figures: readonly Figure[];
  readonly remarks: readonly string[];
  readonly version: string;
  readonly commandLine: string;
  readonly graph: string;
}

export const GROUND = '#14161c';

const POLICY =
  "default-src 'none'; img-src data:; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";

const STYLE = `
:root { color-scheme: dark; print-color-adjust: exact; }
body { max-width: 1000px; margin: 0 auto; padding: 48px 32px; background: #0c0d11; color: #e3e6ee;
  font: 15px/1.55 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { margin: 0 0 8px; font-size: 32px; line-height: 1.2; letter-spacing: -0.01em; }
h2 { display: inline; margin: 0 10px 0 0; font-size: 16px; }
p { margin: 4px 0 10px; color: #a4abbb; }
header p { max-width: 46em; font-size: 17px; white-space: pre-line; }
small { color: #8891a5; font-size: 13px; }
ul { display: flex; flex-wrap: wrap; gap: 8px; margin: 18px 0 28px; padding: 0; list-style: none; }
li { padding: 3px 12px; border: 1px solid #2b303d; border-radius: 14px; font-size: 13px; }
figure, section { margin: 20px -16px; padding: 14px 15px; border: 1px solid #232733; border-radius: 10px;
  background: ${GROUND}; break-inside: avoid; }
figcaption p { font-size: 14px; }
svg { display: block; width: 100%; height: auto; }
pre { margin: 10px 0; padding: 12px 14px; border-radius: 6px; background: #0c0d11; white-space: pre-wrap;
  font: 13px/1.5 ui-monospace, monospace; }
summary { cursor: pointer; color: #a4abbb; }
.warning { color: #f2c069; }
`;

function element(tag: string, text: string | undefined, attributes = ''): string {
  return text ? `<${tag}${attributes}>${escapeMarkup(text)}</${tag}>` : '';
}

function figureMarkup({ heading, source, caption, svg }: Figure): string {
  const words = element('h2', heading) + element('small', source) + element('p', caption.join(' '));
  return `<figure><figcaption>${words}</figcaption>\n${svg}</figure>`;
}

/** One page that runs no script and loads nothing. */
export function reportPage(report: Report): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
${element('title', report.title)}
<style>${STYLE}</style>
</head>
<body>
<header>
${element('h1', report.title)}
${element('p', report.description)}
<ul>${report.facts.map((fact) => element('li', fact)).join('')}</ul>
</header>
<main>
${report.warnings.map((warning) => element('p', `Warning: ${warning}`, ' class="warning"')).join('\n')}
${report.figures.map(figureMarkup).join('\n')}
${report.remarks.map((remark) => element('p', remark)).join('\n')}
<section>
<h2>Settings</h2>${element('small', `Grainloom ${report.version}`)}
<p>In the graph's folder, this command makes the same sound again.</p>
${element('pre', report.commandLine)}
<details><summary>The graph, with the command's changes applied</summary>
${element('pre', report.graph)}
</details>
</section>
</main>
</body>
</html>
`;
}
