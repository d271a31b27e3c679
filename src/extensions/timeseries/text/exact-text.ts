/** The text of a series must give back every bit, which that of two SQL types does not. */
import type { Cell } from '../chunks/chunk.ts';
import { refuse } from '../refuse.ts';

export interface CellText {
  parse(text: string): Cell;
  print(cell: NonNullable<Cell>): string;
}

export function exactText(typeName: string, plain: CellText): CellText {
  if (typeName === 'bson') return exactDocuments(plain);
  return typeName === 'float' || typeName === 'smallfloat' ? withMinusZero(plain) : plain;
}

function withMinusZero({ parse, print }: CellText): CellText {
  return {
    parse: (text) => (/^-0(\.0*)?$/.test(text) ? -0 : parse(text)),
    print: (cell) => (Object.is(cell, -0) ? '-0' : print(cell)),
  };
}

/** JSON does not tell how wide an integer is. Where that matters, the text is `\x` and the cell. */
function exactDocuments({ parse, print }: CellText): CellText {
  return {
    parse(text) {
      if (!text.startsWith('\\x')) return parse(text);
      const cell = Buffer.from(text.slice(2), 'hex');
      try {
        print(cell);
      } catch {
        refuse('The hexadecimal digits of a BSON field are not those of a document.');
      }
      return cell;
    },
    print(cell) {
      const [text, bytes] = [print(cell), Buffer.from(cell as Uint8Array)];
      return bytes.equals(parse(text) as Uint8Array) ? text : `\\x${bytes.toString('hex')}`;
    },
  };
}
