import { Engine, type GraphDocument } from '@grainloom/core';
import { describe, expect, it } from 'vitest';
import { renderGraph } from './effects.test-support.ts';
import { signalPlugin } from './index.ts';

const curve = (...points: number[][]) => ({ type: 'signal.curve', params: { points } });

describe('a parameter that reads its link in place', () => {
  it('is still held to its range', async () => {
    const nodes = {
      one: curve([0, 1], [0.02, 1]),
      rising: curve([0, 0], [0.02, 2]),
      envelope: { type: 'signal.adsr', params: { attack: 0, decay: 0, release: 0 } },
    };
    const links = ['one.out -> envelope.gate', 'rising.out -> envelope.sustain', 'envelope.out -> out.in'];
    const [out] = await renderGraph(nodes, links);
    expect([out[240], out[500], out[900]]).toEqual([0.5, 1, 1]);
  });

  it("glides from the link's last sample when it is unlinked", async () => {
    const engine = new Engine({ plugins: [signalPlugin] });
    const nodes = {
      one: curve([0, 1], [1, 1]),
      rising: curve([0, 0], [0.01, 1]),
      level: { type: 'signal.gain' },
      out: { type: 'signal.output' },
    };
    const planWith = (...more: string[]) =>
      engine.plan({
        grainloom: 1,
        nodes,
        links: ['one.out -> level.in', 'level.out -> out.in', ...more],
      } satisfies GraphDocument);
    const run = engine.start(await planWith('rising.out -> level.gain'));
    run.step();
    const last = run.output.current.channels[0][127];
    run.update(await planWith());
    run.step();
    expect(last).toBeCloseTo(127 / 480, 6);
    expect(run.output.current.channels[0][0]).toBeCloseTo(last, 6);
  });
});
