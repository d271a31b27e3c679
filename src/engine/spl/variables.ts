import type { TypeName } from '../../parser/ast/names.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { NULL_TYPE, type SqlType } from '../../types/sql-type.ts';
import type { Scalar } from '../bind/scalar.ts';
import type { Frame } from './frame.ts';

/** The kinds of value that a variable without a fixed type takes. */
export type Generic = 'row' | 'collection' | 'any';

export interface Variable {
  readonly name: string;
  readonly slot: number;
  readonly generic?: Generic;
  readonly isGlobal?: boolean;
  readonly isReadOnly?: boolean;
  /** Resolved when first asked for, since LIKE may name a table that the routine creates. */
  type(frame: Pick<Frame, 'types'>): SqlType;
}

export type Declaration = Pick<Variable, 'name' | 'isGlobal' | 'isReadOnly'> &
  ({ readonly generic: Generic } | { readonly resolve: () => SqlType });

/** What a bare ROW or COLLECTION is before it has been given a value. */
export const EMPTY_GENERICS: Readonly<Record<Generic, SqlType>> = {
  row: { kind: 'row', fields: [] },
  collection: { kind: 'multiset', element: NULL_TYPE },
  any: NULL_TYPE,
};

export function genericOf(written: TypeName): 'row' | 'collection' | undefined {
  const name = written.kind === 'named' ? written.name.name : '';
  if (name === 'row') return 'row';
  return ['collection', 'set', 'multiset', 'list'].includes(name) ? 'collection' : undefined;
}

/** The variables of one block. */
export class VariableScope {
  private readonly own = new Map<string, Variable>();
  private readonly routines = new Set<string>();
  private readonly slots: { count: number };

  constructor(private readonly parent?: VariableScope) {
    this.slots = parent?.slots ?? { count: 0 };
  }

  /** Of this scope and all that are related to it. */
  get slotCount(): number {
    return this.slots.count;
  }

  /** The visible variables whose type can change. */
  get generics(): Variable[] {
    const own = [...this.own.values()].filter(({ generic }) => generic);
    return [...(this.parent?.generics ?? []), ...own];
  }

  declare(declaration: Declaration): Variable {
    const { name, isGlobal, isReadOnly } = declaration;
    this.requireNew(name);
    const slot = this.slots.count++;
    let variable: Variable;
    if ('generic' in declaration) {
      const { generic } = declaration;
      variable = {
        name,
        slot,
        generic,
        type: ({ types }) => types[slot] ?? EMPTY_GENERICS[generic],
      };
    } else {
      let type: SqlType | undefined;
      variable = { name, slot, isGlobal, isReadOnly, type: () => (type ??= declaration.resolve()) };
    }
    this.own.set(name, variable);
    return variable;
  }

  /** `DEFINE name PROCEDURE`: in this block the name is a routine's, and no outer variable's. */
  declareRoutine(name: string): void {
    this.requireNew(name);
    this.routines.add(name);
  }

  find(name: string): Variable | undefined {
    if (this.routines.has(name)) return undefined;
    return this.own.get(name) ?? this.parent?.find(name);
  }

  require(name: string, offset?: number): Variable {
    const variable = this.find(name);
    if (variable) return variable;
    const message = `Variable ${name} is not declared. Add DEFINE ${name} and its type.`;
    throw new SqlError(Errors.undeclaredVariable, message, { offset });
  }

  private requireNew(name: string): void {
    if (!this.own.has(name) && !this.routines.has(name)) return;
    const message = `Variable ${name} is declared twice. Give one of them another name.`;
    throw new SqlError(Errors.redeclaredVariable, message);
  }
}

export function variableScalar(variable: Variable, frame: Pick<Frame, 'types'>): Scalar {
  const { slot: index, name } = variable;
  return { kind: 'parameter', index, variable: name, type: variable.type(frame), args: [] };
}
