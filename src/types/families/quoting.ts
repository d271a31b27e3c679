const LONGEST_EXCERPT = 60;

/** Text as an SQL string literal. */
export function quote(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** Quotes a value for a message, shortened if it is long. */
export function excerpt(text: string): string {
  return quote(text.length > LONGEST_EXCERPT ? `${text.slice(0, LONGEST_EXCERPT)}...` : text);
}
