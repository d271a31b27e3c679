/** Expressions as a plan shows them. */
import { isNumeric } from '../../types/sql-type.ts';
import { typeName } from '../../types/type-names.ts';
import type { Relation } from '../bind/relation.ts';
import type { Attribute, Scalar, ScalarOf } from '../bind/scalar.ts';
import type { Context } from '../session/context.ts';

export interface PrintStyle {
  /** What to put before a column's table. */
  owner?(attribute: Attribute): string | undefined;
  /** What to show in place of a variable's name. */
  readonly variable?: string;
}

const SYMBOLS: Readonly<Record<string, string>> = {
  plus: '+',
  minus: '-',
  times: '*',
  divide: '/',
  negate: '-',
  positive: '+',
  concat: '||',
};

export class ScalarPrinter {
  /** A subquery is shown as its number in `subqueries`. */
  constructor(
    private readonly context: Context,
    private readonly subqueries: readonly Relation[],
    private readonly style: PrintStyle = {},
  ) {}

  text(scalar: Scalar): string {
    const { args } = scalar;
    const operands = (): string[] => args.map((arg) => this.operand(arg));
    switch (scalar.kind) {
      case 'constant': {
        if (scalar.value === null) return 'NULL';
        const text = this.context.definition(scalar.type).print(scalar.value);
        return isNumeric(scalar.type) ? text : `'${text.replaceAll("'", "''")}'`;
      }
      case 'column': {
        const { attribute } = scalar;
        return [this.style.owner?.(attribute), attribute.table, attribute.name]
          .filter(Boolean)
          .join('.');
      }
      case 'parameter':
        return scalar.variable ? (this.style.variable ?? scalar.variable) : `$${scalar.index + 1}`;
      case 'call':
        return this.callText(scalar);
      case 'routine': {
        const texts = args.map((arg, at) => {
          const local = scalar.locals?.[at]?.attribute;
          return local ? `${local.name} # ${typeName(local.type)}` : this.text(arg);
        });
        return `${scalar.routine.name}(${texts.join(', ')})`;
      }
      case 'compare':
        return args.map((arg) => this.text(arg)).join(` ${scalar.operator} `);
      case 'and':
      case 'or':
        return operands().join(` ${scalar.kind.toUpperCase()} `);
      case 'not':
        return `NOT ${operands()[0]}`;
      case 'isNull':
        return `${operands()[0]} IS NULL`;
      case 'coalesce':
      case 'case':
        return `${scalar.kind}(${this.list(args)})`;
      case 'subquery': {
        const { use, relation } = scalar;
        const name = `(subquery ${this.subqueries.indexOf(relation) + 1})`;
        if (use.kind === 'exists') return `EXISTS ${name}`;
        if (!('operator' in use)) return name;
        return `${operands().at(-1)} ${use.operator} ${use.kind.toUpperCase()} ${name}`;
      }
    }
  }

  private callText({ name, style, args }: ScalarOf<'call'>): string {
    const [first, second] = args.map((arg) => this.operand(arg));
    if (style === 'function') return `${name}(${this.list(args)})`;
    // The cast of a literal is noise; that of a column shows why an index may not serve.
    if (style === 'cast') return args[0]!.kind === 'constant' ? first! : `${first}::${name}`;
    const symbol = SYMBOLS[name] ?? name.toUpperCase();
    return second === undefined ? `${symbol}${first}` : `${first} ${symbol} ${second}`;
  }

  operand(scalar: Scalar, mayNeedBrackets = true): string {
    const isInfix = scalar.kind === 'call' && scalar.name in SYMBOLS && scalar.args.length > 1;
    const isLoose = isInfix || scalar.kind === 'and' || scalar.kind === 'or';
    return mayNeedBrackets && isLoose ? `(${this.text(scalar)})` : this.text(scalar);
  }

  list(scalars: readonly Scalar[]): string {
    return scalars.map((scalar) => this.text(scalar)).join(', ');
  }
}
