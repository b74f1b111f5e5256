import { definePlugin } from '@grainloom/core';
import { walshBank } from './walsh-bank.ts';
import { walshEnvelope } from './walsh-envelope.ts';
import { walshFilter } from './walsh-filter.ts';
import { walshInverter } from './walsh-inverter.ts';
import { walshTrigger } from './walsh-trigger.ts';

export { WALSH_LIMITS } from './limits.ts';

export const walshNodes = {
  'walsh.bank': walshBank,
  'walsh.envelope': walshEnvelope,
  'walsh.filter': walshFilter,
  'walsh.inverter': walshInverter,
  'walsh.trigger': walshTrigger,
};

export const walshPlugin = definePlugin({ name: 'walsh', nodes: Object.values(walshNodes) });
