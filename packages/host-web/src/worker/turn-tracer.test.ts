import { defineNode, definePlugin } from '@grainloom/core';
import { expect, it } from 'vitest';
import { TurnTracer } from './turn-tracer.ts';

it.each(['channels', 'memory', 'migrate'])("blames a plugin while its node's %s runs", (hook) => {
  let turn;
  const node = defineNode({ type: 'test.node', summary: 'A test.', [hook]: () => turn, create: () => ({}) });
  const tracer = new TurnTracer((announced) => (turn = announced));
  const [traced] = tracer.trace(definePlugin({ name: 'test', nodes: [node] }), './test.ts').nodes;
  expect([traced[hook]()?.specifier, turn]).toEqual(['./test.ts', undefined]);
});
