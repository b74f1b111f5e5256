// The project's own lint rules, which oxlint loads as the plugin "grainloom".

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

export default { meta: { name: 'grainloom' }, rules: { 'portable-maths': portableMaths } };
