/** CREATE, ALTER and DROP of functions and procedures. The statements of an SPL body are in `spl.ts`. */
import type {
  AlterRoutine,
  CreateRoutine,
  DropRoutine,
  Option,
  ParameterDefinition,
  RoutineChange,
} from '../ast/extension.ts';
import type { TypeName } from '../ast/names.ts';
import {
  choice,
  labelled,
  list,
  maybe,
  oneOf,
  optional,
  orElse,
  parens,
  pick,
  refuse,
  seq,
  unlisted,
  when,
  words,
  type Syntax,
} from '../notation/syntax.ts';
import { followedBy, precedesName } from './context.ts';
import { value } from './expressions.ts';
import { option, optionList } from './extension.ts';
import {
  identifier,
  ifExists,
  ifNotExists,
  objectName,
  ownedName,
  sourced,
  text,
} from './names.ts';
import { block } from './spl.ts';
import { referencing } from './triggers.ts';
import { atParameterName, signatureType, variableType } from './types.ts';

type Header = Pick<
  CreateRoutine,
  'parameters' | 'referencing' | 'results' | 'specificName' | 'modifiers'
>;

interface Body {
  readonly body: CreateRoutine['body'];
  /** A [NOT] VARIANT after the language. */
  readonly variance?: Option;
}

export function createRoutine(): Syntax<CreateRoutine> {
  return seq(
    words('CREATE [OR REPLACE] [DBA] FUNCTION|PROCEDURE'),
    maybe(when(followedBy('string'), refuse('FROM', 'Creating a routine FROM a file'))),
    ifNotExists,
    objectName,
    header,
    choice(externalBody, splBody),
    orElse(pick('DOCUMENT', list(text)), []),
    optional('WITH LISTING IN', text),
  ).map((opening, ifNotExists, name, header, { body, variance }, document, listing, { text }) => ({
    kind: 'createRoutine',
    name,
    ifNotExists,
    routineKind: opening.includes('FUNCTION') ? 'function' : 'procedure',
    orReplace: opening.includes('REPLACE'),
    dba: opening.includes('DBA'),
    ...header,
    parameters: body.kind === 'spl' ? header.parameters.map(modeAsName) : header.parameters,
    modifiers: variance ? [...header.modifiers, variance] : header.modifiers,
    body,
    document,
    listing,
    text,
  }));
}

/** SPL parameters have names, so in an SPL routine `out INT` is a parameter called out. */
function modeAsName(parameter: ParameterDefinition): ParameterDefinition {
  const { name, mode } = parameter;
  return name === undefined && mode !== 'in' ? { ...parameter, name: mode, mode: 'in' } : parameter;
}

function header(): Syntax<Header> {
  const triggerTable = seq(referencing, 'FOR', objectName).map((names, table) => ({
    ...names,
    table,
  }));
  const result = seq(variableType, optional(when(precedesName, 'AS', identifier))).map(
    (type, label) => ({
      type,
      label,
    }),
  );
  // Scripts put a `;` after any of these clauses, or after none.
  const semicolon = unlisted(maybe(';'));
  return seq(
    orElse(parens(orElse(list(parameter), [])), []),
    unlisted(optional(triggerTable, semicolon)),
    orElse(pick('RETURNING|RETURNS', list(result), semicolon), []),
    unlisted(optional('SPECIFIC', ownedName)),
    orElse(when(followedBy('('), 'WITH', optionList), []),
    semicolon,
  ).map((parameters, referencing, results, specificName, modifiers) => ({
    parameters,
    referencing,
    results,
    specificName,
    modifiers,
  }));
}

function parameter(): Syntax<ParameterDefinition> {
  const mode = orElse<ParameterDefinition['mode']>(
    when(precedesName, oneOf('IN', 'OUT', 'INOUT')),
    'in',
  );
  const name = optional(when(atParameterName, identifier));
  return labelled(
    'a parameter',
    seq(mode, name, variableType, optional('DEFAULT', sourced(value))).map(
      (mode, name, type, initial) => ({ name, type, mode, default: initial }),
    ),
  );
}

function externalBody(): Syntax<Body> {
  const variance = seq(oneOf('VARIANT', 'NOT VARIANT')).map((name, { offset }) => ({
    name,
    offset,
  }));
  return seq(
    'EXTERNAL NAME',
    text,
    'LANGUAGE',
    identifier,
    unlisted(maybe('PARAMETER STYLE INFORMIX')),
    optional(variance),
    maybe('[;] END FUNCTION|PROCEDURE'),
  ).map((externalName, language, variance) => ({
    body: { kind: 'external', externalName, language },
    variance,
  }));
}

/** `$$` around a body keeps PostgreSQL's clients from cutting it at each `;`. */
function splBody(): Syntax<Body> {
  const end = 'END FUNCTION|PROCEDURE';
  const quoted = pick('[AS] $$', block, maybe(end, '[;]'), '$$', maybe(end), maybe('LANGUAGE SPL'));
  return seq(choice(unlisted(quoted), pick(block, end))).map((block) => ({
    body: { kind: 'spl', block },
  }));
}

export function dropRoutine(): Syntax<DropRoutine> {
  return seq(
    words('DROP [SPECIFIC] FUNCTION|PROCEDURE|ROUTINE'),
    ifExists,
    objectName,
    optional(signature),
  ).map((opening, ifExists, name, parameters) => ({
    kind: 'dropRoutine',
    name,
    ifExists,
    ...kindOfName(opening),
    parameters,
  }));
}

export function alterRoutine(): Syntax<AlterRoutine> {
  const newLibrary = when(
    (ahead) => ahead.peek(2) === 'EXTERNAL',
    'MODIFY EXTERNAL NAME',
    '=',
    text,
  );
  const change = choice<RoutineChange>(
    seq(newLibrary).map((externalName) => ({ externalName })),
    seq(oneOf('ADD', 'MODIFY', 'DROP'), option).map((action, modifier) => ({ action, modifier })),
  );
  return seq(
    words('ALTER [SPECIFIC] FUNCTION|PROCEDURE|ROUTINE'),
    objectName,
    optional(signature),
    'WITH',
    parens(list(change)),
  ).map((opening, name, parameters, changes) => ({
    kind: 'alterRoutine',
    name,
    ...kindOfName(opening),
    parameters,
    changes,
  }));
}

export function kindOfName(
  opening: readonly string[],
): Pick<DropRoutine, 'routineKind' | 'specific'> {
  const kinds = ['function', 'procedure'] as const;
  return {
    routineKind: kinds.find((kind) => opening.includes(kind.toUpperCase())),
    specific: opening.includes('SPECIFIC'),
  };
}

export function signature(): Syntax<TypeName[]> {
  const mode = unlisted(maybe(when(precedesName, 'OUT|INOUT')));
  return parens(orElse(list(pick(mode, signatureType)), []));
}
