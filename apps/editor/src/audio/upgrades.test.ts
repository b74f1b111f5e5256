import { defineNode, definePlugin, Engine, param } from '@grainloom/core';
import { expect, it } from 'vitest';
import { applyUpgrade, findUpgrades } from './upgrades.ts';

const level = defineNode({
  type: 'test.level',
  summary: 'A test.',
  params: { level: param.number({ help: 'The level.', default: 1, min: 0, max: 1 }) },
  version: 2,
  migrate: ({ percent = 100 }) => ({ level: percent / 100 }),
  create: () => ({}),
});

it('upgrades snapshots, the timeline, recordings and knobs along with their nodes', () => {
  const { catalog } = new Engine({ plugins: [definePlugin({ name: 'test', nodes: [level] })] });
  const old = {
    grainloom: 1,
    nodes: { a: { type: 'test.level', params: { percent: 50 } } },
    snapshots: { low: { 'a.percent': 10 } },
    timeline: [
      { at: 1, set: { 'a.percent': 50 } },
      { at: 2, set: { 'a.percent': 20 }, live: true },
    ],
    midi: { 'a.percent': { controller: 1, range: [10, 90] } },
    interface: { params: { loud: 'a.percent' } },
  };
  expect(findUpgrades(old, catalog).reduce(applyUpgrade, old)).toEqual({
    grainloom: 1,
    nodes: { a: { type: 'test.level', version: 2, params: { level: 0.5 } } },
    snapshots: { low: { 'a.level': 0.1 } },
    timeline: [
      { at: 1, set: { 'a.level': 0.5 } },
      { at: 2, set: { 'a.level': 0.2 }, live: true },
    ],
    midi: { 'a.level': { controller: 1, range: [0.1, 0.9] } },
    interface: { params: { loud: ['a.level'] } },
  });
});
