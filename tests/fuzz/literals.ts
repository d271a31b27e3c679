/** Valid inputs for each parser of values, and the statement that reads one from its parameter. */

export const SCHEMA = `
  CREATE ROW TYPE fix (tstamp DATETIME YEAR TO FRACTION(5), lon FLOAT, note VARCHAR(10));
  CREATE ROW TYPE level (tstamp DATETIME YEAR TO FRACTION(5), depth INTEGER);
  CREATE TABLE mixed (n INTEGER, d DECIMAL(8,2), s VARCHAR(20), born DATE, seen DATETIME YEAR TO SECOND,
    ok BOOLEAN, raw BYTE, tags SET(INTEGER NOT NULL));
  INSERT INTO mixed VALUES (1, 2.5, 'a,"b"|c', '2024-02-29', '2024-02-29 10:11:12', 't', NULL, SET{1, 2}),
    (-7, NULL, '', NULL, NULL, 'f', NULL, NULL)`;

export const WKT = [
  'POINT (1 2)',
  'POINT ZM (1 2 3 4)',
  'LINESTRING M (0 0 1, 1.5 -1e2 2)',
  'POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (1 1, 2 1, 2 2, 1 1))',
  'MULTIPOINT ((1 2), (3 4))',
  'MULTILINESTRING ((0 0, 1 1), (2 2, 3 3))',
  'MULTIPOLYGON (((0 0, 1 0, 1 1, 0 0)), ((5 5, 6 5, 6 6, 5 5)))',
  'POLYGON EMPTY',
];

export const LITERALS: Record<string, [statement: string, ...inputs: string[]][]> = {
  WKT: [
    ['SELECT ST_AsText(ST_GeomFromText($1, 0))', ...WKT],
    ['SELECT $1::ST_Geometry', '4326 POINT (8.5 47.3)', '0 LINESTRING (0 0, 1 1)'],
  ],
  GeoJSON: [
    [
      'SELECT SE_GeomFromGeoJSON($1)',
      '{"type": "Point", "coordinates": [8.5, 47.3, 400]}',
      '{"type": "Polygon", "coordinates": [[[0, 0], [1, 0], [1, 1], [0, 0]]]}',
      '{"type": "MultiLineString", "coordinates": [[[0, 0], [1, 0]], []]}',
      '{"type": "Feature", "geometry": {"type": "MultiPoint", "coordinates": [[0, 0]]}}',
    ],
  ],
  JSON: [
    [
      'SELECT $1::JSON::BSON::JSON',
      '{"a": [1, -2.5e3, true, null, {"b": "x\\u00e9\\n"}], c: {}}',
      '{"t": {"$date": "2024-01-02T03:04:05Z"}, "n": {"$numberLong": "12"}, "d": {"$date": 5}}',
      '{"o": {"$oid": "0123456789abcdef01234567"}, "r": {"$regex": "a", "$options": "i"}}',
      '{"b": {"$binary": {"base64": "AQI=", "subType": "00"}}, "x": {"$numberDecimal": "1.5"}}',
      '{"t": ISODate("2024-01-02T03:04:05Z"), "n": NumberLong(12)}',
    ],
  ],
  'time series': [
    [
      'SELECT $1::TimeSeries(fix)',
      'calendar(ts_1min), origin(2025-03-01), irregular, [(8.5, "a,b")@2025-03-01 06:00:00, (NULL, c)@2025-03-01 06:00:30.5 hidden]',
      'origin(%Y-%m-%d 00:00:00), calendar(ts_1day), threshold(5), metadata(m), [(1, a), NULL, (2, b)]',
    ],
    [
      'SELECT $1::TimeSeries(level)',
      'calendar(ts_1min), origin(2025-03-01), irregular, threshold(0), hertz(50), [(1)@2025-03-01 06:00:00.02]',
      'calendar(ts_1min), irregular, threshold(0), container(c), compress(q(1,0,100)), []',
      'calendar(ts_1month), origin(2025-03-01), regular, [(1), (2)@2026-01-01 00:00:00]',
    ],
  ],
  calendars: [
    [
      'SELECT $1::CalendarPattern',
      '{1 off, 5 on, 1 off}, day',
      '{1 on}, second',
      '{2 on, 1 off}, month',
    ],
    [
      'SELECT $1::Calendar',
      'startdate(2025-03-02 00:00:00), pattstart(2025-03-03), pattern({1 off, 5 on}, day)',
      'startdate(2014-01-31), pattern({1 on}, month)',
    ],
  ],
  'other values': [
    ['SELECT $1::DECIMAL(10,3), $1::BIGINT, $1::SMALLFLOAT', '-12.5e2', '7'],
    [
      'SELECT $1::DATE, $1::DATETIME YEAR TO FRACTION(3)',
      '2024-02-29',
      '02/29/2024',
      '2024-02-29 10:11:12.5',
    ],
    ['SELECT $1::INTERVAL DAY(5) TO SECOND', '-12 10:11:12'],
    [
      'SELECT $1::LIST(ROW(a INT, b SET(CHAR(2) NOT NULL)) NOT NULL)',
      "LIST{ROW(1, SET{'a', 'b'})}",
    ],
    [
      "SELECT 'abc' LIKE $1, 'abc' MATCHES $1, 'abc' ~ $1",
      'a%_\\c',
      '[^a-c]*?',
      '^(a|b)+[[:alpha:]]{1,2}$',
    ],
    [
      'SELECT TO_CHAR(CURRENT, $1), TO_CHAR(1.5, $1), TO_DATE($1, $1)',
      '%A %d %B %Y %F3',
      '$$,$$&.&&',
    ],
  ],
};
