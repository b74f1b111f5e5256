// What Node, a page and a worker all have beyond the language itself. An AudioWorklet lacks these, so no graph runs in one.

declare class TextDecoder {
  constructor(label?: string, options?: { fatal?: boolean; ignoreBOM?: boolean });
  decode(bytes?: Uint8Array, options?: { stream?: boolean }): string;
}

declare class TextEncoder {
  encode(text: string): Uint8Array<ArrayBuffer>;
}

declare class URL {
  constructor(url: string, base?: string | URL);
  readonly href: string;
}

declare const performance: { now(): number };

declare function atob(base64: string): string;
declare function btoa(bytes: string): string;
