import './export-dialog.css';
import type { GraphDocument, PortRef } from '@grainloom/core';
import type { SampleFormat } from '@grainloom/formats/internal';
import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Editor } from '../editor.ts';
import { Dialog } from '../ui/dialog.tsx';
import { Choice } from './choice.tsx';
import { LengthChoices, type Length } from './length-choices.tsx';
import { fileNameOf, startExport } from './start-export.ts';
import { StemChoices, stemsOf } from './stem-choices.tsx';
import { useMeasuredLength } from './use-measured-length.ts';

/** The length that is offered for a piece with no end. */
const USUAL_SECONDS = 60;

const FORMATS: readonly { format: SampleFormat; label: string; help: string }[] = [
  { format: 'pcm24', label: '24-bit', help: 'For most work' },
  { format: 'pcm16', label: '16-bit', help: 'Smaller, with dither' },
  { format: 'float32', label: '32-bit float', help: 'Keeps peaks past full scale' },
];

/** The next take is likely to be made like the last. */
let lastChoices = { format: FORMATS[0].format, normalize: false, seconds: USUAL_SECONDS };

/** An end on the timeline leaves a fade where it is, and a duration would move it. */
const endingAt = (document: GraphDocument, at: number): GraphDocument => ({
  ...document,
  timeline: [...(document.timeline ?? []), { at, end: true }],
});

export function ExportDialog({ editor, onClose }: { editor: Editor; onClose: () => void }): JSX.Element {
  const { loop = { from: 0, to: USUAL_SECONDS } } = editor.player.transport.cueing$.value;
  const [choices, setChoices] = useState({
    ...lastChoices,
    part: 'whole' as Length['part'],
    from: Number(loop.from.toFixed(3)),
    to: Number(loop.to.toFixed(3)),
    stems: [] as readonly PortRef[],
  });
  const choose = (change: Partial<typeof choices>): void => setChoices((old) => ({ ...old, ...change }));
  const measured = useMeasuredLength(editor);
  /** What Export was pressed for. The whole piece waits until it is known to end. */
  const [asked, setAsked] = useState<'whole' | 'chosen'>();
  const { format, normalize, seconds, from, to, stems } = choices;
  const part = choices.part === 'whole' && measured?.endlessNodes ? 'first' : choices.part;

  useLayoutEffect(() => {
    if (!asked || (part === 'whole' && !measured)) return;
    const mustAsk = asked === 'whole' && part !== choices.part;
    if (mustAsk || (part === 'passage' && to <= from)) return setAsked(undefined);
    const { root } = editor.store;
    const length = part === 'first' ? { duration: seconds } : part === 'passage' ? { from } : {};
    startExport(editor, part === 'passage' ? endingAt(root, to) : root, {
      format,
      normalize,
      stems,
      ...length,
    });
    lastChoices = { format, normalize, seconds };
    onClose();
  });

  function submit(event: Event): void {
    event.preventDefault();
    setAsked(part === 'whole' ? 'whole' : 'chosen');
  }

  return (
    <Dialog title="Export to WAV" class="export-dialog" onClose={onClose}>
      <form onSubmit={submit} onInput={() => setAsked(undefined)}>
        <LengthChoices {...{ part, seconds, from, to, measured }} onChange={choose} />
        <fieldset>
          <legend class="caption">Format</legend>
          {FORMATS.map(({ format: own, label, help }) => (
            <Choice
              key={own}
              group="format"
              label={label}
              checked={format === own}
              onChange={() => choose({ format: own })}
            >
              {help}
            </Choice>
          ))}
        </fieldset>
        <fieldset>
          <legend class="caption">Level</legend>
          <Choice label="Normalize" checked={normalize} onChange={() => choose({ normalize: !normalize })}>
            Puts the peak at −1 dBFS
          </Choice>
        </fieldset>
        <StemChoices
          offered={stemsOf(editor)}
          chosen={stems}
          onChange={(chosen) => choose({ stems: chosen })}
        />
        <footer>
          <span class="muted">{fileNameOf(editor.documents.status$.value.name, stems.length > 0)}</span>
          <button class="primary" autofocus>
            {asked ? 'Export…' : 'Export'}
          </button>
        </footer>
      </form>
    </Dialog>
  );
}
