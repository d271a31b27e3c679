/** Calls to the functions that modules export. */
import path from 'node:path';
import type { Routine } from '../../catalog/objects.ts';
import { Errors } from '../../types/conditions.ts';
import { messageOf, SqlError } from '../../types/sql-error.ts';
import type { Row, Value } from '../../types/value.ts';
import { SET_END, SET_INIT, SET_RETONE } from '../../udr-api/constants.ts';
import { ref, type MI_DATUM } from '../../udr-api/handles.ts';
import { newParameters, setCurrentCall } from '../../udr-api/internal/calls.ts';
import { describeValue, type FunctionParameters } from '../../udr-api/internal/descriptors.ts';
import { marshalOf, type Marshal } from '../../udr-api/internal/marshal.ts';
import type { Context } from '../session/context.ts';
import { placeOfThrow } from './module-files.ts';
import type { Outputs, RoutineInstance } from './routine-instance.ts';

export interface ExternalName {
  readonly module: string;
  readonly entry: string;
}

/** Only the library's base name counts, so `$INFORMIXDIR/extend/x/name.bld(f)` finds `name.ts`. */
export function parseExternalName(text: string, routineName: string): ExternalName {
  const [, library = '', entry] = /^\s*([^()]*?)\s*(?:\(\s*([^()\s]+)\s*\))?\s*$/.exec(text) ?? [];
  const module = path.win32.basename(library).replace(/\.(bld|so|udr|dll|dylib|ts|js|mjs)$/i, '');
  if (/^\.*$/.test(module)) {
    const message = `'${text}' is not an external name. Write it as 'module(export)'.`;
    throw new SqlError(Errors.moduleNotLoaded, message);
  }
  return { module, entry: entry ?? routineName };
}

/** A module's function with its MI_FPARAM. Arguments and result pass as they are. */
export class ModuleFunction {
  readonly fparam: FunctionParameters;
  private readonly run: (...args: unknown[]) => unknown;

  constructor(
    private readonly context: Context,
    private readonly routine: Routine,
    externalName: string,
  ) {
    const { module, entry } = parseExternalName(externalName, routine.name);
    const exports = context.modules.load(module);
    const exported = Object.hasOwn(exports, entry) ? exports[entry] : undefined;
    if (typeof exported !== 'function') {
      const message = `Module ${module} exports no function ${entry}, which ${routine.name} needs.`;
      throw new SqlError(Errors.moduleNotLoaded, message);
    }
    this.run = exported as (...args: unknown[]) => unknown;
    this.fparam = newParameters(routine);
  }

  call(args: unknown[]): unknown {
    const { fparam, run } = this;
    fparam.args = args;
    fparam.returnsNull = false;
    fparam.nullFlags = undefined;
    const outer = setCurrentCall(fparam);
    const { authority } = this.context;
    const lender = authority.enter(this.routine);
    let result: unknown;
    try {
      // Spreading the arguments costs several times what a short function does.
      if (args.length === 1) result = run(args[0], fparam);
      else if (args.length === 2) result = run(args[0], args[1], fparam);
      else if (args.length === 3) result = run(args[0], args[1], args[2], fparam);
      else result = run(...args, fparam);
    } finally {
      fparam.callbacks = undefined;
      authority.lender = lender;
      setCurrentCall(outer);
    }
    this.context.sql.rethrowFatal();
    if (typeof result === 'object' && result instanceof Promise) {
      // Left alone, a later rejection would take the whole thread down.
      result.catch(() => undefined);
      throw new TypeError(`It returned ${describeValue(result)}`);
    }
    return fparam.returnsNull ? null : result;
  }
}

export class ExternalRoutine implements RoutineInstance {
  private readonly target: ModuleFunction;
  private readonly parameters: readonly Marshal[];
  private readonly result: Marshal | undefined;

  constructor(
    private readonly context: Context,
    private readonly routine: Routine,
    private readonly externalName: string,
  ) {
    this.target = new ModuleFunction(context, routine, externalName);
    this.parameters = routine.parameters.map(({ type }) => marshalOf(type, context));
    this.result = routine.results[0] && marshalOf(routine.results[0].type, context);
  }

  get fparam(): FunctionParameters {
    return this.target.fparam;
  }

  call(args: readonly Value[], outputs?: Outputs): Value {
    try {
      return this.resultOf(this.invoke(this.target, args, outputs));
    } catch (error) {
      throw this.failure(error);
    }
  }

  *rows(args: readonly Value[], outputs?: Outputs): Generator<Row> {
    if (!this.routine.modifiers.iterator) return yield [this.call(args, outputs)];
    // Its own MI_FPARAM, since several passes can be under way at once.
    const target = new ModuleFunction(this.context, this.routine, this.externalName);
    const request = (kind: number): unknown => {
      target.fparam.request = kind;
      return this.invoke(target, args, outputs);
    };
    try {
      request(SET_INIT);
      try {
        while (!target.fparam.done) {
          this.context.checkCancelled();
          const datum = request(SET_RETONE);
          if (!target.fparam.done) yield [this.resultOf(datum)];
        }
      } finally {
        request(SET_END);
      }
    } catch (error) {
      throw this.failure(error);
    }
  }

  private invoke(target: ModuleFunction, args: readonly Value[], outputs?: Outputs): unknown {
    const { parameters } = this;
    const data = new Array<MI_DATUM>(args.length);
    for (let at = 0; at < args.length; at++) {
      data[at] = args[at] === null ? null : parameters[at]!.toModule(args[at]!);
    }
    return outputs ? this.invokeWithOutputs(target, data, outputs) : target.call(data);
  }

  private invokeWithOutputs(target: ModuleFunction, data: MI_DATUM[], outputs: Outputs): unknown {
    const { parameters } = this;
    const cells = data.map((datum) => ref(datum));
    const result = target.call(data.map((datum, at) => (outputs[at] ? cells[at] : datum)));
    cells.forEach(({ value }, at) =>
      outputs[at]?.(
        value === null || target.fparam.nullFlags?.[at] ? null : parameters[at]!.fromModule(value),
      ),
    );
    return result;
  }

  private resultOf(datum: unknown): Value {
    return datum === null || !this.result ? null : this.result.fromModule(datum);
  }

  private failure(cause: unknown): SqlError {
    const { kind, name } = this.routine;
    if (cause instanceof SqlError) {
      cause.context.push(`${kind} ${name}`);
      return cause;
    }
    const message = `The ${kind} ${name} failed: ${messageOf(cause)}`.replace(/\.?$/, '.');
    const error = new SqlError(Errors.routineFailed, message, { cause });
    error.context.push(placeOfThrow(cause) ?? this.externalName);
    return error;
  }
}
