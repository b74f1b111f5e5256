// Draws from the stream that a node is given, for several seeds and node ids.

import { writeFileSync } from 'node:fs';
import { createGraph, defineNode, defineValueType, observe } from 'grainloom';
import { lastValueFrom, of } from 'rxjs';

const draws = defineValueType({ name: 'kept.draws', summary: 'Random numbers.', examples: [{}] });
const four = (draw) => Array.from({ length: 4 }, draw);

const dice = defineNode({
  type: 'kept.dice',
  summary: 'Draws in every way.',
  outputs: { out: draws('The draws.') },
  create: ({ random }) => ({
    out: of({
      uint32: four(() => random.uint32()),
      next: four(() => random.next()),
      between: four(() => random.between(-3, 5)),
      below: four(() => random.below(1000)),
      gaussian: four(() => random.gaussian()),
      forks: [random.fork('left').uint32(), random.fork('left').fork('é').uint32()],
      millionth: Array.from({ length: 1e6 }, () => random.uint32()).at(-1),
    }),
  }),
});

const streams = [];
for (const [seed, id] of [
  [0, 'a'],
  [1, 'a'],
  [1, 'chain'],
  [4294967295, 'voice2'],
]) {
  const graph = createGraph({ seed });
  streams.push({ seed, id, ...(await lastValueFrom(observe(graph, graph.add(id, dice).outputs.out))) });
}
writeFileSync('drawn.json', JSON.stringify(streams));
