import type { PluginSetup } from './plugin-messages.ts';

/** The first message that a worker gets. Files are asked for over its port. */
export interface Greeting {
  readonly filePort: MessagePort;
  readonly plugins: PluginSetup;
}

export interface FileRequest {
  readonly id: number;
  readonly name: string;
  readonly maxBytes: number;
}

export type FileReply =
  | { readonly kind: 'bytes'; readonly id: number; readonly bytes: Uint8Array }
  | { readonly kind: 'refused'; readonly id: number; readonly reason: string };

/** With no name, every file may have changed. */
export interface FileChange {
  readonly kind: 'changed';
  readonly name: string | undefined;
}
