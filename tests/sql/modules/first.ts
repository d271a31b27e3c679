export * from './parts/counter.js';
