// The project's own lint rules, which oxlint loads as the plugin "grainloom".

import { readFileSync } from 'node:fs';

/** The members of `Math` whose results the language fixes to the last bit. */
const EXACT = new Set([
  ...'abs ceil clz32 floor fround imul max min round sign sqrt trunc'.split(' '),
  ...'E LN10 LN2 LOG10E LOG2E PI SQRT1_2 SQRT2'.split(' '),
]);

const isWholeLiteral = (node) =>
  node.type === 'UnaryExpression' ? isWholeLiteral(node.argument) : Number.isInteger(node.value);

/** A constant such as `2 ** 20` has nothing to round, and neither has a power of a BigInt. */
const isExactPower = ({ left, right }) => (left.value === 2 && isWholeLiteral(right)) || Boolean(left.bigint);

const portableMaths = {
  create(context) {
    const refuse = (node, what) =>
      context.report({
        node,
        message: `${what} can give another result on another engine. Use @grainloom/maths.`,
      });
    return {
      'BinaryExpression[operator="**"]': (node) => {
        if (!isExactPower(node)) refuse(node, '**');
      },
      'AssignmentExpression[operator="**="]': (node) => refuse(node, '**='),
      // Any other use of the name, such as taking it apart, could reach the inexact functions too.
      'Identifier[name="Math"]': ({ parent }) => {
        const isExact =
          parent.type === 'MemberExpression' && !parent.computed && EXACT.has(parent.property.name);
        if (!isExact) refuse(parent, context.sourceCode.getText(parent));
      },
    };
  },
};

const AUTHORING = readFileSync(new URL('../../packages/host/src/authoring.ts', import.meta.url), 'utf8');

/** The names in that file's lists of exports. */
const PUBLIC = new Set(AUTHORING.match(/(?<=\{[^}]*)\w+/g));

/** The entries of dsp and formats are public whole, but that of core also serves the hosts. */
const publicNames = {
  create: (context) => ({
    'ImportDeclaration[source.value=/internal$/]': (node) =>
      context.report({ node, message: 'Only the hosts import an internal entry.' }),
    ':matches(ImportDeclaration, ExportNamedDeclaration)[source.value="@grainloom/core"]': ({
      specifiers,
    }) => {
      for (const node of specifiers) {
        const { name } = node.imported ?? node.local;
        if (!PUBLIC.has(name))
          context.report({
            node,
            message: `${name} is not in authoring.ts, so no other plugin could import it.`,
          });
      }
    },
  }),
};

export default {
  meta: { name: 'grainloom' },
  rules: { 'portable-maths': portableMaths, 'public-names': publicNames },
};
