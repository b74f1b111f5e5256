import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

export interface MenuItem {
  readonly label: string;
  readonly hint?: string;
  readonly run: () => void;
}

interface Props {
  readonly label: string;
  readonly items: readonly MenuItem[];
  readonly onCancel: () => void;
}

/** Choices that open within a row. It takes the focus, which the arrow keys move. */
export function Menu({ label, items, onCancel }: Props): JSX.Element {
  const menu = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    menu.current?.querySelector('button')?.focus();
    menu.current?.scrollIntoView({ block: 'nearest' });
  }, []);
  const onKeyDown = (event: KeyboardEvent): void => {
    const focused = event.target as HTMLElement;
    if (event.key === 'Escape') onCancel();
    else if (event.key === 'ArrowDown') (focused.nextElementSibling as HTMLElement | null)?.focus();
    else if (event.key === 'ArrowUp') (focused.previousElementSibling as HTMLElement | null)?.focus();
    else return;
    event.preventDefault();
  };
  return (
    <div ref={menu} class="inspector-menu" role="menu" aria-label={label} onKeyDown={onKeyDown}>
      {items.map((item) => (
        <button key={item.label} role="menuitem" aria-label={item.label} onClick={item.run}>
          {item.label}
          {item.hint && <small>{item.hint}</small>}
        </button>
      ))}
    </div>
  );
}
