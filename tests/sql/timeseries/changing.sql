-- Constructors, and the functions that change a series.
-- @include fleet.sql
INSERT INTO cars (id, track) VALUES (3, TSCreate('ts_1day', '2025-03-01 00:00:00', 20, 0, 0, NULL));
INSERT INTO cars (id, track) VALUES (4, TSCreateIrr('ts_1min', '2025-03-01 00:00:00', 0, 0, 0, NULL));
INSERT INTO cars (id, track) VALUES (5, TSCreate('ts_1day', '2025-03-01 00:00:00', NULL, 0, 0, NULL, 'notes'::TimeSeriesMeta,
  SET{ROW('2025-03-03 00:00:00', 1, 2)::fix}));
INSERT INTO cars (id, track) VALUES (6, TSCreateIrr('ts_1min', NULL, 0, 10, '', MULTISET{ROW('2025-03-03 00:00:00', 1, 2.5)}));
INSERT INTO cars (id, track) VALUES (7, TSCreateIrr('ts_1min', NULL, NULL::LVARCHAR, 'lb(0.1),ls(0.2)'));
SELECT id, track FROM cars WHERE id > 2;
SELECT GetMetaData(track), GetMetaTypeName(track), GetCalendarName(track), GetThreshold(track) FROM cars WHERE id = 5;
SELECT id, flags FROM TSInstanceTable;

-- Three puts at one time land 10 microseconds apart. In a regular series the last one wins.
UPDATE cars SET track = PutElem(PutElem(track, ROW('2025-03-01 06:00:00', 1, 1)::fix), ROW('2025-03-01 06:00:00', 2, 2)::fix) WHERE id IN (3, 4);
UPDATE cars SET track = PutElem(track, ROW('2025-03-01 06:00:00', 3, 3)::fix) WHERE id IN (3, 4);
UPDATE cars SET track = PutElemNoDups(track, ROW('2025-03-01 06:00:00.00001', 7, 7)::fix) WHERE id = 4;
UPDATE cars SET track = PutElem(track, ROW(NULL, 4, 4)::fix) WHERE id = 3;
SELECT track FROM cars WHERE id IN (3, 4);
-- @error -937
UPDATE cars SET track = PutElem(track, ROW(NULL, 4, 4)::fix) WHERE id = 4;
-- @error -937
UPDATE cars SET track = PutElem(track, ROW('2025-02-28 00:00:00', 4, 4)::fix) WHERE id = 4;
-- @error -937
UPDATE cars SET track = PutElem(track, NULL::fix) WHERE id = 4;
-- @error -937
UPDATE cars SET track = PutElem(track, ROW('2025-03-05 00:00:00', 4, 4)::fix, 16) WHERE id = 4;
-- @error -937
UPDATE cars SET track = InsElem(track, ROW('2025-03-02 00:00:00', 4, 4)::fix) WHERE id = 3;
-- @error -937
UPDATE cars SET track = InsSet(track, MULTISET{ROW('2025-03-09 00:00:00', 4, 4)::fix, ROW('2025-03-01 06:00:00', 4, 4)::fix}) WHERE id = 4;
UPDATE cars SET track = InsSet(track, MULTISET(SELECT ITEM e FROM cars, TABLE(Transpose(track, '2025-03-01 06:00:01')) AS t(e) WHERE id = 1)) WHERE id = 4;
UPDATE cars SET track = PutSet(track, SET{ROW('2025-03-01 06:00:30', 0, 0)::fix}, 64) WHERE id = 4;
SELECT track FROM cars WHERE id = 4;
SELECT PutTimeSeries(a.track, b.track) FROM cars a, cars b WHERE a.id = 5 AND b.id = 3;

-- Deleting, from [(1, 10), NULL, (3, 30), (4, 40), NULL].
SELECT DelElem(track, '2025-03-01 02:30:00') FROM cars WHERE id = 2;
SELECT DelClip(track, '2025-03-01 03:00:00', '2025-03-01 04:00:00') FROM cars WHERE id = 2;
SELECT DelRange(track, '2025-03-01 02:00:00', '2025-03-09 00:00:00') FROM cars WHERE id = 2;
SELECT DelTrim(track, '2025-03-01 02:00:00', '2025-03-09 00:00:00') FROM cars WHERE id = 2;
SELECT DelClip(track, '2025-03-01 06:00:30', '2025-03-01 06:01:00') FROM cars WHERE id = 1;
-- @error -937
SELECT DelClip(track, '2025-03-01 03:00:00', '2025-03-01 05:00:00') FROM cars WHERE id = 2;
-- @error -937
SELECT DelRange(track, '2025-02-01 00:00:00', '2025-03-01 05:00:00') FROM cars WHERE id = 2;

-- Hidden elements.
UPDATE cars SET track = PutElem(track, ROW('2025-03-01 01:00:00', 2, 20)::fix, 4) WHERE id = 2;
SELECT GetElem(track, '2025-03-01 01:00:00') AS plain, GetElem(track, '2025-03-01 01:00:00', 1) AS hidden,
  ClipGetCount(track), ElemIsHidden(track, '2025-03-01 01:00:00') FROM cars WHERE id = 2;
-- @error -937
SELECT PutElem(track, ROW('2025-03-01 01:00:00', 5, 5)::fix) FROM cars WHERE id = 2;
SELECT PutElem(track, ROW('2025-03-01 01:00:00', 5, 5)::fix, 2) FROM cars WHERE id = 2;
SELECT PutElem(track, ROW('2025-03-01 01:00:00', 5, 5)::fix, 8) FROM cars WHERE id = 2;
SELECT HideElem(RevealElem(track, '2025-03-01 01:00:00'), '2025-03-01 00:00:00') FROM cars WHERE id = 2;

-- Files, in both formats.
SELECT Clip(BulkLoad(track, 'bulk.txt'), '2025-03-01 08:00:00', NULL) FROM cars WHERE id = 1;
UPDATE cars SET track = BulkLoad(track, 'bulk.txt', 64) WHERE id = 1;
-- @error -937
UPDATE cars SET track = BulkLoad(track, 'bulk-bad.txt') WHERE id = 1;
SELECT GetNelems(track), GetLastElem(track) FROM cars WHERE id = 1;
SELECT 'calendar(ts_1hour), origin(2025-03-01 07:00:00), datafile(bulk.txt)'::TimeSeries(fix);
CHECK TABLE TSInstanceTable;
