import { auditTime, merge, Subject, switchMap, type Subscription } from 'rxjs';
import type { PiecePlayer } from '../player/piece-player.ts';
import type { Control } from '../worker/open-piece.ts';
import { button, html } from './dom.ts';
import { createKnob } from './knob.ts';

const SNAPSHOT_SECONDS = 1.5;
const FOLLOW_MILLISECONDS = 80;

/** The snapshots, and knobs that follow them and the timeline. `attempt` shows why a call has failed. */
export function controlPanel(
  player: PiecePlayer,
  attempt: (call: Promise<void>) => void,
  life: Subscription,
): HTMLElement {
  const { playback } = player;
  const { controls } = player.piece;
  const edits = new Subject<void>();
  let editCount = 0;

  function edit(call: Promise<void>, chosen?: HTMLElement): void {
    editCount++;
    for (const snapshot of snapshots) snapshot.setAttribute('aria-pressed', String(snapshot === chosen));
    attempt(call.finally(() => edits.next()));
  }

  const snapshots = Object.keys(player.document.snapshots ?? {}).map((name, index): HTMLElement => {
    const recall = (): void =>
      edit(player.snapshot(name, player.state === 'playing' ? SNAPSHOT_SECONDS : 0), snapshots[index]);
    return button({ 'aria-pressed': 'false', dir: 'auto' }, recall, name);
  });
  const knobs = controls.map((control) =>
    createKnob(control, (value) =>
      edit(playback.ask('set', Object.fromEntries(control.targets.map((target) => [target, value])))),
    ),
  );

  async function followValues(): Promise<void> {
    const asked = editCount;
    const names = controls.map(({ targets }) => targets[0]);
    const values = await playback.ask('valuesOf', names).catch(() => []);
    // An answer from before an edit would pull its knob back.
    if (asked !== editCount) return;
    for (const [index, { heard, played }] of values.entries()) {
      const value = player.state === 'playing' ? heard : (played ?? heard);
      if (typeof value !== 'object' && value !== undefined) knobs[index].show(value as Control['value']);
    }
  }

  if (knobs.length > 0)
    life.add(
      merge(edits, playback.meters$)
        .pipe(auditTime(FOLLOW_MILLISECONDS), switchMap(followValues))
        .subscribe(),
    );
  const group = (name: string, label: string, children: HTMLElement[]): HTMLElement | undefined =>
    children.length > 0
      ? html('div', { class: name, part: name, role: 'group', 'aria-label': label }, ...children)
      : undefined;
  return html(
    'div',
    { class: 'controls' },
    group('snapshots', 'Snapshots', snapshots),
    group(
      'knobs',
      'Knobs',
      knobs.map(({ element }) => element),
    ),
  );
}
