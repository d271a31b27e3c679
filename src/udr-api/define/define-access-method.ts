import type { AccessMethod, ParameterDefaults, Strategies } from './access-method.ts';
import type { Method } from './method.ts';
import { purposeFunctions } from './purposes.ts';
import { registered, signatureText, SpecChecker } from './registration.ts';

const MEMBERS = [
  ...['name', 'key', 'strategies', 'parameters', 'exact'],
  ...['insert', 'delete', 'scan', 'scanTree', 'create', 'hasKey', 'cost', 'check'],
];

/**
 * Defines an index method, with its operator class. `AccessMethod` describes the members.
 *
 * @example
 * export const byLength = defineAccessMethod({
 *   name: 'by_length',
 *   key: sql.lvarchar,
 *   strategies: { hasLength },
 *   insert: ({ storage }, text, rowid) => storage.put(packKey(text.length, rowid)),
 *   delete: ({ storage }, text, rowid) => storage.delete(packKey(text.length, rowid)),
 *   scan: {
 *     *hasLength({ storage }, length) {
 *       for (const { key } of storage.scan({ prefix: packKey(length) })) {
 *         yield unpackKey<[number, number]>(key)[1];
 *       }
 *     },
 *   },
 * });
 */
export function defineAccessMethod<
  Key,
  S extends Strategies<NoInfer<Key>>,
  P extends ParameterDefaults = Record<never, never>,
>(spec: AccessMethod<Key, S, P>): AccessMethod<Key, S, P> {
  const method = spec as unknown as Method;
  checkSpec(method);
  const { name } = method;
  const strategies = Object.values(method.strategies);
  const purposes = Object.entries(purposeFunctions(method));
  const options = [
    ...purposes.map(([purpose]) => `${purpose} = ${name}_${purpose}`),
    ...['am_readwrite', 'am_rowids', ...(method.hasKey ? ['am_unique'] : [])],
  ];

  return registered(Object.assign({}, spec), {
    kind: 'access method',
    name,
    entries: Object.fromEntries(purposes.map(([purpose, { run }]) => [`.${purpose}`, run])),
    statements: (external) => [
      ...purposes.map(
        ([purpose, { signature }]) =>
          `CREATE FUNCTION ${name}_${purpose}${signature} ${external(`.${purpose}`)}`,
      ),
      `CREATE SECONDARY ACCESS_METHOD ${name} (${options.join(', ')})`,
      `CREATE OPCLASS ${name}_ops FOR ${name} ` +
        `STRATEGIES (${strategies.map(signatureText).join(', ')}) SUPPORT (none)`,
      `ALTER ACCESS_METHOD ${name} ADD am_defopclass = ${name}_ops`,
    ],
  });
}

function checkSpec(method: Method): void {
  const check = new SpecChecker('access method', method, MEMBERS);
  const { scan, scanTree, create, hasKey, cost } = method;
  check.type('key', method.key);
  check.function('insert', method.insert);
  check.function('delete', method.delete);
  check.optionalFunctions({ create, hasKey, cost });
  if (scanTree) check.generator('scanTree', scanTree);
  if (method.check) check.generator('check', method.check);
  if (!scan === !scanTree) check.refuse('needs either scan or scanTree');
  checkStrategies(check, method);

  for (const [name, value] of Object.entries(method.parameters ?? {})) {
    check.name('a parameter', name);
    if (['number', 'string', 'boolean'].includes(typeof value)) continue;
    check.expected(`parameter ${name}`, 'a number, string or boolean', value);
  }
}

function checkStrategies(check: SpecChecker, { key, strategies, scan }: Method): void {
  const labelled = Object.entries(strategies ?? {});
  if (labelled.length === 0 || Array.isArray(strategies)) {
    check.expected('strategies', 'an object with at least one function', strategies);
  }
  for (const [label, strategy] of labelled) {
    const member = `strategy ${label}`;
    if (!Array.isArray(strategy?.args)) {
      check.expected(member, 'the result of defineFunction or operator', strategy);
    }
    const { args, returns } = strategy;
    if (args[0]?.name !== key.name || args.length !== 2 || returns.name !== 'boolean') {
      check.refuse(
        `cannot have ${member}: it must take a ${key.name} and one more argument, and return a boolean`,
      );
    }
    if (args.some((type) => type.nullable)) check.refuse(`cannot have ${member}, which takes NULL`);
    if ('variant' in strategy && strategy.variant) check.refuse(`cannot have a variant ${member}`);
    if (scan) check.generator(`scan.${label}`, scan[label]);
  }
}
