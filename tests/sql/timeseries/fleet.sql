-- What most of these scripts start from.
CREATE ROW TYPE fix (tstamp DATETIME YEAR TO FRACTION(5), lon FLOAT, lat FLOAT);
CREATE TABLE cars (id INTEGER PRIMARY KEY, track TimeSeries(fix), colour VARCHAR(10));
INSERT INTO cars VALUES (1, 'calendar(ts_1min), origin(2025-03-01 00:00:00), threshold(0), irregular,
  [(1, 10)@2025-03-01 06:00:00, (2, 20)@2025-03-01 06:00:30, (3, NULL)@2025-03-01 06:01:00,
   (4, 40)@2025-03-01 07:00:00.5]', 'red');
INSERT INTO cars VALUES (2, 'calendar(ts_1hour), origin(2025-03-01 00:00:00), regular,
  [(1, 10), NULL, (3, 30), (4, 40), NULL]', 'blue');
