/**
 * Smart large objects, as one session sees those of one database.
 *
 * A change goes into a private draft (`workspace.ts`) under a lock on the object or on its bytes
 * (`descriptor.ts`, `object-locks.ts`), and not under the database's writer lock. That is taken only
 * to commit, when the drafts are laid over whatever is stored by then (`publisher.ts`).
 */
import { chunksOf, type FileSide, type WriteMode } from '../../files/file.ts';
import {
  DEFAULT_SPEC,
  handleOf,
  idOf,
  LargeObjectErrors,
  type ObjectAttributes,
  type ObjectId,
  type ObjectSpec,
  type ObjectStatus,
} from '../../types/large-objects.ts';
import { SqlError } from '../../types/sql-error.ts';
import { describeValue } from '../../udr-api/internal/descriptors.ts';
import type { LargeObjectHost, OpenMode } from '../../udr-api/internal/large-object-host.ts';
import type { Context } from '../session/context.ts';
import type { Transaction } from '../session/transaction.ts';
import { columnSpec } from './column-spec.ts';
import { Descriptor, inChunks, type DescriptorOwner } from './descriptor.ts';
import { ObjectLocks } from './object-locks.ts';
import { Publisher } from './publisher.ts';
import { Workspace } from './workspace.ts';

/** The most that is turned into one value. In hexadecimal it takes twice as much. */
const MAX_VALUE_BYTES = 128 * 1024 * 1024;

export class LargeObjects implements LargeObjectHost {
  lastError: SqlError | undefined;

  private readonly workspace: Workspace;
  private readonly locks: ObjectLocks;
  private readonly descriptors = new Map<number, Descriptor>();
  private readonly owner: DescriptorOwner;
  private lastFd = 0;

  constructor(
    private readonly context: Context,
    transaction: Transaction,
  ) {
    const { settings, directory, options } = context;
    const { databaseName } = transaction;
    const workspace = (this.workspace = new Workspace(transaction, () =>
      directory.open(databaseName),
    ));
    const locks = (this.locks = new ObjectLocks(databaseName, options.server, settings));
    const checkCancelled = (): void => context.checkCancelled();
    const forget = (fd: number): void => void this.descriptors.delete(fd);
    this.owner = { workspace, locks, settings, checkCancelled, forget };

    const publisher = new Publisher(transaction, workspace, locks, checkCancelled);
    transaction.drafter = publisher;
    publisher.removeAbandoned();
  }

  // For SQL, which reads from the statement's snapshot and never waits

  fromBytes(bytes: Uint8Array): Uint8Array {
    return this.fromChunks([bytes]);
  }

  fromChunks(contents: Iterable<Uint8Array>, spec = DEFAULT_SPEC): Uint8Array {
    return handleOf(this.create(spec, contents, 'private'));
  }

  toBytes(handle: Uint8Array): Uint8Array {
    const id = idOf(handle);
    return this.workspace.look(id, 'snapshot', (view) => {
      const { size } = view.requireStatus();
      if (size > MAX_VALUE_BYTES) {
        const message = `Large object ${id} has ${size} bytes, too many for one value. Use LOTOFILE.`;
        throw new SqlError(LargeObjectErrors.tooLarge, message);
      }
      const bytes = new Uint8Array(size);
      view.read(0, bytes);
      return bytes;
    });
  }

  toChunks(handle: Uint8Array): Iterable<Uint8Array> {
    const id = idOf(handle);
    let position = 0;
    return inChunks(this.describe(handle).size, (target) => {
      this.context.checkCancelled();
      const count = this.workspace.look(id, 'snapshot', (view) => view.read(position, target));
      position += count;
      return count;
    });
  }

  describe(handle: Uint8Array): ObjectStatus {
    return this.workspace.status(idOf(handle), 'snapshot');
  }

  list(): (ObjectStatus & { readonly id: ObjectId })[] {
    const { workspace } = this;
    const ids = new Set([...workspace.stored.ids(), ...(workspace.drafts?.ids() ?? [])]);
    return [...ids].flatMap((id) =>
      workspace.look(id, 'snapshot', ({ status }) => (status ? { ...status, id } : [])),
    );
  }

  /** A row has come to hold the object. A temporary one only pins it: a crash could not uncount it. */
  retain(id: ObjectId, isTemporary: boolean): void {
    if (!isTemporary) return this.workspace.addReferences(id, 1);
    this.status(id);
    this.locks.pin(id, 'temporary table');
  }

  /** A row can be deleted even if a module has upset the count. */
  letGo(id: ObjectId, isTemporary: boolean): void {
    const isCounted =
      !isTemporary && this.workspace.look(id, 'latest', (view) => view.status?.references);
    if (isCounted) this.workspace.addReferences(id, -1);
  }

  // For modules

  create(spec: ObjectSpec, contents: Iterable<Uint8Array>, origin: 'new' | 'private'): ObjectId {
    const { workspace } = this;
    const id = workspace.create(spec, origin);
    try {
      let size = 0;
      for (const chunk of contents) {
        this.context.checkCancelled();
        workspace.write(id, size, chunk);
        size += chunk.length;
      }
      return id;
    } catch (error) {
      // A module may carry on after the failure, unless it was one of the private store itself.
      if (!workspace.drafts!.database.isBroken) workspace.delete(id);
      throw error;
    }
  }

  open(id: ObjectId, mode: OpenMode): Descriptor {
    const descriptor = new Descriptor(++this.lastFd, id, mode, this.owner);
    this.descriptors.set(descriptor.fd, descriptor);
    this.locks.pin(id, descriptor.fd);
    try {
      descriptor.status();
      if (mode.truncates) descriptor.truncate(0);
      return descriptor;
    } catch (error) {
      descriptor.close();
      throw error;
    }
  }

  descriptor(fd: number): Descriptor {
    const descriptor = this.descriptors.get(fd);
    if (descriptor) return descriptor;
    const message = `No large object is open as descriptor ${describeValue(fd)}. Open it with mi_lo_open.`;
    throw new SqlError(LargeObjectErrors.badDescriptor, message);
  }

  status(id: ObjectId): ObjectStatus {
    return this.workspace.status(id, 'latest');
  }

  addReference(id: ObjectId, change: 1 | -1): number {
    const count = this.status(id).references + change;
    if (count < 0) {
      const message = `The reference count of large object ${id} is 0 already.`;
      throw new SqlError(LargeObjectErrors.countIsZero, message);
    }
    this.workspace.addReferences(id, change);
    return count;
  }

  alter(id: ObjectId, change: (status: ObjectStatus) => Partial<ObjectAttributes>): void {
    this.locks.acquire(id, 'exclusive');
    this.workspace.setAttributes(id, change(this.status(id)));
  }

  release(id: ObjectId): void {
    if (this.status(id).references > 0) return;
    this.locks.unpin(id, 'creator');
    if (!this.locks.isPinned(id)) this.workspace.delete(id);
  }

  delete(id: ObjectId): void {
    this.locks.acquire(id, 'exclusive');
    const { references } = this.status(id);
    if (references === 0) return this.workspace.delete(id);
    const message = `Large object ${id} has a reference count of ${references}. Delete what refers to it.`;
    throw new SqlError(LargeObjectErrors.inUse, message);
  }

  columnSpec(table: string, column: string | number): ObjectSpec {
    return columnSpec(this.context, table, column);
  }

  *readFile(path: string, side: FileSide, offset: number, length: number): Generator<Uint8Array> {
    const file = this.context.files.openInput(path, side);
    try {
      if (offset === 0 && length === Infinity) return yield* chunksOf(file);
      let position = offset;
      yield* inChunks(Math.min(length, (file.size ?? 0) - offset), (target) => {
        const bytes = file.read(target.length, position);
        target.set(bytes);
        position += bytes.length;
        return bytes.length;
      });
    } finally {
      file.close();
    }
  }

  writeFile(path: string, side: FileSide, mode: WriteMode, contents: Iterable<Uint8Array>): void {
    const file = this.context.files.openOutput(path, side, mode);
    try {
      for (const chunk of contents) file.write(chunk);
      file.close();
    } finally {
      file.discard();
    }
  }
}
