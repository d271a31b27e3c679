import { queryValue } from 'scabbard-db/udr-api';

export function run(sql: string): number | undefined {
  return queryValue<number>(sql);
}
