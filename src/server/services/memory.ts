import type { SharedMemory } from '../../engine/routines/named-memory.ts';
import type { Provider } from './provider.ts';

export function memoryService(): Provider<SharedMemory> {
  const blocks = new Map<string, SharedArrayBuffer>();
  return {
    serve: () => ({
      allocate(name, length) {
        if (blocks.has(name)) return undefined;
        return blocks.set(name, new SharedArrayBuffer(length)).get(name);
      },
      find: (name) => blocks.get(name),
      free: (name) => void blocks.delete(name),
    }),
  };
}
