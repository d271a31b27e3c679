-- A second database gets a copy of what the script made in the first, and none of what followed.
CREATE EXTENSION sts;
INSERT INTO CalendarTable (c_name, c_calendar)
  VALUES ('first', 'startdate(2020-01-01 00:00:00), pattern({1 on}, day)');
SELECT c_id, (SELECT COUNT(*) FROM CalendarTable) AS calendars FROM CalendarTable WHERE c_name = 'first';

CREATE DATABASE second;
CREATE EXTENSION sts;
SELECT COUNT(*) AS none FROM CalendarTable WHERE c_name = 'first';
INSERT INTO CalendarTable (c_name, c_calendar)
  VALUES ('second', 'startdate(2020-01-01 00:00:00), pattern({1 on}, day)');
SELECT c_id, (SELECT COUNT(*) FROM CalendarTable) AS calendars FROM CalendarTable WHERE c_name = 'second';

-- Its indexes are copied with its rows.
-- @error -268
INSERT INTO CalendarPatterns SELECT * FROM CalendarPatterns;
SELECT name FROM sysextensions ORDER BY name;
