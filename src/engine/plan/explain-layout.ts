/** A plan in the layout of Informix's sqexplain.out. */
import type { Table } from '../../catalog/objects.ts';
import type { Binder } from '../bind/binder.ts';
import { directiveText } from '../bind/hints.ts';
import type { Relation } from '../bind/relation.ts';
import { conjunctsOf, logic, type Attribute, type Scalar } from '../bind/scalar.ts';
import { predicateOf, predicatesOf, subqueriesOf, termsOf } from './explain.ts';
import type { IndexCondition } from './index-conditions.ts';
import { stepsBelow, type Plan, type PlanOf } from './plan.ts';
import { ScalarPrinter } from './scalar-printer.ts';
import type { Probe } from './scan-plans.ts';

type Scan = PlanOf<'tableScan' | 'methodScan' | 'indexScan'>;

const INDENT = ' '.repeat(8);
const SET_LABELS = {
  unionAll: 'Union Query:',
  intersect: 'Intersect Query:',
  except: 'Minus Query:',
};

export function informixLayout(binder: Binder, plan: Plan, statement: string): string {
  const layout = new Layout(binder);
  const lines = [
    'QUERY:',
    '------',
    statement,
    '',
    ...directives(binder, plan),
    ...layout.query(plan),
  ];
  return `\n${lines.join('\n').trimEnd()}\n`;
}

function allSteps(plan: Plan): Plan[] {
  return [plan, ...stepsBelow(plan).flatMap(allSteps)];
}

function isScan(plan: Plan): plan is Scan {
  return 'source' in plan;
}

function directives({ planner }: Binder, plan: Plan): string[] {
  if (planner.directives.size === 0) return [];
  const withoutIndex = allSteps(plan)
    .flatMap((step) => (isScan(step) && step.kind !== 'indexScan' ? step.source.hints : []))
    .filter(({ kind }) => kind === 'index' || kind === 'avoid_full')
    .map(({ directive }) => directive);
  const listed = (wanted: boolean): string[] =>
    [...planner.directives]
      .filter(([each, isFollowed]) => (isFollowed && !withoutIndex.includes(each)) === wanted)
      .map(([each]) => directiveText(each));
  return [
    'DIRECTIVES FOLLOWED:',
    ...listed(true),
    'DIRECTIVES NOT FOLLOWED:',
    ...listed(false),
    '',
  ];
}

class Layout {
  private readonly owners = new Map<Attribute, string>();
  private readonly subqueries: Relation[] = [];
  private readonly printer: ScalarPrinter;
  private sources = 0;

  constructor(private readonly binder: Binder) {
    this.printer = new ScalarPrinter(binder.context, this.subqueries, {
      owner: (attribute) => this.owners.get(attribute),
      variable: "'<VAR>'",
    });
  }

  query(plan: Plan): string[] {
    const steps = allSteps(plan);
    for (const { source } of steps.filter(isScan)) {
      for (const attribute of source.columns) this.owners.set(attribute, source.table.owner);
    }
    const inner = [...new Set(steps.flatMap(subqueriesOf))];
    this.subqueries.push(...inner);
    this.sources = 0;
    return [
      `Estimated Cost: ${Math.ceil(plan.cost)}`,
      `Estimated # of Rows Returned: ${Math.max(Math.round(plan.rows), 1)}`,
      ...temporaryFiles(steps),
      '',
      ...this.step(plan),
      ...inner.flatMap((relation) => this.subquery(relation)),
    ];
  }

  private subquery(relation: Relation): string[] {
    const lines = [
      'Subquery:',
      '---------',
      ...this.query(this.binder.planner.planWhole(relation)),
    ];
    return lines.map((line) => line && `    ${line}`);
  }

  private step(plan: Plan): string[] {
    if (isScan(plan)) return this.scan(plan, []);
    const below = (): string[] => stepsBelow(plan).flatMap((input) => this.step(input));
    switch (plan.kind) {
      case 'filter':
        if (isScan(plan.input)) return this.scan(plan.input, conjunctsOf(plan.condition));
        return [...below(), ...this.filters('Other Filters', [plan.condition])];
      case 'producer':
        return [`  ${++this.sources}) ${plan.label.toUpperCase()}`, ''];
      case 'nestedLoop':
        return [...below().slice(0, -1), `NESTED LOOP JOIN${outerNote(plan.type)}`, ''];
      case 'hashJoin': {
        const keys = plan.keys.map(({ left, right }) => `${this.text(left)} = ${this.text(right)}`);
        return [
          ...below().slice(0, -1),
          `${keys.length > 0 ? 'DYNAMIC HASH' : 'NESTED LOOP'} JOIN${outerNote(plan.type)}`,
          ...(keys.length > 0 ? [`    Dynamic Hash Filters: ${keys.join(' AND ')}`] : []),
          '',
          ...this.filters('Other Join Filters', conjunctsOf(plan.residual)),
        ];
      }
      case 'set':
      case 'recursion': {
        const label = plan.kind === 'set' ? SET_LABELS[plan.operator] : 'Recursive Query:';
        const rule = '-'.repeat(label.length);
        return [...this.step(plan.left), label, rule, '', ...this.step(plan.right)];
      }
      default:
        return below();
    }
  }

  private scan(plan: Scan, conditions: readonly Scalar[]): string[] {
    const { table, alias } = plan.source;
    const heading = `  ${++this.sources}) ${table.owner}.${alias}`;
    if (plan.kind === 'methodScan') {
      const handed = this.filters('VTI Filters', [predicateOf(plan.condition)]);
      return [`${heading}: VTI SCAN`, '', ...handed, ...this.filters('Filters', conditions)];
    }
    if (plan.kind === 'tableScan') {
      return [`${heading}: SEQUENTIAL SCAN`, '', ...this.filters('Filters', conditions)];
    }
    const served = plan.probes.flatMap(predicatesOf);
    const others = [...plan.recheck, ...conditions].filter((each) => !served.includes(each));
    return [
      `${heading}: INDEX PATH`,
      '',
      ...this.filters('Filters', others),
      ...plan.probes.flatMap((probe, at) => [...this.probe(probe, at + 1, table), '']),
    ];
  }

  private probe(probe: Probe, number: number, table: Table): string[] {
    if (probe.kind === 'rowid') return [`    (${number}) Rowid: ${this.text(probe.predicate)}`];
    const { index, method } = probe.index;
    const keys = index.keys.flatMap(({ columns }) => columns.map((at) => table.columns[at]!.name));
    const prefix = method.name === 'btree' ? '' : 'VII ';
    const notes = `${probe.keysOnly ? '(Key-Only)  ' : ''}(Serial, fragments: ALL)`;
    const filters = termsOf(probe.condition).map((term) => {
      const side = prefix || (isUpperBound(term) ? 'Upper ' : 'Lower ');
      return `${INDENT}${side}Index Filter: ${this.text(predicateOf(term))}`;
    });
    return [
      `    (${number}) Index Name: ${index.owner}.${index.name.trim()}`,
      `${INDENT}${prefix}Index Keys: ${keys.join(' ')}   ${notes}`,
      ...filters,
    ];
  }

  private filters(label: string, conditions: readonly Scalar[]): string[] {
    if (conditions.length === 0) return [];
    return [`${INDENT}${label}: ${this.text(logic('and', conditions))}`, ''];
  }

  private text(scalar: Scalar): string {
    return this.printer.text(scalar);
  }
}

function temporaryFiles(steps: readonly Plan[]): string[] {
  const sorts = steps.some(({ kind }) => kind === 'sort');
  const groups = steps.some((step) => step.kind === 'aggregate' && step.keys.length > 0);
  const uses = [...(sorts ? ['Order By'] : []), ...(groups ? ['Group By'] : [])];
  return uses.length > 0 ? [`Temporary Files Required For: ${uses.join('  ')}`] : [];
}

function outerNote(type: string): string {
  return type === 'inner' ? '' : ` (${type.toUpperCase()} OUTER JOIN)`;
}

function isUpperBound(condition: IndexCondition): boolean {
  return condition.kind === 'leaf' && condition.functionName.startsWith('lessthan');
}
