-- @include fleet.sql
SELECT c_id, c_name, c_calendar FROM CalendarTable;
INSERT INTO CalendarPatterns VALUES ('workweek', '{1 off, 5 on, 1 off}, day');
-- 2 March 2025 is a Sunday.
INSERT INTO CalendarTable (c_name, c_calendar) VALUES
  ('workdays', 'startdate(2025-03-01 00:00:00.00000), pattstart(2025-03-02 00:00:00), pattname(workweek)'),
  ('cal_1s', 'startdate(2014-01-01 00:00:00), pattern({1 on} second)'),
  ('month_ends', 'pattstart(2024-01-31 12:00:00), pattern({1 on}, month)');
INSERT INTO cars (id, track) VALUES
  (3, 'calendar(workdays), origin(2025-03-06), [(1, 1), (2, 2), (3, 3)]'),
  (4, 'calendar(month_ends), threshold(0), [(1, 1), (2, 2), (3, 3)]');
SELECT id, tstamp FROM cars, TABLE(Transpose(track)) WHERE id > 2;
SELECT GetElem(track, '2025-03-07 15:00:00') AS friday, GetElem(track, '2025-03-08 15:00:00') AS saturday FROM cars WHERE id = 3;
-- @error -937
UPDATE cars SET track = PutElem(track, ROW('2025-03-08 00:00:00', 0, 0)::fix) WHERE id = 3;

-- A calendar stays as it is while a series uses it, in a row or in a container.
-- @error -937
UPDATE CalendarTable SET c_calendar = 'startdate(2025-01-01), pattern({1 on}, day)' WHERE c_name = 'workdays';
-- @error -937
DELETE FROM CalendarTable WHERE c_name = 'month_ends';
DELETE FROM cars WHERE id > 2;
DELETE FROM CalendarTable WHERE c_name IN ('workdays', 'month_ends');

-- @error -937
SELECT 'pattern({1 on}, day)'::Calendar;
-- @error -937
SELECT 'startdate(2025-01-01), pattstart(2025-01-09), pattern({5 on, 2 off}, day)'::Calendar;
-- @error -937
SELECT 'startdate(2025-01-01), pattname(none)'::Calendar;
-- @error -937
SELECT '{2000 on, 36 off}, second'::CalendarPattern;
-- @error -937
SELECT '{3 off}, day'::CalendarPattern;
-- @error -937
SELECT '{1 on}, fortnight'::CalendarPattern;
