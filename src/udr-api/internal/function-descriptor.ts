/** What stands behind MI_FUNC_DESC. */
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { Value } from '../../types/value.ts';
import type { MI_DATUM, MI_FUNC_DESC, Ref } from '../handles.ts';
import { describeValue, isHandle, type FunctionParameters } from './descriptors.ts';
import { host } from './host.ts';
import { marshalOf, type Marshal } from './marshal.ts';
import type { Callee } from './routines-host.ts';

interface Binding {
  readonly epoch: unknown;
  readonly callee: Callee;
  readonly parameters: readonly Marshal[];
  readonly result: Marshal | undefined;
}

/** A module may keep one from statement to statement, so it looks its routine up again as needed. */
export class FunctionDescriptor implements MI_FUNC_DESC {
  readonly handle = 'MI_FUNC_DESC';
  hasEnded = false;
  private binding: Binding;

  constructor(
    callee: Callee,
    private readonly find: () => Callee | undefined,
    private readonly isCast: boolean,
  ) {
    this.binding = bind(callee);
  }

  get callee(): Callee {
    if (this.binding.epoch === host().routines.epoch) return this.binding.callee;
    const callee = this.find();
    if (!callee) {
      const message = `The routine ${this.binding.callee.fparam.name} has been dropped since the module looked it up.`;
      throw new SqlError(Errors.routineNotFound, message);
    }
    this.binding = bind(callee);
    return callee;
  }

  call(given: readonly unknown[]): MI_DATUM {
    const { callee } = this;
    const last = given.at(-1);
    const fparam = isHandle('MI_FPARAM', last) ? last : callee.fparam;
    const data = fparam === last ? given.slice(0, -1) : given;
    const { parameters, result } = this.binding;
    // C passes a built-in cast a length and a precision too, which the target type has here.
    if (this.isCast ? data.length === 0 : data.length !== parameters.length) {
      const message = `${callee.fparam.name} takes ${parameters.length} arguments, but the module gave ${data.length}.`;
      throw new SqlError(Errors.badParameters, message);
    }

    const cells = callee.parameters.map(({ mode = 'in' }, at) =>
      mode === 'in' ? undefined : cellOf(data[at]),
    );
    const args = parameters.map((marshal, at) => {
      const datum = cells[at] ? cells[at].value : data[at];
      const isNull =
        datum === null || fparam.nullFlags?.[at] || callee.parameters[at]!.mode === 'out';
      return isNull ? null : marshal.fromModule(datum);
    });
    const outputs = cells.map(
      (cell, at) =>
        cell && ((value: Value): void => void (cell.value = toDatum(parameters[at], value))),
    );
    const value = withParameters(callee.fparam, fparam, () =>
      callee.call(args, cells.some(Boolean) ? outputs : undefined),
    );
    fparam.returnsNull = value === null;
    return toDatum(result, value);
  }
}

export function liveDescriptor(handle: MI_FUNC_DESC): FunctionDescriptor {
  if (!(handle instanceof FunctionDescriptor)) {
    throw new TypeError(`Expected an MI_FUNC_DESC, but got ${describeValue(handle)}`);
  }
  if (handle.hasEnded) throw new TypeError('This MI_FUNC_DESC has been ended by mi_routine_end');
  return handle;
}

function bind(callee: Callee): Binding {
  return {
    epoch: host().routines.epoch,
    callee,
    parameters: callee.parameters.map(({ type }) => marshalOf(type, host())),
    result: callee.result && marshalOf(callee.result, host()),
  };
}

function toDatum(marshal: Marshal | undefined, value: Value): MI_DATUM {
  return value === null || !marshal ? null : marshal.toModule(value);
}

function cellOf(datum: unknown): Ref<MI_DATUM> {
  if (typeof datum === 'object' && datum && 'value' in datum) return datum as Ref<MI_DATUM>;
  throw new TypeError(`An OUT parameter takes a cell from ref(), not ${describeValue(datum)}`);
}

/** Lends a routine the state of the caller's MI_FPARAM, whose NULL flags last from call to call. */
function withParameters(
  own: FunctionParameters,
  given: FunctionParameters,
  call: () => Value,
): Value {
  const { state, row, columnId, nullFlags } = own;
  own.state = given.state;
  own.row = given.row;
  own.columnId = given.columnId;
  try {
    return call();
  } finally {
    given.state = own.state;
    own.nullFlags = nullFlags;
    if (given !== own) Object.assign(own, { state, row, columnId });
  }
}
