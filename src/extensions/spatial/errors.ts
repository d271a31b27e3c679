import { sqlError } from '../../udr-api/index.ts';

/** Informix's SQLSTATE for each thing that can go wrong. */
const SQLSTATES = {
  invalidGeometry: 'USE03',
  inapplicable: 'USE04',
  nearestWithoutIndex: 'USE08',
  invalidSrid: 'USE11',
  unknownKind: 'USE12',
  unknownSrid: 'USE14',
  bufferFailed: 'USE18',
  outOfBounds: 'USE19',
  badParameter: 'USE20',
  integrity: 'USE21',
  tooManyPoints: 'USE22',
  sridMismatch: 'USE23',
  incompatible: 'USE24',
  badPosition: 'USE25',
  wrongSubtype: 'USE26',
  selfCrossing: 'USE37',
} as const;

export type Fault = keyof typeof SQLSTATES;

export function spatialError(fault: Fault, message: string): Error {
  return sqlError(message, { sqlstate: SQLSTATES[fault] });
}
