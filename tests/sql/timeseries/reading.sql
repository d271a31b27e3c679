-- Elements, clips, Transpose and aggregates. Car 1 is irregular, car 2 regular.
-- @include fleet.sql
SELECT GetElem(track, '2025-03-01 06:00:45') AS in_force, GetElem(track, '2025-02-01 00:00:00') AS early FROM cars WHERE id = 1;
SELECT GetElem(track, '2025-03-01 02:30:00') AS slot, GetElem(track, '2025-03-01 01:00:00') AS empty,
  GetElem(track, '2025-03-01 01:00:00', 32) AS nulls FROM cars WHERE id = 2;
SELECT GetFirstElem(track).lon, GetLastElem(track).lon, GetLastValid(track, '2025-03-01 01:30:00').lon AS valid,
  GetNthElem(track, 1).lon AS second, GetNthElem(track, 9).lon AS tenth, ClipGetCount(track, '2025-03-01 02:00:00', '2025-03-01 06:00:30') FROM cars;
-- @error -937
SELECT GetNthElem(track, -1) FROM cars;
SELECT GetPreviousValid(track, '2025-03-01 06:00:30') AS previous, GetNextValid(track, '2025-03-01 06:00:30') AS next FROM cars WHERE id = 1;
SELECT GetNextValid(track, '2025-03-01 00:00:00') AS empty, GetNextValid(track, '2025-03-01 01:30:00').lon, GetInterval(track),
  GetIndex(track, '2025-03-01 02:30:00') AS slot, GetIndex(track, '2025-02-01 00:00:00') AS early, GetStamp(track, 25) FROM cars WHERE id = 2;
-- @error -937
SELECT GetStamp(track, 1) FROM cars WHERE id = 1;

SELECT Clip(track, '2025-03-01 06:00:10', '2025-03-01 06:01:00') FROM cars WHERE id = 1;
SELECT Clip(track, '2025-03-01 06:00:10', '2025-03-01 06:01:00', 16 + 1) FROM cars WHERE id = 1;
SELECT Clip(track, NULL, DATETIME(2025-03-01 06:00) YEAR TO MINUTE) FROM cars WHERE id = 1;
SELECT Clip(track, 1, 2) FROM cars WHERE id = 2;
SELECT Clip(track, '2025-02-28 23:00:00', 0, 1) FROM cars WHERE id = 2;
SELECT Clip(track, MDY(3, 1, 2025), NULL, 8) FROM cars WHERE id = 2;
-- @error -937
SELECT Clip(track, 1, 2) FROM cars WHERE id = 1;
SELECT ClipCount(track, '2025-03-01 06:00:10', 2) FROM cars WHERE id = 1;
SELECT ClipCount(track, '2025-03-01 06:00:10', 2, 16) FROM cars WHERE id = 1;
SELECT ClipCount(track, '2025-03-01 06:30:00', -2) FROM cars;
SELECT ClipCount(track, NULL, 3) FROM cars WHERE id = 2;
-- @error -937
SELECT ClipCount(track, '2010-01-01 00:00:00', 3) FROM cars;

EXECUTE FUNCTION Transpose((SELECT track FROM cars WHERE id = 1), '2025-03-01 06:00:30', '2025-03-01 06:01:00');
SELECT e.lon FROM TABLE(Transpose((SELECT track FROM cars WHERE id = 2), NULL, NULL, 32)::fix) AS t(e);
SELECT * FROM TABLE(Transpose((SELECT track FROM cars WHERE id = 2))) AS t(at, x, y);
CREATE ROW TYPE car_lat (id INTEGER, tstamp DATETIME YEAR TO SECOND, lat INTEGER);
EXECUTE FUNCTION Transpose('SELECT id, track FROM cars', NULL::car_lat, '2025-03-01 03:00:00', '2025-03-01 06:00:00', 'lat');
-- @error -937
EXECUTE FUNCTION Transpose('SELECT id FROM cars', NULL::car_lat);

CREATE ROW TYPE summary (tstamp DATETIME YEAR TO FRACTION(5), mean DECIMAL(6,2), top INTEGER, penultimate FLOAT);
SELECT AggregateBy('avg($lon), max($2), Nth($lon, -2)', 'ts_1hour', track, 0, '2025-03-01 05:30:00')::TimeSeries(summary) FROM cars WHERE id = 1;
SELECT AggregateBy('min($lon), median($lon), sum($lat), first($0), last($lat)', 'ts_1day', track) FROM cars;
-- Flag 1 leaves out what falls in off periods: all but the first minute of each quarter.
SELECT GetLastValid(AggregateBy('sum($lon), sum($lon), sum($lon)', 'ts_15min', track, flags)::TimeSeries(summary), '2025-03-01 06:10:00').top
  FROM cars, TABLE(LIST{0, 1}) AS t(flags) WHERE id = 1;
SELECT AggregateRange('avg($lon), max($lat)', track), AggregateRange('sum($lon)', track, 0, '2025-03-01 06:00:30').sum_lon FROM cars;
CREATE ROW TYPE sale (tstamp TStamp, amount DECIMAL(20,2), item VARCHAR(9), doc BSON);
SELECT AggregateRange('sum($amount), max($n), last($doc.tag), first($item)', 'calendar(ts_1day),
  [(100000000000000000.01, pen, {"n": 3, "tag": "a", "on": {"$date": 5}}), (0.02, ink, {"n": 7.5, "tag": "b"})]'::TimeSeries(sale));
-- @error -937
SELECT AggregateRange('sum($item)', 'calendar(ts_1day)'::TimeSeries(sale));
-- @error -937
SELECT AggregateBy('avg($speed)', 'ts_1day', track) FROM cars;
-- @error -937
SELECT AggregateBy('avg($lon)', 'ts_1day', track)::TimeSeries(summary) FROM cars;

-- In SPL, with and without the subtype.
CREATE FUNCTION last_lon(s TimeSeries(fix)) RETURNING FLOAT; RETURN GetLastElem(s).lon; END FUNCTION;
CREATE FUNCTION size_of(s TimeSeries) RETURNING INTEGER; RETURN GetNelems(s); END FUNCTION;
SELECT last_lon(track), size_of(track) FROM cars;
