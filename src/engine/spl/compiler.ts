/** Turns the body of a routine into a `Program`, refusing what is wrong whatever the catalog holds. */
import type { Routine } from '../../catalog/objects.ts';
import type { Expression } from '../../parser/ast/expressions.ts';
import type { Block, Branching, SplStatement } from '../../parser/ast/spl.ts';
import { notSupported, SqlError } from '../../types/sql-error.ts';
import { INTEGER } from '../../types/sql-type.ts';
import type { Context } from '../session/context.ts';
import { compileLet, compileReturn } from './assignments.ts';
import { compileCollectionChange } from './collections.ts';
import { compileDefinition } from './definitions.ts';
import { compileDynamicSql } from './dynamic-sql.ts';
import { Emitter, type Unit } from './emitter.ts';
import { compileHandler, compileRaise } from './exceptions.ts';
import { compileGoto, compileLabel, compileLoopJump } from './jumps.ts';
import { compileLoop } from './loops.ts';
import { link, type Program } from './program.ts';
import { compileSql } from './sql-statements.ts';
import { compileLetSubstring } from './substrings.ts';
import { blockOf } from './syntax.ts';
import { compileDebugFile, compileTrace } from './trace.ts';
import { declareTriggerVariables } from './trigger-routines.ts';
import { VariableScope } from './variables.ts';

/** Every routine has the variable SQLCODE. The parameters come after it. */
export const SQLCODE_SLOT = 0;
export const FIRST_PARAMETER_SLOT = 1;

export function compileProgram(context: Context, routine: Routine): Program {
  const implicit = new VariableScope();
  const sqlcode = implicit.declare({ name: 'sqlcode', resolve: () => INTEGER });
  const variables = new VariableScope(implicit);
  for (const { name, type, generic } of routine.parameters) {
    variables.declare(generic ? { name: name!, generic } : { name: name!, resolve: () => type });
  }
  const triggerVariables = declareTriggerVariables(context, routine, implicit);
  const unit: Unit = {
    context,
    routine,
    sqlcode,
    instructions: [],
    labels: new Map(),
    finalChecks: [],
    cursorNames: [],
    returns: [],
    localCount: 0,
  };
  const whole = { start: 0, end: Infinity };
  const site = {
    variables,
    handler: undefined,
    loops: [],
    region: whole,
    statement: whole,
    line: 1,
  };
  compileBlockIn(new Emitter(unit, site), blockOf(routine)!);
  for (const check of unit.finalChecks) check();
  const { instructions, returns } = unit;
  link(instructions);
  return { instructions, returns, triggerVariables, slotCount: variables.slotCount };
}

export function compileBlock(emitter: Emitter, block: Block): void {
  compileBlockIn(emitter.with({ variables: new VariableScope(emitter.variables) }), block);
}

/** Declares the block's variables in the scope that the emitter already has. */
function compileBlockIn(outer: Emitter, block: Block): void {
  outer.span((whole) => {
    for (const definition of block.definitions) compileDefinition(outer, definition);
    let emitter = outer;
    for (const handler of block.handlers) {
      emitter = emitter.with({ handler: compileHandler(emitter, handler, whole) });
    }
    for (const statement of block.statements) {
      const { line } = statement;
      try {
        emitter.span((span) =>
          compileStatement(emitter.with({ line, statement: span }), statement),
        );
      } catch (error) {
        const isInnermost = error instanceof SqlError && error.context.length === 0;
        if (isInnermost) error.context.push(placeIn(emitter.unit.routine, line));
        throw error;
      }
    }
  });
}

export function placeIn({ kind, name }: Routine, line: number): string {
  return `${kind} ${name}, line ${line}`;
}

function compileStatement(emitter: Emitter, statement: SplStatement): void {
  switch (statement.kind) {
    case 'sql':
      return compileSql(emitter, statement.statement, statement.text);
    case 'block':
      return compileBlock(emitter, statement.block);
    case 'let':
      return compileLet(emitter, emitter.targets(statement.targets), statement.values);
    case 'letSubstring':
      return compileLetSubstring(emitter, statement);
    case 'return':
      return compileReturn(emitter, statement.values, statement.resume);
    case 'branch':
      return compileBranching(emitter, statement);
    case 'loop':
    case 'while':
    case 'for':
    case 'foreach':
      return compileLoop(emitter, statement);
    case 'exit':
    case 'continue':
      return compileLoopJump(emitter, statement);
    case 'label':
      return compileLabel(emitter, statement.label);
    case 'goto':
      return compileGoto(emitter, statement.label);
    case 'raise':
      return compileRaise(emitter, statement.args);
    case 'trace':
      return compileTrace(emitter, statement.what);
    case 'setDebugFile':
      return compileDebugFile(emitter, statement.path, statement.append);
    case 'unsupported':
      return emitter.emit(() => {
        throw notSupported(statement.feature);
      });
    case 'insertElement':
    case 'updateElement':
    case 'deleteElement':
      return compileCollectionChange(emitter, statement);
    default:
      return compileDynamicSql(emitter, statement);
  }
}

function compileBranching(outer: Emitter, { operand, arms, otherwise }: Branching): void {
  let emitter = outer;
  if (operand) {
    // It is evaluated once, into a variable that no identifier can name.
    emitter = outer.with({ variables: new VariableScope(outer.variables) });
    const variable = emitter.variables.declare({ name: 'CASE operand', generic: 'any' });
    compileLet(emitter, [{ variable, fields: [] }], [operand]);
  }
  const left = { kind: 'name', path: ['CASE operand'], offset: 0 } as const;
  for (const { when, then } of arms) {
    const condition: Expression = operand
      ? { kind: 'comparison', operator: '=', left, right: when }
      : when;
    emitter.span((arm) => {
      emitter.test(condition, (_, holds) => (holds === true ? undefined : arm.end));
      compileBlock(outer, then);
      emitter.jump(() => outer.site.statement.end);
    });
  }
  if (otherwise) compileBlock(outer, otherwise);
}
