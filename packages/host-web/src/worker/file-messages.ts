import type { SoundDecoding } from '@grainloom/core';
import type { PluginSetup } from './plugin-messages.ts';

/** The first message that a worker gets. Files are asked for over its port. */
export interface Greeting {
  readonly filePort: MessagePort;
  readonly plugins: PluginSetup;
}

/** For a file, or for the page to decode a sound, which a worker cannot. */
export type FileRequest =
  | { readonly id: number; readonly name: string; readonly maxBytes: number }
  | { readonly id: number; readonly encoded: Uint8Array };

export type FileReply =
  | { readonly kind: 'sound'; readonly id: number; readonly sound: Awaited<ReturnType<SoundDecoding>> }
  | { readonly kind: 'bytes'; readonly id: number; readonly bytes: Uint8Array }
  | { readonly kind: 'refused'; readonly id: number; readonly reason: string };

/** With no name, every file may have changed. */
export interface FileChange {
  readonly kind: 'changed';
  readonly name: string | undefined;
}
