import type { MidiKnob } from '../document/document.ts';
import { GraphError, type Problem } from '../problems.ts';
import type { Instance } from '../subgraphs/expansion.ts';
import type { ParamDirectory } from './param-directory.ts';

function checkKnob(name: string, { range }: MidiKnob, params: ParamDirectory): Problem[] {
  return params.find(name).flatMap(({ node, param, spec }): Problem[] => {
    const problem = (severity: Problem['severity'], message: string): Problem[] => [
      { severity, node: node.id, param, message },
    ];
    if (spec.kind !== 'number' && spec.kind !== 'choice' && spec.kind !== 'flag')
      return problem('error', 'only a number, a choice or a flag can be turned. Remove the knob.');
    if (range && spec.kind !== 'number') return problem('error', 'only a number has a "range". Remove it.');
    const ends = spec.kind === 'number' ? (range ?? spec.slider ?? [spec.min, spec.max]) : [];
    for (const end of ends) params.checkFit(params.read(name, end), () => undefined);
    return node.sources.has(param) ? problem('warning', 'a link overrules it. Remove one of the two.') : [];
  });
}

/** The problems of the MIDI knobs of a graph. Those of its subgraphs are not played. */
export function checkKnobs(params: ParamDirectory, [top, ...inside]: readonly Instance[]): Problem[] {
  const knobs = params.migrationOf(top).applyToKnobs(top.graph.midi ?? {});
  const problems = Object.entries(knobs).flatMap(([name, knob]) => {
    const place = (problem: Problem): Problem => ({
      ...problem,
      path: top.pathOf('midi', name),
      message: `in a MIDI knob, ${problem.message}`,
    });
    try {
      return checkKnob(name, knob, params).map(place);
    } catch (error) {
      if (!(error instanceof GraphError)) throw error;
      return error.problems.map(place);
    }
  });
  const inner = inside.find(({ graph }) => Object.keys(graph.midi ?? {}).length > 0);
  if (!inner) return problems;
  const message = 'the MIDI knobs of a subgraph are ignored. Map its parameters in the top graph.';
  return [...problems, { severity: 'warning', message, path: inner.pathOf('midi') }];
}
