// What a page imports from 'grainloom/web'. Each name here is a promise.

import { definePlayerElement } from './player-element.ts';

export type { PlayState } from '../playback/playback.ts';
export type { PlayerOptions } from '../player/piece-player.ts';
export type { Player } from '../player/player.ts';
export { createPlayer, type NodePlayer } from './create-player.ts';
export type { PlayerElement } from './player-element.ts';

definePlayerElement();
