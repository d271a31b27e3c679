/** Drivers send an array as `{1,2,"a b"}`. Where a collection is wanted, that is one. */
import { quote } from '../../types/families/quoting.ts';
import { arrayElements, splitTimestamp } from '../../types/postgres-forms.ts';
import type { CollectionType, SqlType } from '../../types/sql-type.ts';

/** Informix's text for the array, or `undefined` if the text is no array. */
export function collectionText(text: string, type: CollectionType): string | undefined {
  const members = arrayElements(text)?.map((element) =>
    element === null ? 'NULL' : quote(elementText(element, type.element)),
  );
  return members && `${type.kind}{${members.join(',')}}`;
}

function elementText(text: string, type: SqlType): string {
  if (type.kind === 'boolean') return text.replace(/^(?:(t)rue|(f)alse)$/i, '$1$2');
  return type.kind === 'date' ? (splitTimestamp(text)?.date ?? text) : text;
}
