/** Generates the commonest expressions. Any other is a call of its closure from scalars.ts. */
import type { ComparisonOperator } from '../../../parser/ast/expressions.ts';
import type { Binder } from '../../bind/binder.ts';
import { attributesOf, type Attribute, type Scalar } from '../../bind/scalar.ts';
import { NO_ROW } from '../execution.ts';
import { compileScalar, isInvariant } from '../scalars.ts';
import type { Code } from './code.ts';

const OPERATORS: Readonly<Record<ComparisonOperator, string>> = {
  '=': '===',
  '<>': '!==',
  '<': '<',
  '<=': '<=',
  '>': '>',
  '>=': '>=',
};

/** Generates code for one row at a time, with `execution` in scope. */
export class RowCode {
  /** By column: what puts it in a variable. That is left until something needs it. */
  private readonly readers = new Map<Attribute, () => string>();

  constructor(
    private readonly binder: Binder,
    readonly code: Code,
  ) {}

  provide(attribute: Attribute, read: () => string): void {
    let name: string | undefined;
    this.readers.set(attribute, () => (name ??= read()));
  }

  /** Evaluates an expression into a variable, and gives its name. */
  evaluate(scalar: Scalar): string {
    return this.code.define(this.expression(scalar));
  }

  private expression(scalar: Scalar): string {
    const { binder, code } = this;
    if (scalar.kind === 'constant') return code.constant(scalar.value);
    if (scalar.kind === 'column') {
      return this.readers.get(scalar.attribute)?.() ?? `execution.outer[${scalar.attribute.id}]`;
    }
    if (isInvariant(scalar)) {
      const kept = code.local();
      const evaluate = code.constant(compileScalar(binder, scalar, []));
      return `(${kept} ??= ${evaluate}(${code.constant(NO_ROW)}, execution))`;
    }

    switch (scalar.kind) {
      case 'call': {
        const args = this.operands(scalar);
        const call = `${code.constant(scalar.apply)}(${args.join(', ')})`;
        return scalar.handlesNulls ? call : strict(args, call);
      }
      case 'compare': {
        const args = this.operands(scalar);
        const compare = code.constant(binder.context.definition(scalar.args[0]!.type).compare);
        return strict(args, `${compare}(${args.join(', ')}) ${OPERATORS[scalar.operator]} 0`);
      }
      case 'not': {
        const args = this.operands(scalar);
        return strict(args, `!${args[0]}`);
      }
      case 'isNull':
        return `${this.operands(scalar)[0]} === null`;
      default: {
        const used = [...new Set(attributesOf(scalar))].filter((each) => this.readers.has(each));
        const row = used.map((attribute) => this.readers.get(attribute)!());
        return `${code.constant(compileScalar(binder, scalar, used))}([${row.join(', ')}], execution)`;
      }
    }
  }

  private operands({ args }: Scalar): string[] {
    return args.map((arg) => this.evaluate(arg));
  }
}

function strict(operands: readonly string[], expression: string): string {
  return [...operands.map((operand) => `${operand} === null ? null : `), expression].join('');
}
