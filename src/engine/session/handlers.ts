import type { Statement } from '../../parser/ast/statements.ts';
import type { Binder } from '../bind/binder.ts';
import type { CompiledStatement } from './compiled-statement.ts';
import type { Context } from './context.ts';

export type Handler<S> = (statement: S, binder: Binder) => CompiledStatement;

/** A handler for each kind of a family of statements. A missing one fails to compile. */
export type Handlers<Family extends Statement> = {
  readonly [Kind in Family['kind']]: Handler<Family & { readonly kind: Kind }>;
};

export type SomeHandlers = Partial<Handlers<Statement>>;

/** For a statement that has no plan and does all its work when it runs. */
export function command<S>(
  name: string,
  run: (statement: S, context: Context) => void,
): Handler<S> {
  return (statement, { context }) => ({
    command: name,
    run: () => void run(statement, context),
  });
}

/** The same, for one that always changes the shared catalog. */
export function definition<S>(
  name: string,
  run: (statement: S, context: Context) => void,
): Handler<S> {
  return command(name, (statement, context) => {
    context.beginWrite();
    run(statement, context);
  });
}
