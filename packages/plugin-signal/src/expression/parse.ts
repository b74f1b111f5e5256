import { InputError, quote, suggestName } from '@grainloom/core';
import { choose, FOLDS, FUNCTIONS, INFIXES, power, PREFIXES, type Operation } from './operations.ts';

export const EXPRESSION_LIMITS = { length: 2000, depth: 64 } as const;
export const VARIABLES = ['a', 'b', 'c', 'd', 't'] as const;
export type Variable = (typeof VARIABLES)[number];

export type Expression =
  | number
  | Variable
  | { readonly operation: Operation; readonly operands: readonly Expression[] };

interface Token {
  /** Empty at the end. */
  readonly text: string;
  readonly column: number;
}

const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[a-z_]\w*|[<>=!]=|&&|\|\||\*\*|\S/giu;

/** For what is often typed in place of an operator. */
const CURES = new Map([
  ['**', 'Write a power with "^".'],
  ['=', 'Compare with "==".'],
  ['&', 'Write "and" as "&&".'],
  ['|', 'Write "or" as "||".'],
  [',', 'Write decimals with a point.'],
  [')', 'Remove it, or add its "(".'],
  ['−', 'Write a minus as "-".'],
]);

const apply = (operation: Operation, ...operands: Expression[]): Expression => ({ operation, operands });
const faultAt = ({ column }: Token, message: string): InputError =>
  new InputError(`at column ${column}, ${message}`);
const nameOf = ({ text }: Token): string => (text === '' ? 'the end' : quote(text));

class Parser {
  readonly #tokens: readonly Token[];
  #position = 0;
  #depth = 0;

  constructor(source: string) {
    const tokens = Array.from(source.matchAll(TOKEN), (match) => ({
      text: match[0],
      column: match.index + 1,
    }));
    this.#tokens = [...tokens, { text: '', column: source.trimEnd().length + 1 }];
  }

  whole(): Expression {
    const expression = this.#conditional();
    this.#expect('', 'an operator');
    return expression;
  }

  get #next(): Token {
    return this.#tokens[this.#position];
  }

  #takes(text: string): boolean {
    if (this.#next.text !== text) return false;
    this.#position++;
    return true;
  }

  #expect(text: string, wanted: string): void {
    if (this.#takes(text)) return;
    const found = this.#next;
    const isAmiss = found.text !== '' && (found.text !== ')' || text === '');
    const cure = isAmiss
      ? (CURES.get(found.text) ?? 'Join two values with an operator, such as "*".')
      : 'Add it.';
    throw faultAt(found, `expected ${wanted}, but found ${nameOf(found)}. ${cure}`);
  }

  #nested(read: () => Expression): Expression {
    const { depth } = EXPRESSION_LIMITS;
    if (++this.#depth > depth) {
      throw faultAt(
        this.#next,
        `the nesting is past the limit of ${depth} levels. Split it between two nodes.`,
      );
    }
    const expression = read();
    this.#depth--;
    return expression;
  }

  #inner(): Expression {
    return this.#nested(() => this.#conditional());
  }

  #conditional(): Expression {
    const condition = this.#infix(0);
    const { column } = this.#next;
    if (!this.#takes('?')) return condition;
    const yes = this.#inner();
    this.#expect(':', `the ":" for the "?" of column ${column}`);
    return apply(choose, condition, yes, this.#inner());
  }

  #infix(level: number): Expression {
    if (level === INFIXES.length) return this.#prefixed();
    let left = this.#infix(level + 1);
    for (let operation; (operation = INFIXES[level].get(this.#next.text));) {
      this.#position++;
      left = apply(operation, left, this.#infix(level + 1));
    }
    return left;
  }

  #prefixed(): Expression {
    const operand = (): Expression => this.#nested(() => this.#prefixed());
    const prefix = PREFIXES.get(this.#next.text);
    if (prefix) {
      this.#position++;
      return apply(prefix, operand());
    }
    const base = this.#value();
    return this.#takes('^') ? apply(power, base, operand()) : base;
  }

  #value(): Expression {
    const token = this.#tokens[this.#position++];
    if (/^\.?\d/.test(token.text)) return Number(token.text);
    if (/^[a-z_]/i.test(token.text)) return this.#named(token);
    if (token.text !== '(') {
      const cure = token.text === '−' ? CURES.get('−') : 'Put a number, an input or a function there.';
      throw faultAt(token, `expected a value, but found ${nameOf(token)}. ${cure}`);
    }
    const inner = this.#inner();
    this.#close(token);
    return inner;
  }

  #close({ column }: Token): void {
    this.#expect(')', `the ")" for the "(" of column ${column}`);
  }

  #named(token: Token): Expression {
    const { text } = token;
    if (text === 'pi') return Math.PI;
    const variable = VARIABLES.find((known) => known === text);
    if (variable) return variable;
    const operation = FUNCTIONS.get(text);
    if (operation) return this.#call(token, operation);
    const known = this.#next.text === '(' ? [...FUNCTIONS.keys()] : [...VARIABLES, 'pi'];
    throw faultAt(token, `${quote(text)} is not known. ${suggestName(text, known)}`);
  }

  #call(name: Token, operation: Operation): Expression {
    const opening = this.#next;
    const example = `${name.text}(${VARIABLES.slice(0, operation.length).join(', ')})`;
    if (!this.#takes('('))
      throw faultAt(opening, `${quote(name.text)} needs brackets. Write it as ${example}.`);
    const operands = [this.#inner()];
    while (this.#takes(',')) operands.push(this.#inner());
    this.#close(opening);
    if (FOLDS.has(name.text) && operands.length > 1) return operands.reduce((x, y) => apply(operation, x, y));
    if (operands.length === operation.length) return apply(operation, ...operands);
    const wanted = operation.length === 1 ? '1 value' : `${operation.length} values`;
    throw faultAt(
      name,
      `${quote(name.text)} takes ${wanted}, not ${operands.length}. Write it as ${example}.`,
    );
  }
}

/** What it throws names the column, counted from 1. */
export const parseExpression = (source: string): Expression => new Parser(source).whole();
