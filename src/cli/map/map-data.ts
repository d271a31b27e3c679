/** What the command hands to the script of the page. */

export type Vertex = [x: number, y: number];

/** One point, line or polygon. Only a polygon has more than one path: its holes. */
export interface Part {
  readonly kind: 'point' | 'line' | 'area';
  readonly paths: Vertex[][];
}

export interface Feature {
  readonly label: string;
  /** One for each of the map's `columns`. */
  readonly values: readonly string[];
  readonly parts: readonly Part[];
}

export interface MapData {
  /** `degrees` are longitude and latitude. The others are a plane's. */
  readonly unit: 'degrees' | 'meters' | 'units';
  readonly columns: readonly string[];
  readonly features: readonly Feature[];
}
