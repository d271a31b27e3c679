import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { IndexBinding } from '../index-binding.ts';

export function damaged({ index }: IndexBinding, fault: string): SqlError {
  const message = `Index ${index.name.trim()} is damaged: ${fault}. Drop it and create it again.`;
  return new SqlError(Errors.corruptData, message);
}
