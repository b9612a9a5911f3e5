// Formulas that users give for an inflow or a first field. They are parsed into a tree, and never run as code.
import jsep from 'jsep';
import { InputError } from '../base/errors.ts';
import { limits } from '../base/limits.ts';

export interface Formula {
  /** The variables that it uses. */
  uses: Set<string>;
  at(x: number, y: number, t?: number): number;
}

type Term = (values: Record<string, number>) => number;

const { sin, cos, tan, tanh, exp, log, sqrt, abs, min, max } = Math;
const functions = new Map<string, (...values: number[]) => number>(
  Object.entries({ sin, cos, tan, tanh, exp, log, sqrt, abs, min, max }),
);
const operators = new Map<string, (a: number, b: number) => number>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['^', (a, b) => a ** b],
]);

/** The parser drops brackets, which would make (-x)^2 look like -x^2. So each is written as a call of this name. */
const bracket = '$';

jsep.addBinaryOp('^', 11, true);

/** `name` says where the formula stands, for messages. */
export function parseFormula(source: string | number, name: string, variables = ['x', 'y', 't']): Formula {
  const uses = new Set<string>();
  if (typeof source === 'number') return { uses, at: () => source };
  if (source.length > limits.formulaLength) {
    throw new InputError(`${name} has ${source.length} characters, and a formula may have ${limits.formulaLength}.`);
  }
  const refuse = (cause: string): never => {
    throw new InputError(`${name} is not a formula: ${cause}.`);
  };
  // Text that is pasted from a paper has its own minus sign and spaces.
  const text = source.replaceAll('\u2212', '-').replace(/\s/g, ' ');
  const [stray] = /[^\w\s.,()+*/^-]|\*\*/u.exec(text) ?? [];
  if (stray) refuse(`it holds "${stray}", and the operators are + - * / ^`);

  const termOf = (node: jsep.CoreExpression): Term => {
    const inner = (child: jsep.Expression) => termOf(child as jsep.CoreExpression);
    if (node.type === 'Literal' && typeof node.value === 'number') return () => node.value as number;
    if (node.type === 'Identifier') {
      if (node.name === 'pi') return () => Math.PI;
      if (!variables.includes(node.name))
        refuse(`"${node.name}" is unknown, and it may use ${variables.join(', ')} and pi`);
      uses.add(node.name);
      return (values) => values[node.name];
    }
    if (node.type === 'UnaryExpression') {
      const [sign, value] = [node.operator === '-' ? -1 : 1, inner(node.argument)];
      return (values) => sign * value(values);
    }
    if (node.type === 'BinaryExpression' && node.operator === '^' && node.left.type === 'UnaryExpression') {
      // The parser binds a sign before a power, as programs do. In mathematics, -x^2 is -(x^2).
      const signed = node.left as jsep.UnaryExpression;
      return inner({ ...signed, argument: { ...node, left: signed.argument } });
    }
    if (node.type === 'BinaryExpression') {
      const [operator, left, right] = [operators.get(node.operator)!, inner(node.left), inner(node.right)];
      return (values) => operator(left(values), right(values));
    }
    if (node.type !== 'CallExpression') return refuse('a number, a name or an operator is missing or out of place');
    const called = String(node.callee.name ?? 'that');
    if (called === bracket && node.arguments.length === 1) return inner(node.arguments[0]);
    if (called.endsWith(bracket) || called === 'that') refuse('an operator is missing, or a comma is out of place');
    const apply =
      functions.get(called) ?? refuse(`"${called}" is no function; they are ${[...functions.keys()].join(', ')}`);
    const takesSeveral = apply === min || apply === max;
    if (takesSeveral ? node.arguments.length < 2 : node.arguments.length !== 1) {
      refuse(`${called} takes ${takesSeveral ? 'two values or more' : 'one value'}`);
    }
    const terms = node.arguments.map(inner);
    return (values) => apply(...terms.map((term) => term(values)));
  };

  let tree: jsep.Expression;
  try {
    tree = jsep(text.replace(/(?<![\w]\s*)\(/g, `${bracket}(`));
  } catch (error) {
    return refuse(String((error as { description?: string }).description ?? 'it cannot be read').toLowerCase());
  }
  const term = termOf(tree as jsep.CoreExpression);
  return { uses, at: (x, y, t = 0) => term({ x, y, t }) };
}
