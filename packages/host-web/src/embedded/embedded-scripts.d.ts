/** Made by the build (apps/devtools/src/web.ts). */
declare module 'embedded-scripts' {
  export const WORKER: string;
  export const WORKLET: string;
  /** The modules that the worker loads only when it needs them, such as decoders. */
  export const PARTS: Readonly<Record<string, () => Promise<{ readonly default: string }>>>;
}
