import path from 'node:path';

let count = 0;
export const next = () => ++count;
export const folder = () => path.basename(import.meta.dirname);
