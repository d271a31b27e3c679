export * from './index-storage.ts';
export * from './qualification.ts';
export * from './scan.ts';
export * from './table.ts';
