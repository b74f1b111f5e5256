import { SUBGRAPH_TYPE } from '@grainloom/core';
import { ClipboardPaste } from 'lucide-preact';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { NodeRequest } from '../canvas/canvas.ts';
import type { Editor } from '../editor.ts';
import { chooseSubgraph } from '../files/subgraph-files.ts';
import { typeGivenBy } from '../model/flow.ts';
import { addNode } from '../model/new-node.ts';
import { familyColour, familyOf } from '../ui/colours.ts';
import { Dialog } from '../ui/dialog.tsx';
import { useCurrent } from '../ui/use-current.ts';
import { paste } from './clipboard-actions.ts';
import { passing, searchTypes, type Offer } from './palette-search.ts';

const [WIDTH, HEIGHT, MARGIN] = [400, 440, 12];

const FROM_FILE: Offer['type'] = {
  type: SUBGRAPH_TYPE,
  summary: 'Choose a graph file to use as a node.',
  version: 1,
  inputs: {},
  outputs: {},
  params: {},
};

const within = (wanted: number, room: number): string =>
  `${Math.max(Math.min(wanted, room - MARGIN), MARGIN)}px`;

interface Props {
  readonly editor: Editor;
  readonly request: NodeRequest;
  readonly onClose: () => void;
}

export function Palette({ editor, request: { at, client, cable, into }, onClose }: Props): JSX.Element {
  const [query, setQuery] = useState('');
  const [active, setActive] = useState(0);
  const list = useRef<HTMLUListElement>(null);
  const types = useCurrent(editor.player.types$);
  const carried = into && typeGivenBy(editor.store.document, types, into.from);
  const fitting = searchTypes(carried ? passing(types.all, carried) : [], query);
  const offers = fitting.length > 0 ? fitting : searchTypes([...types.all, FROM_FILE], query, cable);
  useLayoutEffect(() => {
    list.current?.children[active]?.scrollIntoView({ block: 'nearest' });
  }, [active, query]);

  const choose = (offer: Offer | undefined): void => {
    if (!offer) return;
    if (offer.type === FROM_FILE) void editor.notices.attempt(() => chooseSubgraph(editor, at));
    else {
      const id = addNode(editor.store, offer.type, {
        at,
        plug: cable && offer.port ? { cable, port: offer.port } : undefined,
        splice: into && { link: into, types },
      });
      editor.canvas.reveal(id);
    }
    onClose();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) setActive((active + step + offers.length) % Math.max(offers.length, 1));
    else if (event.key === 'Enter') choose(offers[active]);
    else return;
    event.preventDefault();
  };

  const pasteHere = async (): Promise<void> => {
    paste(editor, await navigator.clipboard.readText(), at);
    onClose();
  };

  const style = {
    width: `${WIDTH}px`,
    maxHeight: `${Math.min(HEIGHT, innerHeight - 2 * MARGIN)}px`,
    left: within(client[0], innerWidth - WIDTH),
    top: within(client[1], innerHeight - HEIGHT),
  };
  return (
    <Dialog title="Add a node" bare class="palette" style={style} onClose={onClose}>
      <input
        role="combobox"
        aria-label="Search nodes"
        aria-expanded
        aria-controls="offers"
        aria-activedescendant={`offer-${active}`}
        placeholder={
          cable
            ? `Nodes that ${cable.fixedTo === 'output' ? 'take' : 'give'} ${cable.portType}`
            : fitting.length > 0
              ? `Nodes to insert in this ${carried} cable`
              : 'Search nodes'
        }
        value={query}
        onInput={(event) => {
          setQuery(event.currentTarget.value);
          setActive(0);
        }}
        onKeyDown={onKeyDown}
      />
      <ul id="offers" role="listbox" aria-label="Nodes" ref={list}>
        {offers.map((offer, index) => (
          <li
            key={offer.type.type}
            id={`offer-${index}`}
            role="option"
            aria-selected={index === active}
            style={{ '--family': familyColour(familyOf(offer.type.type)) }}
            onPointerMove={() => setActive(index)}
            onClick={() => choose(offer)}
          >
            <b>{offer.type.type}</b> {offer.port && <kbd>{offer.port}</kbd>}
            <p class="muted">{offer.type.summary}</p>
          </li>
        ))}
      </ul>
      {offers.length === 0 && <p class="muted no-offer">No node matches. Try fewer words.</p>}
      {!cable && !into && (
        <button class="for-touch raised" onClick={() => void editor.notices.attempt(pasteHere)}>
          <ClipboardPaste size={14} /> Paste
        </button>
      )}
    </Dialog>
  );
}
