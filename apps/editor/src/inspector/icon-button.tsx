import type { LucideIcon } from 'lucide-preact';
import type { JSX } from 'preact';

interface Props {
  readonly label: string;
  readonly icon: LucideIcon;
  readonly pressed?: boolean;
  readonly expanded?: boolean;
  readonly disabled?: boolean;
  /** It disappears once clicked, so it hands the focus to its row's first button. */
  readonly vanishes?: boolean;
  readonly onClick: () => void;
}

export function IconButton({
  label,
  icon: Icon,
  pressed,
  expanded,
  disabled,
  vanishes,
  onClick,
}: Props): JSX.Element {
  return (
    <button
      class="inspector-icon"
      aria-label={label}
      title={label}
      aria-pressed={pressed}
      aria-expanded={expanded}
      disabled={disabled}
      onClick={({ currentTarget }) => {
        if (vanishes) currentTarget.closest('.inspector-row')?.querySelector('button')?.focus();
        onClick();
      }}
    >
      <Icon size={13} />
    </button>
  );
}
