import { expect, it } from 'vitest';
import { defineNodeView, defineView, port } from '../index.ts';
import { drawView } from './index.ts';

const counter = (draw) =>
  defineView(port.notes, {
    whole: (clock) => {
      const frames = [];
      return { add: () => frames.push(clock.frame), draw: (surface) => draw(surface, frames) };
    },
  });

it("shows a view its type's examples, each in its own block", () => {
  const view = counter((surface, frames) =>
    surface.text(frames.join(), surface.width, 0, { colour: '#ffffff' }),
  );
  // The notes are at frames 0, 480, 960 and 1440.
  expect(drawView(view, { width: 50 }).texts).toEqual([
    { text: '0,384,896,1408', x: 50, y: 0, colour: '#ffffff' },
  ]);
});

it("shows a node's view its ports and parameters", () => {
  const view = defineNodeView('test.any', {
    live: () => {
      let last = 0;
      return {
        add: { in: ({ values }) => (last = values[0]) },
        draw: (surface, { level }) => surface.line([0, level, 1, last], '#ffb45480'),
      };
    },
  });
  const items = { in: [3, 7].map((value) => ({ time: value, values: [value] })) };
  expect(drawView(view, { items, params: { level: 2 } }).lines[0].points).toEqual([0, 2, 1, 7]);
  expect(() => drawView(view, { items: { inn: [] }, params: { level: 2 } })).toThrow('no add for "inn"');
});

it.each([
  ['no items yet', (surface, frames) => surface.line([0, 0, 1, 1 / frames.length], '#ffffff')],
  ['#rrggbb', (surface) => surface.fill({ x: 0, y: 0, width: 1, height: 1 }, 'red')],
])('refuses a drawing, and speaks of %s', (cure, draw) => {
  expect(() => drawView(counter(draw))).toThrow(cure);
});
