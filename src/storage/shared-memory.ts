import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';

/** Memory that is the same for the calling thread and for all that it starts afterwards. */
export function sharedMemory(name: string, bytes: number): SharedArrayBuffer {
  const key = `scabbard ${name}`;
  const memory = (getEnvironmentData(key) as SharedArrayBuffer) ?? new SharedArrayBuffer(bytes);
  setEnvironmentData(key, memory);
  return memory;
}
