import { defaultOf, describeRange, linkTypeOf, type ParamSpec, type Problem } from '@grainloom/core';
import { Activity, Plug, RotateCcw, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { Editor } from '../editor.ts';
import { setExposed } from '../model/edits.ts';
import type { NodeType } from '../model/node-types.ts';
import { portColour } from '../ui/colours.ts';
import { IconButton } from './icon-button.tsx';
import { KnobRow } from './knob-row.tsx';
import { ModulateMenu } from './modulate-menu.tsx';
import { ParamControl } from './param-control.tsx';
import { asText, describeCondition, readTyped } from './param-reading.ts';
import { ProblemList } from './problem-list.tsx';
import { TimelineValue } from './timeline-value.tsx';
import { useParamEditing } from './use-param-editing.ts';

interface Props {
  readonly editor: Editor;
  readonly id: string;
  readonly type: NodeType;
  readonly name: string;
  readonly spec: ParamSpec;
  /** As the file has it. */
  readonly typed: unknown;
  /** The outputs that are linked to it, in words. */
  readonly drivers: string;
  readonly isExposed: boolean;
  readonly isIdle: boolean;
  readonly isLocked: boolean;
  readonly problems: readonly Problem[];
}

function helpOf(spec: ParamSpec): string {
  if (spec.kind !== 'number') return spec.help;
  return `${spec.help} It takes ${describeRange(spec)}; the default is ${asText(defaultOf(spec))}.`;
}

function Row(props: Props): JSX.Element {
  const { editor, id, type, name, spec, typed, drivers, isExposed, isIdle, isLocked } = props;
  const [showsHelp, setShowsHelp] = useState(false);
  const [showsMenu, setShowsMenu] = useState(false);
  const row = useRef<HTMLDivElement>(null);
  const closeMenu = (): void => {
    row.current?.querySelector<HTMLElement>('.inspector-icon[aria-expanded]')?.focus();
    setShowsMenu(false);
  };
  const port = { node: id, port: name };
  const editing = useParamEditing(editor.store, type, port);
  const { value, fault } = useMemo(() => readTyped(spec, typed), [spec, typed]);
  const linkType = linkTypeOf(spec);
  const isLinked = drivers !== '';
  const isInput = isExposed || isLinked;
  const canMove = spec.kind === 'number' && fault === undefined && name !== type.numbered?.count;
  const isInline = fault === undefined && (spec.kind === 'choice' || spec.kind === 'flag');
  const problems: readonly Problem[] =
    fault === undefined || isLocked ? props.problems : [{ severity: 'error', message: fault }];
  const control =
    fault === undefined ? (
      <ParamControl
        {...{ editor, spec, value, ...editing }}
        label={name}
        disabled={isLocked || (isLinked && !!linkType)}
      />
    ) : (
      <code class="typed-text">{asText(typed)}</code>
    );
  return (
    <div
      ref={row}
      class={`inspector-row param-row${typed === undefined ? '' : ' is-set'}`}
      data-param={name}
      style={linkType && { '--port': portColour(linkType.name) }}
    >
      <div class="param-line">
        <button
          class="inspector-name"
          aria-label={`Help on ${name}`}
          aria-expanded={showsHelp}
          title={spec.help}
          onClick={() => setShowsHelp(!showsHelp)}
        >
          <span>{name}</span>
          {'unit' in spec && spec.unit && <small>{spec.unit}</small>}
        </button>
        {fault === undefined && !isLinked && <TimelineValue {...{ editor, port, spec, value }} />}
        {typed !== undefined && (
          <IconButton
            label={`${spec.kind === 'file' ? 'Clear' : 'Reset'} ${name}`}
            icon={spec.kind === 'file' ? X : RotateCcw}
            disabled={isLocked}
            vanishes
            onClick={() => editing.onChange(undefined)}
          />
        )}
        {canMove && (
          <IconButton
            label={`Modulate ${name}`}
            icon={Activity}
            expanded={showsMenu}
            disabled={isLocked}
            onClick={() => setShowsMenu(!showsMenu)}
          />
        )}
        {linkType && (
          <IconButton
            label={`Expose ${name} as an input`}
            icon={Plug}
            pressed={isInput}
            disabled={isLocked}
            onClick={() => editor.store.edit((document) => setExposed(document, port, !isInput))}
          />
        )}
        {isInline && control}
      </div>
      {showsHelp && <p class="inspector-help">{helpOf(spec)}</p>}
      {!isInline && control}
      {canMove && showsMenu && (
        <ModulateMenu {...{ editor, port, spec, drivers }} value={value as number} onClose={closeMenu} />
      )}
      <KnobRow {...{ editor, port, spec }} />
      {isLinked && <p class="param-driver">Driven by {drivers}</p>}
      {isIdle && <p class="inspector-aside">It matters only when {describeCondition(spec)}.</p>}
      <ProblemList problems={problems} />
    </div>
  );
}

/** It is drawn again only when something of its own changes, so a drag redraws one row. */
export function ParamRow(props: Props): JSX.Element {
  const { problems, ...plain } = props;
  return useMemo(() => <Row {...props} />, [...Object.values(plain), JSON.stringify(problems)]);
}
