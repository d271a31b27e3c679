-- @include register.sql
-- These keep the files of this script in a temporary folder.
CREATE PROCEDURE put_file(name LVARCHAR, content LVARCHAR) EXTERNAL NAME 'scratch(put)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION show_file(name LVARCHAR) RETURNS LVARCHAR EXTERNAL NAME 'scratch(show)' LANGUAGE JAVASCRIPT;
CREATE PROCEDURE remove_files() EXTERNAL NAME 'scratch(clean)' LANGUAGE JAVASCRIPT;

EXECUTE PROCEDURE put_file('ports.csv', 'name,depth,opened
Bergen,11.5,1070-01-01
"Kingston, Jamaica",14,

Valparaíso,13.9,1544-09-03
');
CREATE TABLE ports (name VARCHAR(30) NOT NULL, depth FLOAT CHECK (depth > 0), opened DATE)
  USING csv (file = 'ports.csv', header);
SELECT * FROM ports;
EXPLAIN SELECT name FROM ports WHERE depth > 12 AND name LIKE 'K%';
SELECT name FROM ports WHERE depth > 12 AND name LIKE 'K%';

INSERT INTO ports VALUES ('The "Pool"', 4, '2001-02-03'), ('', NULL, NULL);
UPDATE ports SET depth = depth + 1 WHERE depth < 12;
DELETE FROM ports WHERE name = 'Valparaíso';
SELECT show_file('ports.csv') AS file;

-- A statement that fails, here at its third row, leaves the file as it was.
-- @error -530
UPDATE ports SET depth = depth - 10;
-- @error -391
INSERT INTO ports (name) VALUES ('Tallinn'), (NULL);
-- @error -1213
COPY ports (name, depth) FROM STDIN WITH (FORMAT csv);
Tallinn,18
Riga,deep
\.
SELECT show_file('ports.csv') AS file;

-- But the file is outside the transaction: ROLLBACK does not bring the row back.
BEGIN WORK;
DELETE FROM ports WHERE depth IS NULL;
ROLLBACK WORK;
SELECT name FROM ports;

-- A file that does not exist is made, and it outlives its table.
CREATE TABLE fees (port CHAR(20), fee MONEY(6, 2), paid BOOLEAN, berths INTEGER) USING csv (file = 'fees.csv');
INSERT INTO fees SELECT name, depth * 10, depth > 10, 2 FROM ports;
COPY fees (port, berths) FROM STDIN WITH (FORMAT csv);
Cork,1
\.
SELECT p.name, f.fee, f.berths FROM ports p JOIN fees f ON f.port = p.name WHERE f.paid ORDER BY 1;
DROP TABLE fees;
SELECT show_file('fees.csv') AS file;

UPDATE STATISTICS FOR TABLE ports;
SELECT nrows FROM systables WHERE tabname = 'ports';
TRUNCATE ports;
SELECT show_file('ports.csv') AS file;

-- A damaged file is reported, and never written.
EXECUTE PROCEDURE put_file('ports.csv', 'name,depth,opened
Bergen,deep,');
-- @error -9862
SELECT * FROM ports;
EXECUTE PROCEDURE put_file('ports.csv', 'name,depth,opened
Bergen,11.5');
-- @error -937
INSERT INTO ports (name) VALUES ('Tallinn');

-- A table can be dropped even if its file is damaged or gone.
EXECUTE PROCEDURE remove_files();
DROP TABLE ports;
