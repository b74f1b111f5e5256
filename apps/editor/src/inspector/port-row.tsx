import {
  formatLink,
  formatPortRef,
  type Link,
  type PortRef,
  type PortType,
  type Problem,
} from '@grainloom/core';
import { ArrowLeft, ArrowRight, Plus, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Editor } from '../editor.ts';
import { addLink, isSamePort, replaceLink, unplug } from '../model/edits.ts';
import { portColour } from '../ui/colours.ts';
import { IconButton } from './icon-button.tsx';
import { LinkPicker, outputsOfType } from './link-picker.tsx';
import { ProblemList } from './problem-list.tsx';
import { visitNode } from './visit-node.ts';

interface Props {
  readonly editor: Editor;
  readonly port: PortRef;
  readonly side: 'input' | 'output';
  /** Undefined for a port that only a link names. */
  readonly type: PortType | undefined;
  readonly help: string;
  readonly takesOwnOutput: boolean;
  readonly links: readonly Link[];
  readonly problems: readonly Problem[];
}

function LinkLine({ editor, link, side }: Pick<Props, 'editor' | 'side'> & { link: Link }): JSX.Element {
  const [far, Arrow] = side === 'input' ? [link.from, ArrowLeft] : [link.to, ArrowRight];
  const text = formatLink(link);
  return (
    <div class="param-line port-link">
      <Arrow size={12} />
      <button
        class="inspector-name"
        aria-label={`Go to ${formatPortRef(far)}`}
        onClick={() => visitNode(editor, far.node)}
      >
        <span>{formatPortRef(far)}</span>
      </button>
      <IconButton
        label={`Remove the link ${text}`}
        icon={X}
        vanishes
        onClick={() => editor.store.edit((document) => unplug(document, link))}
      />
    </div>
  );
}

export function PortRow({
  editor,
  port,
  side,
  type,
  help,
  takesOwnOutput,
  links,
  problems,
}: Props): JSX.Element {
  const { store, player } = editor;
  const row = useRef<HTMLDivElement>(null);
  const [showsHelp, setShowsHelp] = useState(false);
  const [isPicking, setIsPicking] = useState(false);
  const isOffered = (output: PortRef): boolean =>
    (takesOwnOutput || output.node !== port.node) && !links.some(({ from }) => isSamePort(from, output));
  const finishPicking = (from?: PortRef): void => {
    row.current?.querySelector<HTMLElement>('.inspector-icon')?.focus();
    setIsPicking(false);
    const link = type?.kind === 'value' ? replaceLink : addLink;
    if (from) store.edit((document) => link(document, { from, to: port }));
  };
  return (
    <div
      ref={row}
      class="inspector-row port-row"
      data-port={port.port}
      style={type && { '--port': portColour(type.name) }}
    >
      <div class="param-line">
        <span class={links.length > 0 ? 'port-dot is-linked' : 'port-dot'} />
        <button
          class="inspector-name"
          aria-label={`Help on the ${side} ${port.port}`}
          aria-expanded={showsHelp}
          title={help}
          onClick={() => setShowsHelp(!showsHelp)}
        >
          <span>{port.port}</span>
          <small>{type?.name}</small>
        </button>
        {side === 'input' && type && (
          <IconButton
            label={`Link ${port.port}`}
            icon={Plus}
            expanded={isPicking}
            onClick={() => setIsPicking(!isPicking)}
          />
        )}
      </div>
      {showsHelp && <p class="inspector-help">{help}</p>}
      {links.map((link, index) => (
        <LinkLine key={index} editor={editor} link={link} side={side} />
      ))}
      {isPicking && type && (
        <LinkPicker
          label={`Outputs that fit ${port.port}`}
          portType={type.name}
          outputs={outputsOfType(store.document, player.types$.value, type.name).filter(isOffered)}
          onClose={finishPicking}
        />
      )}
      <ProblemList problems={problems} />
    </div>
  );
}
