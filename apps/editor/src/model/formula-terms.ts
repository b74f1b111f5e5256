const TOKEN = /[\d.]+(?:e[+-]?\d+)?|\w+|\S/gi;

/** A token, or all the tokens inside a pair of brackets. */
type Factor = readonly string[];
/** What stands between two signs of a sum. */
type Term = Factor[];

/**
 * The names in a formula that scale or shape one of these sounds, rather than being added to it. With the sound `a`,
 * that is `c` in `a * c + b * (1 - c)`. It reads any text, since the formula may be half typed.
 */
export function controlsIn(formula: string, sounds: ReadonlySet<string>): Set<string> {
  const controls = new Set<string>();
  const outer: Term[][] = [];
  let terms: Term[] = [[]];
  function closeSum(): Factor {
    for (const factors of terms) {
      const sounding = factors.filter((factor) => factor.some((name) => sounds.has(name)));
      for (const factor of factors)
        if (sounding.some((other) => other !== factor)) for (const name of factor) controls.add(name);
    }
    const names = [...new Set(terms.flat(2))];
    terms = outer.pop() ?? [[]];
    return names;
  }
  let followsValue = false;
  for (const [token] of formula.matchAll(TOKEN)) {
    if (token === '(') {
      outer.push(terms);
      terms = [[]];
    } else if (followsValue && (token === '+' || token === '-')) terms.push([]);
    else {
      const factor = token === ')' ? closeSum() : [token];
      terms[terms.length - 1].push(factor);
    }
    followsValue = /^[\w.)]/.test(token);
  }
  closeSum();
  return controls;
}
