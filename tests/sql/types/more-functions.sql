-- 25 January 2024 was a Thursday.
SELECT NEXT_DAY(MDY(1, 25, 2024), 'Fri') AS fri, NEXT_DAY(MDY(1, 25, 2024), 'THURSDAY') AS thu,
  NEXT_DAY(DATETIME(2024-01-25 10:30) YEAR TO MINUTE, 'sun') AS sun;
-- @error -25700
SELECT NEXT_DAY(TODAY, 'soon');
SELECT SUBSTRING_INDEX('a.b.c', '.', 2) AS head, SUBSTRING_INDEX('a.b.c', '.', -1) AS tail,
  SUBSTRING_INDEX('a.b.c', '.', 9) AS whole, SUBSTRING_INDEX('a.b.c', '.', 0) AS none;

-- What depends on the clock or the machine is compared, not shown.
SELECT SYSDATE = CURRENT YEAR TO FRACTION(5) AS now,
  DBINFO('utc_to_datetime', DBINFO('utc_current')) = CURRENT YEAR TO SECOND AS local,
  DBINFO('utc_to_datetime', 1705000090) - DBINFO('utc_to_datetime', 1705000000) AS apart,
  LENGTH(DBINFO('get_tz')) > 0 AS zone, LENGTH(DBINFO('dbhostname')) > 0 AS host;

CREATE TABLE docs (d BSON);
INSERT INTO docs VALUES ('{id: ObjectId("507f1f77bcf86cd799439011"), at: ISODate("2024-01-25T10:30:00Z")}'::JSON);
SELECT BSON_VALUE_OBJECTID(d, 'id') AS id, BSON_VALUE_TIMESTAMP(d, 'at') AS at,
  BSON_VALUE_OBJECTID(d, 'at') AS other FROM docs;
