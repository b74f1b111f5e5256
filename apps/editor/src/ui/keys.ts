const NOT_TYPED_INTO = new Set(['range', 'checkbox', 'radio', 'button', 'file']);

/** A field marked `data-settled` has handed over what was typed, so Play, Undo and Redo work from it. */
function passesSettledField(event: Event): boolean {
  if (!(event instanceof KeyboardEvent)) return false;
  return event.ctrlKey || event.metaKey ? /^[yz]$/i.test(event.key) : event.key === ' ';
}

/** Whether a key goes into a text field, and so is no shortcut and no note. */
export function isTyping(event: Event): boolean {
  const { target } = event;
  if (target instanceof HTMLElement && 'settled' in target.dataset && passesSettledField(event)) return false;
  if (target instanceof HTMLInputElement) return !NOT_TYPED_INTO.has(target.type);
  return target instanceof HTMLTextAreaElement;
}
