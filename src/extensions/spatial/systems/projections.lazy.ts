import proj4 from 'proj4';

export type Conversion = (x: number, y: number) => number[];

let latest: { from: string; to: string; convert: Conversion } | undefined;

/** Reading two definitions costs far more than converting a point, so the latest pair is kept. */
export function conversionBetween(from: string, to: string): Conversion {
  if (latest?.from !== from || latest.to !== to) {
    const converter = proj4(from, to);
    latest = { from, to, convert: (x, y) => converter.forward([x, y]) };
  }
  return latest.convert;
}
