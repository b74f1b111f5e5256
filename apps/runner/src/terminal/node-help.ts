import {
  memberHelp,
  memberName,
  type NodeDescription,
  type ParamDescription,
  type PortDescription,
} from '@grainloom/host';

const WIDTH = 100;
const HELP_INDENT = ' '.repeat(6);

/** Breaks text between words. The lines after the first are indented as far as `lead` is long. */
function wrap(lead: string, text: string): string[] {
  const lines: string[] = [];
  let line = lead;
  for (const word of text.split(/\s+/)) {
    if (line.length > lead.length && line.length + word.length > WIDTH) {
      lines.push(line.trimEnd());
      line = ' '.repeat(lead.length);
    }
    line += `${word} `;
  }
  return [...lines, line.trimEnd()];
}

function portLines(port: PortDescription): string[] {
  return [`  ${memberName(port)} (${port.type})`, ...wrap(HELP_INDENT, memberHelp(port))];
}

function paramLines(param: ParamDescription): string[] {
  const link = param.link ? `, or a ${param.link} link` : '';
  return [
    `  ${memberName(param)} = ${JSON.stringify(param.default)}`,
    ...wrap(HELP_INDENT, memberHelp(param)),
    ...wrap(HELP_INDENT, `Takes ${param.accepts}${link}.`),
  ];
}

const section = (title: string, lines: string[]): string[] => (lines.length > 0 ? ['', title, ...lines] : []);

export function nodeList(nodes: readonly NodeDescription[]): string[] {
  const column = Math.max(...nodes.map(({ type }) => type.length)) + 2;
  return nodes.flatMap(({ type, summary }) => wrap(type.padEnd(column), summary));
}

export function nodeHelp({ type, summary, details, inputs, outputs, params }: NodeDescription): string[] {
  return [
    ...wrap(`${type}: `, summary),
    ...(details?.split('\n\n').flatMap((paragraph) => ['', ...wrap('', paragraph)]) ?? []),
    ...section('Inputs:', inputs.flatMap(portLines)),
    ...section('Outputs:', outputs.flatMap(portLines)),
    ...section('Parameters, with their defaults:', params.flatMap(paramLines)),
  ];
}
