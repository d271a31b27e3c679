/** Generates the commonest expressions. Any other is a call of its closure from scalars.ts. */
import type { ComparisonOperator } from '../../../parser/ast/expressions.ts';
import type { Binder } from '../../bind/binder.ts';
import { attributesOf, type Attribute, type Scalar, type ScalarOf } from '../../bind/scalar.ts';
import { instanceFinder, isStrict } from '../../routines/routine-instance.ts';
import { compileOnce, compileScalar, isInvariant, MIN_HASHED_LIST } from '../scalars.ts';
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
    /** Set if the code runs once per execution, so that nothing is worth keeping between rows. */
    private readonly runsOnce = false,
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
    if (scalar.kind === 'parameter') {
      const value = code.define(`execution.parameters[${scalar.index}]`);
      return `${value} !== undefined ? ${value} : ${this.closure(scalar)}`;
    }
    if (!this.runsOnce && isInvariant(scalar)) {
      return `(${code.local()} ??= ${this.closure(scalar)})`;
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
      case 'and':
      case 'or':
        // Only the closure searches an IN list by hashing.
        return scalar.args.length < MIN_HASHED_LIST
          ? this.connective(scalar)
          : this.closure(scalar);
      case 'not': {
        const args = this.operands(scalar);
        return strict(args, `!${args[0]}`);
      }
      case 'isNull':
        return `${this.operands(scalar)[0]} === null`;
      case 'routine':
        return scalar.locals ? this.closure(scalar) : this.routineCall(scalar);
      default:
        return this.closure(scalar);
    }
  }

  /** As with the closures, the terms after the one that decides are not evaluated. */
  private connective(scalar: Scalar): string {
    const { code } = this;
    const decisive = scalar.kind === 'or';
    // A column that was first read inside a block would be out of scope after it.
    for (const attribute of attributesOf(scalar)) this.readers.get(attribute)?.();
    const result = code.newName();
    code.line(`let ${result} = ${!decisive};`);
    for (const term of scalar.args) {
      code.line(`if (${result} !== ${decisive}) {`);
      const value = this.evaluate(term);
      code.line(`if (${value} !== ${!decisive}) ${result} = ${value}; }`);
    }
    return result;
  }

  private routineCall(scalar: ScalarOf<'routine'>): string {
    const { binder, code } = this;
    const args = this.operands(scalar);
    const find = `${code.constant(instanceFinder(binder.context, scalar.routine))}(execution)`;
    const instance = this.runsOnce ? find : `(${code.local()} ??= ${find})`;
    const call = `${instance}.call([${args.join(', ')}])`;
    return isStrict(scalar.routine) ? strict(args, call) : call;
  }

  private closure(scalar: Scalar): string {
    const { binder, code, readers } = this;
    const used = [...new Set(attributesOf(scalar))].filter((each) => readers.has(each));
    const row = used.map((attribute) => readers.get(attribute)!());
    const evaluate = this.runsOnce
      ? compileOnce(binder, scalar)
      : compileScalar(binder, scalar, used);
    return `${code.constant(evaluate)}([${row.join(', ')}], execution)`;
  }

  private operands({ args }: Scalar): string[] {
    return args.map((arg) => this.evaluate(arg));
  }
}

function strict(operands: readonly string[], expression: string): string {
  return [...operands.map((operand) => `${operand} === null ? null : `), expression].join('');
}
