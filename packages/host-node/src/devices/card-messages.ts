// What the command and its sound card's process say to each other. All sound is at the graph's sample rate.

export interface CardWish {
  readonly name?: string;
  readonly sampleRate: number;
  readonly channelCount: number;
}

export interface OpenedCard {
  readonly name: string;
  readonly channelCount: number;
}

export interface CardNames {
  readonly outputs: readonly string[];
  readonly inputs: readonly string[];
}

export interface CardClock {
  readonly takenSeconds: number;
  /** When the card took the last of them, by `steadySeconds`. */
  readonly at: number;
  readonly dropouts: number;
}

/** Each gets one `answer` or `refusal`, and only one is asked at a time. */
export type CardQuestion =
  | { readonly type: 'list' }
  | ({ readonly type: 'open' } & CardWish)
  | { readonly type: 'listen'; readonly name?: string; readonly channelCount: number };

export type ToCard = CardQuestion | { readonly type: 'sound'; readonly channels: readonly Float32Array[] };

export type FromCard =
  | { readonly type: 'answer'; readonly value: unknown }
  | { readonly type: 'refusal'; readonly message: string; readonly isBadInput: boolean }
  | ({ readonly type: 'clock' } & CardClock)
  | { readonly type: 'sound'; readonly channels: Float32Array[] }
  | { readonly type: 'stalled' };
