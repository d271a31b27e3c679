/** The Spatial package. */
import { defineExtension } from '../../udr-api/index.ts';

export const extension = defineExtension({
  versions: [
    [
      `CREATE TABLE sde.st_units_of_measure (
        unit_name VARCHAR(128) PRIMARY KEY,
        unit_type VARCHAR(128) NOT NULL CHECK (unit_type IN ('linear', 'angular')),
        conversion_factor FLOAT NOT NULL CHECK (conversion_factor > 0),
        description VARCHAR(255));
      INSERT INTO st_units_of_measure VALUES ('meter', 'linear', 1, '9001 - Meter')`,
    ],
  ],
});
