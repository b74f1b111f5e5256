import { DEFAULT_SEED, GRAPH_SETTINGS } from '@grainloom/core';
import { Camera, Circle, Dices, Pause, Play, SkipBack, Square } from 'lucide-preact';
import type { JSX } from 'preact';
import type { Editor } from '../editor.ts';
import { changeSettings } from '../model/edits.ts';
import { Ruler } from '../ruler/ruler.tsx';
import { SnapshotBar } from '../snapshots/snapshot-bar.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { useCurrent } from '../ui/use-current.ts';
import { CommandButton } from './command-button.tsx';
import type { Commands } from './commands.ts';
import { MeterReadouts, TimeReadout } from './meters.tsx';

interface Props {
  readonly editor: Editor;
  readonly commands: Commands;
}

/** Pause while it plays, Stop while it is paused, and else the way back to the start. */
function SecondButton({ editor: { player }, commands }: Props): JSX.Element {
  const state = useCurrent(player.state$);
  const { start } = useCurrent(player.transport.cueing$);
  if (useCurrent(player.isPlaying$))
    return <CommandButton command={{ ...commands.togglePause, title: 'Pause' }} icon={Pause} />;
  if (state !== 'paused')
    return <CommandButton command={commands.rewind} icon={SkipBack} class={start === 0 ? 'unneeded' : ''} />;
  return (
    <button aria-label="Stop" title="Stop" onClick={() => player.stop()}>
      <Square size={16} />
    </button>
  );
}

export function Transport({ editor, commands }: Props): JSX.Element {
  const { store, player } = editor;
  const isPlaying = useCurrent(player.isPlaying$);
  const isRecording = useCurrent(player.isRecording$);
  const { seed = DEFAULT_SEED } = useCurrent(store.root$);
  return (
    <footer class="transport">
      <SnapshotBar editor={editor} />
      <div class="transport-row">
        <div class="transport-buttons">
          <CommandButton
            command={{ ...commands.togglePlay, title: isPlaying ? 'Stop' : 'Play' }}
            icon={isPlaying ? Square : Play}
            class="play primary"
          />
          <SecondButton {...{ editor, commands }} />
        </div>
        <TimeReadout player={player} />
        <div class="readout seed">
          <span class="caption">Seed</span>
          <div>
            <NumberField
              label="Seed"
              range={GRAPH_SETTINGS.seed}
              value={seed}
              disabled={isRecording}
              onChange={(value) => store.editRoot((document) => changeSettings(document, { seed: value }))}
            />
            <CommandButton command={commands.reroll} icon={Dices} class="raised" disabled={isRecording} />
          </div>
        </div>
        <Ruler editor={editor} />
        <div class="performing-buttons">
          <CommandButton
            command={isRecording ? { ...commands.record, title: 'End the recording' } : commands.record}
            icon={Circle}
            class={isRecording ? 'recording' : ''}
          />
          <CommandButton command={commands.storeSnapshot} icon={Camera} />
        </div>
        <MeterReadouts player={player} />
      </div>
    </footer>
  );
}
