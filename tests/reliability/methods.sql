-- Data that only its own access method can check.
CREATE EXTENSION trigram;
CREATE TABLE logs (words VARCHAR(20));
INSERT INTO logs VALUES ('fair winds');
CREATE INDEX by_words ON logs (words) USING trigram;

CREATE ROW TYPE fix (tstamp DATETIME YEAR TO FRACTION(5), lon FLOAT, lat FLOAT);
CREATE TABLE vans (plate CHAR(1) PRIMARY KEY, track TimeSeries(fix));
EXECUTE PROCEDURE TSCreateVirtualTab('fixes', 'vans', 'calendar(ts_1min), origin(2025-01-01), threshold(0), irregular');
INSERT INTO fixes VALUES ('A', '2025-03-01 08:00:00', 0, 0), ('A', '2025-03-01 08:01:00', 0.01, 0);
BEGIN WORK;
EXECUTE FUNCTION STS_SubtrackCreate('vans', 'track', 'legs', 2);
EXECUTE FUNCTION STS_SubtrackBuild('legs');
COMMIT WORK;
