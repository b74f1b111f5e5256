import {
  createEngine,
  describeNodes,
  memberHelp,
  memberName,
  type NodeDescription,
  type PortDescription,
} from '@grainloom/host';
import { inCheckout } from './paths.ts';

export const REFERENCE_PATH = inCheckout('docs/nodes.md');

const INTRODUCTION = `# Node reference

<!-- Written by "pnpm reference" from the declarations of the nodes. Edit those, not this page. -->

\`grainloom nodes TYPE\` prints the same in a terminal. A parameter with a type under Link is also an input: a
link to it replaces its typed value.`;

const code = (text: string): string => `\`${text}\``;

function table(heads: readonly string[], rows: readonly (readonly string[])[]): string {
  if (rows.length === 0) return '';
  const cell = (text: string): string => text.replaceAll('|', '\\|').replace(/\s+/g, ' ');
  return [heads, heads.map(() => '---'), ...rows].map((row) => `| ${row.map(cell).join(' | ')} |`).join('\n');
}

function portTable(head: string, ports: readonly PortDescription[]): string {
  return table(
    [head, 'Type', 'Meaning'],
    ports.map((port) => [code(memberName(port)), port.type, memberHelp(port)]),
  );
}

function nodeSection({ type, summary, details = '', inputs, outputs, params }: NodeDescription): string[] {
  const paramRows = params.map((param) => [
    code(memberName(param)),
    code(JSON.stringify(param.default)),
    param.accepts,
    param.link ?? '',
    memberHelp(param),
  ]);
  return [
    `## ${type}`,
    summary,
    details,
    portTable('Input', inputs),
    portTable('Output', outputs),
    table(['Parameter', 'Default', 'Takes', 'Link', 'Meaning'], paramRows),
  ];
}

/** The page on the built-in nodes, in Markdown. */
export function nodeReference(): string {
  const nodes = describeNodes(createEngine().catalog);
  const contents = table(
    ['Node', 'What it does'],
    nodes.map(({ type, summary }) => [`[${type}](#${type.replaceAll('.', '')})`, summary]),
  );
  return `${[INTRODUCTION, contents, ...nodes.flatMap(nodeSection)].filter(Boolean).join('\n\n')}\n`;
}
