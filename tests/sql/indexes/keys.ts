export const area = (length, width) => length * width;
export const lower = (text) => text.toLowerCase();

/** Not the pure function that it is declared to be. */
let calls = 0;
export const restless = (n) => n + calls++;
