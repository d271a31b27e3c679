-- A CSV file goes into a time series through a virtual table.
CREATE ROW TYPE reading (tstamp DATETIME YEAR TO FRACTION(5), length FLOAT);
CREATE TABLE ships (mmsi INT PRIMARY KEY, track TimeSeries(reading));
EXECUTE PROCEDURE TSCreateVirtualTab('readings', 'ships',
  'calendar(ts_1min), origin(2000-01-01), threshold(0), irregular');
LOAD FROM 'fleet.csv' DBDATE 'DMY4/' REJECTFILE 'fleet.rej'
  INSERT INTO readings (mmsi, tstamp FROM 'Last Seen', length FROM 'Length (m)');
SELECT * FROM readings ORDER BY mmsi;

UNLOAD TO 'ships.unl' SELECT * FROM ships;
DELETE FROM ships;
LOAD FROM 'ships.unl' INSERT INTO ships;
SELECT * FROM readings ORDER BY mmsi;
