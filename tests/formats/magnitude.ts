/** An order that only a function knows, so that its btree is a paged one. */
export function compare(left: number, right: number): number {
  return Math.sign(Math.abs(left) - Math.abs(right));
}
