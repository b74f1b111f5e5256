import type { ComponentChildren, JSX } from 'preact';

interface Props {
  /** Choices of one group exclude each other. With none it is a check box. */
  readonly group?: string;
  readonly label: string;
  readonly checked: boolean;
  readonly disabled?: boolean;
  readonly onChange: () => void;
  readonly children: ComponentChildren;
}

export function Choice({ group, label, children, ...input }: Props): JSX.Element {
  return (
    <label>
      <input type={group ? 'radio' : 'checkbox'} name={group} {...input} />
      {label}
      <span class="muted">{children}</span>
    </label>
  );
}
