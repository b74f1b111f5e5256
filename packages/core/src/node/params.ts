import type { SoundDecoding } from '../plugins/services.ts';
import type { Matrix } from '../ports/items.ts';
import type { PortType } from '../ports/port-type.ts';
import { port } from '../ports/standard.ts';

interface CommonFields {
  readonly help: string;
  /** On a subgraph's parameter: what the inner node has typed, which stands in for the default. */
  readonly innerValue?: unknown;
  /** The parameter matters only while each named choice or flag has one of these values. */
  readonly onlyWhen?: Readonly<Record<string, readonly (string | boolean)[]>>;
}

/** For kinds that take no link. An edit restarts the node unless it is `live`: read whenever it is needed. */
interface UnlinkedFields extends CommonFields {
  readonly live?: boolean;
}

/** For kinds that take a link, and are live, unless `fixed`: they size or shape something. */
interface LinkableFields extends UnlinkedFields {
  readonly fixed?: boolean;
}

export interface NumberRange {
  readonly min: number;
  readonly max: number;
  readonly unit?: string;
  readonly integer?: boolean;
  readonly powerOfTwo?: boolean;
}

export interface NumberSpec extends LinkableFields, NumberRange {
  readonly kind: 'number';
  readonly default: number;
  /** How a slider spreads the range. */
  readonly scale?: 'linear' | 'log';
  /** The part of the range that a slider covers, where the whole is too wide to play. */
  readonly slider?: readonly [min: number, max: number];
  /** Its link may have several channels, even though the node declares its own `channels`. */
  readonly polyphonic?: boolean;
}

export interface ChoiceSpec<Option extends string = string> extends UnlinkedFields {
  readonly kind: 'choice';
  /** The first is the default. */
  readonly options: readonly Option[];
}

export interface FlagSpec extends UnlinkedFields {
  readonly kind: 'flag';
  readonly default: boolean;
}

export interface TextSpec extends UnlinkedFields {
  readonly kind: 'text';
  readonly default: string;
  /** In characters. */
  readonly maxLength: number;
  /** Refuses a text before the graph runs: what it throws is shown to the user. */
  readonly check?: (text: string) => unknown;
}

interface SizedFields extends LinkableFields, NumberRange {
  /**
   * The length that an editor starts it with. A name stands for the value of that number parameter, or for the length
   * of what that input or list holds. The first that is above 0 counts.
   */
  readonly sizedBy?: readonly (string | number)[];
}

export interface ListSpec extends SizedFields {
  readonly kind: 'list';
  /** Empty unless given. */
  readonly default?: readonly number[];
  /** The first items that an editor starts it with. */
  readonly startsWith?: readonly number[];
  readonly maxLength: number;
}

/** Empty unless typed or linked. */
export interface MatrixSpec extends SizedFields {
  readonly kind: 'matrix';
  readonly maxLength: number;
}

export interface Column extends NumberRange {
  readonly name: string;
  /** A row may leave out the columns that have one. */
  readonly default?: number;
}

interface TableFields extends UnlinkedFields {
  readonly columns: readonly Column[];
  readonly maxLength: number;
}

/** Rows with named columns, such as the points of a curve. */
export interface TableSpec extends TableFields {
  readonly kind: 'table';
  readonly default?: Matrix;
  /** How an editor draws it: as a line through [x, y], or as [start, duration, key, velocity]. */
  readonly shows?: 'curve' | 'notes';
}

/** A list of tables, such as grains with their partials. */
export interface TablesSpec extends TableFields {
  readonly kind: 'tables';
}

export interface FileReading {
  /** The name as the graph gives it. */
  readonly name: string;
  readonly warn: (message: string) => void;
  /** The host's decoder of other kinds of sound, for `readSound`. */
  readonly decodeSound: SoundDecoding;
}

export interface FileSpec<Content = unknown, Required extends boolean = boolean> extends UnlinkedFields {
  readonly kind: 'file';
  readonly required: Required;
  /** For file pickers, with the dot. A file is read whatever its name. */
  readonly extensions: readonly string[];
  /** The largest file that is read: `LIMITS.inputFileBytes` unless given. */
  readonly maxBytes?: number;
  /** Promises that `read` uses only `length` and `subarray`, so that a large file need not be in memory whole. */
  readonly readsInParts?: boolean;
  /** Makes the parameter's value before the graph runs. What it throws is shown with the file's name. */
  read(bytes: Uint8Array, reading: FileReading): Content | Promise<Content>;
}

export type ParamSpec =
  | NumberSpec
  | ChoiceSpec
  | FlagSpec
  | TextSpec
  | ListSpec
  | MatrixSpec
  | TableSpec
  | TablesSpec
  | FileSpec;

export type ParamValue<Spec> = Spec extends NumberSpec
  ? number
  : Spec extends ChoiceSpec<infer Option>
    ? Option
    : Spec extends FlagSpec
      ? boolean
      : Spec extends TextSpec
        ? string
        : Spec extends ListSpec
          ? readonly number[]
          : Spec extends MatrixSpec | TableSpec
            ? Matrix
            : Spec extends TablesSpec
              ? readonly Matrix[]
              : Spec extends FileSpec<infer Content, infer Required>
                ? Content | (Required extends true ? never : undefined)
                : never;

type Fields<Spec> = Omit<Spec, 'kind'>;

/** Declares a parameter: the one place that states its range, unit, default and help. */
export const param = {
  number: (fields: Fields<NumberSpec>): NumberSpec => ({ kind: 'number', ...fields }),
  choice: <const Option extends string>(fields: Fields<ChoiceSpec<Option>>): ChoiceSpec<NoInfer<Option>> => ({
    kind: 'choice',
    ...fields,
  }),
  flag: (fields: Fields<FlagSpec>): FlagSpec => ({ kind: 'flag', ...fields }),
  text: (fields: Fields<TextSpec>): TextSpec => ({ kind: 'text', ...fields }),
  list: (fields: Fields<ListSpec>): ListSpec => ({ kind: 'list', ...fields }),
  matrix: (fields: Fields<MatrixSpec>): MatrixSpec => ({ kind: 'matrix', ...fields }),
  table: (fields: Fields<TableSpec>): TableSpec => ({ kind: 'table', ...fields }),
  tables: (fields: Fields<TablesSpec>): TablesSpec => ({ kind: 'tables', ...fields }),
  file: <Content, const Required extends boolean>(
    fields: Fields<FileSpec<Content, Required>>,
  ): FileSpec<NoInfer<Content>, NoInfer<Required>> => ({ kind: 'file', ...fields }),
};

/** The type of output that can be linked to a parameter, if any can. */
export function linkTypeOf(spec: ParamSpec): PortType | undefined {
  if ('fixed' in spec && spec.fixed) return undefined;
  if (spec.kind === 'number') return port.signal.type;
  if (spec.kind === 'list') return port.vector.type;
  return spec.kind === 'matrix' ? port.matrix.type : undefined;
}

/** Whether an edit reaches the running node, rather than restarting it. */
export function isLive(spec: ParamSpec): boolean {
  return spec.live ?? linkTypeOf(spec) !== undefined;
}

/** The value, as a graph file would give it, of a parameter that the file leaves out. */
export function defaultOf(spec: ParamSpec): unknown {
  if (spec.innerValue !== undefined) return spec.innerValue;
  if (spec.kind === 'choice') return spec.options[0];
  if (spec.kind === 'file') return '';
  return ('default' in spec ? spec.default : undefined) ?? [];
}
