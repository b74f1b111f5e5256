import { definePlugin } from 'grainloom';
import { hodgepodge } from './hodgepodge.ts';

export default definePlugin({ name: 'hodgepodge', nodes: [hodgepodge] });
