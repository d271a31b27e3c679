/** Whether a and b differ by at most 10, and by how much. */
export function near(a, b, gap) {
  gap.value = Math.abs(a - b);
  return gap.value <= 10;
}

let calls = 0;

export function numbered(_value, number) {
  number.value = ++calls;
  return true;
}
