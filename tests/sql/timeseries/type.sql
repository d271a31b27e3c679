-- The column type, its restrictions, and its text.
-- @include fleet.sql
SELECT id, track FROM cars;
SELECT id, InstanceId(track), GetContainerName(track), IsRegular(track), GetNelems(track), GetOrigin(track) FROM cars;
SELECT t.tabname, a.colno, a.argument_name FROM syscolargs a, systables t WHERE t.tabid = a.tabid;
-- @error -9990
DROP ROW TYPE fix RESTRICT;

-- The subtype starts with a time stamp, and holds nothing that lives outside it.
CREATE ROW TYPE late (n INTEGER, tstamp DATETIME YEAR TO FRACTION(5));
CREATE ROW TYPE with_json (tstamp TStamp, doc JSON);
CREATE ROW TYPE with_blob (tstamp TStamp, picture BLOB);
-- @error -937
CREATE TABLE bad (s TimeSeries(late));
-- @error -937
CREATE TABLE bad (s TimeSeries(with_json));
-- @error -937
CREATE TABLE bad (s TimeSeries(with_blob));
-- @error -9628
CREATE TABLE bad (s TimeSeries(nothing));
-- @error -9632
CREATE TABLE bad (s TimeSeries);

-- A series can be tested for equality, but has no order.
SELECT id FROM cars WHERE track = track::LVARCHAR(32000)::TimeSeries(fix);
-- @error -9832
SELECT id FROM cars ORDER BY track;
-- @error -9832
SELECT UNIQUE track FROM cars;
-- @error -9832
SELECT count(*) FROM cars GROUP BY track;
-- @error -674
SELECT id FROM cars WHERE track < track;
-- @error -9832
CREATE TABLE bad (s TimeSeries(fix) PRIMARY KEY);

-- Every kind of field comes back from UNLOAD and LOAD as it was.
CREATE ROW TYPE mixed (at TStamp, f FLOAT, r SMALLFLOAT, big BIGINT, price DECIMAL(20,4), note VARCHAR(30), day DATE,
  ok BOOLEAN, doc BSON, span INTERVAL DAY TO SECOND, pair ROW(a INTEGER, b VARCHAR(5)), tags SET(INTEGER NOT NULL));
CREATE TABLE kinds (id INTEGER, s TimeSeries(mixed));
INSERT INTO kinds VALUES (1, 'origin(2025-01-01), calendar(ts_1day), irregular, metadata(a (b), c), [
  (-0, 0.1, 9223372036854775807, 1234567890123456.7891, "say ""hi"", (now)", 2025-02-03, t, {"a": [1, "x)"]}, 3 04:05:06,
   ROW(1, ''a,b''), SET{2, 1})@2025-01-02 00:00:00.00001,
  (5e-324, NULL, NULL, NULL, "NULL", NULL, NULL, NULL, NULL, NULL, NULL)@2025-01-03 hidden,
  (0.30000000000000004, NULL, NULL, NULL, "", NULL, NULL, {"n": {"$numberLong": "5"}}, NULL, NULL, NULL)@4799-12-31 23:59:59.99999]');
INSERT INTO kinds VALUES (2, 'origin(2025-01-01), calendar(ts_1min), [NULL,
  (1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL)@2026-01-01, NULL@2027-01-01]');
UNLOAD TO 'kinds.unl' SELECT id + 10, s FROM kinds;
LOAD FROM 'kinds.unl' INSERT INTO kinds;
SELECT s, GetNelems(s) FROM kinds WHERE id > 10;
SELECT a.id FROM kinds a, kinds b WHERE b.id = a.id + 10 AND a.s = b.s;

-- Without an origin a series starts with its calendar, and it is regular unless it says otherwise.
SELECT 'calendar(ts_1week)'::TimeSeries(fix);
-- @clock 2025-03-04 05:06:07
SELECT GetOrigin('calendar(ts_1min), origin(%Y-%m-%d %H:%M:00)'::TimeSeries(fix)) AS this_minute;
SELECT 'calendar(ts_1min), irregular, threshold(0), hertz(50), []'::TimeSeries(fix);
SELECT 'calendar(ts_1min), irregular, threshold(0), compress(q(.25,1,100), n())'::TimeSeries(fix);

CREATE FUNCTION verdict(literal LVARCHAR) RETURNING LVARCHAR;
  DEFINE code, isam INTEGER;
  DEFINE message LVARCHAR;
  ON EXCEPTION SET code, isam, message RETURN code || ' ' || message; END EXCEPTION;
  RETURN literal::TimeSeries(fix)::LVARCHAR;
END FUNCTION;
SELECT verdict(literal) FROM TABLE(LIST{
  '', 'irregular', 'calendar(none)', 'calendar(ts_1min', 'calendar(ts_1min), calendar(ts_1day)',
  'calendar(ts_1min), colour(red)', 'calendar(ts_1min), regular, irregular', 'calendar(ts_1min), threshold(-1)',
  'calendar(ts_1min), origin(2025-02-30)', 'calendar(ts_15min), origin(2025-01-01 00:07:00)',
  'calendar(ts_1min), hertz(10)', 'calendar(ts_1min), irregular, threshold(0), hertz(2048)',
  'calendar(ts_1min), irregular, threshold(0), compress(n())', 'calendar(ts_1min), irregular, threshold(0), compress(z(), n())',
  'calendar(ts_1min), [(1)]', 'calendar(ts_1min), [(1, x)]', 'calendar(ts_1min), [(1, 2)', 'calendar(ts_1min), [(1, "2)]',
  'calendar(ts_1min), [(1, 2)] more', 'calendar(ts_1min), irregular, [(1, 2)]', 'calendar(ts_1min), irregular, [(1, 2)@2010-01-01]',
  'calendar(ts_1min), irregular, [(1, 2)@4800-01-01]'}) AS t(literal);
