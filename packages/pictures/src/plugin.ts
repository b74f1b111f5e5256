import { definePlugin } from '@grainloom/core';
import { bankView } from './views/bank.ts';
import { cellsView } from './views/cells.ts';
import { grainsView } from './views/grains.ts';
import { matrixView } from './views/matrix.ts';
import { notesView } from './views/notes.ts';
import { scanView } from './views/scan.ts';
import { signalView } from './views/signal.ts';
import { vectorView } from './views/vector.ts';

/** The views of the standard port types, and of the built-in nodes that have their own. */
export const picturesPlugin = definePlugin({
  name: 'pictures',
  views: [bankView, cellsView, grainsView, matrixView, notesView, scanView, signalView, vectorView],
});
