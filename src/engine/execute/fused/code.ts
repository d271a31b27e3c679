let generated = 0;

/**
 * The source of a function that is being generated. Names, values and functions reach it only as
 * constants, so the text is ours alone: nothing that a user wrote can become code.
 */
export class Code {
  private readonly constants: unknown[] = [];
  private readonly locals: string[] = [];
  private readonly lines: string[] = [];
  private variables = 0;

  /** The name under which the code can use a value. */
  constant(value: unknown): string {
    return `k${this.constants.push(value) - 1}`;
  }

  /** Declares a variable here, and gives its name. */
  define(expression: string): string {
    const name = this.newName();
    this.line(`const ${name} = ${expression};`);
    return name;
  }

  /** A variable for an expression to assign to. It starts each call as `undefined`. */
  local(): string {
    const name = this.newName();
    this.locals.push(`let ${name};`);
    return name;
  }

  newName(): string {
    return `v${this.variables++}`;
  }

  line(text: string): void {
    this.lines.push(text);
  }

  build<Generated>(parameters: readonly string[]): Generated {
    const source = [
      // V8 would let functions of the same text share what it learns about their calls.
      `'use strict'; // ${generated++}`,
      ...this.constants.map((_, at) => `const k${at} = constants[${at}];`),
      `return function fused(${parameters.join(', ')}) {`,
      ...this.locals,
      ...this.lines,
      '};',
    ];
    return new Function('constants', source.join('\n'))(this.constants) as Generated;
  }
}
