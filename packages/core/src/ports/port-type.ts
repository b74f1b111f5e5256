/** A value holds until it is edited, events come in time order, and a signal comes in blocks. */
export type PortKind = 'value' | 'events' | 'signal';

export interface TimedEvent {
  /** Seconds from the start of the piece. */
  readonly time: number;
}

/** For events that come in pairs, such as a key that goes down and up. */
export interface EventPairing<T> {
  /** What an end has in common with its start. */
  keyOf(event: T): unknown;
  isEnd(event: T): boolean;
  endOf(start: T, time: number): T;
}

export interface PortType<T = unknown, Kind extends PortKind = PortKind> {
  /** Two ports can be linked when their types have the same name. */
  readonly name: string;
  readonly kind: Kind;
  readonly summary: string;
  /** A few typical items, which the contract suite feeds to nodes. */
  readonly examples: readonly T[];
  /** One line of a trace. The item itself unless given. */
  toJson?(item: T): unknown;
  /** Whether the item holds no NaN and no infinity. A node that sends one is stopped. */
  isFinite?(item: T): boolean;
  /** What is wrong with an item, and the cure, to follow "its output sent". The contract and `check` ask it. */
  faultOf?(item: T): string | undefined;
  /** With this, whatever a source has started is ended when it is unlinked, replaced or fails. */
  readonly pairing?: EventPairing<T>;
}

export interface PortOptions<Optional extends boolean> {
  /** The node works without a link to this input. */
  readonly optional?: Optional;
  /** This signal input takes one channel only. */
  readonly mono?: boolean;
}

export interface PortSpec<T = unknown, Kind extends PortKind = PortKind, Optional extends boolean = boolean> {
  readonly type: PortType<T, Kind>;
  readonly help: string;
  readonly optional: Optional;
  readonly mono: boolean;
}

/** Declares a port of one type, given its help. */
export interface PortFactory<T, Kind extends PortKind> {
  <const Optional extends boolean = false>(
    help: string,
    options?: PortOptions<Optional>,
  ): PortSpec<T, Kind, NoInfer<Optional>>;
  readonly type: PortType<T, Kind>;
}

export function portFactory<T, Kind extends PortKind>(type: PortType<T, Kind>): PortFactory<T, Kind> {
  const declarePort = <Optional extends boolean>(
    help: string,
    { optional, mono = false }: PortOptions<Optional> = {},
  ): PortSpec<T, Kind, Optional> => ({ type, help, optional: (optional ?? false) as Optional, mono });
  return Object.assign(declarePort, { type });
}

export function defineValueType<T>(type: Omit<PortType<T>, 'kind'>): PortFactory<T, 'value'> {
  return portFactory({ ...type, kind: 'value' });
}

export function defineEventType<T extends TimedEvent>(
  type: Omit<PortType<T>, 'kind'>,
): PortFactory<T, 'events'> {
  return portFactory({ ...type, kind: 'events' });
}
