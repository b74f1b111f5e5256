import type { Editor } from '../editor.ts';
import { changeSettings } from '../model/edits.ts';
import { storeSnapshot } from '../snapshots/snapshot-actions.ts';
import { duplicate } from './clipboard-actions.ts';
import type { Overlay } from './overlay.ts';
import { removeSelection, toggleListening, toggleSwitch } from './selection-actions.ts';
import { enterSelection, groupSelection, leaveTo, ungroupSelection } from './subgraph-actions.ts';

export interface Command {
  readonly title: string;
  /** As `Mod+Shift+Z`, where Mod is Ctrl or ⌘. Plain letters are left for playing notes. */
  readonly keys: readonly string[];
  readonly run: () => void;
  /** It also works while the user types in a field. */
  readonly whileTyping?: boolean;
}

export type CommandName =
  | 'togglePlay'
  | 'togglePause'
  | 'rewind'
  | 'loopFrom'
  | 'loopTo'
  | 'record'
  | 'storeSnapshot'
  | 'reroll'
  | 'addNode'
  | 'undo'
  | 'redo'
  | 'selectAll'
  | 'selectNone'
  | 'selectNext'
  | 'selectPrevious'
  | 'duplicate'
  | 'remove'
  | 'mute'
  | 'solo'
  | 'bypass'
  | 'listen'
  | 'frame'
  | 'group'
  | 'ungroup'
  | 'enter'
  | 'zoomToFit'
  | 'zoomIn'
  | 'zoomOut'
  | 'tidy'
  | 'createNew'
  | 'gallery'
  | 'open'
  | 'save'
  | 'saveAs'
  | 'share'
  | 'exportWav'
  | 'shortcuts';

export type Commands = Readonly<Record<CommandName, Command>>;

const ZOOM_STEP = 1.25;
const SEEDS = 100_000;

function selectNeighbour({ store, canvas }: Editor, step: 1 | -1): void {
  const ids = Object.keys(store.document.nodes);
  const at = ids.indexOf(store.selection[0]);
  const id = ids.at(at < 0 ? Math.min(step, 0) : (at + step) % ids.length);
  if (id === undefined) return;
  store.select([id]);
  canvas.reveal(id);
}

/** All that buttons and shortcuts can do. The list of shortcuts is made from this. */
export function createCommands(editor: Editor, show: (overlay: Overlay) => void): Commands {
  const { store, player, canvas, documents } = editor;
  const command = (title: string, keys: string[], run: () => unknown): Command => ({ title, keys, run });
  return {
    togglePlay: command('Play or stop', ['Space'], () =>
      player.isPlaying$.value ? player.stop() : player.play(),
    ),
    togglePause: command('Pause or resume', ['Shift+Space'], () =>
      player.isPlaying$.value ? player.transport.pause() : player.play(),
    ),
    rewind: command('Back to the start', ['Home'], () => player.transport.jump(0)),
    loopFrom: command('Loop from here', ['Shift+I'], () => player.transport.loopFromHere()),
    loopTo: command('Loop up to here', ['Shift+O'], () => player.transport.loopToHere()),
    record: command('Record onto the timeline', ['Shift+Enter'], () =>
      player.isRecording$.value ? player.stop() : player.record(),
    ),
    storeSnapshot: command('Store a snapshot', ['Shift+P'], () => storeSnapshot(editor)),
    reroll: command('Re-roll the seed', ['Shift+R'], () => {
      const seed = 1 + ((Math.abs(store.root.seed ?? 0) + Math.floor(Math.random() * (SEEDS - 1))) % SEEDS);
      store.editRoot((document) => changeSettings(document, { seed }));
    }),
    addNode: command('Add a node', ['/', 'Mod+K'], () =>
      show({ kind: 'palette', request: canvas.placeForNode() }),
    ),
    undo: command('Undo', ['Mod+Z'], () => store.undo()),
    redo: command('Redo', ['Mod+Shift+Z', 'Mod+Y'], () => store.redo()),
    selectAll: command('Select all', ['Mod+A'], () => store.select(Object.keys(store.document.nodes))),
    selectNone: command('Select nothing, then leave the subgraph', ['Escape'], () =>
      canvas.picking.isEmpty ? leaveTo(editor, store.path.length - 1) : canvas.picking.pick({}),
    ),
    selectNext: command('Select the next node', [']'], () => selectNeighbour(editor, 1)),
    selectPrevious: command('Select the previous node', ['['], () => selectNeighbour(editor, -1)),
    duplicate: command('Duplicate', ['Mod+D'], () => duplicate(editor)),
    remove: command('Delete', ['Delete', 'Backspace'], () => removeSelection(editor)),
    mute: command('Mute', ['Shift+M'], () => toggleSwitch(editor, 'mute')),
    solo: command('Solo', ['Shift+S'], () => player.monitor.toggleSolo(store.selection)),
    bypass: command('Bypass', ['Shift+B'], () => toggleSwitch(editor, 'bypass')),
    listen: command('Listen to it alone', ['Shift+A'], () => toggleListening(editor)),
    frame: command('Add a frame', ['Shift+F'], () => canvas.addFrame(canvas.placeForNode().at)),
    group: command('Group into a subgraph', ['Mod+G'], () => groupSelection(editor)),
    ungroup: command('Ungroup', ['Mod+Shift+G'], () => ungroupSelection(editor)),
    enter: command('Enter the subgraph', ['Enter'], () => enterSelection(editor)),
    zoomToFit: command('Zoom to fit', ['0'], () => canvas.zoomToFit()),
    zoomIn: command('Zoom in', ['+', '='], () => canvas.zoomBy(ZOOM_STEP)),
    zoomOut: command('Zoom out', ['-'], () => canvas.zoomBy(1 / ZOOM_STEP)),
    tidy: command('Tidy the layout', ['Shift+T'], () => canvas.tidy()),
    createNew: command('New graph', ['Shift+N'], () => documents.createNew()),
    gallery: command('Gallery', ['Shift+G'], () => show({ kind: 'gallery' })),
    open: command('Open a file', ['Mod+O'], () => documents.browse()),
    save: { ...command('Save', ['Mod+S'], () => documents.save()), whileTyping: true },
    saveAs: { ...command('Save as', ['Mod+Shift+S'], () => documents.saveAs()), whileTyping: true },
    share: command('Copy a share link', ['Shift+L'], () => documents.share()),
    exportWav: command('Export to WAV', ['Mod+E'], () => show({ kind: 'export' })),
    shortcuts: command('Shortcuts', ['?'], () => show({ kind: 'shortcuts' })),
  };
}
