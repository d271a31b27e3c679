export * from './batches.ts';
export * from './check-options.ts';
export * from './index-storage.ts';
export * from './maintenance.ts';
export * from './qualification.ts';
export * from './scan.ts';
export * from './table.ts';
