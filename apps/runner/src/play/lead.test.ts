import { expect, it } from 'vitest';
import { Lead } from './lead.ts';

it('grows with each dropout and shrinks after a calm, ever more warily', () => {
  const lead = new Lead(0.016);
  const story = [
    [1, 0, 16],
    [2, 1, 31],
    [11, 1, 31],
    [12, 1, 16],
    [13, 2, 31],
    [52, 2, 31],
    [53, 2, 16],
    [999, 2, 16],
  ];
  for (const [time, dropouts, milliseconds] of story) {
    lead.follow(time, dropouts);
    expect(1000 * lead.seconds).toBeCloseTo(milliseconds);
  }
  for (let dropouts = 3; dropouts < 50; dropouts++) lead.follow(1000, dropouts);
  expect(lead.seconds).toBeCloseTo(0.211);
});
