// Never run: definitions.slow.ts has the compiler check it. Each marked line must be an error.
import {
  defineAccessMethod,
  defineFunction,
  defineType,
  operator,
  packKey,
  sql,
} from 'scabbard-db/udr-api';

const text = { name: 'point', parse: () => ({ x: 0 }), print: () => '' };
const point = defineType<{ x: number }>(text);
// @ts-expect-error encode needs decode
defineType({ ...text, encode: () => new Uint8Array() });
// @ts-expect-error a type has one size
defineType({ ...text, length: 8, maxLength: 8 });

const signature = { name: 'near', args: [point, sql.float], returns: sql.boolean } as const;
const near = defineFunction({ ...signature, run: ({ x }, limit) => x < limit });
defineFunction({ ...signature, run: ({ x }) => (x > 0 ? null : true) });
// @ts-expect-error the result is not a boolean
defineFunction({ ...signature, run: ({ x }) => x });
// @ts-expect-error the second argument is a number
defineFunction({ ...signature, run: (_, limit: string) => limit === '' });
// @ts-expect-error routines are synchronous
defineFunction({ ...signature, run: async () => true });
// @ts-expect-error a nullable argument may be null
defineFunction({ ...signature, args: [sql.nullable(point)], run: (given) => given.x > 0 });

const xOf = defineFunction({ name: 'x_of', args: [point], returns: sql.float, run: ({ x }) => x });
const upkeep = { name: 'm', key: point, insert() {}, delete() {} };
const right = { ...upkeep, strategies: { near }, scan: { near: () => [] } };

defineAccessMethod({
  name: 'm',
  key: point,
  strategies: { near, same: operator('=', point) },
  parameters: { cell: 10 },
  insert: ({ storage, parameters }, { x }, rowid) =>
    storage.put(packKey(x / parameters.cell, rowid)),
  // @ts-expect-error there is no such parameter
  delete: ({ parameters }) => parameters.size,
  // @ts-expect-error a point has no y
  hasKey: (_, key) => key.y > 0,
  cost: (_, call) => (call.strategy === 'near' ? call.value : call.value.x),
  scan: {
    // @ts-expect-error the value is a number
    near: (_, limit) => [limit.x],
    *same(_, { x }) {
      yield x;
    },
  },
});

defineAccessMethod({
  ...upkeep,
  strategies: { near },
  *scanTree(_, condition) {
    if (condition.kind === 'call') yield condition.value;
    // @ts-expect-error it may be a NOT
    else yield condition.terms.length;
  },
});

defineAccessMethod(right);
// @ts-expect-error delete is missing
defineAccessMethod({ name: 'm', key: point, strategies: { near }, insert() {}, scan: right.scan });
// @ts-expect-error there is no scan
defineAccessMethod({ ...upkeep, strategies: { near } });
// @ts-expect-error there are two ways to scan
defineAccessMethod({ ...right, scanTree: () => [] });
// @ts-expect-error a strategy has no scan
defineAccessMethod({ ...right, strategies: { near, same: operator('=', point) } });
// @ts-expect-error a scan yields rowids
defineAccessMethod({ ...right, scan: { near: () => ['1'] } });
// @ts-expect-error the strategy takes another kind of key
defineAccessMethod({ ...right, key: sql.lvarchar });
// @ts-expect-error a strategy returns a boolean
defineAccessMethod({ ...right, strategies: { near: xOf } });
// @ts-expect-error a misspelt member
defineAccessMethod({ ...right, costs: () => 1 });
// @ts-expect-error a storage key is bytes
defineAccessMethod({ ...right, insert: ({ storage }, { x }) => storage.put(x) });
