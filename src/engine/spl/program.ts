/**
 * A routine compiles to a flat list of closures, each of which says which comes next. Loops, GOTO,
 * handlers that resume and RETURN WITH RESUME are then all a matter of setting a position.
 */
import type { Expression } from '../../parser/ast/expressions.ts';
import type { SqlError } from '../../types/sql-error.ts';
import type { Value } from '../../types/value.ts';
import type { Binding, CompiledScalar } from './binding.ts';
import type { Frame } from './frame.ts';
import type { TriggerVariables } from './trigger-routines.ts';
import type { VariableScope } from './variables.ts';

/** Returns the position to go on from, or nothing for the next instruction. */
export type Action = (frame: Frame) => number | void;

/** The commonest action: an expression is evaluated, and something is done with its value. */
export interface Step {
  readonly operand: CompiledScalar;
  use(frame: Frame, value: Value): number | void;
}

/** A position past every instruction. */
export const END = 2 ** 30 - 1;

/** The instructions from `start` up to, but not including, `end`. */
export interface Span {
  readonly start: number;
  end: number;
}

export interface Instruction {
  readonly run: Action;
  /** Set if all that it does is to take this step. */
  readonly step: Binding<Step> | undefined;
  /** Set if it runs no statement and calls no routine, so that it leaves all bindings as they are. */
  readonly isPlain: boolean;
  /** Set if all that it does is to go somewhere else. */
  readonly jumpsTo: (() => number) | undefined;
  /** Where to go on unless `run` says otherwise: the following position, past any mere jumps. */
  next: number;
  readonly line: number;
  /** The statement that it is part of. A handler WITH RESUME goes on after that. */
  readonly statement: Span;
  readonly handler: Handler | undefined;
  /** How often it has run by itself, and the code that runs it and what follows once that is often. */
  runs: number;
  fused: ((frame: Frame) => void) | undefined;
}

export interface Handler {
  /** The one to try next. */
  readonly outer: Handler | undefined;
  catches(error: SqlError): boolean;
  /** Takes note of the failure, and returns the position of the handler's first statement. */
  enter(frame: Frame, error: SqlError, failed: Span): number;
}

export interface Program {
  readonly instructions: readonly Instruction[];
  readonly slotCount: number;
  readonly returns: readonly Return[];
  /** Present in a trigger routine. */
  readonly triggerVariables?: TriggerVariables;
}

/** A RETURN that has values, with the variables that it sees. */
export interface Return {
  readonly variables: VariableScope;
  readonly values: readonly Expression[];
}

/** Sets each instruction's `next`, once all are there. */
export function link(instructions: readonly Instruction[]): void {
  for (const instruction of instructions) {
    for (let jump; (jump = instructions[instruction.next]?.jumpsTo);) instruction.next = jump();
  }
}

/** Goes to the end of a span, closing the cursors of the loops in it. */
export function leave(frame: Frame, span: Span): number {
  frame.closeSources(span);
  return span.end;
}
