/** The catalog keeps a trigger's actions as text. */
import type { Trigger } from '../../catalog/objects.ts';
import type { CreateTrigger } from '../../parser/ast/schema.ts';
import { parseStatement } from '../../parser/index.ts';

export const TIMINGS = ['before', 'forEachRow', 'after'] as const;
export type Timing = (typeof TIMINGS)[number];
export type Actions = Pick<CreateTrigger, Timing>;

/** Makes a statement of the actions, so that they can be parsed. Offsets count it too. */
export const PREAMBLE = 'CREATE TRIGGER t INSERT ON t ';

const parsed = new WeakMap<Trigger, Actions>();

export function actionsOf(trigger: Trigger): Actions {
  let actions = parsed.get(trigger);
  if (!actions) {
    actions = parseStatement(PREAMBLE + trigger.actions, trigger).statement as CreateTrigger;
    parsed.set(trigger, actions);
  }
  return actions;
}
