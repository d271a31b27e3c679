import type { ByteReader, ByteWriter } from '../../types/bytes.ts';
import type { Value } from '../../types/value.ts';
import type { Call, Distance, OperatorClass } from './operator-class.ts';
import type { Filter, Question, Ruler, Space } from './space.ts';

/** Bounds are values of the key's own type, and only the class's functions understand them. */
export class GenericSpace implements Space<Value> {
  /** Smaller than for boxes, since each entry that is passed costs calls to the module. */
  readonly capacity = 24;
  private readonly calls: Record<'union' | 'size' | 'inter' | 'overlap' | 'contains', Call>;

  constructor(private readonly opclass: OperatorClass) {
    this.calls = {
      union: opclass.requiredSupport('union'),
      size: opclass.requiredSupport('size'),
      inter: opclass.requiredSupport('inter'),
      overlap: opclass.requiredStrategy('overlap'),
      contains: opclass.requiredStrategy('contains'),
    };
  }

  boundOf(key: Value): Value {
    return key;
  }

  union(a: Value, b: Value): Value {
    const union = this.calls.union(a, b);
    if (union === null) throw this.opclass.badResult('union', 'NULL');
    return union;
  }

  size(bound: Value): number {
    const size = this.calls.size(bound);
    if (size === null) throw this.opclass.badResult('size', 'NULL');
    return size as number;
  }

  jointSize(a: Value, b: Value): number {
    return this.size(this.union(a, b));
  }

  sharedSize(a: Value, b: Value): number {
    const shared = this.calls.overlap(a, b) === true ? this.calls.inter(a, b) : null;
    return shared === null ? 0 : this.size(shared);
  }

  covers(outer: Value, inner: Value): boolean {
    return this.calls.contains(outer, inner) === true;
  }

  same(a: Value, b: Value): boolean {
    if (a instanceof Uint8Array) return Buffer.compare(a, b as Uint8Array) === 0;
    return this.opclass.key.definition.compare(a, b) === 0;
  }

  write(bound: Value, out: ByteWriter): void {
    this.opclass.key.definition.encode(bound, out);
  }

  read(input: ByteReader): Value {
    return this.opclass.key.definition.decode(input);
  }

  filter({ role, constant, constantType, leaf }: Question): Filter<Value> {
    const itself = (bound: Value): boolean => leaf.accepts(bound);
    if (role !== 'equal' && role !== 'within') {
      return { inner: itself, leaf: itself, unbounded: false };
    }
    const test = this.opclass.strategy(role === 'equal' ? 'contains' : 'overlap', constantType);
    const inner = (bound: Value): boolean => !test || test(bound, constant) === true;
    return { inner, leaf: itself, unbounded: false };
  }

  ruler(distance: Distance, origin: Value): Ruler<Value> {
    const measure = (bound: Value): number => distance.between(bound, origin);
    return { atLeast: measure, exactly: measure };
  }
}
