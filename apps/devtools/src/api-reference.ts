import ts from 'typescript';
import { inCheckout } from './paths.ts';

export const API_PATH = inCheckout('docs/api.md');

/** The files that say what a plugin may import. */
const ENTRIES = {
  grainloom: 'packages/host/src/authoring.ts',
  'grainloom/dsp': 'packages/dsp/src/index.ts',
  'grainloom/formats': 'packages/formats/src/index.ts',
  'grainloom/testing': 'packages/host/src/testing.ts',
};

const INTRODUCTION = `# API reference

<!-- Written by "pnpm reference" from the declarations in the source. Edit those, not this page. -->

These are the names that a [plugin](plugins.md) can import, in every host. [The library](library.md) has the calls that
render and play a graph.`;

/** Longer values are left out, and only the name stands. */
const LONGEST_VALUE = 100;

function commentOf(node: ts.Node): string {
  const last = ts.getJSDocCommentsAndTags(node).findLast(ts.isJSDoc);
  return last ? last.getText() : '';
}

const isPublic = (node: ts.NamedDeclaration): boolean =>
  !commentOf(node).includes('@internal') &&
  !(node.name && ts.isPrivateIdentifier(node.name)) &&
  (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier) === 0;

/** The source of a function up to its body. */
const headOf = (node: ts.Node, body?: ts.Node): string =>
  node
    .getText()
    .slice(0, body && body.getStart() - node.getStart())
    .replace(/^export |private readonly /g, '')
    .replace(/(\s*=>|;)?\s*$/, '');

function propertyOf({ name, type, initializer }: ts.VariableDeclaration | ts.PropertyDeclaration): string {
  if (type) return `${name.getText()}: ${type.getText()}`;
  if (!initializer) return name.getText();
  if (ts.isArrowFunction(initializer)) return `${name.getText()}${headOf(initializer, initializer.body)}`;
  if (ts.isObjectLiteralExpression(initializer)) {
    const members = initializer.properties.map((member) => member.name?.getText() ?? '…');
    return `${name.getText()}: { ${[...new Set(members)].join(', ')} }`;
  }
  const value = initializer.getText().replace(/ as const$/, '');
  return value.length > LONGEST_VALUE ? name.getText() : `${name.getText()} = ${value}`;
}

function memberOf(member: ts.ClassElement): string {
  const isStatic = ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static;
  const code = ts.isPropertyDeclaration(member)
    ? `${isStatic ? 'static ' : ''}${propertyOf(member)}`
    : headOf(member, (member as ts.MethodDeclaration).body);
  return `  ${[commentOf(member), `${code};`].filter(Boolean).join('\n  ')}`;
}

function codeOf(node: ts.Declaration): string {
  if (ts.isFunctionDeclaration(node)) return `${headOf(node, node.body)};`;
  if (ts.isVariableDeclaration(node)) return `const ${propertyOf(node)};`;
  if (!ts.isClassDeclaration(node)) return node.getText().replace(/^export /, '');
  const heritage = node.heritageClauses?.map((clause) => ` ${clause.getText()}`).join('') ?? '';
  return [`class ${node.name?.text}${heritage} {`, ...node.members.filter(isPublic).map(memberOf), '}'].join(
    '\n',
  );
}

const targetOf = (symbol: ts.Symbol, checker: ts.TypeChecker): ts.Symbol =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

function describe(symbol: ts.Symbol, checker: ts.TypeChecker): string {
  const { declarations = [] } = targetOf(symbol, checker);
  const module = declarations.find(ts.isSourceFile);
  if (module) {
    const members = checker.getExportsOfModule(checker.getSymbolAtLocation(module)!);
    return `namespace ${symbol.name} { ${members.map(({ name }) => name).join(', ')} }`;
  }
  // The last of an overloaded function's declarations is its implementation.
  const isOverloaded = declarations.filter(ts.isFunctionDeclaration).length > 1;
  return (isOverloaded ? declarations.slice(0, -1) : declarations)
    .flatMap((node) => [commentOf(node), codeOf(node)].filter(Boolean))
    .join('\n');
}

/** The types of our own that the reference of a name mentions. */
function typesUsedBy(symbol: ts.Symbol, checker: ts.TypeChecker): ts.Symbol[] {
  const place = targetOf(symbol, checker).declarations?.[0];
  const code = describe(symbol, checker).replace(/\/\*[^]*?\*\//g, '');
  return (code.match(/\b[A-Z]\w+/g) ?? [])
    .flatMap((name) => checker.resolveName(name, place, ts.SymbolFlags.Type, false) ?? [])
    .map((found) => targetOf(found, checker))
    .filter(({ declarations: [first] = [] }) => first && !first.getSourceFile().isDeclarationFile)
    .filter(({ flags }) => !(flags & ts.SymbolFlags.TypeParameter));
}

/** The page on the names that plugins import, in Markdown. */
export function apiReference(): string {
  const program = ts.createProgram(Object.values(ENTRIES).map(inCheckout), {
    module: ts.ModuleKind.Preserve,
    target: ts.ScriptTarget.ES2023,
    allowImportingTsExtensions: true,
    // Only the source is read, and no type is worked out.
    noLib: true,
    types: [],
  });
  const checker = program.getTypeChecker();
  const sections = Object.entries(ENTRIES).map(([entry, path]): [string, ts.Symbol[]] => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(inCheckout(path))!)!;
    return [entry, checker.getExportsOfModule(module)];
  });
  const known = new Set(
    sections.flatMap(([, symbols]) => symbols.map((symbol) => targetOf(symbol, checker))),
  );
  const exported = known.size;
  // A set's loop also visits what is added to it.
  for (const symbol of known) for (const used of typesUsedBy(symbol, checker)) known.add(used);
  sections.push(['Types that are used above, but not exported', [...known].slice(exported)]);
  const parts = sections.flatMap(([head, symbols]) => {
    const sorted = symbols.toSorted((a, b) => a.name.localeCompare(b.name, 'en'));
    const code = sorted.map((symbol) => describe(symbol, checker)).join('\n\n');
    return [`## ${head}`, `\`\`\`ts\n${code.replaceAll('\r\n', '\n')}\n\`\`\``];
  });
  return `${[INTRODUCTION, ...parts].join('\n\n')}\n`;
}
