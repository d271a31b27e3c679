-- Registers the module geohash.ts. Start the server with --modules and this folder.
BEGIN WORK;

-- A point is written 'lon lat', and a box 'west south east north'.
CREATE OPAQUE TYPE geopoint (INTERNALLENGTH = 16, ALIGNMENT = 8);
CREATE OPAQUE TYPE geobox (INTERNALLENGTH = 32, ALIGNMENT = 8);

CREATE FUNCTION geopoint_in(LVARCHAR) RETURNS geopoint WITH (NOT VARIANT)
  EXTERNAL NAME 'geohash(pointInput)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION geopoint_out(geopoint) RETURNS LVARCHAR WITH (NOT VARIANT)
  EXTERNAL NAME 'geohash(shapeOutput)' LANGUAGE JAVASCRIPT;
CREATE IMPLICIT CAST (LVARCHAR AS geopoint WITH geopoint_in);
CREATE EXPLICIT CAST (geopoint AS LVARCHAR WITH geopoint_out);

CREATE FUNCTION geobox_in(LVARCHAR) RETURNS geobox WITH (NOT VARIANT)
  EXTERNAL NAME 'geohash(boxInput)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION geobox_out(geobox) RETURNS LVARCHAR WITH (NOT VARIANT)
  EXTERNAL NAME 'geohash(shapeOutput)' LANGUAGE JAVASCRIPT;
CREATE IMPLICIT CAST (LVARCHAR AS geobox WITH geobox_in);
CREATE EXPLICIT CAST (geobox AS LVARCHAR WITH geobox_out);

-- Making them and taking them apart
CREATE FUNCTION geopoint(lon FLOAT, lat FLOAT) RETURNS geopoint WITH (NOT VARIANT)
  EXTERNAL NAME 'geohash(makePoint)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION geobox(west FLOAT, south FLOAT, east FLOAT, north FLOAT) RETURNS geobox WITH (NOT VARIANT)
  EXTERNAL NAME 'geohash(makeBox)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION longitude(geopoint) RETURNS FLOAT WITH (NOT VARIANT)
  EXTERNAL NAME 'geohash(longitude)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION latitude(geopoint) RETURNS FLOAT WITH (NOT VARIANT)
  EXTERNAL NAME 'geohash(latitude)' LANGUAGE JAVASCRIPT;

-- The questions that the index can answer. The operator = calls equal.
CREATE FUNCTION within(geopoint, geobox) RETURNS BOOLEAN WITH (NOT VARIANT)
  EXTERNAL NAME 'geohash(within)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION equal(geopoint, geopoint) RETURNS BOOLEAN WITH (NOT VARIANT)
  EXTERNAL NAME 'geohash(pointsEqual)' LANGUAGE JAVASCRIPT;

-- The index method
CREATE FUNCTION geohash_insert(POINTER, POINTER, POINTER) RETURNS INTEGER
  EXTERNAL NAME 'geohash(insert)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION geohash_delete(POINTER, POINTER, POINTER) RETURNS INTEGER
  EXTERNAL NAME 'geohash(remove)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION geohash_scancost(POINTER, POINTER) RETURNS REAL
  EXTERNAL NAME 'geohash(scanCost)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION geohash_beginscan(POINTER) RETURNS INTEGER
  EXTERNAL NAME 'geohash(beginScan)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION geohash_getnext(POINTER, POINTER, POINTER) RETURNS INTEGER
  EXTERNAL NAME 'geohash(getNext)' LANGUAGE JAVASCRIPT;

CREATE SECONDARY ACCESS_METHOD geohash (
  am_insert = geohash_insert,
  am_delete = geohash_delete,
  am_scancost = geohash_scancost,
  am_beginscan = geohash_beginscan,
  am_getnext = geohash_getnext,
  am_readwrite
);
CREATE OPCLASS geohash_ops FOR geohash
  STRATEGIES (within(geopoint, geobox), equal(geopoint, geopoint)) SUPPORT (none);
ALTER ACCESS_METHOD geohash ADD am_defopclass = geohash_ops;

COMMIT WORK;
