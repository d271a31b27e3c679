/** The functions of an rtree operator class, found for one key type. Position decides the role. */
import { isEntryFor, type Routine } from '../../catalog/objects.ts';
import { condition, Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { FLOAT, isFloat, userTypeId, type SqlType } from '../../types/sql-type.ts';
import { typeFamily, typeName } from '../../types/type-names.ts';
import type { Value } from '../../types/value.ts';
import type { ClassFunctions, IndexBinding, KeyPart } from '../index-binding.ts';

export type Call = (...args: Value[]) => Value;

const ROLES = ['overlap', 'equal', 'contains', 'within'] as const;
export type Role = (typeof ROLES)[number] | 'extra';

/** Slots 4 to 8 are Informix's aids to bulk loading, which are not needed; 9 to 11 are ours. */
const SUPPORT = { union: 0, size: 1, inter: 2, box: 8, boxDistance: 9, exact: 10 } as const;
const MAX_STRATEGIES = 64;

const BAD_SUPPORT = condition(-9865, '42P17');
const BYTE: SqlType = { kind: 'byte' };

/** A strategy function that returns a distance. */
export interface Distance {
  readonly originType: SqlType;
  /** NULL is `-Infinity`, since it sorts first. */
  between(key: Value, origin: Value): number;
}

export function roleOf(strategy: number, commuted: boolean): Role {
  const role = ROLES[strategy] ?? 'extra';
  if (commuted && role === 'contains') return 'within';
  return commuted && role === 'within' ? 'contains' : role;
}

export class OperatorClass {
  readonly key: KeyPart;
  private readonly functions: ClassFunctions;
  private readonly overloads = new Map<string, Call | undefined>();

  constructor({ keys, functions }: IndexBinding) {
    const refuse = (message: string): SqlError => new SqlError(Errors.unsuitableOpclass, message);
    this.functions = functions;
    this.key = keys[0]!;
    const { type, opclass } = this.key;
    const { name, strategies, support } = opclass;
    if (keys.length > 1) throw new SqlError(Errors.badIndexKey, 'An rtree index has one key part.');
    if (userTypeId(type) === undefined) {
      throw refuse(`An rtree cannot index the built-in type ${typeName(type)}. Use a btree.`);
    }
    if (strategies.length < ROLES.length || strategies.length > MAX_STRATEGIES) {
      throw refuse(
        `Operator class ${name} needs ${ROLES.length} to ${MAX_STRATEGIES} strategies for an rtree, ` +
          'starting with overlap, equal, contains and within.',
      );
    }
    if (support.length <= SUPPORT.inter || support.length > SUPPORT.exact + 1) {
      throw refuse(
        `Operator class ${name} needs 3 to 11 support functions for an rtree, ` +
          'starting with union, size and inter.',
      );
    }
  }

  get hasBoxes(): boolean {
    return this.supportName('box') !== undefined;
  }

  /** The strategy function for a key and a value of another type, if there is one. */
  strategy(role: 'overlap' | 'contains', other: SqlType): Call | undefined {
    const routine = this.functions.find(this.strategyName(role), [this.key.type, other]);
    return routine && this.functions.caller(routine);
  }

  /** The one for two keys. */
  requiredStrategy(role: 'overlap' | 'contains'): Call {
    const { type } = this.key;
    return (
      this.strategy(role, type) ?? this.missing(this.strategyName(role), [type, type], 'BOOLEAN')
    );
  }

  /** It may return its result, or leave it in one more parameter as Informix's functions do. */
  requiredSupport(role: 'union' | 'size' | 'inter'): Call {
    const { functions } = this;
    const { type } = this.key;
    const name = this.key.opclass.support[SUPPORT[role]]!.name;
    const [inputs, output] = role === 'size' ? [[type], FLOAT] : [[type, type], type];
    const returning = functions.find(name, inputs);
    const result = returning?.results[0]?.type;
    if (result && (role === 'size' ? isFloat(result) : functions.inherits(type, result))) {
      return functions.caller(returning);
    }
    const filling = functions.find(name, [...inputs, output]);
    return filling ? functions.outputCaller(filling) : this.missing(name, inputs, typeName(output));
  }

  /** The function that gives the box of a value of this type, if there is one. */
  boxFunction(type: SqlType): Call | undefined {
    return this.overload('box', type, ['byte', 'opaque']);
  }

  requiredBoxFunction(): Call {
    const { type } = this.key;
    return this.boxFunction(type) ?? this.missing(this.supportName('box')!, [type], 'BYTE');
  }

  /** The class's own lower bound on the distance from a box, if it names one. */
  boxDistance(originType: SqlType): Call | undefined {
    const name = this.supportName('boxDistance');
    if (name === undefined) return undefined;
    const routine = this.functions.find(name, [BYTE, originType]);
    const result = routine?.results[0]?.type;
    if (result && isFloat(result)) return this.functions.caller(routine);
    return this.missing(name, [BYTE, originType], 'FLOAT');
  }

  /** Whether boxes alone decide strategies 1 to 4 between any key and this value. */
  isExactFor(value: Value, type: SqlType): boolean {
    return this.overload('exact', type, ['boolean'])?.(value) === true;
  }

  /** Only a function that the class names is known to be no greater on a union than on its parts. */
  distance(routine: Routine): Distance | undefined {
    const { parameters, results } = routine;
    const [key, origin, surplus] = parameters;
    const isNamed = this.key.opclass.strategies
      .slice(ROLES.length)
      .some((entry) => isEntryFor(entry, routine));
    if (!isNamed || !key || !origin || surplus || !this.isKey(key.type)) return undefined;
    if (!results[0] || !isFloat(results[0].type)) return undefined;
    // A function that is given NULLs could put NULL keys anywhere in the order.
    if (routine.modifiers.handlesNulls || routine.body.language === 'spl') return undefined;
    const call = this.functions.caller(routine);
    return {
      originType: origin.type,
      between: (from, to) => (call(from, to) as number | null) ?? -Infinity,
    };
  }

  /** A class that names the function must have it for its own type, or a slip would go unnoticed. */
  requireExactFunction(): void {
    const name = this.supportName('exact');
    const { type } = this.key;
    if (name && !this.overload('exact', type, ['boolean'])) this.missing(name, [type], 'BOOLEAN');
  }

  /** Whether a parameter of this type takes a key as it is. */
  isKey(parameter: SqlType): boolean {
    return this.functions.inherits(this.key.type, parameter);
  }

  /** For a support function whose result cannot be used. */
  badResult(role: keyof typeof SUPPORT, what: string): SqlError {
    const message = `The function ${this.supportName(role)} of operator class ${this.key.opclass.name} gave ${what}.`;
    return new SqlError(Errors.routineFailed, message);
  }

  /** The support function for one value of this type, if it has one of these results. */
  private overload(
    role: 'box' | 'exact',
    type: SqlType,
    results: readonly SqlType['kind'][],
  ): Call | undefined {
    const key = `${role} ${typeFamily(type)}`;
    if (!this.overloads.has(key)) {
      const name = this.supportName(role);
      const routine = name === undefined ? undefined : this.functions.find(name, [type]);
      const fits = results.some((kind) => kind === routine?.results[0]?.type.kind);
      this.overloads.set(key, fits ? this.functions.caller(routine!) : undefined);
    }
    return this.overloads.get(key);
  }

  private strategyName(role: (typeof ROLES)[number]): string {
    return this.key.opclass.strategies[ROLES.indexOf(role)]!.name;
  }

  private supportName(role: keyof typeof SUPPORT): string | undefined {
    const name = this.key.opclass.support[SUPPORT[role]]?.name;
    return name === 'null' ? undefined : name;
  }

  private missing(name: string, types: readonly SqlType[], result: string): never {
    throw new SqlError(
      BAD_SUPPORT,
      `Operator class ${this.key.opclass.name} needs a function ` +
        `${name}(${types.map(typeName).join(', ')}) that returns ${result}. Create it.`,
    );
  }
}
