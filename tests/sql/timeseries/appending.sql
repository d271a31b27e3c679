-- Loads in time order take a short way, which must store what the long way does.
CREATE ROW TYPE reading (tstamp DATETIME YEAR TO FRACTION(5), n INTEGER, note VARCHAR(9));
CREATE TABLE meters (id INTEGER PRIMARY KEY, s TimeSeries(reading));
EXECUTE PROCEDURE TSCreateVirtualTab('readings', 'meters',
  'calendar(ts_1min), origin(2025-01-01 00:00:00), threshold(0), irregular', 'scan_discreet');
CREATE TABLE plain (m INTEGER, tstamp DATETIME YEAR TO FRACTION(5), n INTEGER, note VARCHAR(9));
INSERT INTO plain WITH counted (m) AS (SELECT 1 UNION ALL SELECT m + 1 FROM counted WHERE m < 1500)
  SELECT m, DATETIME(2025-01-01 00:00) YEAR TO MINUTE + m UNITS MINUTE, NULLIF(MOD(m, 9), 4),
    CASE WHEN m = 701 THEN 'text' END FROM counted;

-- Past one chunk; with a string; onto a tail that has one; over the last time again.
INSERT INTO readings SELECT 1, tstamp, n, note FROM plain WHERE m <= 700;
INSERT INTO readings SELECT 1, tstamp, n, note FROM plain WHERE m = 701;
INSERT INTO readings SELECT 1, tstamp, n, note FROM plain WHERE m BETWEEN 702 AND 1300;
INSERT INTO readings SELECT 1, tstamp, n, note FROM plain WHERE m >= 1300;

SELECT GetNelems(s) AS elements FROM meters;
SELECT COUNT(*) AS agreeing
  FROM (SELECT tstamp, n, note FROM readings INTERSECT SELECT tstamp, n, note FROM plain);
CHECK TABLE TSInstanceTable;
