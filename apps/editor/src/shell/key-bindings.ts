import { filter, fromEvent, Subscription, type Observable } from 'rxjs';
import type { Editor } from '../editor.ts';
import { isTyping } from '../ui/keys.ts';
import { canCopy, paste, removeCopied, selectionAsText } from './clipboard-actions.ts';
import type { Commands } from './commands.ts';

const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.userAgent);

export const showKeys = (keys: string): string => keys.replace('Mod+', IS_APPLE ? '⌘' : 'Ctrl+');

function keysOf({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  const isLetter = /^[a-z]$/i.test(key);
  const name = key === ' ' ? 'Space' : isLetter ? key.toUpperCase() : key;
  // A sign such as ? already says whether Shift was down.
  return `${ctrlKey || metaKey ? 'Mod+' : ''}${shiftKey && (isLetter || name === 'Space' || name === 'Enter') ? 'Shift+' : ''}${name}`;
}

const eventsOf = <E extends Event>(type: string): Observable<E> =>
  fromEvent<E>(document, type).pipe(
    filter((event) => !event.defaultPrevented && !document.querySelector('dialog[open]')),
  );

/** Binds the shortcuts and the clipboard. */
export function bindKeys(editor: Editor, commands: Commands): Subscription {
  const bindings = new Subscription();
  // Space presses a control that was reached by Tab, but plays after a click on one.
  let focusCameByKey = false;
  const onKey = (event: KeyboardEvent): void => {
    if (event.key === 'Tab') focusCameByKey = true;
    const keys = keysOf(event);
    const command = Object.values(commands).find((each) => each.keys.includes(keys));
    if (!command || (isTyping(event) && !command.whileTyping)) return;
    const isOnControl =
      event.target instanceof Element && event.target.matches('a, button, select, summary, [type=checkbox]');
    if (keys === 'Home' && event.target instanceof Element && event.target.matches('input, select')) return;
    if (isOnControl && (keys === 'Enter' || (keys === 'Space' && focusCameByKey))) return;
    event.preventDefault();
    // A field takes what was typed when it is left.
    if (isTyping(event)) (event.target as HTMLElement).blur();
    if (!event.repeat || !keys.endsWith('Space')) command.run();
  };
  const onCopy = (event: ClipboardEvent): void => {
    if (isTyping(event) || !canCopy(editor) || document.getSelection()?.toString()) return;
    event.preventDefault();
    event.clipboardData?.setData('text/plain', selectionAsText(editor));
    if (event.type === 'cut') removeCopied(editor);
  };
  const onPaste = (event: ClipboardEvent): void => {
    const text = event.clipboardData?.getData('text/plain');
    if (text && !isTyping(event)) paste(editor, text, editor.canvas.placeForNode().at);
  };
  bindings.add(
    fromEvent(document, 'pointerdown', { capture: true }).subscribe(() => (focusCameByKey = false)),
  );
  bindings.add(eventsOf<KeyboardEvent>('keydown').subscribe(onKey));
  bindings.add(eventsOf<ClipboardEvent>('copy').subscribe(onCopy));
  bindings.add(eventsOf<ClipboardEvent>('cut').subscribe(onCopy));
  bindings.add(eventsOf<ClipboardEvent>('paste').subscribe(onPaste));
  return bindings;
}
